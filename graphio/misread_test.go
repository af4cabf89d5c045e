package graphio_test

import (
	"strings"
	"testing"

	"github.com/kernmatch/kernmatch/graphio"
)

func TestDistanceTriangles(t *testing.T) {
	const named, numbered = "a~b=1.5 a~c=2 b~c=3", "1~2=1.5 1~3=2 1~4=0 2~3=3 2~4=5 3~4=6"
	check(t, graphio.Matrix, []reading{
		{name: "printed", text: lines("    a   b", "b 1.5    ", "c 2.0 3.0"), want: named},
		{name: "numbered", text: lines("> d", "    1   2   3", "2 1.5", "3 2.0 3.0", "4 0.0 5.0 6.0"), want: numbered, notice: "weight 0"},
		{name: "pasted", text: lines("1 2 3", "2 1.5", "3 2 3", "4 0 5 6"), want: numbered, notice: "weight 0"},
		{name: "two subjects", text: lines("    1", "2 1.5"), want: "1~2=1.5"},
		{name: "two subjects, far apart", text: lines("   a", "b 80"), want: "a~b=80"},
		{name: "wide letters", text: lines("     李雷 Bo Y", "Bo Y  1.5", "韩梅  2.0  3.0"), want: "Bo Y~李雷=1.5 Bo Y~韩梅=3 李雷~韩梅=2"},
		{name: "three numbered subjects", text: lines("  1 2 3", "1 0 4 5", "2 4 0 6", "3 5 6 0"), want: "1~2=4 1~3=5 2~3=6"},
		{name: "ids above, none beside", text: lines("17,12,30", "0,4,5", "4,0,6", "5,6,0"), want: "12~17=4 12~30=6 17~30=5", notice: "is a matrix"},
		{name: "wrapped", text: lines("    1   2", "2 1.5", "3 2.0 3.0", "4 0.0 5.0", "    3", "2", "3", "4 6.0"), want: numbered, notice: "weight 0"},
		{name: "spaces in labels", text: lines("       Lot 7 Lot 12", "Lot 12   1.5", "Mühle    2.0    3.0"), want: "Lot 12~Lot 7=1.5 Lot 12~Mühle=3 Lot 7~Mühle=2"},
		{name: "both halves", text: lines("    a   b   c", "a     1.5 2.0", "b 1.5     3.0", "c 2.0 3.0"), want: named},
		{name: "a wrapped square", text: lines("    a   b", "a 0.0 1.5", "b 1.5 0.0", "c 2.0 3.0", "  c", "a 2", "b 3", "c 0"), want: named},
		{name: "no labels", text: lines("     [,1] [,2]", "[1,]    0    4", "[2,]    4    0"), want: "1~2=4"},
		{name: "write.csv", text: lines(`"","a","b"`, `"b",1.5,NA`, `"c",2,3`), want: named},
		{name: "write.table", text: lines(`"1" "2"`, `"2" 4 NA`, `"3" 2 3`), want: "1~2=4 1~3=2 2~3=3"},
		{name: "upper", text: lines("km;b;c", "a;1,5;2", "b;;3"), want: named},
		{name: "with its diagonal", text: lines(",a,b", "a,1,0", "b,2,1"), want: "a~b=2", notice: "not symmetric"},
		{name: "counted from 0 and from 1", text: lines(",1,2,3", "0,0,1.5,2", "1,1.5,0,3", "2,2,3,0"), want: "1~2=1.5 1~3=2 2~3=3", notice: "is a matrix"},

		{name: "cut short", text: lines("  a b c d", "b 1", "c 2 3", "d 4 5 6"), line: 1, cause: "cut short"},
		{name: "cut in a block", text: lines("  a", "b 1", "c 2", "  b", "b"), line: 4, cause: "cut short"},
		{name: "too long for R", text: lines("  a b c", "b 1", "c 2 3", ` [ reached getOption("max.print") -- omitted 1 row ]`), line: 4, cause: "only a part"},
		{name: "moved labels, full", text: lines(",1,2,3", "2,1.5,7,8", "3,2,3,9", "4,4,5,6"), line: 4, cause: `label "4"`},
	})
}

func TestTotals(t *testing.T) {
	check(t, graphio.Matrix, []reading{
		{name: "row", text: lines(",a,b", "a,,1", "b,1,", "Total,1,1"), want: "a~b=1", notice: "sums up the others"},
		{name: "column", text: lines(",p,q,Sum", "a,1,2,3", "b,3,4,7"), options: bipartite, want: "a~p=1 a~q=2 b~p=3 b~q=4", notice: "sums up the others"},
		{name: "both", text: lines(",a,b,All", "a,0,1,1", "b,1,0,1", "All,1,1,2"), want: "a~b=1", notice: "sums up the others"},
		{name: "another word", text: lines(",a,b,c", "a,0,1,2", "b,1,0,3", "c,2,3,0", "Yhteensä,3,4,5"), line: 5, cause: "is there a total"},
		{name: "any label", text: lines(",a,b,c,Σ", "a,0,1,2,3", "b,1,0,3,4", "c,2,3,0,5", "Σ,3,4,5,12"), want: "a~b=1 a~c=2 b~c=3", notice: "sums up the others"},
		{name: "no label", text: lines("0 0.1 0.2", "0.1 0 0.3", "0.2 0.3 0", "0.30000000000000004 0.4 0.5"), options: graphio.Options{Format: graphio.Matrix}, line: 4, cause: "remove the totals"},
		{name: "on top", text: lines(",p,q", "Total,4,7", "a,1,2", "b,3,5"), want: "a~p=1 a~q=2 b~p=3 b~q=5", notice: "sums up the others"},
		{name: "above other figures", text: lines(",p,q", "a,1,2", "b,3,5", "Sum,4,7", "Max,3,5"), want: "a~p=1 a~q=2 b~p=3 b~q=5", notice: "sums up the others"},
		{name: "a longer label", text: lines(",p,q", "a,1,2", "b,3,5", "Total cost,4,7"), want: "a~p=1 a~q=2 b~p=3 b~q=5", notice: "sums up the others"},
		{name: "rounded, with an empty corner", text: lines(",a,b,Total", "a,,1.2,1.3", "b,1.2,,1.3", "Total,1.3,1.3,"), want: "a~b=1.2", notice: "sums up the others"},
		{name: "a person", text: lines(",Ann,Suma", "Ann,0,2", "Suma,2,0"), want: "Ann~Suma=2"},
		{name: "a company", text: lines(",BP,Total,Eni", "BP,,1,5", "Total,1,,2", "Eni,5,2,"), want: "BP~Eni=5 BP~Total=1 Eni~Total=2"},
		{name: "perhaps by chance", text: lines(",p,q", "a,1,2", "b,3,", "c,4,2"), want: "a~p=1 a~q=2 b~p=3 c~p=4 c~q=2", notice: "sum of the others"},
		{name: "some against all", text: lines(",a,b,c", "a,,1,", "b,1,,"), options: bipartite, want: "left:a~right:b=1 left:b~right:a=1 right:c"},
	})
}

func TestRivalSeparatorWithWeightsLeftOut(t *testing.T) {
	for _, text := range []string{
		lines("(a, b);(b, b);2", "(a, a);(a, b)", "(b, b);(b, a);3", "(a, a);(b, a)"),
		lines("Mill, north|Yard|2", "Mill, south|Quay", "Dock, east|Yard|3", "Dock, west|Quay"),
	} {
		notices := strings.Join(read(t, text, graphio.Options{}).Notices, "\n")
		if !strings.Contains(notices, "use a first line sep=") {
			t.Errorf("%q: got notices %q, want one about the other separator", text, notices)
		}
	}
}

func TestGridsThatMayBeMatrices(t *testing.T) {
	const doubt = "Options.Format = Matrix"
	check(t, graphio.Auto, []reading{
		{name: "two sides", text: lines("4,1,3", "2,9,5", "3,7,2"), options: bipartite, want: "1~4=3 2~9=5 3~7=2", notice: doubt},
		{name: "four columns", text: lines("4 1 3 8", "2 9 5 8"), want: "1~4=3 2~9=5", notice: doubt},
		{name: "NA", text: lines("NA,1,3", "2,9,5"), want: "1~NA=3 2~9=5", notice: doubt},
		{name: "NA for a weight", text: lines("NA,1,NA", "2,9,5"), line: 1, cause: doubt},
		{name: "an empty cell", text: lines("4,1,3", ",9,5"), line: 2, cause: doubt},
		{name: "Inf", text: lines("4,1,3", "2,Inf,5"), options: costs, line: 2, cause: doubt},
		{name: "settled", text: lines("4 1 3", "2 9 5"), options: graphio.Options{Bipartite: true, Format: graphio.EdgeList}, want: "1~4=3 2~9=5"},
		{name: "a header", text: lines("from,to,weight", "4,1,3"), options: bipartite, want: "1~4=3"},
	})
}

func TestRowsThatStartLikeComments(t *testing.T) {
	check(t, graphio.Auto, []reading{
		{name: "among ids", text: lines("source,target", "1,2", "#7,8", "%9,2"), want: "#7~8 %9~2 1~2", notice: "as edges"},
		{name: "several marks", text: lines("from\tto", "##s\tcat", "#\tdog"), want: "##s~cat #~dog", notice: "as edges"},
		{name: "an unknown header", text: lines("order;van", "#1;7", "#2;8"), want: "#1~7 #2~8", notice: "as edges"},
		{name: "after the sample", text: "source,target\n" + strings.Repeat("1,2\n", 2000) + "#3,4\n", want: "#3~4 1~2", notice: "line 2002"},
		{name: "prose", text: lines("source,target", "# the first day", "1,2"), want: "1~2"},
		{name: "put in a comment", text: lines("source,target", "1,2", "# 3,4"), want: "1~2", notice: "line 3: skipped"},
		{name: "no header", text: lines("1,2", "#3,4", "5,6"), want: "1~2 5~6", notice: "line 2: skipped"},
		{name: "in a matrix", text: lines(",p,q,r", "a,1,,", "# b,,2,3"), want: "# b~q=2 # b~r=3 a~p=1"},
	})
}

func TestRowsThatAreNoEdges(t *testing.T) {
	const size, marker, vertices = "if it is an edge, use Options.Header = No", "as an end marker", "a list of vertices"
	check(t, graphio.Auto, []reading{
		{name: "sizes and a marker", text: lines("3 2", "0 1 5", "1 2 6", "-1 -1 -1"), want: "0~1=5 1~2=6", notice: marker},
		{name: "zeros", text: lines("1 2", "2 3", "0 0", ""), want: "1~2 2~3", notice: marker},
		{name: "a loop at 0", text: lines("0 2", "2 3", "0 0"), want: "0~2 2~3"},
		{name: "a word", text: lines("a,b", "b,c", "END"), want: "a~b b~c", notice: marker},
		{name: "a marker below names", text: lines("a b", "b c", "-1 -1"), want: "a~b b~c", notice: marker},
		{name: "a marker far down", text: strings.Repeat("1 2\n", 100_000) + "-1 -1\n", want: "1~2", notice: marker},
		{name: "negative ids", text: lines("-1 2", "-2 3", "-1 -1"), want: "-1~2 -2~3"},
		{name: "sizes over names", text: lines("4 3", "a b", "b c", "c d"), want: "a~b b~c c~d", notice: size},
		{name: "edges before vertices", text: lines("2 9", "1 9 5", "3 4 6"), want: "1~9=5 3~4=6", notice: size},
		{name: "as many edges as vertices", text: lines("4 4", "0 1", "1 2", "2 3", "0 3"), want: "0~1 0~3 1~2 2~3", notice: size},
		{name: "names and ids that mix", text: lines("1 2", "2 3", "3 a", "4 b"), want: "1~2 2~3 3~a 4~b", notice: "no integer"},
		{name: "a vertex called n", text: lines("n 4", "k 4", "k 2"), want: "2~k 4~k 4~n"},
		{name: "a filtered frame", text: lines("   Var1 Var2 weight", "7     1    2     40", "13    1    3     33"), want: "1~2=40 1~3=33"},
		{name: "a sorted frame", text: lines("from to", "9 a b", "2 b c"), want: "a~b b~c"},
		{name: "a short frame of ids", text: lines(`"","Var1","Var2","Freq"`, `"4","29","74",0.5`, `"7","29","46",2`), want: "29~46=2 29~74=0.5"},
		{name: "side by side", text: lines("from,to,,from,to", "a,b,,c,d"), want: "a~b", notice: "second table"},

		{name: "sizes in words", text: lines("nodes: 4", "edges: 2", "1 2", "3 4"), line: 1, cause: "a count"},
		{name: "sizes in letters", text: lines("n 4", "m 2", "1 2", "3 4"), line: 1, cause: "a count"},
		{name: "a total", text: lines("from,to", "a,b", "b,c", "Total,2"), want: "a~b b~c", notice: "sums up the others"},
		{name: "a count of rows", text: lines("a b", "b c", "(2 rows)"), line: 3, cause: "a count"},
		{name: "rows left out", text: lines("    source  target", "0        1       2", "..     ...     ...", "99       7       8"), line: 3, cause: "left out"},
		{name: "two graphs", text: lines("1 2", "2 3", "-1 -1", "4 5", "5 6"), line: 3, cause: "end marker"},
		{name: "names first", text: lines("3,2", "1,Pair 1", "2,Pair 2", "3,Pair 3", "0,1,1", "1,2,1"), line: 2, cause: vertices},
		{name: "names last", text: lines("1 2", "2 3", "1 Ann", "2 Bo", "3 Cy"), line: 3, cause: vertices},
		{name: "words for ids", text: lines("a Ann", "b Bo", "c Cy", "", "a b", "b c"), line: 1, cause: vertices},
		{name: "names by place", text: lines("Ann Lee", "Bo Kim", "Cy Orr", "0 1", "1 2"), line: 2, cause: vertices},
	})
}

func TestForeignFormatsAreNamed(t *testing.T) {
	const adjacency = "an adjacency list"
	check(t, graphio.Auto, []reading{
		{name: "LGL", text: lines("# p", "q 2", "r 3", "# q", "r 1"), cause: "LGL"},
		{name: "LGL of numbers", text: lines("# 1", "2 7", "3 8", "# 2", "3 9"), cause: "LGL"},
		{name: "LGL without weights", text: lines("# 1", "2", "# 3", "4"), cause: "LGL"},
		{name: "LGL by name", file: "g.lgl.gz", text: lines("# 1", "2 7"), cause: "LGL"},
		{name: "edges in groups", text: lines("# 1", "1 2", "1 3", "# 2", "2 3"), want: "1~2 1~3 2~3"},
		{name: "TGF", text: lines("1 First node", "2 Second", "#", "1 2 a label"), cause: "TGF"},
		{name: "an empty comment among edges", text: lines("1 2", "2 3", "3 1", "#", "1 2"), want: "1~2 1~3 2~3"},
		{name: "a matrix without a corner", text: lines("p q r s", "1 2 3 4 5", "2 3 4 5 6"), options: sizeOnly, notice: "is a matrix",
			want: "1~p 1~q 1~r 1~s 2~p 2~q 2~r 2~s"},
		{name: "an empty comment", text: lines("1 2", "#", "3 4"), want: "1~2 3~4"},
		{name: "STP", text: lines("33D32945 STP File, STP Format Version 1.0", "SECTION Graph"), cause: "STP"},
		{name: "UCINET", text: lines("DL n=3", "format = edgelist1", "data:", "1 2"), cause: "UCINET"},
		{name: "TSPLIB", text: lines("NAME : t", "TYPE : TSP", "NODE_COORD_SECTION", "1 5 6", "2 7 8"), cause: "TSPLIB"},
		{name: "names", text: lines("a b d", "b c", "c d", "d"), cause: adjacency},
		{name: "short rows", text: lines("1 2", "0 1 2", "2 3"), cause: adjacency},
		{name: "commas", text: lines("ann,bo,cy,di", "bo,cy", "cy,di"), cause: adjacency},
		{name: "regular", text: lines("a b c", "b c a", "c a b"), cause: adjacency},
		{name: "a star", text: lines("1 2 3", "2 1", "3 1"), cause: adjacency},
		{name: "two sides", text: lines("w1 j1 j2", "w2 j3", "w3 j4 j5 j6"), cause: adjacency},
		{name: "in one cell", text: lines("a\tb,c", "b\ta,d", "c\ta"), cause: adjacency},
		{name: "in brackets", text: lines("0 [1, 2]", "1 [0]"), cause: adjacency},
		{name: "colons", text: lines("1: 2", "2: 1"), cause: adjacency},
		{name: "a colon and commas", text: lines("1:2,3", "2:3,4"), cause: adjacency},
		{name: "NetworkX with commas", text: lines("1,2,{'weight': 3}", "2,3,{'weight': 4}"), want: "1~2=3 2~3=4"},
		{name: "titles", file: "g.csv", text: lines("Re: tea,Re: cake,1", "Fwd: tea,Re: cake,2"), want: "Fwd: tea~Re: cake=2 Re: cake~Re: tea=1"},
		{name: "brackets in names", file: "g.csv", text: lines("Ann [2],Bo,1", "Cy [3],Bo,2"), want: "Ann [2]~Bo=1 Bo~Cy [3]=2"},
		{name: "links of a wiki", text: lines("[[a]],[[b]],1", "[[b]],[[c]],2"), want: "[[a]]~[[b]]=1 [[b]]~[[c]]=2"},
		{name: "ports", text: lines("a:80,b", "b:81,c"), want: "a:80~b b:81~c", notice: "is an edge"},
		{name: "spaces in one cell", text: lines("a,b c", "b,a", "c,a"), cause: adjacency},
		{name: "SciPy's print", text: lines("  (0, 1)\t4", "  (1, 2)\t13"), cause: "SciPy"},
		{name: "igraph's print", text: lines("IGRAPH UN-- 3 2 --", "+ edges (vertex names):", "a--b, b--c"), cause: "igraph"},
		{name: "NetworkX", text: lines("#x.py", "# GMT Mon Jan  4 10:00:00 2021", "# ", "1 2", "2 3"), cause: adjacency},
		{name: "overruled", file: "g.tgf", text: lines("1 2"), options: graphio.Options{Format: graphio.EdgeList}, want: "1~2"},
	})
}

func TestCornersOfFormats(t *testing.T) {
	const market, keys = "%%MatrixMarket matrix coordinate ", `<graphml><key id="i" attr.name="weight"><default>1</default></key>` +
		`<key id="f" attr.name="weight"><default>1</default></key><graph>`
	check(t, graphio.Auto, []reading{
		{name: "a date in a comment", text: lines(market+"integer general", "% 12 12 24", "1 2 1", "1 2 7"), want: "left:1~right:2=7 right:1"},
		{name: "unsigned", text: lines(market+"unsigned-integer symmetric", "2 2 1 % sizes", "2 1 7"), want: "1~2=7"},
		{name: "two keys", want: "a~b=4 b~c=0.5 c~d=1", text: keys + `<edge source="a" target="b"><data key="i">4</data></edge>` +
			`<edge source="b" target="c"><data key="f">0.5</data></edge><edge source="c" target="d"><data key="f"> </data></edge></graph></graphml>`},
		{name: "a late weight", text: "% sym positive\n" + strings.Repeat("1 2\n", 1500) + "2 3 5\n3 4\n", want: "1~2=1 2~3=5 3~4=1", notice: "Options.Combine = Sum"},
		{name: "a missing weight", text: "% sym positive\n1 2\n" + strings.Repeat("2 3 5\n", 20), want: "1~2=1 2~3=5", notice: "weight of 1"},
		{name: "subgraphs of one name", text: "graph { { subgraph s { a } } x -- subgraph s { b } }", want: "a b~x"},
		{name: "a subgraph again", text: "graph { subgraph s { edge [weight=4] } subgraph t {} edge [weight=2]; subgraph s { a -- b } subgraph t { c -- d } }", want: "a~b=4 c~d=2"},
		{name: "a multigraph", text: lines("3 3 100", "2 2", "1 1 3", "2"), want: "1~2 2~3"},
		{name: "comments at line ends", text: lines("3 2 % n m", "2 % first", "1 3", "2"), want: "1~2 2~3"},
		{name: "a path for a label", text: `graph [ node [ label "a\" id 1 ] node [ id 2 label "b\" ] node [ id 3 label "5\" disk 2" ] ]`, want: `5" disk 2 a\ b\`},
		{name: "a title", text: lines("2024 survey", "*Vertices 2", "*Edges", "1 2"), want: "1~2", notice: "title"},
		{name: "an unknown section", text: lines("*Vertices 2", "*Notes", "by the club", "*Edges", "1 2"), want: "1~2", notice: "*Notes"},
		{name: "padded gzip", text: string(gzipped([]byte("1 2\n"))) + "\x00\x00" + string(gzipped([]byte("2 3\n"))) + "\x00", want: "1~2 2~3"},
		{name: "a long zstd window", text: "\x28\xb5\x2f\xfd\x00\x98\x21\x00\x001 2\n", want: "1~2"},
	})
}

func TestEncodings(t *testing.T) {
	as := func(name string) graphio.Options { return graphio.Options{Encoding: name} }
	check(t, graphio.Auto, []reading{
		{name: "Cyrillic", text: "\xff\xed \xde\xeb\xff\n", options: as("CP1251"), want: "Юля~ян"},
		{name: "Latin-2", text: "\xa3\xf3d\xbc a\n", options: as("latin-2"), want: "a~Łódź"},
		{name: "a bar inside a letter", text: "\x83\x7c,\x95\x5c\n", options: as("Shift_JIS"), want: "ポ~表"},
		{name: "DOS", text: "\x81 a\n", options: as("ibm437"), want: "a~ü"},
		{name: "big end first", text: "\x00a\x00 \x00b", options: as("utf-16"), want: "a~b"},
		{name: "a mark overrules it", text: "\ufeffé a\n", options: as("koi8-r"), want: "a~é"},
		{name: "declared as well", text: "<?xml version='1.0' encoding='latin1'?><graphml><graph><node id='\xff'/></graph></graphml>", options: as("windows-1251"), want: "я"},
		{name: "a stray byte", text: "Zoë\x92s Zoë\n", want: "Zoë~Zoë’s", notice: "Options.Encoding"},

		{name: "not UTF-8", text: "a b\nc \xe9 \n", options: as("utf8"), line: 2, cause: "not in the encoding"},
		{name: "no such letter", text: "a b\nc \x98\n", options: as("windows-1251"), line: 2, cause: "not in the encoding"},
		{name: "unknown", text: "a b\n", options: as("klingon"), cause: "Options.Encoding"},
	})
	f := read(t, "\xff \xde\n", as("windows-1251"))
	for _, text := range []string{"\xff \xde\n", "я Ю\n"} {
		if pairs, err := graphio.ReadPairs(strings.NewReader(text), "", f.Names); err != nil || len(pairs) != 1 {
			t.Errorf("the pairs %q: %v", text, err)
		}
	}
}

func TestBlossomVSolutions(t *testing.T) {
	for _, c := range []struct{ graph, pairs, want string }{
		{"0 1\n1 2\n2 3\n", "4 2\n0 1\n2 3\n", "0-1 2-3 "},
		{"p edge 4 2\ne 1 4\ne 2 3\n", "4 2\n0 3\n1 2\n", "1-4 2-3 "},
		{"1 3\n2 4\n", "4 2\n1 3\n", "4-2 1-3 "}, // the first line is a pair
	} {
		names := read(t, c.graph, sizeOnly).Names
		pairs, err := graphio.ReadPairs(strings.NewReader(c.pairs), "", names)
		got := ""
		for _, p := range pairs {
			got += names.Name(p.U) + "-" + names.Name(p.V) + " "
		}
		if err != nil || got != c.want {
			t.Errorf("%q: got %q, %v", c.pairs, got, err)
		}
	}
}
