package tobir

import (
	"slices"

	"github.com/classvet/classvet/lattice"
	"github.com/classvet/classvet/lift/bir"
)

// placeholderLocal is a local that holds a placeholder. Its variable is assigned when the constructor has run.
type placeholderLocal struct {
	cell
	typ lattice.Type
}

// folds reports whether the new that makes type t is folded with its constructor call into one bir.New.
// Until that call, its values are placeholders. The verifier gives such a type only to copies of one
// object, so the type identifies them on every path.
func (l *lifter) folds(t lattice.Type) bool {
	return t.IsUninitialized() && t != lattice.UninitializedThis && !l.unfolded[t.Offset()]
}

func (l *lifter) findPlaceholders(node int) {
	l.placeholders = l.placeholders[:0]
	for slot, t := range l.graph.Nodes[node].Frame.Locals {
		if l.folds(t) {
			l.placeholders = append(l.placeholders, placeholderLocal{cell{l.nodes[node].firstCell + int32(slot), slot}, t})
		}
	}
}

// takePlaceholders forgets and returns the locals that hold a placeholder of type t.
func (l *lifter) takePlaceholders(t lattice.Type) (taken []cell) {
	l.Spend(len(l.placeholders))
	l.placeholders = slices.DeleteFunc(l.placeholders, func(w placeholderLocal) bool {
		if w.typ == t {
			taken = append(taken, w.cell)
		}
		return w.typ == t
	})
	return taken
}

// replacePlaceholders puts v in place of the stack's placeholders of type t.
func (l *lifter) replacePlaceholders(t lattice.Type, v value) {
	l.Spend(len(l.stack))
	for i := range l.stack {
		if l.stack[i].typ == t {
			l.stack[i] = v
		}
	}
}

func (l *lifter) mayInit(class string, ref *bir.Ref) {
	l.saveReads(anyRead)
	l.emit(l.store.inits.New(bir.MayInit{Pos: l.pos, Class: class, Ref: ref}))
}

// allocate translates new.
func (l *lifter) allocate(class string) {
	// A subroutine may run it again, which makes what is left of its last result unusable.
	t := l.step.Result
	l.takePlaceholders(t)
	l.replacePlaceholders(t, value{})
	l.mayInit(class, nil)
	if l.folds(t) {
		l.push(value{typ: t})
		return
	}
	in := &bir.Allocate{Pos: l.pos, Class: class}
	l.push(l.define(in, &in.Dst, bir.Reference, t))
}

// construct translates invokespecial of <init>.
func (l *lifter) construct(ref *bir.Ref) {
	args := l.popArguments(ref.Descriptor)
	object := l.popValue(1)
	l.saveReads(anyRead)
	if !object.isPlaceholder() {
		l.emit(&bir.Construct{Pos: l.pos, Object: object.expr, Ref: ref, Args: args, Super: object.typ == lattice.UninitializedThis})
		return
	}
	in := &bir.New{Pos: l.pos, Ref: ref, Args: args}
	made := l.defineOptional(in, &in.Dst, bir.Reference, l.constructed(object.typ))
	l.replacePlaceholders(object.typ, made)
	for _, local := range l.takePlaceholders(object.typ) {
		x := l.variable(local)
		l.popped = append(l.popped[:0], made)
		l.setLocal(x, made, true)
		made.expr = x
	}
	l.dropUnusedResult()
}
