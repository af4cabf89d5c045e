package cli

import "testing"

func TestClipCountsColumns(t *testing.T) {
	for _, c := range []struct {
		line    string
		room    int
		want    string
		columns int
	}{
		{"reading", 79, "reading", 7},
		{"reading", 7, "reading", 7},
		{"reading", 4, "read", 4},
		{"Zoë.csv", 3, "Zoë", 3},
		{"a道路網", 4, "a道", 3},
		{"", 4, "", 0},
	} {
		if got, columns := clip(c.line, c.room); got != c.want || columns != c.columns {
			t.Errorf("clip(%q, %d) = %q, %d; want %q, %d", c.line, c.room, got, columns, c.want, c.columns)
		}
	}
}
