// Package parity has only a test: every way in must give the same answer, or the same kind of error,
// under every pair of options.
//
// The command and Go are always compared. The other two take part once they are built, as in CI:
//
//	KERNMATCH_PYTHON  an interpreter that can import kernmatch
//	KERNMATCH_JS      the folder of the npm package
package parity
