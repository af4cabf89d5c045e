package graphio_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/graphio"
)

func fileOf(t *testing.T, text string, bipartite bool) *graphio.File {
	t.Helper()
	f, err := graphio.Read(t.Context(), strings.NewReader("source,target\n"+text), "g.csv", graphio.Options{Bipartite: bipartite})
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func TestReadAvoidedTakesWhatPeopleType(t *testing.T) {
	people, numbers := fileOf(t, "Ann,Bo\nCy,Di Lee\nÉva,Ann\n", false).Names, graphio.Numbered(9)
	sides := fileOf(t, "1,1\n1,2\n2,3\n", true).Names
	const both = "Ann+Bo Cy+Di Lee"
	for _, c := range []struct {
		names            *graphio.Names
		text, want, says string
	}{
		{people, "Ann,Bo\nCy,Di Lee", both, ""},
		{people, "\ufeffPerson A;Person B\r\nAnn ; Bo\r\n\r\n\"Cy\";\"Di Lee\"\r\n", both, ""},
		{people, "sep=;\nAnn;Bo;;\nCy;Di Lee;;\n", both, ""},
		{people, "March pairs\n# by hand\nAnn\tBo\nCy\tDi Lee\nÉva\n", both, ""},
		{people, "Ann | Bo\nCy | Di Lee\n", both, ""},
		{people, "Ann Bo\nCy \"Di Lee\"\n", both, ""},
		{people, "date,who,with,note\n2026-01-05,Ann,Bo,\"late, again\"\n2026-01-06,Cy,Di Lee,\n", both, ""},
		{people, "2026-01-05,Ann,Bo\n2026-01-06,Cy,Di Lee\n", both, ""},
		{people, "\xc9va,Ann\n", "Éva+Ann", ""},
		{people, "Ann,Bo,Cy\nÉva,Di Lee\n", "Ann+Bo Ann+Cy Bo+Cy Éva+Di Lee", "each row is a group"},
		{people, "name1,name2,name3\nAnn,Zed,Cy\nÉva,Bo,Di Lee\n", "Ann+Cy Éva+Bo Éva+Di Lee Bo+Di Lee", `"Zed", on line 2`},
		{people, "Yan,Zed\nAnn,Bo\nann,CY\n", "Ann+Bo Ann+Cy", `2 names, from line 1 on`},
		{people, "Ann,Bo\nCy,Di Lea\n", "Ann+Bo", `is it "Di Lee"?`},
		{people, "1. Ann & Bo (late)\n2. Cy and di lee\n", both, ""},
		{people, "March: Ann & Bo, Cy + Di Lee\nApril: Ann/Cy\n", both + " Ann+Cy", ""},
		{people, "Ann & Bo\nCy & Di\n", both, `first names such as "Di"`},
		{people, "Ann, Bo & Cy\n", "Ann+Bo Ann+Cy Bo+Cy", ""},
		{people, "Round 1,Round 2\nAnn & Bo,Ann & Cy\nCy & Di Lee,\n", "Ann+Bo Ann+Cy Cy+Di Lee", ""},
		{people, "Jan,,Feb,\nAnn,Bo,Ann,Cy\nCy,Di Lee,Bo,eva\n", "Ann+Bo Ann+Cy Cy+Di Lee Bo+Éva", ""},
		{people, "Name,Jan,Feb\nAnn,Bo,Cy\n", "Ann+Bo Ann+Cy", ""},
		{people, "Ann,Bo,Cy\nBo,Ann,Di Lee\nCy,Di Lee,Ann\nDi Lee,Cy,Bo\n", "Ann+Bo Ann+Cy Bo+Di Lee Cy+Di Lee", ""},
		{people, "Name,Pair\nAnn,1\nCy,2\nBo,1\nDi Lee,2\n", both, "the same value"},
		{people, ",Ann,Bo,Cy,Di Lee\nAnn,,x,,\nBo,x,,0,\nCy,,,,1\n", both, ""},
		{people, "A,B,Unpaired\nAnn,Bo,Éva\nCy,Di Lee,\n", both, `the column "Unpaired"`},
		{people, "Ann,Bo,-1\nCy,Di Lee,0\n", both, ""},
		{people, `[{"host": "Ann", "guest": "Bo"}, {"host": "Cy", "guest": "Di Lee"}]`, both, ""},
		{people, `{"Ann": ["Bo"], "Cy": "Di Lee"}`, both, ""},
		{people, "Jan,Feb\nAnn,Ann\nBo,Cy\n", "", "error: p: line 1: each column is a round"},
		{numbers, "member 1,member 2,member 3\n1,2,3\n", "1+2 1+3 2+3", "each row is a group"},
		{numbers, "x,partner,pair,distance\n7,3,1,0\n9,,,\n8,1,1,0\n", "1+3", ""},
		{people, `[["Ann", "Bo"], {"source": "Cy", "target": "Di Lee", "weight": 2}, ["Zed", "Bo"]]`, both, `"Zed"`},
		{people, "", "", ""},
		{people, "source,target\n", "", ""},
		{people, "Ann\nBo\n", "", "error: p: line 1: expected two names"},
		{people, "Ann,Bo\nCy,\"Di\n", "", "error: p: line 2"},
		{people, "name,partner,pair,distance\nAnn,Bo; Cy,1,0\n", "Ann+Bo Ann+Cy", ""},
		{numbers, "1 2 3\n4 5 6\n", "1+2 4+5", "passed over column 3"},
		{numbers, "round\tsource\ttarget\n1\t2\t3\n", "2+3", ""},
		{numbers, "week,a,b\n1,2,3\n", "2+3", ""},
		{numbers, "id,from,to\n1,2,3\n2,4,10\n", "2+3", `"10"`},
		{sides, "2,1\n3,1\nright:2,left:1\n", "left:2+right:1 right:2+left:1", `"left:3"`},
	} {
		pairs, notices, err := graphio.ReadAvoided(strings.NewReader(c.text), "p", c.names)
		var got []string
		for _, p := range pairs {
			got = append(got, c.names.Key(p[0])+"+"+c.names.Key(p[1]))
		}
		said := strings.Join(notices, "\n")
		if err != nil {
			said = "error: " + err.Error()
		}
		if strings.Join(got, " ") != c.want || !strings.Contains(said, c.says) || c.says == "" && said != "" {
			t.Errorf("%q: got %q and %q, want %q and %q", c.text, got, said, c.want, c.says)
		}
	}
}

func TestAllThatIsWrittenCanBeAvoided(t *testing.T) {
	for _, names := range [][]string{
		{"1", "2", "3", "4", "5"}, {"source", "target", "round", "pair", "trio"}, {"=1+1", `"a,b"`, `"c;d|e"`, "#f g", `"h""i"`},
	} {
		var text string
		for i, u := range names {
			for _, v := range names[:i] {
				text += fmt.Sprintf("%s,%s\n", v, u)
			}
		}
		f := fileOf(t, text, false)
		for seed := range int64(20) {
			rounds, _ := kernmatch.Rounds(t.Context(), f.Graph, 2, kernmatch.Options{Trio: seed%2 == 0, Seed: seed})
			for _, path := range []string{"p.csv", "p.tsv", "p.json"} {
				var one, all bytes.Buffer
				if graphio.WriteMatching(&one, path, f.Names, rounds[0], seed%4 < 2) != nil || graphio.WriteRounds(&all, path, f.Names, rounds, seed%4 < 2) != nil {
					t.Fatal("writing failed")
				}
				if pairs, err := graphio.ReadPairs(bytes.NewReader(one.Bytes()), path, f.Names); err != nil || len(pairs) != 2 {
					t.Errorf("%q holds the pairs %v, %v", &one, pairs, err)
				}
				checkAvoided(t, one.String(), f.Names, rounds[:1])
				checkAvoided(t, all.String(), f.Names, rounds)
			}
		}
	}
}

func checkAvoided(t *testing.T, text string, names *graphio.Names, rounds []*kernmatch.Matching) {
	t.Helper()
	got, notices, err := graphio.ReadAvoided(strings.NewReader(text), "p", names)
	count := 0
	for _, m := range rounds {
		for u, v := range m.Meetings() {
			if count++; !slices.Contains(got, [2]int{u, v}) && !slices.Contains(got, [2]int{v, u}) {
				t.Errorf("%q lacks %d and %d", text, u, v)
			}
		}
	}
	if err != nil || notices != nil || len(got) != count {
		t.Errorf("%q: %v, %v, %v", text, got, notices, err)
	}
}

func TestReadCapacities(t *testing.T) {
	people, sides := fileOf(t, "Ann,Bo Li\n", false).Names, fileOf(t, "1,1\n2,3\n", true).Names
	for _, c := range []struct {
		names      *graphio.Names
		text, want string
	}{
		{people, "Ann,2\nBo Li,0", "map[0:2 1:0]"},
		{people, "reviewer;papers\nAnn;2.0\n", "map[0:2]"},
		{people, "Capacity\tname\tteam\n3\tBo Li\tred\n", "map[1:3]"},
		{people, "3,Ann\n4,bo li\n", "map[0:3 1:4]"},
		{people, "Places for 2026\n\nyear,tutor,min,max students\n2026,Ann,1,3\nTotal,,1,3\n", "map[0:3]"},
		{people, "Ann,Bo Li\n2,5\n", "map[0:2 1:5]"},
		{people, `{"Ann": 2}`, "map[0:2]"},
		{people, "Zed,2\nAnn,2\n", `line 1: "Zed": no such vertex`},
		{people, "Ann,two\n", `line 1: the capacity "two"`},
		{people, "Ann,1.5\n", "no whole number"},
		{people, "Ann,-1\n", "no whole number"},
		{people, "Ann,1\nAnn,1\n", "line 2: \"Ann\" is listed twice"},
		{people, "Ann,1\nBo Li\n", "line 2: expected a name and a capacity"},
		{people, "Ann,31,2\n", `the header "capacity"`},
		{people, "name,capacity\n", "lists no capacity"},
		{sides, "right:1 4\n2 5\n3 6\n", "map[1:5 2:4 3:6]"},
		{sides, "1 4\n", `write "left:1" or "right:1"`},
	} {
		got, err := graphio.ReadCapacities(strings.NewReader(c.text), "c", c.names)
		if said := fmt.Sprint(got, err); !strings.Contains(said, c.want) {
			t.Errorf("%q: got %s, want %s", c.text, said, c.want)
		}
	}
}
