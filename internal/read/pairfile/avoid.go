package pairfile

import (
	"context"
	"fmt"
	"io"

	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/format/literal"
	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/meaning"
	"github.com/kernmatch/kernmatch/internal/read/naming"
)

// ReadAvoided is graphio.ReadAvoided.
func ReadAvoided(ctx context.Context, r io.Reader, name string, names *naming.Table) (pairs [][2]int, _ Side, _ error) {
	side, err := readSide(ctx, r, name, func(job *read.Job, side *Side) error {
		a := &avoided{names: names, roll: meaning.NewRoll(names), seen: map[[2]int]bool{}}
		if err := a.read(job, side); err != nil {
			return err
		}
		a.strangers.notice(job, a.roll, "those pairs are passed over")
		if guessed := a.roll.Guessed; guessed[0] != "" {
			job.Notice(code.Names, "took first names such as %.40q for the only one who has them, here %.40q", guessed[0], guessed[1])
		}
		if names.Shifting && names.AliasColumns != "" {
			job.Notice(code.RowNames, "the rows go by their numbers, which shift when somebody joins or leaves, so that earlier pairs may recur; to go by names, use %s",
				read.Set("RosterOptions.ID", names.AliasColumns))
		}
		pairs, side.Count = a.pairs, len(a.pairs)
		return nil
	})
	return pairs, side, err
}

// avoided collects the pairs of a file.
type avoided struct {
	names     *naming.Table
	roll      *meaning.Roll
	pairs     [][2]int
	seen      map[[2]int]bool
	strangers strangers
}

// mostInGroup bounds a group, each two of which are a pair.
const mostInGroup = 1000

func (a *avoided) read(job *read.Job, side *Side) error {
	if err := job.In.FillAll(jsonPerVertex * a.names.Len()); err != nil {
		return err
	}
	text := job.In.Buf
	if solution, ok := readBlossomV[naming.Pair](text, a.names); ok {
		for _, pair := range solution {
			a.pairs = append(a.pairs, [2]int{pair.U, pair.V})
		}
		return nil
	}
	if looksLikeJSON(text, job.Extension == "json") && listsPairs().Match(text) {
		return walkJSON(text, func(fields [][]byte, line int) error {
			if len(fields) < 2 {
				return fmt.Errorf("expected two vertices, found %d", len(fields))
			}
			var group []string
			for i, field := range fields {
				if cell := string(field); i < 2 || a.roll.Knows(cell) && !grid.IsNumber(cell) && (i < len(fields)-1 || kindOf(fields) == "") {
					name, _ := a.roll.Find(cell)
					group = append(group, name)
				}
			}
			a.addGroup(group, line)
			return nil
		})
	}
	if err := literal.Unfold(job, read.Earlier); err != nil {
		return err
	}
	meetings, err := meaning.EarlierPairs(job, a.roll)
	if err != nil {
		return err
	}
	for group, line := range meetings.Each {
		if len(group) > mostInGroup {
			return input.ErrorAt(line, "a group has %d members, and the limit is %d", len(group), mostInGroup)
		}
		a.addGroup(group, line)
	}
	side.PassedOver = meetings.PassedOver
	return job.Context.Err()
}

// listsPairs matches the JSON that kernmatch writes, and lists of lists.
var listsPairs = input.Pattern(`^\s*(\{\s*"(version|pairs)"|\[\s*(\[|\]|\{\s*"source"))`)

// addGroup adds each two of some names.
func (a *avoided) addGroup(names []string, line int) {
	var group []string
	for _, name := range names {
		if a.roll.Knows(name) {
			group = append(group, name)
		} else {
			a.strangers.add(name, line)
		}
	}
	for i, first := range group {
		for _, second := range group[i+1:] {
			a.addPair(first, second, line)
		}
	}
}

// addPair adds two known names. Where the sides share names, the left one must come first.
func (a *avoided) addPair(first, second string, line int) {
	var pair [2]int
	for side, name := range [...]string{first, second} {
		v, ok := a.names.Vertex(name)
		if !ok {
			v, ok = a.names.Find(side, []byte(name))
		}
		if !ok {
			a.strangers.add(naming.SideWords[side]+":"+name, line)
			return
		}
		pair[side] = v
	}
	if key := [2]int{min(pair[0], pair[1]), max(pair[0], pair[1])}; !a.seen[key] && key[0] != key[1] {
		a.pairs, a.seen[key] = append(a.pairs, pair), true
	}
}
