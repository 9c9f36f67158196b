package tobir

import (
	"slices"

	"github.com/classvet/classvet/internal/base/limits"
	"github.com/classvet/classvet/internal/jvm/bytecode"
	"github.com/classvet/classvet/lattice"
	"github.com/classvet/classvet/lift/bir"
)

// value is an entry of the symbolic stack. One without an expression is either a placeholder for an
// object that awaits its constructor, or empty: a return address, the upper half of a long or a
// double, or an unusable value.
type value struct {
	expr bir.Expr
	typ  lattice.Type
	size int32 // operators in expr
}

func (v value) isPlaceholder() bool { return v.expr == nil && v.typ.IsUninitialized() }

func (l *lifter) push(v value) {
	l.stack = append(l.stack, v)
	if v.typ.IsWide() {
		l.stack = append(l.stack, value{})
	}
}

// pushAtom pushes a variable or a constant as the current instruction's result.
func (l *lifter) pushAtom(e bir.Expr) { l.push(value{expr: e, typ: l.step.Result}) }

// pushOperation pushes an operation on the operands that the instruction has popped.
func (l *lifter) pushOperation(e bir.Expr) {
	size := int32(1)
	for _, operand := range l.popped {
		size += operand.size
	}
	// n operators make at most 2n+1 nodes, and the next operator may take two such operands.
	if l.ThreeAddress || 2*(2*size+1)+1 > limits.ExpressionSize {
		l.pushAssigned(e)
	} else {
		l.push(value{e, l.step.Result, size})
	}
}

// pushRead pushes a read of the heap, which another thread could change at any time.
func (l *lifter) pushRead(e bir.Expr) {
	if l.SingleThreaded {
		l.pushOperation(e)
	} else {
		l.pushAssigned(e)
	}
}

func (l *lifter) pushAssigned(e bir.Expr) {
	in := l.store.assigns.New(bir.Assign{Pos: l.pos, Value: e})
	l.push(l.define(in, &in.Dst, e.Kind(), l.step.Result))
}

// popValue pops an entry that takes the given number of slots.
func (l *lifter) popValue(slots int) value {
	top := len(l.stack) - slots
	v := l.stack[top]
	l.stack, l.popped = l.stack[:top], append(l.popped, v)
	return v
}

// pop pops an operand of the kind that a descriptor letter names.
func (l *lifter) pop(kind byte) bir.Expr {
	v := l.popValue(bytecode.Slots(kind))
	if v.isPlaceholder() {
		// The object must exist before its constructor runs, so the method is translated again.
		if l.unfolded == nil {
			l.unfolded = map[int]bool{}
		}
		l.unfolded[v.typ.Offset()] = true
		return bir.Null{}
	}
	return v.expr
}

func (l *lifter) shuffle(s bytecode.Shuffle) {
	var taken [4]value
	base := len(l.stack) - s.Take
	copy(taken[:], l.stack[base:])
	l.stack = l.stack[:base]
	for i := range len(s.Put) {
		l.stack = append(l.stack, taken[s.Put[i]-'a'])
	}
	if s.Put == "" {
		l.dropUnusedResult()
	}
}

// contains reports whether any part of v passes a test.
func (l *lifter) contains(v value, test func(bir.Expr) bool) bool {
	l.Spend(1 + 8*int(v.size))
	if v.size == 0 {
		return v.expr != nil && test(v.expr)
	}
	for e := range bir.Walk(v.expr) {
		if test(e) {
			return true
		}
	}
	return false
}

func is(v *bir.Var) func(bir.Expr) bool {
	return func(e bir.Expr) bool { other, _ := e.(*bir.Var); return other == v }
}

// onStack reports whether a stack entry mentions v. It skips the entries that equal except.
func (l *lifter) onStack(v *bir.Var, except bir.Expr) bool {
	return slices.ContainsFunc(l.stack, func(entry value) bool { return entry.expr != except && l.contains(entry, is(v)) })
}

// save spills to temporaries the stack entries that have a subexpression for which changes is true.
// It leaves alone the entries that equal except.
func (l *lifter) save(changes func(bir.Expr) bool, except bir.Expr) {
	for i := 0; i < len(l.stack) && !l.Exhausted(); i++ {
		if v := l.stack[i]; v.expr != except && l.contains(v, changes) {
			t := l.freeTemporary(v.expr.Kind(), l.popped)
			l.assign(t, v)
			l.replace(v.expr, t)
		}
	}
}

// replace puts v in place of each entry that is e.
func (l *lifter) replace(e bir.Expr, v *bir.Var) {
	l.Spend(len(l.stack))
	for i := range l.stack {
		if entry := &l.stack[i]; entry.expr == e {
			entry.expr, entry.size = v, 0
		}
	}
}

// saveReads saves the pending reads of the heap that are about to change.
func (l *lifter) saveReads(changes func(bir.Expr) bool) {
	if l.SingleThreaded {
		l.save(changes, nil)
	}
}

// anyRead reports whether e reads the heap, which any other code may change.
func anyRead(e bir.Expr) bool {
	switch e.(type) {
	case *bir.Field, *bir.Element:
		return true
	}
	return false
}
