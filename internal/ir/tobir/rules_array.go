package tobir

import (
	"github.com/classvet/classvet/internal/ir/decode"
	"github.com/classvet/classvet/lattice"
	"github.com/classvet/classvet/lift/bir"
)

// popElement pops and checks an array and an index. kind is the opcode's.
func (l *lifter) popElement(kind byte) *bir.Element {
	e := &bir.Element{Index: l.pop('I'), Type: decode.Element(kind)}
	if kind == 'B' && l.stack[len(l.stack)-1].typ == lattice.PrimitiveArray('Z') {
		e.Type = 'Z'
	}
	e.Array = l.popNotNull(nil)
	l.check(bir.InBounds, e.Array, e.Index)
	return e
}

func (l *lifter) storeElement(kind byte) {
	v := l.pop(kind)
	e := l.popElement(kind)
	if e.Type == 'L' {
		l.check(bir.Storable, e.Array, v)
	}
	l.saveReads(func(other bir.Expr) bool {
		read, ok := other.(*bir.Element)
		return ok && read.Type == e.Type
	})
	l.emit(&bir.SetElement{Pos: l.pos, Array: e.Array, Index: e.Index, Value: v, Type: e.Type})
}

func (l *lifter) newArray(class string, dimensions int) {
	l.Spend(len(class))
	in := &bir.NewArray{Pos: l.pos, Class: class, Sizes: make([]bir.Expr, dimensions)}
	for i := dimensions - 1; i >= 0; i-- {
		in.Sizes[i] = l.pop('I')
	}
	for _, size := range in.Sizes {
		l.emit(l.store.checks.New(bir.Check{Pos: l.pos, Kind: bir.NotNegative, X: size, Class: class}))
	}
	l.push(l.define(in, &in.Dst, bir.Reference, l.step.Result))
}
