// Package tsplib reads the symmetric instances of G. Reinelt's TSPLIB ("TSPLIB - A
// Traveling Salesman Problem Library", 1991): cities with coordinates, or a matrix.
package tsplib

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kernmatch/kernmatch/internal/base/costs"
	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/rows"
)

// Start matches the beginning of a file in the format.
var Start = input.Pattern(`^\s*((NAME|TYPE|COMMENT|DIMENSION|EDGE_WEIGHT_\w+)[ \t]*:.*\s+){2}`)

// Distances say how far apart the cities of an instance are.
type Distances struct {
	Name   string       // the EDGE_WEIGHT_TYPE
	Metric costs.Metric // unless there is a matrix
	Matrix []float64    // square, and filled above the diagonal
}

const explicit = "EXPLICIT"

var metrics = map[string]costs.Metric{
	"EUC_2D": costs.Nearest, "EUC_3D": costs.Nearest, "CEIL_2D": costs.Ceiling, "ATT": costs.Pseudo, "GEO": costs.Globe,
}

type parser struct {
	job       *read.Job
	distances Distances
	size      int
	layout    string
	section   string
	table     *rows.Table
	weights   []float64
}

// Read returns the cities as a table, with their numbers and any coordinates, and their distances.
func Read(job *read.Job) (*rows.Table, *Distances, error) {
	p := &parser{job: job, table: &rows.Table{Header: []string{"id"}, Width: 1, Sep: ' '}}
	err := job.In.EachLine(func(line []byte, number int) (bool, error) {
		if err := p.line(strings.TrimSpace(string(line)), number); err != nil {
			return false, &input.Error{Line: number, Cause: err}
		}
		return true, nil
	})
	if err == nil {
		err = p.finish()
	}
	return p.table, &p.distances, err
}

func (p *parser) line(text string, number int) error {
	switch {
	case text == "":
		return nil
	case p.section == "EOF":
		return errors.New("there is text after EOF")
	case text[0] >= 'A' && text[0] <= 'Z':
		key, value, _ := strings.Cut(text, ":")
		return p.keyword(strings.TrimSpace(key), strings.TrimSpace(value))
	}
	fields := strings.Fields(text)
	switch p.section {
	case "":
		return fmt.Errorf("%.40q is in no section", text)
	case "NODE_COORD_SECTION":
		if len(fields) != p.table.Width {
			return fmt.Errorf("a city has its number and %d coordinates, but here are %s", p.table.Width-1, input.Count(len(fields), "field"))
		}
		if id, ok := input.ParseUint(fields[0]); ok {
			fields[0] = strconv.FormatInt(id, 10) // some files pad it with zeros
		}
		rows.Add(p.table, number, fields)
	case "EDGE_WEIGHT_SECTION":
		for _, field := range fields {
			x, err := strconv.ParseFloat(field, 64)
			if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
				return fmt.Errorf("%.40q is not a finite number", field)
			}
			p.weights = append(p.weights, x)
		}
	}
	return nil
}

func (p *parser) keyword(key, value string) error {
	word, _, _ := strings.Cut(value, " ")
	p.section = ""
	switch key {
	case "NAME", "COMMENT", "CAPACITY", "NODE_COORD_TYPE", "DISPLAY_DATA_TYPE":
	case "TYPE":
		if word != "TSP" && word != "CVRP" {
			return fmt.Errorf("TYPE %.20q has no distances that are the same both ways; TSP and CVRP have", word)
		}
	case "DIMENSION":
		size, ok := input.ParseUint(value)
		if !ok || size < 1 || size > csr.MaxVertices {
			return fmt.Errorf("DIMENSION %.40q is no number from 1 to %d", value, csr.MaxVertices)
		}
		p.size = int(size)
	case "EDGE_WEIGHT_TYPE":
		metric, known := metrics[word]
		if !known && word != explicit {
			return fmt.Errorf("EDGE_WEIGHT_TYPE %.20q cannot be read; EUC_2D, EUC_3D, CEIL_2D, ATT, GEO and EXPLICIT can", word)
		}
		p.distances = Distances{Name: word, Metric: metric}
	case "EDGE_WEIGHT_FORMAT":
		p.layout = word
	case "NODE_COORD_SECTION", "DISPLAY_DATA_SECTION":
		return p.startCities(key == "DISPLAY_DATA_SECTION")
	case "EDGE_DATA_FORMAT", "EDGE_DATA_SECTION":
		return fmt.Errorf("%s allows only some pairs, which is not read; save those as a list of edges with their lengths, and use kernmatch solve", key)
	case "EDGE_WEIGHT_SECTION", "EOF":
		p.section = key
	default:
		if !strings.HasSuffix(key, "_SECTION") && value == "" {
			return fmt.Errorf("%.40q is no keyword of TSPLIB", key)
		}
		p.job.Notice(code.Skipped, "passed over %.40q, which has no bearing on the distances", key)
		p.section = key
	}
	return nil
}

// startCities starts a section with coordinates. Those for display serve where a matrix gives the distances.
func (p *parser) startCities(display bool) error {
	switch {
	case p.distances.Name == "":
		return errors.New("EDGE_WEIGHT_TYPE must come before the cities")
	case display && (p.distances.Name != explicit || p.table.Len() > 0):
		p.section = "DISPLAY_DATA_SECTION"
		return nil
	case p.table.Len() > 0:
		return errors.New("the cities are listed twice")
	}
	p.section, p.table.Header = "NODE_COORD_SECTION", []string{"id", "x", "y"}
	switch p.distances.Name {
	case "EUC_3D":
		p.table.Header = append(p.table.Header, "z")
	case "GEO":
		p.table.Header = []string{"id", "latitude", "longitude"}
	}
	p.table.Width = len(p.table.Header)
	return nil
}

func (p *parser) finish() (err error) {
	switch {
	case p.size == 0:
		return errors.New("DIMENSION is missing")
	case p.distances.Name == "":
		return errors.New("EDGE_WEIGHT_TYPE is missing")
	case p.distances.Name == explicit:
		if p.distances.Matrix, err = square(p.weights, p.size, p.layout); err != nil {
			return err
		}
		for p.table.Width == 1 && p.table.Len() < p.size {
			rows.Add(p.table, 0, []string{strconv.Itoa(p.table.Len() + 1)})
		}
		if p.table.Len() == p.size {
			return p.sortCities()
		}
	}
	if p.table.Len() != p.size {
		return fmt.Errorf("DIMENSION is %d, but the number of cities with coordinates is %d", p.size, p.table.Len())
	}
	return nil
}

// sortCities puts the cities in the order of a matrix, which goes by their numbers.
func (p *parser) sortCities() error {
	listed, rowOf, base := *p.table, slices.Repeat([]int{-1}, p.size+1), 1
	for row := range p.size {
		id, ok := input.ParseUint(listed.Cell(row, 0))
		if !ok || id > int64(p.size) || rowOf[id] >= 0 {
			return input.ErrorAt(listed.Line(row), "the city %.40q is listed twice, or has no number from 1 to %d", listed.Cell(row, 0), p.size)
		}
		rowOf[id], base = row, min(base, int(id))
	}
	p.table = &rows.Table{Header: listed.Header, Width: listed.Width, Sep: ' '}
	for id, row := range rowOf[base : base+p.size] {
		if row < 0 {
			return fmt.Errorf("the city %d has no coordinates", base+id)
		}
		rows.Add(p.table, listed.Line(row), listed.Row(row))
	}
	return nil
}

// Degrees converts a GEO coordinate, whose fraction counts minutes. The format has its
// own value of π, so the result is a little short.
func Degrees(x float64) float64 {
	const pi = 3.141592
	whole := math.Trunc(x)
	return float64((whole + float64(5*(x-whole))/3) * (pi / math.Pi))
}
