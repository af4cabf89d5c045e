package workbook

import (
	"github.com/kernmatch/kernmatch/internal/read/input"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
)

// maxNesting is far beyond any real workbook. The decoder keeps every open element.
const maxNesting = 100

type element xml.StartElement

func (e element) attr(name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// A visitor is told of the elements of a part. Either function may be nil.
type visitor struct {
	start func(element) error

	// end gets the text of the <t> and <v> elements since it last returned true.
	end func(name string, text []byte) (taken bool, err error)
}

// walk streams through a part. It leaves out the phonetic guides of Japanese text.
func (b *Book) walk(part string, v visitor) error {
	f := b.parts[part]
	if f == nil {
		return fmt.Errorf("the workbook is damaged: it lacks the part %.60q", part)
	}
	if f.UncompressedSize64 > maxBytes { // package zip holds the part to this size
		return errTooLarge
	}
	damaged := func(err error) error { return fmt.Errorf("the workbook is damaged: %.60q: %w", part, err) }
	r, err := f.Open()
	if err != nil {
		return damaged(err)
	}
	defer r.Close()
	var (
		decoder = xml.NewDecoder(transform.NewReader(r, unicode.BOMOverride(transform.Nop)))
		open    []string
		text    []byte
	)
	// A part is in UTF-8 or UTF-16, and the latter has a byte-order mark.
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	for err == nil {
		var token xml.Token
		if token, err = decoder.Token(); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return damaged(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			open = append(open, token.Name.Local)
			if len(open) > maxNesting {
				return damaged(errors.New("elements are nested too deep"))
			}
			if token.Name.Local == "is" { // some programs write the value as well
				text = text[:0]
			}
			if v.start != nil {
				err = v.start(element(token))
			}
		case xml.CharData:
			if n := len(open); n > 1 && (open[n-1] == "v" || open[n-1] == "t" && open[n-2] != "rPh") {
				text = append(text, token...)
			}
			if len(text) > input.MaxLineBytes {
				return fmt.Errorf("a cell is longer than the limit of %d MiB", input.MaxLineBytes>>20)
			}
		case xml.EndElement:
			open = open[:len(open)-1]
			taken := true
			if v.end != nil {
				taken, err = v.end(token.Name.Local, text)
			}
			if taken {
				text, err = text[:0], cmp.Or(err, b.ctx.Err())
			}
		}
	}
	return err
}
