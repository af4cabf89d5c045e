// Package workbook reads a sheet of an Excel workbook (.xlsx, ECMA-376) as
// tab-separated text with a line for each row. From there on, a sheet is a table
// like any other, and a line number is a row number.
package workbook

import (
	"archive/zip"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"
)

// maxBytes limits the file, each part of it when unpacked, and the text of a sheet.
const maxBytes = 512 << 20

var errTooLarge = fmt.Errorf("the workbook is larger than the limit of %d MiB when unpacked; save the sheet as CSV", maxBytes>>20)

// A Book is an open workbook.
type Book struct {
	ctx             context.Context
	parts           map[string]*zip.File // by name, in lower case
	sheets          []sheet
	strings, styles string // the names of those parts, or empty
	stale           bool   // its maker has asked for the formulas to be calculated on opening
	from1904        bool   // dates count from that year
}

type sheet struct {
	name, part string
	hidden     bool
}

// Open reads a zip archive, and the list of sheets in it.
func Open(ctx context.Context, r io.Reader) (*Book, error) {
	data, err := io.ReadAll(io.LimitReader(r, maxBytes+1))
	if err != nil {
		return nil, err
	}
	if len(data) > maxBytes {
		return nil, errTooLarge
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no path is ever used as one
		return nil, fmt.Errorf("the workbook or zip archive is damaged or cut short: %w", err)
	}
	b := &Book{ctx: ctx, parts: map[string]*zip.File{}}
	for _, f := range archive.File {
		b.parts[partName("", f.Name)] = f
	}
	main := "xl/workbook.xml"
	if b.parts[main] == nil && b.parts["_rels/.rels"] != nil {
		err = b.walk("_rels/.rels", visitor{start: func(e element) error {
			if part := partName("", e.attr("Target")); path.Base(e.attr("Type")) == "officeDocument" && strings.Contains(path.Base(part), "book") {
				main = part
			}
			return nil
		}})
	}
	switch {
	case errors.Is(err, errTooLarge):
		return nil, err
	case b.parts[main] != nil && path.Ext(main) == ".xml":
		return b, b.listSheets(main)
	case b.parts["xl/workbook.bin"] != nil:
		return nil, errors.New("this is a binary Excel workbook (.xlsb); save it as .xlsx or CSV")
	case b.parts["content.xml"] != nil:
		return nil, errors.New("this is an OpenDocument file (.ods); save the sheet as .xlsx or CSV")
	}
	return nil, errors.New("this is a zip archive, and no Excel workbook; unpack it and give the graph file inside")
}

// partName resolves a reference that is made in a folder.
func partName(folder, target string) string {
	target = strings.ToLower(strings.ReplaceAll(target, `\`, "/"))
	if strings.HasPrefix(target, "/") {
		folder = ""
	}
	return path.Join("/", folder, target)[1:]
}

func (b *Book) listSheets(main string) error {
	folder, file := path.Split(main)
	worksheets := map[string]string{} // parts by id; a chart has a sheet too, but no cells
	err := b.walk(folder+"_rels/"+file+".rels", visitor{start: func(e element) error {
		switch part := partName(folder, e.attr("Target")); path.Base(e.attr("Type")) {
		case "worksheet":
			worksheets[e.attr("Id")] = part
		case "sharedStrings":
			b.strings = part
		case "styles":
			b.styles = part
		}
		return nil
	}})
	if err != nil {
		return err
	}
	err = b.walk(main, visitor{start: func(e element) error {
		switch part := worksheets[e.attr("id")]; {
		case e.Name.Local == "workbookPr":
			b.from1904 = b.from1904 || e.attr("date1904") == "1" || e.attr("date1904") == "true"
		case e.Name.Local == "calcPr":
			b.stale = e.attr("fullCalcOnLoad") == "1" || e.attr("fullCalcOnLoad") == "true"
		case e.Name.Local == "sheet" && part != "":
			b.sheets = append(b.sheets, sheet{e.attr("name"), part, cmp.Or(e.attr("state"), "visible") != "visible"})
		}
		return nil
	}})
	if err == nil && len(b.sheets) == 0 {
		return errors.New("the workbook has no sheet of cells")
	}
	return err
}

// Sheets returns the names of the sheets, of which there is at least one.
func (b *Book) Sheets() []string {
	names := make([]string, len(b.sheets))
	for i, s := range b.sheets {
		names[i] = s.name
	}
	return names
}

// Find returns the sheet with a name, or else with that number from 1. The empty
// name stands for the first that is not hidden.
func (b *Book) Find(name string) (int, bool) {
	if name == "" {
		return max(slices.IndexFunc(b.sheets, func(s sheet) bool { return !s.hidden }), 0), true
	}
	if i := slices.IndexFunc(b.sheets, func(s sheet) bool { return strings.EqualFold(s.name, name) }); i >= 0 {
		return i, true
	}
	number, err := strconv.Atoi(name)
	return number - 1, err == nil && number >= 1 && number <= len(b.sheets)
}

// FilledBeside returns the first sheet other than i that is not hidden and has a value.
func (b *Book) FilledBeside(i int) (name string, found bool) {
	for k, s := range b.sheets {
		if k == i || s.hidden {
			continue
		}
		err := b.walk(s.part, visitor{start: func(e element) error {
			if e.Name.Local == "v" || e.Name.Local == "is" {
				return io.EOF // that is enough
			}
			return nil
		}})
		if err != nil {
			return s.name, true
		}
	}
	return "", false
}
