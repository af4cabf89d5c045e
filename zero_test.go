package kernmatch_test

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"reflect"
	"runtime"
	"strings"
	"testing"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/gonumgraph"
	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/graphio"
)

// exported holds every exported function, and a zero value of every type with methods.
var exported = []any{
	kernmatch.Solve, kernmatch.AtLeast, kernmatch.Essential, kernmatch.Pair, kernmatch.Reduce, kernmatch.Verify, kernmatch.VerifyPairs,
	kernmatch.Rounds, kernmatch.PairRounds, kernmatch.LoadCertificate, kernmatch.LoadPairCertificate, kernmatch.LoadKernel,
	new(kernmatch.Algorithm), new(kernmatch.Objective), new(kernmatch.Reduction), new(kernmatch.Options),
	new(kernmatch.Matching), new(kernmatch.Certificate), new(kernmatch.Kernel), new(kernmatch.MatrixSolver),
	new(kernmatch.FormatError), new(kernmatch.NoPerfectMatchingError), new(kernmatch.PairError), new(kernmatch.ProofError),
	new(kernmatch.RoundError), new(kernmatch.TooFewPairsError),

	graph.NewBuilder, graph.FuncCosts, graph.MatrixCosts, graph.PointCosts, graph.BigInt, graph.Float, graph.Int, graph.ParseDecimal,
	new(graph.Builder), new(graph.KeyedBuilder[string]), new(graph.Costs), new(graph.Decimal), new(graph.Graph), new(graph.Metric),

	graphio.Read, graphio.ReadFile, graphio.ReadPairs, graphio.ReadTable, graphio.Inspect, graphio.NewTable, graphio.NewRoster,
	graphio.WriteGraph, graphio.WritePairs, graphio.WriteVertices, graphio.FormatOf, graphio.Formats, graphio.Numbered,
	graphio.ReadAvoided, graphio.ReadCapacities, graphio.WriteMatching, graphio.WriteRounds,
	new(graphio.Choice), new(graphio.Combine), new(graphio.Format), new(graphio.Names), new(graphio.ParseError),
	new(graphio.Roster), new(graphio.Table),

	gonumgraph.From, gonumgraph.To, gonumgraph.Solve, new(gonumgraph.Matching), new(gonumgraph.NoPerfectMatchingError),
}

// Each call is made with nil for every pointer, and again with a pointer to a zero value.
func TestNothingPanicsOnNilOrZero(t *testing.T) {
	for _, x := range exported {
		v := reflect.ValueOf(x)
		if v.Kind() == reflect.Func {
			callWithZeros(t, nameOf(v), v)
			continue
		}
		for i := range v.NumMethod() {
			method := v.Type().Method(i)
			callWithZeros(t, nameOf(v)+"."+method.Name, reflect.New(v.Type().Elem()).Method(i))
			if takesNil(v.Type(), method.Name) {
				callWithZeros(t, "nil "+nameOf(v)+"."+method.Name, reflect.Zero(v.Type()).Method(i))
			}
		}
	}
}

// takesNil reports whether a method is to work on a nil pointer. As everywhere in Go,
// those of values and errors are not, nor those that write to their receiver.
func takesNil(pointer reflect.Type, method string) bool {
	_, byValue := pointer.Elem().MethodByName(method)
	writes := strings.HasPrefix(method, "Unmarshal") || strings.Contains(pointer.String(), "Builder") || strings.HasSuffix(pointer.String(), "Solver")
	return !byValue && !writes && !pointer.Implements(reflect.TypeFor[error]())
}

func callWithZeros(t *testing.T, name string, f reflect.Value) {
	t.Helper()
	defer func() {
		if p := recover(); p != nil {
			t.Errorf("%s panics: %v", name, p)
		}
	}()
	for _, allocate := range []bool{false, true} {
		var args []reflect.Value
		for in := range f.Type().Ins() {
			arg := reflect.Zero(in)
			if allocate && in.Kind() == reflect.Pointer {
				arg = reflect.New(in.Elem())
			}
			args = append(args, arg)
		}
		call := f.Call
		if f.Type().IsVariadic() {
			call = f.CallSlice
		}
		for _, result := range call(args) {
			drain(result)
		}
	}
}

// drain runs an iterator to its end, and formats an error.
func drain(result reflect.Value) {
	if err, ok := result.Interface().(error); ok {
		_ = err.Error()
	}
	if result.Kind() == reflect.Func && (result.Type().CanSeq() || result.Type().CanSeq2()) {
		goOn := func([]reflect.Value) []reflect.Value { return []reflect.Value{reflect.ValueOf(true)} }
		result.Call([]reflect.Value{reflect.MakeFunc(result.Type().In(0), goOn)})
	}
}

// nameOf returns package.Name for a function, or for a pointer to a type.
func nameOf(v reflect.Value) string {
	name := v.Type().String()[1:]
	if v.Kind() == reflect.Func {
		name = runtime.FuncForPC(v.Pointer()).Name()
	}
	name, _, _ = strings.Cut(name, "[")
	return filepath.Base(name)
}

func TestTheListOfExportsIsComplete(t *testing.T) {
	listed := map[string]bool{}
	for _, x := range exported {
		listed[nameOf(reflect.ValueOf(x))] = true
	}
	for _, dir := range []string{".", "graph", "graphio", "gonumgraph"} {
		paths, _ := filepath.Glob(filepath.Join(dir, "*.go"))
		for _, path := range paths {
			file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
			if err != nil {
				t.Fatal(err)
			}
			for _, decl := range file.Decls {
				f, ok := decl.(*ast.FuncDecl)
				if !ok || !f.Name.IsExported() || strings.HasSuffix(path, "_test.go") {
					continue
				}
				if owner := ownerOf(f); owner.IsExported() && !listed[fmt.Sprint(file.Name, ".", owner)] {
					t.Errorf("%s: add %s to the list in this file", path, owner)
				}
			}
		}
	}
}

// ownerOf returns the name of a function, or of a method's type.
func ownerOf(f *ast.FuncDecl) (owner *ast.Ident) {
	if f.Recv == nil {
		return f.Name
	}
	ast.Inspect(f.Recv.List[0].Type, func(n ast.Node) bool {
		if name, ok := n.(*ast.Ident); ok && owner == nil {
			owner = name
		}
		return owner == nil
	})
	return owner
}
