//go:build !purego

#include "textflag.h"

// Go compiles a loop to WebAssembly that takes several times as long as one written with its Loop.
// R0 and R1 point to a cell and its key, R2 counts the columns up to R3, and R4 is the best so far.

#define LOAD(pointer) Get pointer; I32WrapI64; F64Load $0

#define STEP(counter, by) Get counter; I64Const $by; I64Add; Set counter

#define NEXT STEP(R0, 8); STEP(R1, 8); STEP(R2, 1); Get R2; Get R3; I64LtU; BrIf $0

#define START_LEAST I64Const $0x7ff0000000000000; F64ReinterpretI64; Set F16

// KEEP_LEAST takes a value from the stack, and keeps the least of those less their keys in F16.
#define KEEP_LEAST \
	LOAD(R1); F64Sub; Tee F17; Get F16; F64Lt; \
	If; Get F17; Set F16; Get R2; Set R4; End

// func lowestAsm(row, key *float64, n int) (column int, least float64)
TEXT ·lowestAsm(SB), NOSPLIT, $0-40
	MOVD row+0(FP), R0
	MOVD key+8(FP), R1
	MOVD n+16(FP), R3
	START_LEAST
	Loop
		LOAD(R0)
		KEEP_LEAST
		NEXT
	End
	MOVD R4, column+24(FP)
	Get SP; Get F16; F64Store least+32(FP)
	RET

// func relaxAsm(row, key, reach *float64, n int, base float64) (column int, least float64)
TEXT ·relaxAsm(SB), NOSPLIT, $0-56
	MOVD row+0(FP), R0
	MOVD key+8(FP), R1
	MOVD reach+16(FP), R5
	MOVD n+24(FP), R3
	F64Load base+32(FP); Set F18
	START_LEAST
	Loop
		// The lesser is chosen by its bits, since a branch here would often be mispredicted.
		Get R5; I32WrapI64
		LOAD(R0); Get F18; F64Add; Tee F19; I64ReinterpretF64
		LOAD(R5); Tee F20; I64ReinterpretF64
		Get F19; Get F20; F64Lt
		Select; Tee R6; I64Store $0
		Get R6; F64ReinterpretI64
		KEEP_LEAST
		STEP(R5, 8)
		NEXT
	End
	MOVD R4, column+40(FP)
	Get SP; Get F16; F64Store least+48(FP)
	RET

// func withinAsm(row, key *float64, n int, bound float64, columns *uint64)
TEXT ·withinAsm(SB), NOSPLIT, $0-40
	MOVD row+0(FP), R0
	MOVD key+8(FP), R1
	MOVD n+16(FP), R3
	F64Load bound+24(FP); Set F18
	MOVD columns+32(FP), R5
	Loop
		// A shift counts modulo 64. R6 gathers the bits of a word, and is stored each time.
		Get R5; I32WrapI64
		LOAD(R0); LOAD(R1); F64Sub; Get F18; F64Le; I64ExtendI32U; Get R2; I64Shl
		Get R6; I64Or; Tee R6; I64Store $0
		Get R2; I64Const $63; I64And; I64Const $63; I64Eq
		If; STEP(R5, 8); I64Const $0; Set R6; End
		NEXT
	End
	RET

// func inspectAsm(cells *float64, n int) (undefined, fraction bool)
TEXT ·inspectAsm(SB), NOSPLIT, $0-18
	MOVD cells+0(FP), R0
	MOVD n+8(FP), R3
	Loop
		LOAD(R0); Tee F17; Get F17; F64Trunc; F64Ne
		If
			I64Const $1; Set R6
			Get F17; Get F17; F64Ne
			If; I64Const $1; Set R5; End
		End
		NEXT
	End
	MOVB R5, undefined+16(FP)
	MOVB R6, fraction+17(FP)
	RET
