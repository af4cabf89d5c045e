package format

import (
	"bytes"
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/tsplib"
)

// A foreign is a format that is not read. Its files would pass for tables, and
// give a wrong graph or a puzzling error.
type foreign struct {
	name       string
	extensions string
	start      func() *regexp.Regexp // of the text, after any comments
	shaped     func(head []byte) bool
}

var foreigners = []foreign{
	{name: "LGL", extensions: "lgl", shaped: shapedLikeLGL},
	{name: "the Trivial Graph Format (TGF)", extensions: "tgf", shaped: shapedLikeTGF},
	{name: "SteinLib's STP", extensions: "stp", start: input.Pattern(`^(?i)(33D32945|section\s+(graph|comments?)\s*[\r\n])`)},
	{name: "UCINET's DL", start: input.Pattern(`^(?i)dl[\s,]+((n|nr|nc|nm|format)\s*=|n\s+\d+[\s,]+(format|data|labels))`)},
	{name: "UCINET's VNA", extensions: "vna", start: input.Pattern(`^(?i)\*(node|tie) (data|properties)`)},
	{name: "an adjacency list", extensions: "adjlist", shaped: shapedLikeAdjacency},
	{name: "LEDA's format", start: input.Pattern(`^LEDA\.GRAPH`)},
	{name: "graph6 or sparse6", extensions: "g6 s6", start: input.Pattern(`^>>((di)?graph|sparse)6<<`)},
	{name: "GUESS's GDF", start: input.Pattern(`^nodedef>`)},
	{name: "Tulip's TLP", start: input.Pattern(`^\(tlp\s`)},
	{name: "igraph's summary of a graph", start: input.Pattern(`^IGRAPH (\w+ )?[UD][N-][W-][TB-] `)},
	{name: "a sparse matrix as SciPy prints it", start: input.Pattern(`^(<\w[\w ]* sparse |\(\d+, \d+\)\t[^\s(]+[\r\n]+  \()`)},
	{name: "Harwell-Boeing", start: input.Pattern(`^[^\r\n]*[\r\n]+( +\d+){4,5}\s+(?i:[rcpi][suhzr][ae])( +\d+){3}`)},
}

// refuseBytes is how much of a file the start of a foreign format sees.
const refuseBytes = 2 << 10

// refuse names the format of a file that is about to be taken for a table.
func refuse(job *read.Job, head []byte) error {
	if input.HasPrefix(head, "version https://git-lfs") {
		return errors.New("this is a Git LFS pointer, not the file itself; run git lfs pull")
	}
	text := input.Cursor{Data: head}
	start := head
	for line := text.NextLine(); len(start) > 0 && (len(line) == 0 || line[0] == '#'); line = text.NextLine() {
		start = head[text.Pos:]
	}
	start = bytes.TrimSpace(start[:min(len(start), refuseBytes)])
	plain := startsWithDigit(start) && !input.HasPrefix(start, "33D") // spares an edge list the patterns
	if !plain && tsplib.Start().Match(start) {
		return errors.New("this is a TSPLIB file, which has cities and no edges; to pair them by their distance, use kernmatch pair")
	}
	for _, f := range foreigners {
		if slices.Contains(strings.Fields(f.extensions), job.Extension) || f.start != nil && !plain && f.start().Match(start) || f.shaped != nil && f.shaped(head) {
			return job.Unread(f.name)
		}
	}
	return nil
}

// firstLines returns the words of the first lines that have any.
func firstLines(head []byte, most int) (lines [][]string) {
	for text := (input.Cursor{Data: head}); text.More() && len(lines) < most; {
		line := text.NextLine()
		if words := strings.Fields(string(line[:min(len(line), refuseBytes)])); len(words) > 0 {
			lines = append(lines, words)
		}
	}
	return lines
}

// shapedLikeLGL looks for lines "# vertex", each above lines "neighbour [weight]".
// An edge list with one-word comments has that shape too, so there must also be a
// neighbour without a weight, one that heads another group, or weights that
// could not be names.
func shapedLikeLGL(head []byte) bool {
	if first := firstLines(head, 1); len(first) == 0 || len(first[0]) != 2 || first[0][0] != "#" {
		return false
	}
	heads, neighbours := map[string]bool{}, map[string]bool{}
	var current string
	var unlikeEdges bool
	groups := 0 // that have a neighbour
	for lines, i := firstLines(head, grid.SampleRows), 0; i < len(lines); i++ {
		switch words := lines[i]; {
		case len(words) == 2 && words[0] == "#":
			current, heads[words[1]] = words[1], true
		case len(words) > 2, words[0] == current, strings.ContainsAny(words[0], "#,;|"), len(words) == 2 && !grid.IsNumber(words[1]):
			return false
		default:
			neighbours[words[0]], groups = true, groups+input.Bit(lines[i-1][0] == "#")
			unlikeEdges = unlikeEdges || len(words) == 1 || !grid.IsNumber(words[0]) || !input.IsInteger(words[1])
		}
	}
	for name := range heads {
		if neighbours[name] && groups > 1 {
			return true
		}
	}
	return unlikeEdges && groups > 1
}

// shapedLikeTGF looks for distinct ids, a lone #, and edges between those ids.
func shapedLikeTGF(head []byte) bool {
	at := 0
	for { // to the first lone # that is not among the opening comments
		i := bytes.IndexByte(head[at:], '#')
		if i < 0 {
			return false
		}
		at += i + 1
		if head[0] != '#' && input.IsLineEnd(head[at-2]) && len(input.TrimBlanks(head[at:input.LineEnd(head, at)])) == 0 {
			break
		}
		at = input.LineEnd(head, at)
	}
	ids := map[string]bool{}
	nodes := firstLines(head[:at-1], len(head))
	for _, words := range nodes {
		ids[words[0]] = true
	}
	isEdge := func(words []string) bool {
		return len(words) > 1 && words[1] != words[0] && ids[words[1]] || len(words) == 3 && grid.IsNumber(words[1]) && grid.IsNumber(words[2])
	}
	if len(ids) < max(len(nodes), 2) || slices.ContainsFunc(nodes, isEdge) {
		return false
	}
	edges := firstLines(head[at:], grid.SampleRows)
	return len(edges) > 0 && !slices.ContainsFunc(edges, func(words []string) bool { return len(words) < 2 || !ids[words[0]] || !ids[words[1]] })
}

// shapedLikeAdjacency looks for the comments that NetworkX puts above its two kinds
// of adjacency list, or for lines like "a: b c" or "a [b, c]". Others show as ragged
// tables.
func shapedLikeAdjacency(head []byte) bool {
	lines := firstLines(head, 3)
	if len(lines) == 3 && lines[0][0][0] == '#' && len(lines[1]) == 7 && lines[1][0] == "#" && lines[1][1] == "GMT" && lines[2][0] == "#" {
		return true
	}
	heads := map[string]bool{}
	lists := func(lines [][]string) bool {
		clear(heads)
		for _, words := range lines {
			if heads[words[0]] || !listsNeighbours().MatchString(strings.Join(words, " ")) {
				return false
			}
			heads[words[0]] = true
		}
		return true
	}
	mayList := func(words []string) bool { return strings.ContainsAny(strings.Join(words, ""), ":[") } // spares an edge list the pattern
	return len(lines) > 1 && mayList(lines[0]) && lists(lines) && lists(firstLines(head, grid.SampleRows))
}

// listsNeighbours matches a vertex before a colon or a list in brackets.
var listsNeighbours = input.Pattern(`^[^\s,;|{\[]+( ?:( [^:]*)?| \[[^\]]*\]?,?)$`)
