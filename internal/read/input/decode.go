package input

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
)

const (
	magicBytes = 512 // enough to recognise any wrapping, tar included
	maxLayers  = 4   // of compression
	zipMagic   = "PK\x03\x04"

	// zstdWindow is what zstd --long=31 asks for, or a quarter where addresses have 32 bits.
	zstdWindow = min(1<<31, math.MaxInt/4+1)

	bom = "\ufeff"
)

// decode undoes any compression, and turns the text into UTF-8 if its encoding is known.
func decode(r io.Reader, o Options) (io.Reader, error) {
	for range maxLayers + 1 {
		buffered := bufio.NewReaderSize(r, 1<<16)
		magic, err := buffered.Peek(magicBytes)
		if err != nil && !errors.Is(err, io.EOF) {
			return nil, &Error{Line: 1, Cause: err}
		}
		if r, err = decompress(buffered, magic); err != nil {
			return nil, &Error{Line: 1, Cause: err}
		}
		switch {
		case r != nil:
			continue
		case o.Unzip != nil && HasPrefix(magic, zipMagic):
			return o.Unzip(buffered)
		}
		if err := refuseContainer(magic); err != nil {
			return nil, &Error{Line: 1, Cause: err}
		}
		return transcode(buffered, magic, o.Encoding), nil
	}
	return nil, ErrorAt(1, "compressed more than %d times over", maxLayers)
}

// decompress returns nil if magic shows no compression.
func decompress(r *bufio.Reader, magic []byte) (io.Reader, error) {
	switch {
	case HasPrefix(magic, "\x1f\x8b"):
		z, err := gzip.NewReader(r)
		return unpacker{&gzipMembers{z, r}, "gzip"}, damaged("gzip", err)
	case HasPrefix(magic, "\x28\xb5\x2f\xfd"),
		len(magic) > 3 && magic[0]&0xf0 == 0x50 && HasPrefix(magic[1:], "\x2a\x4d\x18"): // a skippable frame
		// With a concurrency of 1 the decoder has no goroutine, and needs no Close.
		z, err := zstd.NewReader(r, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(zstdWindow))
		return unpacker{z, "zstd"}, damaged("zstd", err)
	case len(magic) > 4 && HasPrefix(magic, "BZh") && (HasPrefix(magic[4:], "1AY&SY") || HasPrefix(magic[4:], "\x17rE8P\x90")):
		return unpacker{&paddedBzip2{bzip2.NewReader(r), r}, "bzip2"}, nil
	}
	return nil, nil
}

// gzipMembers reads the members of a gzip file in turn. Like gzip itself, it
// passes over the zeros with which tapes and block devices pad one.
type gzipMembers struct {
	member *gzip.Reader
	packed *bufio.Reader
}

func (g *gzipMembers) Read(p []byte) (int, error) {
	g.member.Multistream(false)
	n, err := g.member.Read(p)
	if !errors.Is(err, io.EOF) {
		return n, err
	}
	for b := byte(0); b == 0; {
		if b, err = g.packed.ReadByte(); err != nil {
			return n, err
		}
	}
	_ = g.packed.UnreadByte() // cannot fail after ReadByte
	return n, g.member.Reset(g.packed)
}

// paddedBzip2 passes over the zeros after the last stream, as bzip2 itself does.
type paddedBzip2 struct {
	io.Reader
	packed *bufio.Reader
}

func (b *paddedBzip2) Read(p []byte) (int, error) {
	n, err := b.Reader.Read(p)
	if !errors.Is(err, bzip2.StructuralError("bad magic value in continuation file")) {
		return n, err
	}
	for {
		if next, end := b.packed.ReadByte(); end != nil {
			b.Reader = b.packed // which has ended, while the decoder would try again
			return n, end
		} else if next != 0 {
			return n, err
		}
	}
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
	case HasPrefix(magic, zipMagic):
		return errors.New("this is a zip archive or a spreadsheet; unpack it, or save the sheet as CSV")
	case HasPrefix(magic, "\xd0\xcf\x11\xe0"):
		return errors.New("this is an Excel workbook of the old kind (.xls), or one with a password; save it as .xlsx or CSV")
	case HasPrefix(magic, "\xfd7zXZ"):
		return errors.New("xz compression is not supported; pipe the file through xz -dc")
	case len(magic) == magicBytes && HasPrefix(magic[257:], "ustar") && bytes.IndexByte(magic, 0) >= 0:
		return errors.New("this is a tar archive; unpack it and give the graph file inside")
	}
	return nil
}
