package repack

import (
	"bytes"
	"io"
	"strings"
	"sync"

	"github.com/klauspost/compress/flate"
)

var deflaters = sync.Pool{New: func() any {
	w, _ := flate.NewWriter(nil, flate.DefaultCompression) // only a bad level fails
	return w
}}

// Deflate returns the compressed form of a new class file for Add, or nil if source is in no archive.
// It is safe for concurrent use, so the workers do what was most of the copying of an archive.
func Deflate(source string, data []byte) []byte {
	if !strings.Contains(source, separator) {
		return nil
	}
	var packed bytes.Buffer
	_ = deflate(&packed, io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data)))) // memory does not fail
	return packed.Bytes()
}

func deflate(w io.Writer, content *io.SectionReader) error {
	deflater := deflaters.Get().(*flate.Writer)
	defer deflaters.Put(deflater)
	deflater.Reset(w)
	if err := copyAll(deflater, content); err != nil {
		return err
	}
	return deflater.Close()
}
