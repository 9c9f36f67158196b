// Package inflate decompresses DEFLATE data whose size is known beforehand.
// Most of a check's time is spent here.
package inflate

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/flate"
)

// ErrLong means that data holds more than its declared size.
var ErrLong = errors.New("it inflates to more than its declared size")

// Inflater keeps its tables between calls. The zero value is ready for use by
// one goroutine at a time.
type Inflater struct {
	source bytes.Reader
	stream io.ReadCloser
	spare  [1]byte
}

// Inflate fills dst from src, which must inflate to exactly len(dst) bytes.
func (f *Inflater) Inflate(dst, src []byte) error {
	f.source.Reset(src)
	if f.stream == nil {
		f.stream = flate.NewReader(&f.source)
	} else if resetter, ok := f.stream.(flate.Resetter); ok {
		if err := resetter.Reset(&f.source, nil); err != nil {
			return err
		}
	}
	if _, err := io.ReadFull(f.stream, dst); err != nil {
		return damaged(err)
	}
	if n, _ := f.stream.Read(f.spare[:]); n > 0 {
		return ErrLong
	}
	return nil
}

// Copy is Inflate for data too large to hold: it writes exactly size bytes.
func Copy(dst io.Writer, src io.Reader, size int64) error {
	stream := flate.NewReader(src)
	if _, err := io.CopyN(dst, stream, size); err != nil {
		return damaged(err)
	}
	if n, _ := stream.Read(make([]byte, 1)); n > 0 {
		return ErrLong
	}
	return nil
}

func damaged(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return errors.New("it inflates to less than its declared size")
	}
	if corrupt, ok := errors.AsType[flate.CorruptInputError](err); ok {
		return fmt.Errorf("its compressed data is damaged before byte %d", int64(corrupt))
	}
	return err
}
