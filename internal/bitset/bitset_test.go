package bitset

import (
	"slices"
	"testing"
)

func TestAllSkipsWhatTheLoopRemoves(t *testing.T) {
	for _, n := range []int{0, 1, 63, 64, 65, 128, 200} {
		s := Full(n)
		var got, want []int32
		for v := range s.All {
			if got = append(got, v); int(v)+1 < n {
				s.Remove(v + 1)
			}
		}
		for v := 0; v < n; v += 2 {
			want = append(want, int32(v))
		}
		if !slices.Equal(got, want) || s.Len() != len(want) || int(s.Count(want)) != len(want) {
			t.Errorf("n = %d: visited %v, and %d are left", n, got, s.Len())
		}
	}
}
