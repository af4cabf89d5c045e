package graphio_test

import (
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/kernmatch/kernmatch/graphio"
)

// TestEveryTableForm saves one graph in each combination of the ways that tables differ.
func TestEveryTableForm(t *testing.T) {
	edges := [][3]string{{"North Pier", "Café, Old Town", "1.5"}, {"Café, Old Town", "Mühle", "-2"}, {"Mühle", `The "Yard"`, "0.25"}, {"Mühle", "North Pier", "40"}}
	const want = `Café, Old Town~Mühle=-2 Café, Old Town~North Pier=1.5 Mühle~North Pier=40 Mühle~The "Yard"=0.25`
	headers := [][]string{nil, {"source", "target", "weight"}, {"FROM", "TO", "COST"}, {"Node A", "Node B", "Distance (km)"}}
	encodings := []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	}
	const title, index, extra, decimalComma, emptyRows, quoteAll, forms = 1, 2, 4, 8, 16, 32, 64
	turn := 0
	for _, sep := range []string{",", ";", "\t", " "} {
		for _, header := range headers {
			for form := range forms {
				var rows []string
				add := func(first string, cells []string, last string) {
					if form&index != 0 {
						cells = append([]string{first}, cells...)
					}
					if form&extra != 0 {
						cells = append(cells[:len(cells):len(cells)], last)
					}
					var row []string
					for _, c := range cells {
						if form&quoteAll != 0 || strings.ContainsAny(c, sep+`"`) || c == "" && sep == " " {
							c = `"` + strings.ReplaceAll(c, `"`, `""`) + `"`
						}
						row = append(row, c)
					}
					if rows = append(rows, strings.Join(row, sep)); form&emptyRows != 0 {
						rows = append(rows, "", sep+sep)
					}
				}
				if form&title != 0 {
					rows = append(rows, "Walking distances between all stops, second survey")
				}
				if header != nil {
					add("", header, "remark")
				}
				for i, e := range edges {
					if form&decimalComma != 0 {
						e[2] = strings.Replace(e[2], ".", ",", 1)
					}
					add(fmt.Sprint(i), e[:], "checked twice")
				}
				turn++
				lineEnd := []string{"\n", "\r\n", "\r"}[turn%3]
				text := strings.Join(rows, lineEnd) + lineEnd
				encoded, err := encodings[turn%len(encodings)].NewEncoder().String(text)
				if err != nil {
					t.Fatal(err)
				}
				if f, err := graphio.Read(t.Context(), strings.NewReader(encoded), "", graphio.Options{}); err != nil {
					t.Errorf("%q: %v", text, err)
				} else if got := describe(f); got != want {
					t.Errorf("%q: got %s, notices %q", text, got, f.Notices)
				}
			}
		}
	}
}

func TestEdgeLists(t *testing.T) {
	check(t, graphio.Auto, []reading{
		{name: "empty", notice: "the file is empty"},
		{name: "comments only", text: "# nothing here\n%\n\n#nor yet here\n"},
		{name: "header only", text: "source,target\n"},
		{name: "no final line end", text: "1 2", want: "1~2"},
		{name: "one edge of names", text: "a b\n", want: "a~b"},
		{name: "SNAP", text: "# Nodes: 3 Edges: 2\r\n# FromNodeId\tToNodeId\r\n7\t1000000000000000000\r\n7\t0\r\n", want: "0~7 1000000000000000000~7"},
		{name: "SNAP cut short", text: "# Nodes: 9 Edges: 20\n1\t2\n", want: "1~2", notice: "cut short"},
		{name: "leading zeros", text: "007 7\n7 8\n", want: "007~7 7~8"},
		{name: "beyond int64", text: "18446744073709551617 1\n9223372036854775807 -1\n", want: "-1~9223372036854775807 1~18446744073709551617"},
		{name: "loops", text: "1 1\n2 3\n3 2\n", want: "1 2~3"},
		{name: "parallel weights", notice: "Options.Combine", text: "1 2 5\n2 1 1e1\n", want: "1~2=5..10"},
		{name: "mixed blanks", text: "1\t2\n  3   4 \n5 \t6\n", want: "1~2 3~4 5~6"},
		{name: "space then tab", text: "1 2\t5\n2 3\t6\n", want: "1~2=5 2~3=6"},
		{name: "aligned by tabs", text: "a\t\tb\nlongname\tb\nb\t\tc\n", want: "a~b b~c b~longname"},
		{name: "comma and tab", text: "1,\t2\n2,\t3\n", want: "1~2 2~3"},
		{name: "comments at line ends", text: "1 2 # first\n2 3\n// last\n", want: "1~2 2~3"},
		{name: "decimal commas", text: "a b 0,5\nb c 1,25\n", want: "a~b=0.5 b~c=1.25"},
		{name: "decimal commas with ids", text: "1 2 0,5\n2 3 7\n3 4 1,5\n", want: "1~2=0.5 2~3=7 3~4=1.5"},
		{name: "commas in names", text: "0,0 0,1\n0,1 1,1\n", want: "0,0~0,1 0,1~1,1"},
		{name: "arrows", text: "1 -> 2\n2 -> 3\n", options: sizeOnly, want: "1~2 2~3", notice: "columns 1 and 3"},
		{name: "interaction in the middle", text: "a pp b\nb pd c\n", options: sizeOnly, want: "a~b b~c", notice: "columns 1 and 3"},
		{name: "remarks", text: "a b 1 fine\nb c 2 needs a second look\nc d 3 fine\n", want: "a~b=1 b~c=2 c~d=3"},
		{name: "ids saved as floats", text: "1.0e+00 2.0e+00\n2.0e+00 3.0e+00\n", want: "1~2 2~3", notice: "as integers"},
		{name: "floats in one column", text: "from,to\n1,2.0\n2,3.0\n", want: "1~2 2~3", notice: "as integers"},
		{name: "ids with a point", text: "0704.0001 0704.001\n0704.001 0704.0010\n", want: "0704.0001~0704.001 0704.001~0704.0010"},
		{name: "NetworkX", text: "a b {'weight': 2.5, 'x': 1}\nb c {}\nc d {'x': 3, 'weight': np.float64(4.0)}\n", want: "a~b=2.5 b~c=1 c~d=4"},
		{name: "NetworkX without data", text: "1 2 {}\n2 3 {}\n", want: "1~2 2~3"},
		{name: "NetworkX with commas", text: "a b,c,{'cost': 2, 'x': 1}\n", options: graphio.Options{Weight: "cost"}, want: "a b~c=2"},
		{name: "NetworkX tuples", text: "(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", want: "(0, 0)~(0, 1) (0, 1)~(1, 1)"},
		{name: "some weights, ignored", text: "1 2\n2 3 5\n3 4\n", options: sizeOnly, want: "1~2 2~3 3~4", notice: "line 2"},
		{name: "infinity, ignored", text: "1 2 inf\n2 3 1\n", options: sizeOnly, want: "1~2 2~3"},
		{name: "a word among ids", text: "1 2\n2 3\n3 4\n4 5\n5 x\n", want: "1~2 2~3 3~4 4~5 5~x", notice: "line 5: an id is no integer"},
		{name: "names that start with c, p and e", text: "c d\np q\ne f\nd p\n", want: "c~d d~p e~f p~q"},

		{name: "one field", file: "g.txt", text: "1 2\n3\n4 5\n", line: 2, cause: "expected two vertices"},
		{name: "one word", text: "1 2\n\n# c\r3 4\r\nbroken\n", line: 5, cause: "expected two vertices"},
		{name: "one column", text: "a\nb\nc\n", line: 1, cause: "expected two vertices"},
		{name: "adjacency list", text: "0 1 2 3\n1 2\n2 3\n", cause: "an adjacency list"},
		{name: "name with a space", text: "a b\nb c\nNew York c\n", line: 3, cause: "needs quotes"},
		{name: "NetworkX names with spaces", text: "New York Old Town {}\n", line: 1, cause: "names with spaces"},
		{name: "infinity", text: "1 2 1\n2 3 inf\n", line: 2, cause: "not a finite number"},
		{name: "NaN first", text: "a b NaN\nc d 1\n", line: 1, cause: "not a finite number"},
		{name: "bad weight", text: "1 2 1\n2 3 x\n", line: 2, cause: "not a number"},
		{name: "text for weights", text: "1 2 abc\n", line: 1, cause: "Options.Weight"},
		{name: "text after one edge", text: "1 2\n2 3 x\n", options: sizeOnly, line: 2, cause: "found 3 fields"},
		{name: "a sentence after one edge", text: "1 2\nthis is no edge\n", line: 2, cause: "found 4 fields"},
		{name: "bad first weight", text: "1 2 x\n2 3 1\n3 4 1\n", line: 1, cause: "not a number"},
		{name: "missing weight", text: "1 2 1\n2 3\n3 4 1\n", line: 2, cause: "no weight"},
		{name: "weight in one row", text: "1 2\n2 3 9\n3 4\n", line: 1, cause: "no weight"},
		{name: "binary", text: "1 2\n3 4\n5 6\n7 \x00", line: 4, cause: "NUL"},
		{name: "JSON", text: `{"nodes": []}`, line: 1, cause: "JSON"},
		{name: "workbook", text: "PK\x03\x04", cause: "damaged or cut short"},
	})
}

func TestHeaders(t *testing.T) {
	const assumedHeader, assumedEdge = "Options.Header = No", "Options.Header = Yes"
	check(t, graphio.Auto, []reading{
		{name: "Gephi", text: lines("Source,Target,Type,Id,Label,timeset,Weight", "a,b,Undirected,0,,,2", "b,c,Undirected,1,,,3"), want: "a~b=2 b~c=3"},
		{name: "columns in any order", text: lines("score,to,id,from", "2,b,1,a"), want: "a~b=2", notice: "columns 4"},
		{name: "pandas", text: lines(",source,target,weight", "0,5,6,2.5", "1,6,7,1"), want: "5~6=2.5 6~7=1"},
		{name: "pandas, other words", text: lines(",a,b", "0,5,6", "1,6,7", "2,7,8"), want: "5~6 6~7 7~8"},
		{name: "pandas, no words", text: lines("0,1", "a,b", "b,c"), want: "a~b b~c", notice: assumedHeader},
		{name: "pandas, no header", text: lines("0,a,b", "1,b,c"), want: "a~b b~c", notice: "columns 2 and 3"},
		{name: "pandas, only numbers", text: lines("0,9,4", "1,4,7", "2,7,8", "3,8,9"), want: "0~9=4 1~4=7 2~7=8 3~8=9", notice: "Options.Source"},
		{name: "pandas, only numbers and weights", text: lines("0,9,4,1", "1,4,7,1", "2,7,8,1", "3,8,9,1", "4,9,7,2"), want: "4~7=1 4~9=1 7~8=1 7~9=2 8~9=1", notice: "columns 2 and 3"},
		{name: "pandas, printed", text: lines("   source  target", "0       5       6", "1       6       7"), want: "5~6 6~7"},
		{name: "a column is missing", text: lines("a 0.5", "b 2", "a 3"), want: "0.5~a 2~b 3~a", notice: "looks like weights"},
		{name: "write.csv", text: lines(`"","V1","V2"`, `"1",4,5`, `"2",5,6`), want: "4~5 5~6"},
		{name: "write.csv2", text: lines(`"";"from";"to";"weight"`, `"1";"a";"b";0,5`), want: "a~b=0.5"},
		{name: "write.table", text: lines(`"from" "to" "weight"`, `"1" 7 8 2`, `"2" 8 9 3`), want: "7~8=2 8~9=3"},
		{name: "write.table with escapes", text: lines(`"from" "to"`, `"1" "a \"b\"" "c"`), want: `a "b"~c`},
		{name: "short header", text: lines("source target", "5 6 2", "5 7 3"), want: "5~6=2 5~7=3", notice: "column 3"},
		{name: "short header or row numbers", text: lines("source target", "1 6 2", "2 7 3"), line: 1, cause: "row numbers"},
		{name: "id column", text: lines("id,left,right", "1,5,6", "2,6,7"), want: "5~6 6~7"},
		{name: "ids are endpoints", text: lines("id,partner,score", "1,5,6", "2,6,7"), want: "1~5=6 2~6=7"},
		{name: "numbered words", text: lines("protein1 protein2 combined_score", "p q 900"), want: "p~q=900"},
		{name: "numbered vertices", text: lines("node1 node2", "node3 node4"), want: "node1~node2 node3~node4"},
		{name: "numbered vertices of several kinds", text: lines("a1 a2", "b1 c3"), want: "a1~a2 b1~c3", notice: assumedEdge},
		{name: "numbered vertices with weights", text: lines("v1 v2 3", "p q 4"), want: "p~q=4 v1~v2=3"},
		{name: "numbered words over names", text: lines("person1,person2", "p,qq", "rr,s"), want: "p~qq rr~s", notice: assumedHeader},
		{name: "source and sink", text: lines("source sink", "source a"), want: "a~source sink~source"},
		{name: "source and target with a weight", text: lines("source target 5", "source a 6"), want: "a~source=6 source~target=5", notice: assumedEdge},
		{name: "coordinates' letters", text: lines("x,y,z", "1,2,7", "2,3,8"), want: "1~2=7 2~3=8", notice: "z"},
		{name: "names under no header", text: lines(",partner,city", "a,b,c"), options: sizeOnly, want: "a~b", notice: "Options.Source"},
		{name: "code fence", text: lines("```csv", "from,to", "a,b", "```"), want: "a~b"},
		{name: "u and v", text: lines("u v w", "1 2 3"), want: "1~2=3"},
		{name: "u and v as vertices", text: lines("u v", "v w"), want: "u~v v~w"},
		{name: "words over numbers", text: lines("foo bar", "1 2"), want: "1~2", notice: assumedHeader},
		{name: "words of several parts", text: lines("source node target node", "1 2", "2 3"), want: "1~2 2~3", notice: "title"},
		{name: "kinds", text: lines("mentor,mentee", "p,q"), want: "p~q", notice: assumedHeader},
		{name: "other shape", text: lines("host,guest", "A1,B1", "A2,B2", "A3,B1"), want: "A1~B1 A2~B2 A3~B1", notice: assumedHeader},
		{name: "letters over words", text: lines("A,B", "Pier,Mill", "Yard,Quay"), want: "Mill~Pier Quay~Yard", notice: assumedHeader},
		{name: "short names first", text: lines("NY,LA", "Reno,Waco", "Troy,Erie"), want: "Erie~Troy LA~NY Reno~Waco", notice: assumedEdge},
		{name: "two lines", text: lines("red,green", "blue,black"), want: "black~blue green~red", notice: assumedEdge},
		{name: "two lines, with header", text: lines("red,green", "blue,black"), options: graphio.Options{Header: graphio.Yes}, want: "black~blue"},
		{name: "flow network", text: lines("source target", "source a"), options: graphio.Options{Header: graphio.No}, want: "a~source source~target"},
		{name: "header words later on", text: lines("away from", "from to", "to be"), want: "away~from be~to from~to"},
		{name: "in a comment", text: lines("# cost from to", "2 5 6", "3 6 7"), want: "5~6=2 6~7=3"},
		{name: "prose in a comment", text: lines("# source to target", "5 6 2"), want: "5~6=2"},
		{name: "repeated", text: lines("from,to", "a,b", "from,to", "b,c"), want: "a~b b~c", notice: "line 3"},
		{name: "titles", text: lines("Survey,,", "Exported,2020-01-01,", ",,", "From,To,Cost", "a,b,1"), want: "a~b=1", notice: "2 rows"},
		{name: "title as wide as the table", text: lines("Edge list", "from to", "1 2"), want: "1~2", notice: "title"},
		{name: "Excel's separator line", text: lines("sep=|", "from|to", "a,b|c"), want: "a,b~c"},
		{name: "Markdown", text: lines("| from | to |", "|---|---|", "| a b | c |"), want: "a b~c"},
		{name: "dates called from and to", text: lines("host,guest,from,to", "a,b,May,June"), options: sizeOnly, want: "June~May", notice: "Options.Source"},
		{name: "two weights", text: lines("from,to,distance,cost", "a,b,1,2"), want: "a~b=2", notice: "Options.Weight"},
		{name: "unusual weight", text: lines("from,to,year,minutes", "a,b,1999,2"), want: "a~b=2"},
		{name: "no weights", text: lines("from,to,kind", "a,b,road"), want: "a~b", notice: "Options.Weight"},
		{name: "times", text: lines("1,2,1463507482", "2,4,1463507483"), want: "1~2=1463507482 2~4=1463507483", notice: "Options.Weight"},
		{name: "by name", text: lines("x,y,z,n", "a,b,c,1"), options: graphio.Options{Source: "Z", Target: "x", Weight: "n"}, want: "a~c=1"},
		{name: "by number", text: lines("1 5 6 9", "2 6 7 8"), options: graphio.Options{Source: "2", Target: "3", Weight: "1"}, want: "5~6=1 6~7=2"},
		{name: "one of them", text: lines("source,target,backup", "a,b,c"), options: graphio.Options{Target: "backup", IgnoreWeights: true}, want: "a~c"},
		{name: "no such name", text: lines("from,to", "a,b"), options: graphio.Options{Weight: "km"}, cause: `"from" "to"`},
		{name: "no such number", text: lines("1 2"), options: graphio.Options{Weight: "3"}, cause: "1 to 2"},
		{name: "the same column", text: lines("1 2"), options: graphio.Options{Source: "1", Target: "1"}, cause: "different"},
	})
}

func TestCells(t *testing.T) {
	check(t, graphio.Auto, []reading{
		{name: "spaces in TSV", text: lines("New York\tOld Town", "Old Town\tSt Ives"), want: "New York~Old Town Old Town~St Ives"},
		{name: "spaces in CSV", file: "g.csv", text: lines("New York , Old Town", "Old Town,\u00a0St Ives"), want: "New York~Old Town Old Town~St Ives"},
		{name: "commas in TSV", text: lines("a, b\tc, d", "c, d\te, f"), want: "a, b~c, d c, d~e, f", notice: "Options.Format = CSV"},
		{name: "bare quotes in TSV", text: lines("from\tto", "\"Big\" Top\t5\" disk", "\"x\ty"), want: "\"Big\" Top~5\" disk \"x~y"},
		{name: "line break in a remark", text: lines("from,to,note", `a,b,"one`, `c,d,two"`, "b,e,"), options: sizeOnly, want: "a~b b~e"},
		{name: "line break in a name", text: lines("from,to", "\"a\nb\",c"), want: "a\nb~c", notice: "line break"},
		{name: "tags", text: lines("#go #rust", "#rust zig", "# a comment", "#another one here"), want: "#go~#rust #rust~zig", notice: "as edges"},
		{name: "tags under a header", text: lines("#exported,today", "from,to", "#go,x"), want: "#go~x", notice: "as edges"},
		{name: "edge put in a comment", text: lines("a b", "#b c", "b d"), want: "a~b b~d", notice: "line 2"},
		{name: "quoted tag", text: lines("a b", `"#b" a`), want: "#b~a a~b"},
		{name: "no partner", text: lines("from,to,cost", "a,b,1", "c,,"), want: "a~b=1 c", notice: "line 3"},
		{name: "NA", text: lines("from,to", "a,NA"), want: "NA~a", notice: `"NA"`},
		{name: "letter case", text: lines("from,to", "Pier,mill", "pier,yard"), want: "Pier~mill pier~yard", notice: "look alike"},
		{name: "two encodings of a name", text: lines("from,to", "caf\xe9,a", "café,b"), want: "a~café b~café", notice: "Windows-1252"},
		{name: "thousands", text: lines("from,to,cost", `a,b,"1,234"`, `b,c,"1,234.5"`, "c,d,−2"), want: "a~b=1234 b~c=1234.5 c~d=-2"},
		{name: "thousands with points", text: lines("from;to;cost", "a;b;1.234", "b;c;1.234,5", "c;d;2 000,5"), want: "a~b=1234 b~c=1234.5 c~d=2000.5"},
		{name: "money", text: lines("from,to,cost", `a,b,"$1,200"`, "b,c,($2.50)", "c,d,-$3", "d,e,4"), want: "a~b=1200 b~c=-2.5 c~d=-3 d~e=4"},
		{name: "euros", text: lines("from;to;cost", "a;b;1.200,50 €", "b;c;7 €"), want: "a~b=1200.5 b~c=7"},
		{name: "units", text: lines("from,to,cost", "a,b,5 km", "b,c,2.5km"), want: "a~b=5 b~c=2.5"},
		{name: "thousands by option", text: lines("from,to,cost", "a,b,1.125"), options: graphio.Options{DecimalComma: graphio.Yes}, want: "a~b=1125"},
		{name: "three decimals", text: lines("a;b;1,234", "b;c;2"), want: "a~b=1.234 b~c=2", notice: "decimal comma"},
		{name: "both sides", notice: "Options.Format = Matrix", text: lines("1 1", "1 2"), options: bipartite, want: "left:1~right:1 left:1~right:2"},
		{name: "named sides", text: lines("from,to", "a,b", "b,a", "c,"), options: bipartite, want: "left:a~right:b left:b~right:a left:c", notice: "line 4"},
		{name: "distinct sides", notice: "Options.Format = Matrix", text: lines("1 5000000000", "7 5000000000"), options: bipartite, want: "1~5000000000 5000000000~7"},

		{name: "fraction or thousands", text: lines("from,to,cost", `a,b,"1,234"`), line: 2, cause: "thousands"},
		{name: "point among commas", text: lines("a;b;1,5", "b;c;1.234"), line: 2, cause: "thousands"},
		{name: "two units", text: lines("from,to,cost", "a,b,5 km", "b,c,2 km", "c,d,800 m"), line: 4, cause: "one unit"},
		{name: "a share among percentages", text: lines("from,to,score", "a,b,5%", "b,c,7%", "c,d,0.8"), line: 4, cause: "one unit"},
		{name: "bare decimal comma", text: lines("from,to,cost", "a,b,1,5", "b,c,2,5"), line: 2, cause: "needs quotes"},
		{name: "bare comma in a name", text: lines("from,to", "a,b", "c, Jr,d"), line: 3, cause: "needs quotes"},
		{name: "total", text: lines("from,to,cost", "a,b,1", "Total,,1"), want: "a~b=1", notice: "sums up"},
		{name: "merged cells", text: lines("from,to", "a,b", ",c"), line: 3, cause: "first vertex is missing"},
		{name: "missing id in TSV", text: lines("1\t2\t5", "2\t\t6"), line: 2, cause: "second vertex is missing"},
		{name: "open quote", text: lines("from,to", "a,b", `"c,d`, "e,f"), line: 3, cause: "not closed"},
		{name: "line after a line break", text: lines("from,to,note", "a,b,\"x\ny\"", "c"), line: 4, cause: "expected two vertices"},
	})
}

func TestSizeLines(t *testing.T) {
	const header, edge = "gives the size of the graph; if it is an edge", "is an edge; if it gives the size"
	check(t, graphio.EdgeList, []reading{
		{name: "matrix without its banner", text: lines("4 4 2", "2 1", "3 1"), want: "1~2 1~3 4", notice: header},
		{name: "rectangular", text: lines("1 2 2", "1 1", "1 2"), want: "left:1~right:1 left:1~right:2", notice: header},
		{name: "above weights", text: lines("4 2", "0 1 5", "1 2 6"), want: "0~1=5 1~2=6 3", notice: header},
		{name: "on two lines", text: lines("3", "1", "0 1"), want: "0~1 2", notice: header},
		{name: "vertices only", text: lines("3", "1 2"), want: "1~2 3", notice: header},
		{name: "no vertex", text: lines("4 6", "1 2", "1 3", "1 4", "2 3", "2 4", "3 4"), want: "1~2 1~3 1~4 2~3 2~4 3~4", notice: header},
		{name: "triangle", text: lines("3 2", "1 2", "1 3"), want: "1~2 1~3 2~3", notice: edge},
		{name: "large first edge", text: lines("9 8", "1 2"), want: "1~2 8~9"},
		{name: "cut short", text: lines("9 9 5", "2 1", "3 1"), line: 1, cause: "cut short"},
		{name: "a lone id", text: lines("2", "5 6"), line: 1, cause: "expected two vertices"},
		{name: "huge claim", text: lines("900000000 900000000 1", "2 1"), line: 1, cause: "limit"},
	})
}
