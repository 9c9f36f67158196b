package tobir

import (
	"unicode/utf8"

	"github.com/classvet/classvet/internal/ir/decode"
	"github.com/classvet/classvet/internal/jvm/bytecode"
	"github.com/classvet/classvet/internal/jvm/classfile"
	"github.com/classvet/classvet/lattice"
	"github.com/classvet/classvet/lift/bir"
)

// commonType is the one type of some values of one kind, or Object if they have several.
type commonType struct {
	typ  lattice.Type
	seen bool
}

func (c *commonType) add(t lattice.Type) {
	switch {
	case !c.seen || c.typ == lattice.Null:
		c.typ, c.seen = t, true
	case t != c.typ && t != lattice.Null:
		c.typ = lattice.Object
	}
}

// constructed returns the type that t has once its constructor has run.
func (l *lifter) constructed(t lattice.Type) lattice.Type {
	switch {
	case t == lattice.UninitializedThis:
		return l.graph.Types.Class(l.class.Name())
	case t.IsUninitialized():
		return l.graph.Types.Class(l.class.Pool.ClassName(uint16(bytecode.Decode(l.code, t.Offset()).Index)))
	}
	return t
}

func generalType(kind bir.Kind) string {
	if kind == bir.Reference {
		return "Ljava/lang/Object;"
	}
	return string([]byte{byte(kind)}) // unlike string(rune), this allocates nothing
}

// descriptor returns the type of a variable that holds values of type t.
func (l *lifter) descriptor(t lattice.Type) string {
	if t == lattice.Object || !t.IsClass() && t.Dimensions() == 0 {
		if kind := decode.Kind(t); kind != bir.Void {
			return generalType(kind)
		}
		return generalType(bir.Reference)
	}
	name := l.graph.Types.Name(t)
	l.Spend(len(name))
	if !utf8.ValidString(name) {
		name = classfile.DecodeString([]byte(name))
	}
	return classfile.DescriptorOf(name)
}
