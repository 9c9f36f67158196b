package classpath

import (
	"encoding/binary"
	"errors"
	"strings"

	"github.com/classvet/classvet/internal/classfile"
	"github.com/classvet/classvet/internal/hierarchy"
)

const (
	objectClass = "java/lang/Object"
	moduleInfo  = "module-info"
)

var errDescriptor = errors.New("not a well-formed module descriptor")

// module is a module of a platform. The zero value stands for a JDK before 9.
type module struct {
	name    string
	exports map[string]bool // the packages that all may use
}

func (m *module) origin(class, source string) hierarchy.Origin {
	return hierarchy.Origin{
		Source: source, Loader: hierarchy.PlatformLoader,
		Module: m.name, Hidden: m.name != "" && !m.exports[packageOf(class)],
	}
}

func packageOf(class string) string { return class[:max(strings.LastIndexByte(class, '/'), 0)] }

// inspect parses an entry and lends it to use.
func (c *Container) inspect(e *entry, use func(*classfile.Class) error) (err error) {
	c.memory.withScratch(func(s *scratch) {
		var data []byte
		if data, err = c.read(e, s); err != nil {
			return
		}
		if err = s.class.Parse(data); err == nil {
			err = use(&s.class)
		}
	})
	if err != nil {
		return named(c.sourceOf(e), err)
	}
	return nil
}

func (c *Container) readModule(e *entry) (m *module, err error) {
	err = c.inspect(e, func(class *classfile.Class) error {
		m, err = parseModule(class)
		return err
	})
	return m, err
}

// parseModule reads the Module attribute (JVMS 4.7.25) as far as its exports.
func parseModule(class *classfile.Class) (*module, error) {
	span, ok := class.Attribute(class.Attributes, "Module")
	body := class.Bytes(span)
	next := func(skip int) uint16 {
		if ok = ok && len(body) >= 2*skip+2; !ok {
			return 0
		}
		word := binary.BigEndian.Uint16(body[2*skip:])
		body = body[2*skip+2:]
		return word
	}
	name := func(constant uint16, tag classfile.Tag) []byte {
		if ok = ok && class.Pool.Tag(constant) == tag; !ok {
			return nil
		}
		return class.Pool.Utf8(class.Pool.Link(constant))
	}
	m := &module{name: string(name(next(0), classfile.TagModule)), exports: map[string]bool{}}
	requires := int(next(2))
	room := len(class.Data) // constants that share one long name must not multiply it
	targets := 0
	for range next(3 * requires) {
		pkg := name(next(targets), classfile.TagPackage)
		if targets = int(next(1)); targets == 0 && len(pkg) <= room {
			m.exports[string(pkg)] = true
			room -= len(pkg)
		}
	}
	if !ok || !class.IsModule() {
		return nil, errDescriptor
	}
	return m, nil
}
