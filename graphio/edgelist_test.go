package graphio_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/klauspost/compress/zstd"

	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/graphio"
)

// TestTinyEdgeLists guards against the other readings of a few lines of small
// integers: METIS, a matrix, a size line.
func TestTinyEdgeLists(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 20_000 {
		var text strings.Builder
		var want []string
		weighted, n := rng.IntN(2) == 0, 2+rng.IntN(5)
		base := rng.IntN(2)
		for range 1 + rng.IntN(5) {
			u := rng.IntN(n)
			v := (u + 1 + rng.IntN(n-1)) % n
			if fmt.Fprint(&text, u+base, v+base); weighted {
				fmt.Fprint(&text, " ", rng.IntN(4))
			}
			text.WriteByte('\n')
			want = append(want, fmt.Sprint(min(u, v)+base, "~", max(u, v)+base))
		}
		slices.Sort(want)
		f, err := graphio.Read(t.Context(), strings.NewReader(text.String()), "", sizeOnly)
		if err != nil {
			t.Fatalf("%q: %v", text.String(), err)
		}
		// A hollow symmetric square is the one thing that is taken for something else.
		if got := describe(f); got != strings.Join(slices.Compact(want), " ") && (f.Format != graphio.Matrix || len(f.Notices) == 0) {
			t.Fatalf("%q: got %s as %v, notices %q", text.String(), got, f.Format, f.Notices)
		}
	}
}

// TestManyBlocks reads files of many blocks, in each way that ids are coded.
func TestManyBlocks(t *testing.T) {
	const n, m = 9000, 60_000
	namings := map[string]func(v int) string{
		"dense":  strconv.Itoa,
		"gaps":   func(v int) string { return strconv.Itoa(3*v + 5) },
		"sparse": func(v int) string { return strconv.Itoa(v * 200_003) },
		"huge":   func(v int) string { return strconv.FormatInt(int64(v)*int64(v)*int64(v)*12_000_017, 10) },
		"names":  func(v int) string { return strings.Repeat("v", v%12) + strconv.Itoa(v) },
		"quoted": func(v int) string { return fmt.Sprintf("a,\n\"%d\"", v) },
	}
	for kind, name := range namings {
		t.Run(kind, func(t *testing.T) {
			rng := rand.New(rand.NewPCG(2, 2))
			text, weights := []byte("source,target,weight\n"), map[[2]string]int{}
			cell := func(s string) string {
				if kind == "quoted" {
					return `"` + strings.ReplaceAll(s, `"`, `""`) + `"`
				}
				return s
			}
			for i := range m {
				u, v := name(rng.IntN(n)), name(rng.IntN(n))
				weights[[2]string{u, v}] = i
				text = fmt.Appendf(text, "%s,%s,%d%s", cell(u), cell(v), i, []string{"\n", "\r\n", "\n", " \n", "\r"}[i%5])
			}
			for _, sides := range []bool{false, true} {
				var first []byte
				for _, threads := range []int{1, 5} {
					f := read(t, string(text), graphio.Options{Threads: threads, Bipartite: sides})
					names, _ := f.Names.MarshalBinary()
					if first != nil {
						if !bytes.Equal(names, first) {
							t.Fatal("the numbering depends on the threads")
						}
					} else {
						checkAscending(t, f.Names, kind != "names" && kind != "quoted" && !sides)
					}
					first = names
					checkEdges(t, f, weights, sides)
				}
			}
			_, err := graphio.Read(t.Context(), bytes.NewReader(append(text, "\n1,2,x\n"...)), "", graphio.Options{Threads: 5})
			want := 2 + m
			if kind == "quoted" {
				want += 2 * m
			}
			if located, ok := errors.AsType[*graphio.ParseError](err); !ok || located.Line != want {
				t.Errorf("got %v, want line %d", err, want)
			}
		})
	}
}

func checkAscending(t *testing.T, names *graphio.Names, integers bool) {
	for v := 1; integers && v < names.Len(); v++ {
		if a, b := names.Name(v-1), names.Name(v); len(a) > len(b) || len(a) == len(b) && a >= b {
			t.Fatalf("%s is numbered before %s", a, b)
		}
	}
}

// checkEdges compares a graph with the last weight of each line's two names.
func checkEdges(t *testing.T, f *graphio.File, weights map[[2]string]int, sides bool) {
	edges := 0
	for ends, w := range weights {
		a, b := ends[0], ends[1]
		if sides {
			a, b = "left:"+a, "right:"+b
		} else if back, ok := weights[[2]string{b, a}]; ok && back >= w {
			continue
		}
		u, _ := f.Names.Vertex(a)
		v, _ := f.Names.Vertex(b)
		if _, heaviest, ok := f.Graph.Weights(u, v); !ok || heaviest.Cmp(graph.Int(int64(w))) != 0 || f.Names.Name(u) != ends[0] {
			t.Fatalf("edge %q of weight %d is lost", ends, w)
		}
		edges++
	}
	if f.Graph.NumEdges() != edges {
		t.Fatalf("%d edges, want %d", f.Graph.NumEdges(), edges)
	}
}

func TestLargeIDsCostNoMemory(t *testing.T) {
	for _, id := range []string{"2000000000", "1000000000000000000"} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		read(t, "1 2\n2 "+id+"\n", graphio.Options{})
		if runtime.ReadMemStats(&after); after.TotalAlloc-before.TotalAlloc > 1<<20 {
			t.Errorf("id %s takes %d bytes", id, after.TotalAlloc-before.TotalAlloc)
		}
	}
}

func gzipped(text []byte) []byte {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	_, _ = w.Write(text) // a buffer cannot fail
	w.Close()
	return b.Bytes()
}

func TestCompression(t *testing.T) {
	text := []byte("1 2\n2 3\n")
	encoder, _ := zstd.NewWriter(nil)
	bzipped, _ := hex.DecodeString("425a68393141592653593b17f9f000000258000010400038002000221e8d0668152a185dc914e14240ec5fe7c0")
	for kind, data := range map[string][]byte{
		"gzip":  gzipped(text),
		"zstd":  encoder.EncodeAll(text, nil),
		"bzip2": bzipped,
	} {
		for _, file := range [][]byte{data, slices.Concat(data, data), gzipped(data), slices.Concat(data, make([]byte, map[string]int{"gzip": 99, "bzip2": 99}[kind]))} {
			f, err := graphio.Read(t.Context(), iotest.OneByteReader(bytes.NewReader(file)), "g.txt", graphio.Options{})
			if err != nil || describe(f) != "1~2 2~3" {
				t.Errorf("%s: %v", kind, err)
			}
		}
		for cut := 10; cut < len(data); cut++ {
			_, err := graphio.Read(t.Context(), bytes.NewReader(data[:cut]), "g.txt", graphio.Options{})
			if located, ok := errors.AsType[*graphio.ParseError](err); !ok || located.Line == 0 || !strings.Contains(err.Error(), kind) {
				t.Errorf("%s cut at %d: %v", kind, cut, err)
			}
		}
	}
}

func TestTruncatedGzipNamesTheLine(t *testing.T) {
	var text []byte
	for i := range 200_000 {
		text = fmt.Appendln(text, i, i+1)
	}
	data := gzipped(text)
	_, err := graphio.Read(t.Context(), bytes.NewReader(data[:len(data)-4]), "g.gz", graphio.Options{})
	if want := "g.gz: line 200001: the gzip data is truncated: unexpected EOF"; err == nil || err.Error() != want {
		t.Errorf("got %v", err)
	}
}

type endless byte

func (e endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = byte(e)
	}
	return len(p), nil
}

func TestEndlessLine(t *testing.T) {
	_, err := graphio.Read(t.Context(), io.MultiReader(strings.NewReader("1 2\n2 3\n3 4\n4 5\n"), endless('7')), "", graphio.Options{})
	if err == nil || !strings.Contains(err.Error(), "line 5: the line is longer") {
		t.Errorf("got %v", err)
	}
}

func TestReadStopsWhileBlocked(t *testing.T) {
	for _, lines := range []int{1, 500_000} {
		ctx, cancel := context.WithCancel(t.Context())
		r, w := io.Pipe()
		go func() {
			_, _ = w.Write(bytes.Repeat([]byte("1 2\n"), lines))
			cancel()
		}()
		if _, err := graphio.Read(ctx, r, "-", graphio.Options{}); !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
		w.Close()
	}
}

func TestProgress(t *testing.T) {
	text := strings.Repeat("1 2\n", 300_000)
	var seen []int64
	read(t, text, graphio.Options{Progress: func(done, total int64) {
		if seen = append(seen, done); total != int64(len(text)) {
			t.Errorf("total %d", total)
		}
	}})
	if len(seen) < 3 || !slices.IsSorted(seen) || seen[len(seen)-1] != int64(len(text)) {
		t.Errorf("got %v", seen)
	}
}

func TestMissingFile(t *testing.T) {
	dir := t.TempDir()
	if _, err := graphio.ReadFile(t.Context(), dir+"/none", graphio.Options{}); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("got %v", err)
	}
	if _, err := graphio.ReadFile(t.Context(), dir, graphio.Options{}); err == nil || !strings.Contains(err.Error(), dir) {
		t.Errorf("got %v", err)
	}
}
