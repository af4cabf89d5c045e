package meaning

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/naming"
	"github.com/kernmatch/kernmatch/internal/read/words"
	"golang.org/x/text/unicode/norm"
)

// A Roll finds the names of an input in what people type.
type Roll struct {
	names *naming.Table
	loose map[string]int // the vertex of each loose key, or ambiguous
	parts map[string]int // the same for the first words of the names

	Guessed [2]string // the first text that was taken for a name that it is only a part of, and that name
}

const ambiguous = -1

// NewRoll returns the roll of some names.
func NewRoll(names *naming.Table) *Roll { return &Roll{names: names} }

// text returns a cell as the input would have it. With guarded it comes from CSV.
func (r *Roll) text(cell []byte, guarded bool) string {
	if r.names.Encoding != "" && !utf8.Valid(cell) {
		if decoded, err := input.EncodingNamed(r.names.Encoding).NewDecoder().Bytes(cell); err == nil {
			cell = decoded
		}
	}
	cell, _ = input.ToUTF8(cell)
	if guarded {
		cell = naming.Unguard(cell)
	}
	return string(cell)
}

// Knows reports whether a text is just what the input calls a vertex.
func (r *Roll) Knows(text string) bool {
	_, isKey := r.names.Vertex(text)
	return isKey || r.names.Knows([]byte(text))
}

// looseKey is the same for "Ann Lee", "ann  lee" and "Lee, Ann". It is empty for a text without letters.
func looseKey(text string) string {
	if !strings.ContainsFunc(text, unicode.IsLetter) {
		return ""
	}
	bare := strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) && r < 0x370 || r == '.' || r == '\'' || r == '’' {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(text))
	split := strings.FieldsFunc(bare, func(r rune) bool { return unicode.IsSpace(r) || r == ',' })
	slices.Sort(split)
	return strings.Join(split, " ")
}

func (r *Roll) index() {
	r.loose, r.parts = map[string]int{}, map[string]int{}
	add := func(index map[string]int, text string, v int) {
		if key := looseKey(text); key != "" {
			if other, taken := index[key]; taken && other != v {
				v = ambiguous
			}
			index[key] = v
		}
	}
	for v := 0; v < r.names.Len() && r.names.Len() <= mostLooseNames; v++ {
		texts := []string{r.names.Name(v)}
		if r.names.Alias != nil {
			texts = append(texts, r.names.Alias(v))
		}
		for _, text := range texts {
			add(r.loose, text, v)
			if first, _, several := strings.Cut(text, " "); several && !strings.HasSuffix(first, ",") && unicode.IsUpper([]rune(text)[0]) {
				add(r.parts, first, v)
			}
		}
	}
}

// mostLooseNames bounds the work for a misspelt name. Lists for more vertices come from programs.
const mostLooseNames = 1 << 20

// Find returns the input's own name for a text, whatever its letter case, accents and order of words.
func (r *Roll) Find(text string) (name string, ok bool) {
	if text == "" || r.Knows(text) {
		return text, r.Knows(text)
	}
	key := looseKey(text)
	if key == "" {
		return text, false
	}
	if r.loose == nil {
		r.index()
	}
	if v, ok := r.loose[key]; ok && v != ambiguous {
		return r.names.Key(v), true
	}
	return text, false
}

// findPerson is Find, and also takes a first name that only one has.
func (r *Roll) findPerson(text string) (name string, ok bool) {
	if name, ok = r.Find(text); ok || !r.isPart(text) || words.Is(text, words.Heading) {
		return name, ok
	}
	name = r.names.Key(r.parts[looseKey(text)])
	if r.Guessed[0] == "" {
		r.Guessed = [2]string{text, name}
	}
	return name, true
}

func (r *Roll) isPart(text string) bool {
	v, ok := r.parts[looseKey(text)]
	return ok && v != ambiguous
}

var (
	// joiner stands between the names of a pair, and trimming is what people put around it.
	joiner   = input.Pattern(`(?i)\s+(?:and|with|vs\.?|und|mit|et|y|x|[-–—]+)\s+|\s*(?:<?-+>|[&+/↔→–—])\s*`)
	trimming = input.Pattern(`^(?:[-*•]\s+|\d+[.)]\s+|[(\[])|\s+\([^()]*\)$|[)\].]$`)
)

// groups returns the people in a cell such as "Week 1: Ann & Bob, Cy & Dee", in their groups. Unknown
// names stay as they are. It returns nil if the cell names nobody.
func (r *Roll) groups(cell string) [][]string {
	const longest = 4 << 10
	if name, ok := r.findPerson(cell); ok {
		return [][]string{{name}}
	}
	if len(cell) > longest || !strings.ContainsAny(cell, " &+/-–—↔→,;:.(") || grid.IsNumber(cell) || grid.IsDate(cell) {
		return nil
	}
	if before, after, found := strings.Cut(cell, ": "); found && r.groups(before) == nil {
		return r.groups(after)
	}
	var parts [][]string
	known := false
	for part := range strings.FieldsFuncSeq(cell, func(r rune) bool { return r == ',' || r == ';' || r == ':' }) {
		var group []string
		part = strings.TrimSpace(part)
		pieces := []string{part}
		if _, whole := r.Find(part); !whole {
			if pieces = joiner().Split(trimming().ReplaceAllString(part, ""), -1); len(pieces) == 1 {
				pieces = r.atHyphen(pieces[0])
			}
		}
		for _, piece := range pieces {
			if name, ok := r.findPerson(strings.TrimSpace(piece)); name != "" {
				group, known = append(group, name), known || ok && (len(pieces) > 1 || !grid.IsNumber(name) || strings.Contains(cell, ";"))
			}
		}
		parts = append(parts, group)
	}
	if !known {
		return nil
	}
	return together(parts)
}

// atHyphen splits a text like Ann-Bob, if both are known.
func (r *Roll) atHyphen(text string) []string {
	for i := range len(text) {
		if text[i] != '-' {
			continue
		}
		_, before := r.findPerson(text[:i])
		if _, after := r.findPerson(text[i+1:]); before && after && !r.Knows(text) {
			return []string{text[:i], text[i+1:]}
		}
	}
	return []string{text}
}

// together makes groups of what stands in a row. "Ann, Bob & Cy" is one, and "Ann & Bob, Cy & Dee" two.
func together(parts [][]string) (groups [][]string) {
	var singles []string
	for i, part := range parts {
		if len(part) == 1 || groups == nil && i == len(parts)-1 {
			singles = append(singles, part...)
		} else if len(part) > 1 {
			groups = append(groups, part)
		}
	}
	if singles != nil && (groups == nil || len(groups) == 1 && len(singles) > 1) {
		groups = append(groups, singles)
	}
	return groups
}

// count returns how many known names a cell has.
func (r *Roll) count(cell string) (n int) {
	guessed := r.Guessed
	for _, group := range r.groups(cell) {
		for _, name := range group {
			n += input.Bit(r.Knows(name))
		}
	}
	r.Guessed = guessed
	return n
}

func (t *Table) namesSomebody(cell string) bool { return t.names.count(cell) > 0 }

// namesAnyone reports whether a row has a known name that is no number, or only such numbers.
func (t *Table) namesAnyone(r grid.Row) bool {
	known := t.namesSomebody
	isData := func(cell string) bool { return cell != "" && !words.Is(cell, sideHeadings) }
	if !slices.ContainsFunc(r.Cells, isData) && slices.ContainsFunc(r.Cells, func(cell string) bool { return cell != "" && !known(cell) }) {
		return false // Max and May head columns too
	}
	if slices.ContainsFunc(r.Cells, func(cell string) bool { return !grid.IsNumber(cell) && known(cell) }) {
		return true
	}
	return slices.ContainsFunc(r.Cells, known) && (grid.IsNumber(r.Cell(0)) || !words.Is(r.Cell(0), sideHeadings))
}

// Nearest returns the name that a text is a slip of the hand for, or "".
func (r *Roll) Nearest(text string) (name string) {
	least := min(len(text)/3, 2) + 1
	for v := 0; v < r.names.Len() && r.names.Len() <= naming.TypedNames && !grid.IsNumber(text); v++ {
		if other := r.names.Name(v); max(len(other)-len(text), len(text)-len(other)) < least && len(text) < 100 {
			if d := edits(strings.ToLower(text), strings.ToLower(other)); d < least {
				name, least = other, d
			}
		}
	}
	return name
}

// edits returns how many bytes must be added, dropped or changed to make one text of another.
func edits(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0]++
		for j := range len(b) {
			diagonal, row[j+1] = row[j+1], min(row[j]+1, row[j+1]+1, diagonal+input.Bit(a[i] != b[j]))
		}
	}
	return row[len(b)]
}

// side reads all of a file that speaks of known names, and takes its titles and its header.
func side(job *read.Job, kind read.Kind, names *Roll) (*Table, error) {
	t := &Table{job: job, Kind: kind, names: names}
	job.Reading.Kind = kind
	if err := t.splitSide(); err != nil {
		return nil, err
	}
	if err := t.readSide(); err != nil || len(t.Rows) == 0 {
		return t, err
	}
	header := -1
	for i, r := range t.Rows[:min(len(t.Rows), grid.TitleRows)] {
		if i == 0 && (job.Header == read.Yes || ownHeader().MatchString(strings.Join(r.Cells, ","))) {
			header = 0
			break
		}
		if t.namesAnyone(r) || header >= 0 && r.Filled() <= t.Rows[header].Filled() && !r.Apart && slices.ContainsFunc(r.Cells, t.namesSomebody) {
			break
		}
		if job.Header == read.Detect && (header < 0 || r.Filled() >= t.Rows[header].Filled()) && t.headerEvidence(r, t.Rows[i+1:]) >= likely {
			header = i
		}
	}
	if header >= 0 {
		t.Header, t.Rows = t.Rows[header], t.Rows[header+1:]
	}
	for _, r := range t.Rows {
		t.Width = max(t.Width, min(len(r.Cells), mostColumns))
	}
	return t, nil
}

// ownHeader matches the headers that kernmatch writes, which may be names as well.
var ownHeader = input.Pattern(`^(round,)?source,target(,weight)?(,kind)?$`)

// known counts the first cells of a column that name somebody, and those of them that are no numbers.
func (t *Table) known(column int) (all, texts int) {
	for _, r := range t.Rows[:min(len(t.Rows), grid.SampleRows)] {
		cell := r.Cell(column)
		if column > 1 && column == len(r.Cells)-1 && (cell == naming.KindPair || cell == naming.KindTrio) {
			continue
		}
		if cell != "" && t.names.count(cell) > 0 {
			all, texts = all+1, texts+input.Bit(!grid.IsNumber(cell))
		}
	}
	return all, texts
}
