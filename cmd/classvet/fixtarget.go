package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/classvet/classvet/internal/base/atomicfile"
	"github.com/classvet/classvet/internal/base/limits"
	"github.com/classvet/classvet/internal/fix/repack"
	"github.com/classvet/classvet/internal/input/batch"
	"github.com/classvet/classvet/internal/input/container"
	"github.com/classvet/classvet/internal/input/platform"
	"github.com/classvet/classvet/internal/input/storage"
	"github.com/classvet/classvet/internal/jvm/classfile"
)

// fixTarget is where fix writes. An archive or a folder is written only once all of the input is read.
type fixTarget struct {
	kind          fixKind
	input, output string
	inner         string // if the output folder lies inside the input folder, the prefix of the sources in it

	changes repack.Changes
	loose   classFolder
	sources []string // of the loose classes

	spool  storage.Spool
	stream *io.SectionReader // the input, if it can be read only once
}

type fixKind int

const (
	looseClasses fixKind = iota // class or Jasmin files, an entry, or a JDK
	wholeArchive
	wholeFolder
)

// open finds out what kind of input and output it has. If the input cannot be read, batch.Run will say so.
func (t *fixTarget) open(input, output string, config *batch.Config) error {
	t.input, t.output = input, output
	t.loose = classFolder{dir: output, inPlace: true}
	if err := t.classify(config); err != nil {
		return fmt.Errorf("cannot read %s: %w", input, err)
	}
	switch info, err := os.Stat(output); {
	case err != nil:
	case t.kind != wholeArchive && !info.IsDir():
		return usagef("%s is not a folder, and only an archive gives an archive", output)
	case t.kind == wholeArchive && info.IsDir() && t.stream != nil:
		return usagef("%s is a folder: name the archive to write", output)
	case t.kind == wholeArchive && info.IsDir():
		t.output = filepath.Join(output, filepath.Base(input))
	case t.kind == wholeFolder:
		if below, err := filepath.Rel(repack.RealPath(input), repack.RealPath(output)); err == nil && below != "." && filepath.IsLocal(below) {
			t.inner = filepath.Join(input, below) + string(filepath.Separator)
		}
	}
	return nil
}

func (t *fixTarget) classify(config *batch.Config) error {
	if t.input == "-" {
		return t.drain(config.Stdin, config)
	}
	info, err := os.Stat(t.input)
	switch {
	case err != nil || info.Mode()&os.ModeDevice != 0:
		return nil
	case info.IsDir():
		if jdk, err := platform.Open(t.input); err == nil {
			jdk.Close()
		} else {
			t.kind = wholeFolder
		}
		return nil
	}
	file, err := os.Open(t.input)
	if err != nil {
		return nil
	}
	defer file.Close()
	if !info.Mode().IsRegular() {
		t.input = "-"
		return t.drain(file, config)
	}
	if repack.IsArchive(io.NewSectionReader(file, 0, info.Size())) {
		t.kind = wholeArchive
	}
	return nil
}

// drain keeps an input that can be read only once, and makes it the standard input of the run.
func (t *fixTarget) drain(r io.Reader, config *batch.Config) (err error) {
	t.stream, err = t.spool.Drain(r, limits.StreamSize+1)
	if err != nil {
		return err
	}
	config.Stdin = io.NewSectionReader(t.stream, 0, t.stream.Size())
	if repack.IsArchive(t.stream) {
		t.kind = wholeArchive
	}
	return nil
}

// copies reports whether a source lies in the archive or the folder that is copied, and not only on the class path.
func (t *fixTarget) copies(source string) bool {
	switch t.kind {
	case wholeArchive:
		return source == t.input || strings.HasPrefix(source, t.input+container.Separator)
	case wholeFolder:
		return strings.HasPrefix(source, storage.Join(t.input))
	}
	return false
}

// holds reports whether a source is the output of an earlier run.
func (t *fixTarget) holds(source string) bool {
	return t.inner != "" && strings.HasPrefix(filepath.Clean(source), t.inner)
}

func (t *fixTarget) add(c *fixedClass) error {
	switch {
	case c.data == nil:
		return nil
	case c.loose:
		return t.addLoose(c)
	}
	return t.changes.Add(c.source, c.old, c.data, c.deflated)
}

// addLoose writes a class under its name, unless a file of the input folder has that place.
// A source whose class is not written is copied like any other file.
func (t *fixTarget) addLoose(c *fixedClass) error {
	occupant := filepath.Join(t.input, classfile.DecodeString([]byte(c.name))+".class")
	var err error
	if _, absent := os.Stat(occupant); absent != nil || t.kind != wholeFolder {
		err = t.loose.write(c.source, c.name, ".class", c.data)
	} else if !hasContent(occupant, c.old, repack.DigestOf(c.data)) {
		err = fmt.Errorf("%s: not written: %s is a different class file with the same place", c.source, occupant)
	}
	if err == nil {
		t.sources = append(t.sources, c.source)
	}
	return err
}

func hasContent(path string, digests ...repack.Digest) bool {
	file, _, err := storage.OpenRegular(path)
	if err != nil {
		return false
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, limits.EntrySize))
	return err == nil && slices.Contains(digests, repack.DigestOf(data))
}

func (t *fixTarget) write(ctx context.Context, failed func(error)) (err error) {
	switch {
	case t.kind == wholeFolder:
		err = t.changes.Folder(ctx, t.output, t.input, t.sources, failed)
	case t.kind == looseClasses:
	case t.stream == nil:
		err = t.changes.File(t.output, t.input, t.input)
	default:
		if err = os.MkdirAll(filepath.Dir(t.output), 0o777); err == nil {
			err = atomicfile.Write(t.output, func(w io.Writer) error { return t.changes.Archive(w, t.input, t.stream) })
		}
	}
	if err != nil {
		return err
	}
	return t.changes.Unwritten()
}

func (t *fixTarget) close() {
	t.changes.Close()
	t.spool.Close()
}
