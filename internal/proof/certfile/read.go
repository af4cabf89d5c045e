package certfile

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/proof/certify"
)

const (
	maxLine = 64 << 20

	// Weights span 2*decimal.MaxDigits places, and a solve adds at most a layer for
	// each. Its duals have room for a sum of many weights.
	maxLayers = 2*decimal.MaxDigits + 1
	maxDigits = 2*decimal.MaxDigits + 100
)

// An Error says which line is malformed.
type Error struct {
	Line  int
	Cause error
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %v", e.Line, e.Cause) }

// Read reads a certificate for a source. vertex returns the vertex with a name. The error is an *Error,
// or a *certify.Flaw if the text is well formed but speaks of another graph. The memory that it takes
// depends on the vertices and on the length of the text, not on what that declares.
func Read(r io.Reader, source model.Source, vertex func(name string) (int, bool)) (*model.Proof, error) {
	in := reader{lines: bufio.NewScanner(r)}
	in.lines.Buffer(nil, maxLine)
	searched := 0 // a long line comes in many pieces, and each is searched once
	in.lines.Split(func(data []byte, atEOF bool) (int, []byte, error) {
		if !atEOF && bytes.IndexByte(data[searched:], '\n') < 0 {
			searched = len(data)
			return 0, nil, nil
		}
		searched = 0
		return bufio.ScanLines(data, atEOF)
	})
	p := in.header(source.N, source.Edges())
	if in.err != nil {
		return nil, in.err
	}
	if certify.NeedsMost(p.Heading) {
		p.Most = &model.Proof{Heading: model.Heading{Objective: model.ForSize, Vertices: p.Vertices, Conditions: p.Conditions}}
		in.part(p.Most, vertex)
	}
	in.part(p, vertex)
	in.next()
	if in.rest != "end" {
		in.fail(fmt.Errorf(`expected "end" after %d vertices`, p.Vertices))
	}
	for in.err == nil && in.scan() {
		if in.rest != "" {
			in.fail(errors.New(`text after "end"`))
		}
	}
	if in.err != nil {
		return nil, in.err
	}
	return p, nil
}

// part reads the classes and duals of p.
func (in *reader) part(p *model.Proof, vertex func(name string) (int, bool)) {
	onlyDuals := certify.HasOwnDuals(p.Conditions)
	if p.Objective != model.ForWeight && !onlyDuals {
		p.Class = make([]model.Class, p.Vertices)
	}
	if (p.Objective != model.ForSize || onlyDuals) && in.err == nil {
		in.dualHeader(p)
	}
	in.order, in.parents = nil, nil
	seen := make([]bool, p.Vertices)
	for i := 0; i < p.Vertices && in.err == nil; i++ {
		in.vertexLine(p, vertex, seen)
	}
	if certify.Lists(p.Conditions, certify.WithCapacities) && in.err == nil {
		in.teeth(p.Wide)
	}
	if in.err == nil {
		in.finishDuals(p)
	}
}

// A reader keeps its first error, and after that does nothing.
type reader struct {
	lines *bufio.Scanner
	line  int
	rest  string // what is unread of the line
	err   error
	long  bool // the version is longVersion or later

	// The vertices in the order of their lines, and for each its parent in every layer.
	order, parents []int32
	words          []big.Word // room for duals to come
}

func (in *reader) fail(cause error) {
	if in.err == nil {
		in.err = &Error{Line: in.line, Cause: cause}
	}
}

func (in *reader) foreign(cause string) {
	if in.err == nil {
		in.err = &certify.Flaw{Text: fmt.Sprintf("line %d: %s", in.line, cause)}
	}
}

func (in *reader) scan() bool {
	in.line++
	ok := in.lines.Scan()
	if err := in.lines.Err(); errors.Is(err, bufio.ErrTooLong) {
		in.fail(fmt.Errorf("the line is longer than the limit of %d MiB", maxLine>>20))
	} else if err != nil {
		in.fail(err)
	}
	in.rest = strings.TrimSpace(in.lines.Text())
	return ok
}

func (in *reader) next() {
	if in.err == nil && !in.scan() {
		in.fail(errors.New("the certificate is cut short"))
	}
}

func (in *reader) word() (word string) {
	word, in.rest, _ = strings.Cut(in.rest, " ")
	return word
}

func (in *reader) number(word string, least, most int64) int64 {
	x, err := strconv.ParseInt(word, 10, 64)
	if err != nil || x < least || x > most {
		in.fail(fmt.Errorf("%.40q is no integer from %d to %d", word, least, most))
		return least
	}
	return x
}

// field reads a line that starts with key, and returns the rest.
func (in *reader) field(key string) string {
	in.next()
	return in.after(key)
}

// after is field for the present line.
func (in *reader) after(key string) string {
	if in.word() != key {
		in.fail(fmt.Errorf("expected %q", key))
	}
	return in.rest
}

func (in *reader) header(vertices, edges int) *model.Proof {
	in.next()
	stated, ok := strings.CutPrefix(strings.TrimPrefix(in.rest, "\ufeff"), magic+" ")
	uncounted := stated == strconv.Itoa(costsVersion)
	in.long = uncounted || stated == strconv.Itoa(longVersion)
	if !ok {
		in.fail(errors.New("not a kernmatch certificate"))
	} else if !in.long && stated != strconv.Itoa(shortVersion) {
		in.fail(fmt.Errorf("format version %.20q is unknown to this release, which reads up to version %d", stated, costsVersion))
	}
	if uncounted && edges != model.Uncounted {
		in.foreign("it is for points or a matrix of costs, not for a graph")
	} else if !uncounted && edges == model.Uncounted {
		in.foreign("it is for a graph, not for points or a matrix of costs")
	}
	p := &model.Proof{Heading: model.Heading{Vertices: vertices, Edges: edges}, MayRound: !in.long}
	name := in.field("objective")
	var err error
	if p.Objective, err = model.Objectives.Parse(name); err != nil {
		in.fail(fmt.Errorf("unknown objective %.40q", name))
	}
	in.next()
	if names, ok := strings.CutPrefix(in.rest, "conditions "); ok && in.long {
		p.Conditions = names
		if !certify.KnownConditions(names) {
			in.fail(fmt.Errorf("unknown conditions %.60q", names))
		}
		in.next()
	}
	if n := in.number(in.after("vertices"), 0, math.MaxInt64); n != int64(vertices) {
		in.foreign(fmt.Sprintf("it is for a graph with %d vertices, and this one has %d", n, vertices))
	}
	if !uncounted {
		if m := in.number(in.field("edges"), 0, math.MaxInt64); m != int64(edges) {
			in.foreign(fmt.Sprintf("it is for a graph with %d edges, and this one has %d", m, edges))
		}
	}
	return p
}

func (in *reader) dualHeader(p *model.Proof) {
	p.Exponent = int(in.number(in.field("exponent"), -2*decimal.MaxDigits, 2*decimal.MaxDigits))
	d := &model.WideDuals{Vertex: make([]big.Int, p.Vertices)}
	d.Scale = in.number(in.field("scale"), 1, 1<<16)
	in.dual(&d.Floor, in.field("floor"))
	layers := int64(1)
	if in.long {
		layers = in.number(in.field("layers"), 0, maxLayers)
	}
	most := p.Vertices
	if certify.Lists(p.Conditions, certify.WithCapacities) {
		most = csr.MaxVertices // blossoms may then differ only in their teeth
	}
	for range layers {
		d.Layers = append(d.Layers, in.layer(most))
	}
	p.Wide = d
}

// layer reads at most so many blossoms. Its Parent lacks the vertices until finishDuals.
func (in *reader) layer(most int) (layer model.Layer) {
	count := int(in.number(in.field("blossoms"), 0, int64(most)))
	for b := 0; b < count && in.err == nil; b++ {
		in.next()
		layer.Blossom = append(layer.Blossom, big.Int{})
		in.dual(&layer.Blossom[b], in.word())
		layer.Parent = append(layer.Parent, in.parent(count))
		if in.rest != "" {
			in.fail(errors.New("text after the blossom's parent"))
		}
	}
	return layer
}

func (in *reader) dual(z *big.Int, word string) {
	if !in.long || len(word) <= decimal.Run {
		const together = 1 << 10 // short duals per allocation
		if len(in.words) == 0 {
			in.words = make([]big.Word, together)
		}
		z.SetBits(in.words[:0:1]).SetInt64(in.number(word, math.MinInt64, math.MaxInt64))
		in.words = in.words[1:]
		return
	}
	if len(word) > maxDigits {
		in.fail(fmt.Errorf("a dual has more than %d digits", maxDigits))
	} else if _, ok := z.SetString(word, 10); !ok {
		in.fail(fmt.Errorf("%.40q is no integer", word))
	}
}

// parent reads one of so many blossoms, or none.
func (in *reader) parent(blossoms int) int32 {
	if word := in.word(); word != "-" {
		return int32(in.number(word, 0, int64(blossoms)-1))
	}
	return csr.None
}

// finishDuals puts the parents of the vertices in their layers, and gives duals of
// version 1 their short form, in which they are written again.
func (in *reader) finishDuals(p *model.Proof) {
	d := p.Wide
	if d == nil {
		return
	}
	for i := range d.Layers {
		parent := make([]int32, p.Vertices)
		for line, v := range in.order {
			parent[v] = in.parents[line*len(d.Layers)+i]
		}
		d.Layers[i].Parent = slices.Concat(parent, d.Layers[i].Parent)
	}
	if !in.long {
		layer := d.Layers[0]
		p.Duals = &model.Duals{Scale: d.Scale, Floor: d.Floor.Int64(), Vertex: short(d.Vertex), Blossom: short(layer.Blossom), Parent: layer.Parent}
		p.Wide = nil
	}
}

func short(duals []big.Int) []int64 {
	numbers := make([]int64, len(duals))
	for i := range duals {
		numbers[i] = duals[i].Int64()
	}
	return numbers
}

func (in *reader) vertexLine(p *model.Proof, vertex func(string) (int, bool), seen []bool) {
	in.next()
	var class string
	if p.Class != nil {
		if class = in.word(); class != "D" && class != "A" && class != "C" {
			in.fail(fmt.Errorf("expected the class D, A or C, not %.40q", class))
		}
	}
	var dual big.Int
	if p.Wide != nil {
		in.dual(&dual, in.word())
		for _, layer := range p.Wide.Layers {
			in.parents = append(in.parents, in.parent(len(layer.Blossom)))
		}
	}
	name := in.rest
	if name == "" || name[0] == '"' {
		var err error
		if name, err = strconv.Unquote(name); err != nil {
			in.fail(errors.New("the vertex name is missing or badly quoted"))
		}
	}
	if in.err != nil {
		return
	}
	switch v, ok := vertex(name); {
	case !ok || v < 0 || v >= len(seen):
		in.foreign(fmt.Sprintf("the graph has no vertex %.80q", name))
	case seen[v]:
		in.foreign(fmt.Sprintf("it lists vertex %.80q twice", name))
	default:
		seen[v] = true
		if p.Class != nil {
			p.Class[v] = model.Class(strings.Index(model.ClassLetters, class))
		}
		if p.Wide != nil {
			p.Wide.Vertex[v], in.order = dual, append(in.order, int32(v))
		}
	}
}

// PeekObjective returns the objective that the certificate in r states, if any,
// and consumes nothing.
func PeekObjective(r *bufio.Reader) []byte {
	head, _ := r.Peek(128) // a short or failed read leaves less to find
	_, rest, _ := bytes.Cut(head, []byte("\nobjective "))
	objective, _, _ := bytes.Cut(rest, []byte("\n"))
	return bytes.TrimSpace(objective)
}
