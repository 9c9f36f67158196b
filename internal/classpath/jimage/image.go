package jimage

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/classvet/classvet/internal/limits"
)

const (
	magic      = 0xCAFEDADA
	headerSize = 28
)

// The kinds of attribute in a location.
const (
	attrEnd = iota
	attrModule
	attrParent
	attrBase
	attrExtension
	attrOffset
	attrCompressed
	attrSize
	attrKinds
)

var errIndex = errors.New("the image's index is damaged")

// Image is an open run-time image. It is safe for concurrent use.
type Image struct {
	Classes []Class // by module, and then in file order

	file    *io.SectionReader
	order   binary.ByteOrder
	strings string
	start   int64 // of the resources
}

// Class is a class file in an image.
type Class struct {
	Module string
	Name   string // such as "java/lang/Object.class"
	Size   int64

	offset     int64
	compressed int64 // 0 if it is not
}

// byteOrder returns nil unless head is the start of an image.
func byteOrder(head []byte) binary.ByteOrder {
	for _, order := range [...]binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
		if len(head) >= 4 && order.Uint32(head) == magic {
			return order
		}
	}
	return nil
}

// HasMagic reports whether head is the start of an image.
func HasMagic(head []byte) bool { return byteOrder(head) != nil }

// Open reads the index of an image.
func Open(r *io.SectionReader) (*Image, error) {
	m := &Image{file: r}
	header := make([]byte, headerSize)
	if err := m.readAt(header, 0); err != nil {
		return nil, err
	}
	if m.order = byteOrder(header); m.order == nil {
		return nil, errors.New("not a run-time image: its magic number is wrong")
	}
	word := func(i int) int64 { return int64(m.order.Uint32(header[4*i:])) }
	if version := word(1); version>>16 != 1 {
		return nil, fmt.Errorf("image format %d.%d is not supported", version>>16, version&0xffff)
	}
	table, locations, text := 4*word(4), word(5), word(6)
	m.start = headerSize + 2*table + locations + text
	if m.start > r.Size() {
		return nil, errTruncated
	}
	if m.start > limits.ImageIndexSize {
		return nil, &limits.Error{Name: "image index size", Limit: limits.ImageIndexSize, Unit: "bytes"}
	}
	index := make([]byte, table+locations+text)
	if err := m.readAt(index, headerSize+table); err != nil {
		return nil, err
	}
	m.strings = string(index[table+locations:])
	if err := m.list(index[:table], index[table:table+locations]); err != nil {
		return nil, err
	}
	return m, nil
}

func (m *Image) list(table, locations []byte) error {
	// Real names add up to less than the index. Shared strings could make them far longer.
	budget := 8 * m.start
	for ; len(table) > 0; table = table[4:] {
		attrs, ok := readLocation(locations, m.order.Uint32(table))
		if !ok {
			return errIndex
		}
		var parts [attrExtension + 1]string
		for kind := attrModule; kind <= attrExtension; kind++ {
			parts[kind], ok = m.text(attrs[kind])
			if budget -= int64(len(parts[kind])); !ok || budget < 0 {
				return errIndex
			}
		}
		// The trees /modules and /packages only describe the others.
		module := parts[attrModule]
		if parts[attrExtension] != "class" || module == "modules" || module == "packages" {
			continue
		}
		slash := "/"[:min(1, len(parts[attrParent]))]
		m.Classes = append(m.Classes, Class{
			Module: module, Name: parts[attrParent] + slash + parts[attrBase] + ".class",
			Size: attrs[attrSize], offset: attrs[attrOffset], compressed: attrs[attrCompressed],
		})
	}
	slices.SortFunc(m.Classes, func(a, b Class) int {
		if a.Module != b.Module {
			return strings.Compare(a.Module, b.Module)
		}
		return cmp.Compare(a.offset, b.offset)
	})
	return nil
}

func readLocation(locations []byte, start uint32) (attrs [attrKinds]int64, ok bool) {
	rest := locations[min(uint64(start), uint64(len(locations))):]
	for count := 0; len(rest) > 0 && count < 32; count++ {
		kind, size := rest[0]>>3, int(rest[0]&7)+1
		if kind == attrEnd {
			return attrs, true
		}
		if size >= len(rest) {
			break
		}
		if kind < attrKinds { // a later JDK may add kinds
			attrs[kind] = int64(min(bigEndian(rest[1:1+size]), math.MaxInt64/4)) // leaves room for sums
		}
		rest = rest[1+size:]
	}
	return attrs, false
}

func bigEndian(b []byte) (value uint64) {
	for _, digit := range b {
		value = value<<8 | uint64(digit)
	}
	return value
}

// text returns the string at an offset in the string table.
func (m *Image) text(offset int64) (string, bool) {
	rest := m.strings[min(offset, int64(len(m.strings))):]
	end := strings.IndexByte(rest, 0)
	return rest[:max(end, 0)], end >= 0
}

var errTruncated = errors.New("the image is truncated")

func (m *Image) readAt(p []byte, at int64) error {
	n, err := m.file.ReadAt(p, at)
	switch {
	case n == len(p):
		return nil
	case errors.Is(err, io.EOF):
		return errTruncated
	}
	return err
}
