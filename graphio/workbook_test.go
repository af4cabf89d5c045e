package graphio_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"testing"

	"github.com/kernmatch/kernmatch/graphio"
)

func zipped(parts map[string]string) string {
	var b strings.Builder
	w := zip.NewWriter(&b)
	for name, text := range parts {
		f, _ := w.Create(name) // memory cannot fail
		_, _ = io.WriteString(f, text)
	}
	w.Close()
	return b.String()
}

// workbook has the sheets S1, S2, ... with the given rows. Style 1 is a date.
func workbook(sheets ...string) string {
	parts := map[string]string{
		"xl/sharedStrings.xml": `<sst><si><t>from</t></si><si><r><t>t</t></r><r><t>o</t></r><rPh><t>x</t></rPh></si></sst>`,
		"xl/styles.xml":        `<styleSheet><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>`,
	}
	list, links := "", `<Relationship Type="x/sharedStrings" Target="sharedStrings.xml"/><Relationship Type="x/styles" Target="/xl/styles.xml"/>`
	for i, rows := range sheets {
		list += fmt.Sprintf(`<sheet name="S%d" r:id="r%[1]d"/>`, i+1)
		links += fmt.Sprintf(`<Relationship Id="r%d" Type="x/worksheet" Target="worksheets/%[1]d.xml"/>`, i+1)
		parts[fmt.Sprintf("xl/worksheets/%d.xml", i+1)] = "<worksheet><sheetData>" + rows + "</sheetData></worksheet>"
	}
	parts["xl/workbook.xml"] = `<workbook xmlns:r="r"><sheets>` + list + "</sheets></workbook>"
	parts["xl/_rels/workbook.xml.rels"] = "<Relationships>" + links + "</Relationships>"
	return zipped(parts)
}

// sheetRow writes cells: XML as it is, numbers, and texts.
func sheetRow(cells ...string) string {
	row := "<row>"
	for _, c := range cells {
		if _, err := strconv.ParseFloat(c, 64); err == nil {
			c = "<c><v>" + c + "</v></c>"
		} else if !strings.HasPrefix(c, "<") {
			c = `<c t="inlineStr"><is><t>` + c + "</t></is></c>"
		}
		row += c
	}
	return row + "</row>"
}

func TestWorkbooks(t *testing.T) {
	header := sheetRow(`<c t="s"><v>0</v></c>`, `<c t="s"><v>1</v></c>`, "cost")
	edges := header + sheetRow("a, b", "c", "1.1000000000000001") + sheetRow("# c", "d_x000A_e", "<c><f>1+1</f><v>2</v></c>")
	matrix := sheetRow(`<c r="C4" t="str"><v>a</v></c>`, "b") + `<row r="5">` + sheetRow(`<c r="B5" t="str"><v>a</v></c>`, "", "7")[len("<row>"):] +
		sheetRow(`<c r="B6" t="str"><v>b</v></c>`, "7")
	sheet := func(name string) graphio.Options { return graphio.Options{Sheet: name} }
	check(t, graphio.Excel, []reading{
		{name: "edges", text: workbook(edges), want: "# c~d e=2 a, b~c=1.1"},
		{name: "the first sheet", text: workbook(header, edges), notice: "Options.Sheet"},
		{name: "dates", text: workbook(header + sheetRow("a", `<c s="1"><v>45292</v></c>`, "3")), want: "2024-01-01~a=3"},
		{name: "ids", text: workbook(sheetRow("1.0", "2E3") + sheetRow("2000", "3")), want: "1~2000 2000~3"},
		{name: "empty", text: workbook(""), notice: "the sheet is empty"},
		{name: "merged cells", text: workbook(header + sheetRow("a", "b", "1") + `<mergeCell ref="B2:B3"/>`), want: "a~b=1", notice: "B2:B3"},
		{name: "a merged title", text: workbook(sheetRow("Costs") + header + sheetRow("a", "b", "1") + `<mergeCell ref="A1:C1"/>`), want: "a~b=1", notice: "as a title"},
		{name: "a broken reference", text: workbook(header + sheetRow("a", `<c t="e"><v>#REF!</v></c>`, "1")), want: "#REF!~a=1", notice: "#REF!"},

		{name: "numbers among texts", text: workbook(header + sheetRow("a", "b", "2.500,5") + sheetRow("c", "d", "1.234")), want: "a~b=2500.5 c~d=1.234"},
		{name: "the row of a fault", text: workbook(header + sheetRow(`<c r="A7"><v>1</v></c>`, "2", `<c t="e"><v>#DIV/0!</v></c>`)), line: 7, cause: "#DIV/0!"},
		{name: "never calculated", text: workbook(header + sheetRow("a", "b", "<c><f>1+1</f><v/></c>")), line: 2, cause: "no stored value"},
		{name: "a cover sheet", text: workbook(sheetRow("Notes"), edges), line: 1, cause: `Options.Sheet = "S2"`},
		{name: "no such sheet", text: workbook(edges), options: sheet("2"), cause: `has ["S1"]`},
		{name: "no workbook", text: "1 2\n", options: sheet("1"), cause: "no workbook"},
		{name: "a stray cell", text: workbook(header + sheetRow("a", "b", "1") + sheetRow(`<c r="XFD1048576"><v>1</v></c>`)), want: "a~b=1", notice: "XFD1048576"},
		{name: "a text that may have thousands", text: workbook(header + sheetRow("a", "b", "2,5") + sheetRow("c", "d", `<c t="str"><v>1.234</v></c>`)), line: 3, cause: "thousands"},
		{name: "one spelling of a date", text: workbook(header + sheetRow("a", `<c s="1"><v>45292</v></c>`, "3") + sheetRow("b", `<c t="d"><v>2024-01-01T00:00:00Z</v></c>`, "4")), want: "2024-01-01~a=3 2024-01-01~b=4"},
		{name: "early in 1900", text: workbook(header + sheetRow("a", `<c s="1"><v>59</v></c>`, "3")), want: "1900-02-28~a=3"},
		{name: "letters beyond U+FFFF", text: workbook(header + sheetRow("_xD83D__xDE00_", "b", "3")), want: "b~😀=3"},
		{name: "formulas that are all 0", text: workbook(header + sheetRow("a", "b", "<c><f>3</f><v>0</v></c>") + sheetRow("b", "c", "<c><f>4</f><v>0</v></c>")), want: "a~b=0 b~c=0", notice: "never calculated"},
		{name: "an empty second sheet", text: workbook(edges, ""), want: "# c~d e=2 a, b~c=1.1"},
		{name: "outside", text: workbook(sheetRow(`<c r="ZZZZ1"><v>1</v></c>`)), cause: "damaged"},
		{name: "another archive", text: zipped(map[string]string{"g.txt": "1 2"}), cause: "unpack it"},
		{name: "OpenDocument", text: zipped(map[string]string{"content.xml": ""}), cause: ".ods"},
	})
	check(t, graphio.Matrix, []reading{
		{name: "by name", text: workbook(edges, matrix), options: sheet("s2"), want: "a~b=7"},
		{name: "by number", text: workbook(edges, matrix), options: sheet("2"), want: "a~b=7"},
	})
}

func TestWorkbookThatUnpacksTooFar(t *testing.T) {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for _, name := range []string{"xl/workbook.xml", "xl/_rels/workbook.xml.rels"} {
		if _, err := w.CreateRaw(&zip.FileHeader{Name: name, Method: zip.Deflate, UncompressedSize64: 1 << 30}); err != nil {
			t.Fatal(err)
		}
	}
	w.Close()
	if _, err := graphio.Read(t.Context(), &b, "", graphio.Options{}); err == nil || !strings.Contains(err.Error(), "limit of 512 MiB") {
		t.Errorf("got %v", err)
	}
}

func FuzzWorkbook(f *testing.F) {
	fuzzFormat(f, graphio.Excel, workbook(sheetRow("a", "b", "1.5")))
}

// FuzzSheet gets past the checksums of the archive.
func FuzzSheet(f *testing.F) {
	f.Add(sheetRow(`<c r="B2" t="s"><v>1</v></c>`, "b_x0009_", `<c s="1"><f/><v>1.5</v></c>`, `<c t="b"><v>1</v></c>`))
	f.Fuzz(func(t *testing.T, rows string) {
		file, err := graphio.Read(t.Context(), strings.NewReader(workbook(rows)), "", graphio.Options{})
		if err == nil {
			checkNames(t, file.Names)
		} else if _, ok := errors.AsType[*graphio.ParseError](err); !ok {
			t.Fatalf("%#v", err)
		}
	})
}
