package job

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/kernmatch/kernmatch/graphio"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/naming"
	"github.com/kernmatch/kernmatch/internal/read/pairfile"
	"github.com/kernmatch/kernmatch/internal/transform"
)

// A resolver turns what an option says about names and sides into vertices. A nil resolver is that of
// an input that has not been read, and finds none.
type resolver struct {
	ctx context.Context
	job *Job
	in  *Input
}

// bySide returns one number for all vertices as it is, and spreads two over the sides.
func (r *resolver) bySide(option string, sides []int) ([]int, error) {
	switch {
	case len(sides) > 2:
		return nil, fmt.Errorf("expected one number, or one for each of two sides, not %v", sides)
	case len(sides) == 1:
		return sides, nil
	case r == nil:
		return []int{min(sides[0], sides[1])}, nil
	}
	left, twoSides := r.in.Left()
	if !twoSides {
		remedy := "Options.Bipartite"
		if r.in.Roster != nil {
			remedy = "Options.Between, or a second table"
		}
		return nil, errors.New(spell(r.ctx, fmt.Sprintf("%s with a number for each side needs two sides; add %s", option, remedy)))
	}
	return slices.Concat(slices.Repeat(sides[:1], left), slices.Repeat(sides[1:], r.in.Source.N-left)), nil
}

// byVertex converts some values by name, which a message calls what.
func byVertex[From, To int | Exact | decimal.Number](r *resolver, what string, named map[string]From, convert func(From) To) (map[int]To, error) {
	values := map[int]To{}
	if r == nil {
		return values, nil
	}
	names := r.in.Names
	for _, name := range slices.Sorted(maps.Keys(named)) {
		v, ok := names.Vertex(name)
		if !ok && names.Key(0) != names.Name(0) {
			return nil, fmt.Errorf("%s: there is no vertex %.60q; the sides share names, so write them like %q", what, name, names.Key(0))
		} else if !ok {
			return nil, fmt.Errorf("%s: there is no vertex %.60q", what, name)
		}
		values[v] = convert(named[name])
	}
	return values, nil
}

// counts returns the numbers of the vertices that have their own.
func (r *resolver) counts(what string, c namedCounts) (map[int]int, error) {
	named, err := byVertex(r, what, c.Names, func(n int) int { return n })
	for i := 0; r != nil && err == nil && i < len(c.Files); i++ {
		var listed map[int]int
		err = r.readSide(c.Files[i], &r.in.Capacities, func(text io.Reader, names *naming.Table) (side pairfile.Side, err error) {
			listed, side, err = pairfile.ReadCapacities(r.ctx, text, c.Files[i].Title(), names, true)
			return side, err
		})
		if err == nil {
			maps.Copy(named, listed)
		}
	}
	return named, err
}

// avoided returns the pairs in some files as a condition.
func (r *resolver) avoided(files []File) (transform.Condition, error) {
	var all transform.Avoid
	for i := 0; r != nil && i < len(files); i++ {
		var pairs [][2]int
		err := r.readSide(files[i], &r.in.Avoided, func(text io.Reader, names *naming.Table) (side pairfile.Side, err error) {
			pairs, side, err = pairfile.ReadAvoided(r.ctx, text, files[i].Title(), names)
			return side, err
		})
		if err != nil {
			return nil, err
		}
		all = append(all, pairs...)
	}
	return all, nil
}

// readSide reads a side file, and adds it to a list.
func (r *resolver) readSide(f File, list *[]SideFile, each func(io.Reader, *naming.Table) (pairfile.Side, error)) error {
	var side pairfile.Side
	err := r.job.Read(r.ctx, f, func(text io.Reader) (err error) {
		if side, err = each(text, (*naming.Sealed)(r.in.Names).Open()); err == nil || Stopped(err) {
			return err
		}
		if located, ok := errors.AsType[*input.Error](err); ok {
			return &graphio.ParseError{File: f.Title(), Line: located.Line, Cause: located.Cause}
		}
		return &graphio.ParseError{File: f.Title(), Cause: err}
	})
	if err == nil {
		*list, r.job.Notices = append(*list, SideFile{f.Title(), side}), append(r.job.Notices, side.Notices...)
	}
	return err
}
