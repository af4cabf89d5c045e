package graphio_test

import (
	"strings"
	"testing"

	"github.com/kernmatch/kernmatch/graphio"
)

func TestMatrices(t *testing.T) {
	const triangle, numbered = "a~b=1.5 a~c=2 b~c=3", "1~2=1.5 1~3=2 2~3=3"
	check(t, graphio.Matrix, []reading{
		{name: "write.csv", text: lines(`"","a","b","c"`, `"a",0,1.5,2`, `"b",1.5,0,3`, `"c",2,3,0`), want: triangle},
		{name: "write.table", text: lines(`"a" "b" "c"`, `"a" 0 1.5 2`, `"b" 1.5 0 3`, `"c" 2 3 0`), want: triangle},
		{name: "printed", text: lines("    a   b c", "a 0.0 1.5 2", "b 1.5 0.0 3", "c 2.0 3.0 0"), want: triangle},
		{name: "spreadsheet", text: lines("Distances;;;", "km;a;b;c", "a;-;1,5;2", "b;1,5;-;3", "c;2;3;-"), want: triangle, notice: "title"},
		{name: "tabs", text: lines("\ta\tb\tc", "a\t\t1.5\t2", "b\t1.5\t\t3", "c\t2\t3\t"), want: triangle},
		{name: "rows in another order", text: lines(",a,b,c", "c,2,3,0", "a,0,1.5,2", "b,1.5,0,3"), want: triangle},
		{name: "infinite diagonal", text: lines(",a,b,c", "a,Inf,1.5,2", "b,1.5,Inf,3", "c,2,3,Inf"), want: triangle},
		{name: "lower triangle", text: lines(",a,b,c", "a", "b,1.5", "c,2,3"), want: triangle, notice: "not symmetric"},
		{name: "zeros in one triangle", text: lines(",a,b,c", "a,0,1.5,2", "b,0,0,3", "c,0,0,0"), want: triangle, notice: "Options.ZeroEdges = Yes"},
		{name: "numbers as labels", text: lines(",1,2,3", "1,0,1.5,2", "2,1.5,0,3", "3,2,3,0"), want: numbered},
		{name: "R's column names", text: lines(`"","V1","V2","V3"`, `"1",0,1.5,2`, `"2",1.5,0,3`, `"3",2,3,0`), want: numbered},
		{name: "R's dots", text: lines(",New.York,St..Ives", "New York,0,4", "St. Ives,4,0"), want: "New York~St. Ives=4"},
		{name: "row numbers", text: lines(",a,b,c", "0,0,1.5,2", "1,1.5,0,3", "2,2,3,0"), want: triangle, notice: "Options.Source"},
		{name: "column labels only", text: lines("a,b,c", "0,1.5,2", "1.5,0,3", "2,3,0"), want: triangle, notice: "Options.Source"},
		{name: "column numbers only", text: lines("0,1,2,3", "0,5,0,0", "5,0,0,0", "0,0,0,0", "0,0,0,0"), want: "0~1=5 2 3", notice: "Options.Source"},
		{name: "no labels", text: lines("0 1.5 2", "1.5 0 3", "2 3 0"), want: numbered, notice: "Options.Source"},
		{name: "labels that look like a header", text: lines(",from,to", "from,,4", "to,4,"), want: "from~to=4"},
		{name: "empty and NA", text: lines(",a,b,c,d", "a,,0,NA,", "b,0,,2,", "c,NA,2,,", "d,,,,"), want: "a~b=0 b~c=2 d"},
		{name: "a distance of 0", text: lines(",a,b,c", "a,0,0,2", "b,0,0,3", "c,2,3,0"), want: "a~b=0 a~c=2 b~c=3", notice: "Options.ZeroEdges = No"},
		{name: "adjacency", text: lines(",a,b,c", "a,0,1,1", "b,1,0,0", "c,1,0,0"), want: "a~b=1 a~c=1", notice: "Options.ZeroEdges = Yes"},
		{name: "zeros kept", text: lines(",a,b", "a,0,0", "b,0,0"), options: graphio.Options{ZeroEdges: graphio.Yes}, want: "a~b=0"},
		{name: "ticks", text: lines(",p,q,r", "a,x,,", "b,,X,x"), want: "a~p=1 b~q=1 b~r=1", notice: "weight 1"},
		{name: "asymmetric", text: lines(",a,b", "a,0,1", "b,2,0"), options: sizeOnly, want: "a~b", notice: "Options.Bipartite"},
		{name: "two sides", text: lines(",a,b", "a,5,", "b,2,3"), options: bipartite, want: "left:a~right:a=5 left:b~right:a=2 left:b~right:b=3"},
		{name: "rectangular", text: lines(",p,q,r", "a,1,,2", "b,,3,"), want: "a~p=1 a~r=2 b~q=3"},
		{name: "square, other labels", text: lines("worker,task1,task2", "a,1,2", "b,3,4"), want: "a~task1=1 a~task2=2 b~task1=3 b~task2=4"},
		{name: "by option", text: lines("1 2 3", "4 5 6"), options: graphio.Options{Format: graphio.Matrix, IgnoreWeights: true},
			want: "left:1~right:1 left:1~right:2 left:1~right:3 left:2~right:1 left:2~right:2 left:2~right:3"},
		{name: "cut short", text: lines(",a,b,c", "a,,1,", "b,1,,"), line: 3, cause: "cut short"},
		{name: "infinity, ignored", text: lines(",a,b", "a,0,Inf", "b,Inf,0"), options: sizeOnly, want: "a b", notice: "no edge"},

		{name: "infinity", text: lines(",a,b", "a,0,Inf", "b,Inf,0"), line: 2, cause: "not a finite number"},
		{name: "text", text: lines(",a,b", "a,0,1", "b,one,0"), line: 3, cause: `column 2: weight "one"`},
		{name: "long row", text: lines(",a,b,c", "a,0,1,2", "b,1,0,3,4", "c,2,3,0"), line: 3, cause: "4 cells"},
		{name: "misspelt label", text: lines(",a,b,c", "a,0,1,2", "d,1,0,3", "c,2,3,0"), line: 3, cause: `label "d"`},
		{name: "label twice", text: lines(",a,b,c", "a,0,1,2", "a,1,0,3", "c,2,3,0"), line: 3, cause: "two rows"},
	})
}

func TestTablesThatAreNoMatrices(t *testing.T) {
	check(t, graphio.Auto, []reading{
		{name: "three by three", text: lines("1 2 3", "2 3 1", "3 1 2"), want: "1~2=3 1~3=2 2~3=1"},
		{name: "labels by chance", text: lines("0,1,2", "1,5,6", "2,7,8"), want: "0~1=2 1~5=6 2~7=8"},
		{name: "four by four", text: lines("1 2 5 9", "2 3 5 9", "3 4 5 9", "4 1 5 9"), want: "1~2=5 1~4=5 2~3=5 3~4=5", notice: "Options.Source"},
		{name: "names and ids", text: lines("student,course,grade", "a,101,3", "b,102,4"), want: "101~a=3 102~b=4", notice: "Options.Format = Matrix"},
		{name: "index and ids", text: lines(",u,v,weight", "0,5,6,1", "1,6,7,2", "2,7,8,3"), want: "5~6=1 6~7=2 7~8=3"},
	})
}

func TestMatrixMarket(t *testing.T) {
	const coordinate, array = "%%MatrixMarket matrix coordinate ", "%%MatrixMarket matrix array "
	check(t, graphio.MatrixMarket, []reading{
		{name: "pattern", text: lines(coordinate+"pattern symmetric", "% note", "", "4 4 2", "2 1", "3 3"), want: "1~2 3 4"},
		{name: "real", text: lines(coordinate+"Real General", "2 2 2", " 1  2 1.5D+01", "2 1 15"), want: "1~2=15"},
		{name: "stored zero", text: lines(coordinate+"integer symmetric", "2 2 1", "2 1 0"), want: "1~2=0"},
		{name: "stored zero dropped", text: lines(coordinate+"integer symmetric", "3 3 2", "2 1 0", "3 1 2"), options: graphio.Options{ZeroEdges: graphio.No, IgnoreWeights: true}, want: "1~3 2"},
		{name: "asymmetric", text: lines(coordinate+"pattern general", "2 2 1", "1 2"), want: "1~2", notice: "Options.Bipartite"},
		{name: "rectangular", text: lines(coordinate+"integer general", "1 2 1", "1 1 7"), want: "left:1~right:1=7 right:2"},
		{name: "skew, two sides", text: lines(coordinate+"real skew-symmetric", "2 2 1", "2 1 3"), options: bipartite, want: "left:1~right:2=-3 left:2~right:1=3"},
		{name: "hermitian", text: lines(coordinate+"complex hermitian", "2 2 1", "2 1 1 -1"), options: sizeOnly, want: "1~2"},
		{name: "array", text: lines(array+"real general", "1 2", "5", "6"), want: "left:1~right:1=5 left:1~right:2=6"},
		{name: "array by columns", text: lines(array+"integer general", "3 2", "0", "7", "0", "0", "0", "8"), want: "left:1 left:2~right:1=7 left:3~right:2=8", notice: "Options.ZeroEdges"},
		{name: "symmetric array", text: lines(array+"real symmetric", "3 3", "9", "1", "2", "9", "3", "9"), want: "1~2=1 1~3=2 2~3=3"},
		{name: "skew array", text: lines(array+"real skew-symmetric", "3 3", "1", "2", "3"), want: "1~2=1 1~3=2 2~3=3", notice: "skew"},
		{name: "complex array", text: lines(array+"complex hermitian", "2 2", "1 0", "0 2", "1 0"), options: sizeOnly, want: "1~2"},
		{name: "size in a comment", notice: "the comment in line 2", text: lines("%MatrixMarket matrix coordinate real symmetric", "% 3 3 1", "2 1 5"), want: "1~2=5 3"},
		{name: "no size", text: lines(coordinate+"pattern symmetric", "3 1"), want: "1~3 2", notice: "size line"},
		{name: "both triangles counted", text: lines(coordinate+"pattern symmetric", "2 2 3", "2 1", "1 1"), want: "1~2", notice: "both triangles"},

		{name: "complex weights", text: lines(coordinate+"complex general", "1 1 0"), line: 1, cause: "size only"},
		{name: "vector", text: lines("%%MatrixMarket vector array real general"), line: 1, cause: "vector"},
		{name: "cut short", text: lines(coordinate+"real general", "3 3 2", "2 1 1"), line: 2, cause: "cut short"},
		{name: "cut in a line", text: lines(coordinate+"real general", "3 3 2", "2 1 1", "3 1"), options: sizeOnly, line: 4, cause: "1 value"},
		{name: "outside", text: lines(coordinate+"pattern general", "3 2 1", "1 3"), line: 3, cause: "1 to 2"},
		{name: "from zero", text: lines(coordinate+"pattern general", "3 3 1", "0 1"), line: 3, cause: "1 to 3"},
		{name: "short array", text: lines(array+"real general", "900000000 900000000", "1"), line: 2, cause: "cut short"},
		{name: "long array", text: lines(array+"real general", "1 1", "1", "2"), line: 4, cause: "more values"},
		{name: "huge claim", text: lines(coordinate+"pattern general", "900000000 900000000 1", "1 2"), line: 2, cause: "limit"},
		{name: "beyond the limit", text: lines(coordinate+"pattern general", "5000000000 5000000000 1", "1 2"), line: 2, cause: "limit"},
	})
}

func TestShortRowsStayInTheDeclaredRange(t *testing.T) {
	rows := strings.Repeat("1 2\n", 50)
	for _, bad := range []string{"0 1", "1 0", "4 1", "1 6"} {
		text := "%%MatrixMarket matrix coordinate pattern general\n3 5 101\n" + rows + bad + "\n" + rows
		if _, err := graphio.Read(t.Context(), strings.NewReader(text), "m", graphio.Options{}); err == nil || !strings.Contains(err.Error(), "line 53: vertex") {
			t.Errorf("the row %q gives %v", bad, err)
		}
	}
}
