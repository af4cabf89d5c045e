package graphio

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
)

// A Format is a kind of graph file.
type Format int

// The formats.
const (
	Auto         Format = iota // recognise the format
	EdgeList                   // an edge a line, separated by spaces or tabs
	CSV                        // an edge a row, separated by commas, semicolons or bars
	TSV                        // an edge a row, separated by tabs
	Matrix                     // a table with a row and a column per vertex
	KONECT                     // the out.* files of the KONECT collection
	MatrixMarket               // coordinate and array
	METIS                      // adjacency lists, also of Chaco and KaHIP
	DIMACS                     // also PACE
	Pajek                      // .net
	GraphML                    // XML
	GML                        // Graph Modelling Language
	DOT                        // Graphviz
)

var formatNames = [...]string{
	"auto", "edgelist", "csv", "tsv", "matrix", "konect", "mtx", "metis", "dimacs", "pajek", "graphml", "gml", "dot",
}

// Formats returns every format but Auto.
func Formats() []Format {
	var all []Format
	for f := Auto + 1; int(f) < len(formatNames); f++ {
		all = append(all, f)
	}
	return all
}

// String returns the name that the --format flag takes.
func (f Format) String() string {
	if f < 0 || int(f) >= len(formatNames) {
		return fmt.Sprintf("Format(%d)", int(f))
	}
	return formatNames[f]
}

// MarshalText returns the format's name.
func (f Format) MarshalText() ([]byte, error) {
	if f < 0 || int(f) >= len(formatNames) {
		return nil, fmt.Errorf("unknown format %d", int(f))
	}
	return []byte(f.String()), nil
}

// UnmarshalText accepts a format's name or a usual file extension, in any letter case.
func (f *Format) UnmarshalText(text []byte) error {
	name := strings.ReplaceAll(strings.ToLower(string(text)), "-", "")
	format := formatOfWord(name)
	if format == Auto && name != Auto.String() {
		return fmt.Errorf("unknown format %q: use one of %s", text, strings.Join(formatNames[:], ", "))
	}
	*f = format
	return nil
}

// FormatOf returns the format that a file's name suggests, or Auto if it
// suggests none. It looks past .gz, .zst and .bz2.
func FormatOf(path string) Format {
	name := strings.ToLower(filepath.Base(path))
	for _, compressed := range []string{".gz", ".zst", ".bz2"} {
		name = strings.TrimSuffix(name, compressed)
	}
	return formatOfWord(strings.TrimPrefix(filepath.Ext(name), "."))
}

func formatOfWord(word string) Format {
	switch word {
	case "edges", "el", "ncol", "snap":
		return EdgeList
	case "tab":
		return TSV
	case "mm", "matrixmarket":
		return MatrixMarket
	case "graph", "chaco":
		return METIS
	case "gr", "col", "clq", "asn", "dim", "pace":
		return DIMACS
	case "net", "paj":
		return Pajek
	case "gv":
		return DOT
	}
	return Format(max(slices.Index(formatNames[:], word), 0))
}

// A Choice settles a question about a file, or leaves it to the reader.
type Choice int

// The choices.
const (
	Detect Choice = iota
	Yes
	No
)

// String returns "auto", "yes" or "no".
func (c Choice) String() string {
	switch c {
	case Yes:
		return "yes"
	case No:
		return "no"
	}
	return "auto"
}

// MarshalText returns "auto", "yes" or "no".
func (c Choice) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

// UnmarshalText accepts "auto", "yes" or "true", and "no" or "false".
func (c *Choice) UnmarshalText(text []byte) error {
	switch strings.ToLower(string(text)) {
	case "auto":
		*c = Detect
	case "yes", "true":
		*c = Yes
	case "no", "false":
		*c = No
	default:
		return fmt.Errorf("unknown choice %q: use one of auto, yes, no", text)
	}
	return nil
}
