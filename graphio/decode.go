package graphio

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"unicode/utf8"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const (
	magicBytes = 512 // enough to recognise any wrapping, tar included
	maxLayers  = 4   // of compression
	bom        = "\ufeff"
)

// A source reads the raw file, reports progress and gives up when ctx ends.
type source struct {
	ctx         context.Context
	r           io.Reader
	mayBlock    bool
	own         []byte // what a blocked Read may still write to
	done, total int64
	progress    func(done, total int64)
}

func newSource(ctx context.Context, r io.Reader, progress func(done, total int64)) *source {
	s := &source{ctx: ctx, r: r, mayBlock: ctx.Done() != nil, progress: progress}
	switch r := r.(type) {
	case *os.File:
		if info, err := r.Stat(); err == nil && info.Mode().IsRegular() {
			s.mayBlock, s.total = false, info.Size()
		}
	case interface{ Len() int }: // in memory
		s.mayBlock, s.total = false, int64(r.Len())
	}
	return s
}

func (s *source) Read(p []byte) (n int, err error) {
	switch {
	case s.ctx.Err() != nil:
		return 0, s.ctx.Err()
	case s.mayBlock:
		n, err = s.readAside(p)
	default:
		n, err = s.r.Read(p)
	}
	s.done += int64(n)
	if s.progress != nil && n > 0 {
		s.progress(s.done, s.total)
	}
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		err = failed.Err // the caller names the file
	}
	return n, err
}

// readAside reads on another goroutine, which it abandons if ctx ends.
func (s *source) readAside(p []byte) (int, error) {
	if s.own == nil {
		s.own = make([]byte, blockBytes)
	}
	var (
		n    int
		err  error
		own  = s.own[:min(len(p), len(s.own))]
		done = make(chan struct{})
	)
	go func() {
		n, err = s.r.Read(own)
		close(done)
	}()
	select {
	case <-done:
		return copy(p, own[:n]), err
	case <-s.ctx.Done():
		return 0, s.ctx.Err()
	}
}

// decode undoes any compression and turns UTF-16 and UTF-32 into UTF-8.
func decode(r io.Reader) (io.Reader, error) {
	for range maxLayers + 1 {
		buffered := bufio.NewReaderSize(r, 1<<16)
		magic, err := buffered.Peek(magicBytes)
		if err != nil && !errors.Is(err, io.EOF) {
			return nil, err
		}
		if r, err = decompress(buffered, magic); err != nil {
			return nil, err
		}
		if r != nil {
			continue
		}
		if err := refuseContainer(magic); err != nil {
			return nil, err
		}
		if wide := wideEncoding(magic); wide != nil {
			return wide.NewDecoder().Reader(buffered), nil
		}
		return buffered, nil
	}
	return nil, fmt.Errorf("compressed more than %d times over", maxLayers)
}

func hasPrefix(b []byte, prefix string) bool {
	return len(b) >= len(prefix) && string(b[:len(prefix)]) == prefix
}

// decompress returns nil if magic shows no compression.
func decompress(r *bufio.Reader, magic []byte) (io.Reader, error) {
	switch {
	case hasPrefix(magic, "\x1f\x8b"):
		z, err := gzip.NewReader(r)
		return unpacker{z, "gzip"}, damaged("gzip", err)
	case hasPrefix(magic, "\x28\xb5\x2f\xfd"),
		len(magic) > 3 && magic[0]&0xf0 == 0x50 && hasPrefix(magic[1:], "\x2a\x4d\x18"): // a skippable frame
		// With a concurrency of 1 the decoder has no goroutine, and needs no Close.
		z, err := zstd.NewReader(r, zstd.WithDecoderConcurrency(1))
		return unpacker{z, "zstd"}, damaged("zstd", err)
	case len(magic) > 4 && hasPrefix(magic, "BZh") && (hasPrefix(magic[4:], "1AY&SY") || hasPrefix(magic[4:], "\x17rE8P\x90")):
		return unpacker{bzip2.NewReader(r), "bzip2"}, nil
	}
	return nil, nil
}

// An unpacker names the compression in the errors of its decompressor.
type unpacker struct {
	r    io.Reader
	kind string
}

func (u unpacker) Read(p []byte) (int, error) {
	n, err := u.r.Read(p)
	if err == io.EOF {
		return n, err
	}
	return n, damaged(u.kind, err)
}

func damaged(kind string, err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF):
		return fmt.Errorf("the %s data is truncated: %w", kind, io.ErrUnexpectedEOF)
	}
	return fmt.Errorf("the %s data is damaged: %w", kind, err)
}

func refuseContainer(magic []byte) error {
	switch {
	case hasPrefix(magic, "PK\x03\x04"):
		return errors.New("this is a zip archive or a spreadsheet; unpack it, or save the sheet as CSV")
	case hasPrefix(magic, "\xd0\xcf\x11\xe0"):
		return errors.New("this is an Excel workbook; save the sheet as CSV")
	case hasPrefix(magic, "\xfd7zXZ"):
		return errors.New("xz compression is not supported; pipe the file through xz -dc")
	case len(magic) == magicBytes && hasPrefix(magic[257:], "ustar") && bytes.IndexByte(magic, 0) >= 0:
		return errors.New("this is a tar archive; unpack it and give the graph file inside")
	}
	return nil
}

// wideEncoding returns the encoding of UTF-16 or UTF-32 text, or nil.
func wideEncoding(magic []byte) encoding.Encoding {
	var zeros [2]int // at even and odd offsets
	for i, b := range magic {
		if b == 0 {
			zeros[i%2]++
		}
	}
	mostlyAt := func(parity int) bool { return 4*zeros[parity] > len(magic) && 8*zeros[1-parity] < zeros[parity] }
	switch {
	case hasPrefix(magic, "\xff\xfe\x00\x00"), hasPrefix(magic, "\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case hasPrefix(magic, "\xff\xfe"), hasPrefix(magic, "\xfe\xff"), mostlyAt(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case mostlyAt(0):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

// toUTF8 returns text itself if it is UTF-8, and else reads it as Windows-1252.
// Distinct texts of that kind stay distinct.
func toUTF8(text []byte) (_ []byte, recoded bool) {
	if utf8.Valid(text) {
		return text, false
	}
	out := make([]byte, 0, 2*len(text))
	for _, b := range text {
		r := charmap.Windows1252.DecodeByte(b)
		if r == utf8.RuneError {
			r = rune(b)
		}
		out = utf8.AppendRune(out, r)
	}
	return out, true
}

const recodedNotice = "some names are not UTF-8 and were read as Windows-1252; if they look wrong, save the file as UTF-8"
