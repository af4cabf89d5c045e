package graphio_test

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/graphio"
)

func TestAnEndlessLineIsRefused(t *testing.T) {
	names := graphio.Numbered(2)
	for what, read := range map[string]func(io.Reader) error{
		"pairs":      func(r io.Reader) error { _, err := graphio.ReadPairs(r, "f", names); return err },
		"avoided":    func(r io.Reader) error { _, _, err := graphio.ReadAvoided(r, "f", names); return err },
		"capacities": func(r io.Reader) error { _, err := graphio.ReadCapacities(r, "f", names); return err },
		"table": func(r io.Reader) error {
			_, err := graphio.ReadTable(t.Context(), r, "f", graphio.Options{})
			return err
		},
	} {
		if err := read(endless('a')); err == nil || !strings.Contains(err.Error(), "line 1: the line is longer than the limit") {
			t.Errorf("%s: %v", what, err)
		}
	}
}

func TestAnEndlessLiftLogIsRefused(t *testing.T) {
	if _, _, err := kernmatch.LoadKernel(endless('a')); err == nil || !strings.Contains(err.Error(), "not a kernmatch lift log") {
		t.Error(err)
	}
}

func TestCellsThatLieFarApart(t *testing.T) {
	var far, diagonal strings.Builder
	for row := 1; row <= 5000; row++ {
		far.WriteString(sheetRow(fmt.Sprint(row), fmt.Sprintf(`<c r="XFD%d"><v>7</v></c>`, row)))
		diagonal.WriteString(sheetRow(fmt.Sprintf(`<c r="%c%c%c%d"><v>7</v></c>`, 'A'+row/676, 'A'+row/26%26, 'A'+row%26, row)))
	}
	if table, err := graphio.ReadTable(t.Context(), strings.NewReader(workbook(far.String())), "f", graphio.Options{}); err != nil || len(table.Columns()) != 3 {
		t.Errorf("a far column: %v", err)
	}
	if _, err := graphio.ReadTable(t.Context(), strings.NewReader(workbook(diagonal.String())), "f", graphio.Options{}); err == nil || !strings.Contains(err.Error(), "too far apart") {
		t.Errorf("a diagonal: %v", err)
	}
}

func TestASheetInTheName(t *testing.T) {
	book := workbook(sheetRow("a", "b")+sheetRow("b", "c"), sheetRow("b", "2"), sheetRow("a", "b"))
	f, err := graphio.Read(t.Context(), strings.NewReader(book), "book.xlsx#S1", graphio.Options{})
	if err != nil || f.Notices != nil {
		t.Fatal(err)
	}
	capacities, err := graphio.ReadCapacities(strings.NewReader(book), "book.xlsx#S2", f.Names)
	avoided, _, err2 := graphio.ReadAvoided(strings.NewReader(book), "book.xlsx#S3", f.Names)
	pairs, err3 := graphio.ReadPairs(strings.NewReader(book), "book.xlsx#3", f.Names)
	if got := fmt.Sprint(capacities, avoided, len(pairs), err, err2, err3); got != "map[1:2] [[0 1]] 1 <nil> <nil> <nil>" {
		t.Error(got)
	}
}

func TestNumberedNamesAreNoCounts(t *testing.T) {
	f, err := graphio.Read(t.Context(), strings.NewReader(",a,b\nn1,5,7\nn2,6,1\n\nn3,2,2\n"), "f", graphio.Options{})
	if err != nil || f.Graph.NumEdges() != 6 {
		t.Errorf("a row was lost: %v", err)
	}
}
