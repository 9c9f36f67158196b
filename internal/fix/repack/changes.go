package repack

import (
	"crypto/sha256"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/classvet/classvet/internal/input/archive"
	"github.com/classvet/classvet/internal/input/container"
	"github.com/classvet/classvet/internal/input/storage"
)

// separator stands between an archive and an entry in a source.
const separator = "!/"

// Digest identifies a class file's content, which tells entries of one name apart.
type Digest [sha256.Size]byte

// DigestOf returns the digest of a class file.
func DigestOf(data []byte) Digest { return sha256.Sum256(data) }

// Changes holds new class files, on disk if they are many. The zero value is empty.
type Changes struct {
	// Signed, if set, is told of each archive whose signature the changes break.
	Signed func(source string)

	// Repaired, if set, is told of each archive that was given to Repair: with nil once its directory is
	// written anew, or with the reason why it is copied as it was.
	Repaired func(source string, err error)

	spool     storage.Spool
	repairs   map[string]bool   // the archives whose directory a JVM refuses
	budget    *container.Budget // for reading the file that is being copied
	reader    archive.Reader
	deflated  map[*io.SectionReader]*io.SectionReader // of those classes that came with that form
	classes   map[string]map[Digest]*io.SectionReader // by source
	archives  map[string]bool                         // those that hold a change, however deep
	unwritten map[string]bool                         // the sources whose new form has not been written yet
}

// Add replaces the class file at source, if it has the old content. deflated is nil, or what Deflate has made of data.
func (c *Changes) Add(source string, old Digest, data, deflated []byte) error {
	stored, err := c.spool.Store(int64(len(data)+len(deflated)), func(w io.Writer) error {
		_, err := w.Write(slices.Concat(data, deflated))
		return err
	})
	if err != nil {
		return err
	}
	c.change(source)
	if c.classes[source] == nil {
		c.classes[source] = map[Digest]*io.SectionReader{}
	}
	plain := io.NewSectionReader(stored, 0, int64(len(data)))
	c.classes[source][old] = plain
	if deflated != nil {
		c.deflated[plain] = io.NewSectionReader(stored, int64(len(data)), int64(len(deflated)))
	}
	return nil
}

// Repair has the directory of the archive at source written anew, whether or not a class in it changes.
func (c *Changes) Repair(source string) {
	c.change(source)
	c.archives[source] = true
	c.repairs[source] = true
}

// change notes that source, and so each archive around it, is to be written.
func (c *Changes) change(source string) {
	if c.classes == nil {
		c.classes = map[string]map[Digest]*io.SectionReader{}
		c.deflated = map[*io.SectionReader]*io.SectionReader{}
		c.archives, c.unwritten, c.repairs = map[string]bool{}, map[string]bool{}, map[string]bool{}
	}
	c.unwritten[source] = true
	for at := strings.LastIndex(source, separator); at >= 0; at = strings.LastIndex(source[:at], separator) {
		c.archives[source[:at]] = true
	}
}

// Close discards the changes.
func (c *Changes) Close() { c.spool.Close() }

// replacement returns the new content for the class file that copyOld writes, or nil.
func (c *Changes) replacement(source string, copyOld func(io.Writer) error) (*io.SectionReader, error) {
	hash := sha256.New()
	if err := copyOld(hash); err != nil {
		return nil, err
	}
	data := c.classes[source][Digest(hash.Sum(nil))]
	if data != nil {
		delete(c.unwritten, source)
	}
	return data, nil
}

// Unwritten returns an error if the copies so far have missed a change.
func (c *Changes) Unwritten() error {
	if len(c.unwritten) == 0 {
		return nil
	}
	first := slices.Min(slices.Collect(maps.Keys(c.unwritten)))
	return fmt.Errorf("%s: its new form is not written: it has changed, or lies in something that is no archive or folder", first)
}

// copyAll writes all of r, whatever has been read of it.
func copyAll(w io.Writer, r *io.SectionReader) error {
	_, err := io.Copy(w, io.LimitReader(io.NewSectionReader(r, 0, r.Size()), r.Size())) // with a limit, a short copy gets a short buffer
	return err
}
