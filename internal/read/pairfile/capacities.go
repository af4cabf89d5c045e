package pairfile

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/format/literal"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/meaning"
	"github.com/kernmatch/kernmatch/internal/read/naming"
)

// ReadCapacities is graphio.ReadCapacities. With lenient, an unknown name gets a notice, unless all are unknown.
func ReadCapacities(ctx context.Context, r io.Reader, name string, names *naming.Table, lenient bool) (map[int]int, Side, error) {
	capacities := map[int]int{}
	side, err := readSide(ctx, r, name, func(job *read.Job, side *Side) error {
		roll := meaning.NewRoll(names)
		if err := literal.Unfold(job, read.Places); err != nil {
			return err
		}
		t, err := meaning.PlacesOf(job, roll)
		if err != nil {
			return err
		}
		var unknown strangers
		for _, row := range t.Rows {
			name, known := roll.Find(row.Cell(t.Name))
			v, capacity, err := parseCapacity(names, name, row.Cell(t.Capacity))
			if _, twice := capacities[v]; twice && err == nil {
				err = fmt.Errorf("%.60q is listed twice", name)
			}
			switch {
			case lenient && !known && name != "":
				unknown.add(name, row.Line)
			case err != nil:
				return &input.Error{Line: row.Line, Cause: err}
			default:
				capacities[v] = capacity
			}
		}
		if side.Count = len(capacities); side.Count == 0 {
			return input.ErrorAt(unknown.line, "%.60q: %w, nor is any other name in the file", unknown.first[0], ErrUnknownVertex)
		}
		unknown.notice(job, roll, "no pair can be made there")
		return nil
	})
	if err != nil {
		return nil, side, err
	}
	return capacities, side, nil
}

func parseCapacity(names *naming.Table, name, cell string) (v, capacity int, _ error) {
	if cell == "" || name == "" {
		return 0, 0, errors.New("expected a name and a capacity, but one is missing")
	}
	number, err := graph.ParseDecimal(strings.TrimSuffix(strings.TrimSuffix(cell, ",00"), ",0"))
	whole, ok := number.Int64()
	if err != nil || !ok || whole < 0 || whole > graph.MaxVertices {
		return 0, 0, fmt.Errorf("the capacity %.40q is no whole number from 0 to %d, in plain digits", cell, graph.MaxVertices)
	}
	if v, ok := names.Vertex(name); ok {
		return v, int(whole), nil
	}
	left, onLeft := names.Find(0, []byte(name))
	right, onRight := names.Find(1, []byte(name))
	switch {
	case onLeft && onRight:
		return 0, 0, fmt.Errorf("both sides have a vertex %.60q; write %.60q or %.60q", name, names.Key(left), names.Key(right))
	case onLeft:
		return left, int(whole), nil
	case onRight:
		return right, int(whole), nil
	}
	return 0, 0, fmt.Errorf("%.60q: %w", name, ErrUnknownVertex)
}
