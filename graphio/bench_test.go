package graphio_test

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"testing"

	"github.com/kernmatch/kernmatch/graphio"
)

func BenchmarkRead(b *testing.B) {
	const n, m = 250_000, 1_000_000
	for _, form := range []struct{ name, header, row string }{
		{"integers", "", "%d\t%d\n"},
		{"large-integers", "", "1%09d000\t1%09d000\n"},
		{"names", "", "vertex-%d vertex-%d\n"},
		{"quoted-csv", "source,target\n", "\"vertex %d\",\"vertex %d\"\n"},
		{"weights", "", "%d %d 0.25\n"},
		{"dimacs", fmt.Sprintln("p edge", n, m), "e %d %d\n"},
		{"mtx", fmt.Sprintln("%%MatrixMarket matrix coordinate pattern symmetric\n", n, n, m), "%d %d\n"},
	} {
		b.Run(form.name, func(b *testing.B) {
			rng, text := rand.New(rand.NewPCG(1, 1)), []byte(form.header)
			for range m {
				text = fmt.Appendf(text, form.row, 1+rng.IntN(n), 1+rng.IntN(n))
			}
			b.SetBytes(int64(len(text)))
			b.ReportAllocs()
			for b.Loop() {
				if _, err := graphio.Read(b.Context(), bytes.NewReader(text), "", graphio.Options{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkWritePairs(b *testing.B) {
	const n = 2_000_000
	pairs := func(yield func(graphio.Pair) bool) {
		for v := 0; v < n && yield(graphio.Pair{U: v, V: v + 1}); {
			v += 2
		}
	}
	for b.Loop() {
		if err := graphio.WritePairs(io.Discard, "", graphio.Numbered(n), pairs, false); err != nil {
			b.Fatal(err)
		}
	}
}
