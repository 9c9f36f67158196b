package repack

import (
	"archive/zip"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"math"
	"path"
	"strings"

	"github.com/classvet/classvet/internal/base/limits"
	"github.com/classvet/classvet/internal/input/archive"
	"github.com/classvet/classvet/internal/input/container"
	"github.com/classvet/classvet/internal/input/storage"
)

// IsArchive reports whether r is a zip file, and not a class file that ends like one.
func IsArchive(r *io.SectionReader) bool {
	_, err := archive.Open(r, limits.NestedArchiveSize)
	return err == nil && !startsWith(r, "\xCA\xFE\xBA\xBE")
}

func startsWith(r io.ReaderAt, magic string) bool {
	head := make([]byte, len(magic))
	n, _ := r.ReadAt(head, 0) // too short is simply no match
	return string(head[:n]) == magic
}

// Archive copies the archive at source. One without changes keeps every byte.
func (c *Changes) Archive(w io.Writer, source string, r *io.SectionReader) error {
	c.budget = container.NewBudget(r.Size())
	return c.archive(w, source, r)
}

func (c *Changes) archive(w io.Writer, source string, r *io.SectionReader) error {
	if !c.archives[source] {
		return copyAll(w, r)
	}
	a, err := archive.Open(r, limits.NestedArchiveSize)
	if err == nil && a.Truncated {
		err = archive.ErrTruncated
	}
	if err != nil {
		return fmt.Errorf("%s: %w", source, err)
	}
	if c.repairs[source] && !c.mayRepair(source, a) {
		return copyAll(w, r)
	}
	if err := copyAll(w, a.Prefix()); err != nil {
		return err
	}
	out := newZipWriter(w)
	if !startsWith(r, "JM\x01\x00") { // a jmod counts its offsets from after the magic number
		out.SetOffset(a.Prefix().Size())
	}
	signed, changed := false, false
	for i := range a.Entries {
		e := &a.Entries[i]
		signed = signed || isSignature(e.Name)
		changed = changed || c.classes[source+separator+e.Name] != nil || c.archives[source+separator+e.Name]
		if err := c.entry(out, source+separator+e.Name, a, e); err != nil {
			return fmt.Errorf("%s: %w", source+separator+e.Name, err)
		}
	}
	if signed && changed && c.Signed != nil {
		c.Signed(source)
	}
	if err := out.SetComment(a.Comment); err != nil {
		return err
	}
	return out.Close()
}

func isSignature(name string) bool {
	matches, _ := path.Match("META-INF/*.SF", strings.ToUpper(name)) // the pattern is well formed
	return matches
}

// scratch holds the stages of one entry. Each has a spool to itself, so that any may outgrow its estimate.
type scratch struct{ input, output, packed storage.Spool }

func (s *scratch) close() {
	s.input.Close()
	s.output.Close()
	s.packed.Close()
}

func (c *Changes) entry(out *zipWriter, source string, a *archive.Archive, e *archive.Entry) error {
	var s scratch
	defer s.close()
	header := a.FileHeader(e)
	content, err := c.content(&s, source, a, e)
	if err != nil {
		return err
	}
	if content == nil {
		content, err = a.Raw(e)
	} else {
		content, err = c.pack(&s, header, content)
	}
	if err != nil {
		return err
	}
	return out.add(header, content)
}

// content returns what an entry is to hold, or nil if it stays as it is.
func (c *Changes) content(s *scratch, source string, a *archive.Archive, e *archive.Entry) (*io.SectionReader, error) {
	copyOld := func(w io.Writer) error { return a.Copy(w, e) }
	if c.classes[source] != nil && e.Size <= limits.EntrySize {
		return c.replacement(source, func(w io.Writer) error { return c.copyClass(w, a, e) })
	}
	if !c.archives[source] {
		return nil, nil
	}
	var inner *io.SectionReader
	var err error
	if a.Stored(e) {
		inner, err = a.Raw(e)
	} else if e.Size <= limits.NestedArchiveSize {
		inner, err = s.input.Store(e.Size, copyOld)
	}
	if err != nil || inner == nil || !IsArchive(inner) {
		return nil, err
	}
	return s.output.Store(math.MaxInt64/2, func(w io.Writer) error { return c.archive(w, source, inner) })
}

// copyClass writes the bytes that a class loader reads of e, which are those that were checked.
func (c *Changes) copyClass(w io.Writer, a *archive.Archive, e *archive.Entry) error {
	data := make([]byte, e.Size)
	err := c.reader.Read(data, a, e)
	if _, isFlaw := errors.AsType[*archive.Flaw](err); err == nil || isFlaw {
		_, err = w.Write(data)
	}
	return err
}

// pack compresses content as header says, and makes header describe it.
func (c *Changes) pack(s *scratch, header *zip.FileHeader, content *io.SectionReader) (*io.SectionReader, error) {
	sum := crc32.NewIEEE()
	err := copyAll(sum, content)
	packed := content
	if err == nil && header.Method == zip.Deflate {
		packed, err = c.compressed(s, content)
	}
	if err != nil {
		return nil, err
	}
	header.CRC32, header.UncompressedSize64, header.CompressedSize64 = sum.Sum32(), uint64(content.Size()), uint64(packed.Size())
	return packed, nil
}

func (c *Changes) compressed(s *scratch, content *io.SectionReader) (*io.SectionReader, error) {
	if ready := c.deflated[content]; ready != nil {
		return ready, nil
	}
	worst := content.Size() + content.Size()/8 + 64
	return s.packed.Store(worst, func(w io.Writer) error { return deflate(w, content) })
}
