package tobir

import (
	"slices"

	"github.com/classvet/classvet/lattice"
	"github.com/classvet/classvet/lift/bir"
)

// temporaries holds the variables that stand for stack slots. Until the run
// ends, the Index of each is its place in temps.
type temporaries struct {
	temps       []temporary
	epoch       int // raised to mark all temporaries free at once
	definitions []definition
	types       []commonType // scratch for appendTemporaries
	// lastDst is the destination of the last instruction, while that may still be changed.
	lastDst   **bir.Var
	droppable bool // that instruction may have a nil destination
}

type temporary struct {
	*bir.Var
	kind bir.Kind
	busy int // equals epoch while the temporary is in use
}

// definition is an assignment to what was a temporary when it was emitted.
type definition struct {
	dst **bir.Var
	typ lattice.Type
}

func asTemporary(e bir.Expr) *bir.Var {
	if v, ok := e.(*bir.Var); ok && v.Slot < 0 {
		return v
	}
	return nil
}

// markBusy notes the temporaries that some values mention.
func (l *lifter) markBusy(values ...value) {
	for _, v := range values {
		l.contains(v, func(e bir.Expr) bool {
			if t := asTemporary(e); t != nil {
				l.temps[t.Index].busy = l.epoch
			}
			return false
		})
	}
}

// freeTemporary returns one that neither the stack nor the other values mention.
func (l *lifter) freeTemporary(kind bir.Kind, others []value) *bir.Var {
	l.epoch++
	l.markBusy(l.stack...)
	l.markBusy(others...)
	return l.takeTemporary(kind)
}

// takeTemporary marks and returns the first temporary of a kind that is not marked.
func (l *lifter) takeTemporary(kind bir.Kind) *bir.Var {
	i := slices.IndexFunc(l.temps, func(t temporary) bool { return t.kind == kind && t.busy != l.epoch })
	if i < 0 {
		i = len(l.temps)
		l.temps = append(l.temps, temporary{Var: l.store.vars.New(bir.Var{Index: i, Slot: -1, Type: generalType(kind)}), kind: kind})
	}
	l.Spend(i)
	l.temps[i].busy = l.epoch
	return l.temps[i].Var
}

// define emits an instruction with a temporary as its destination, and returns that.
// It may be one of the operands, which are read first.
func (l *lifter) define(in bir.Instr, dst **bir.Var, kind bir.Kind, typ lattice.Type) value {
	*dst = l.freeTemporary(kind, nil)
	l.emit(in)
	l.definitions, l.lastDst, l.droppable = append(l.definitions, definition{dst, typ}), dst, false
	return value{expr: *dst, typ: typ}
}

// defineOptional is define for an instruction whose destination may be nil.
func (l *lifter) defineOptional(in bir.Instr, dst **bir.Var, kind bir.Kind, typ lattice.Type) value {
	v := l.define(in, dst, kind, typ)
	l.droppable = true
	return v
}

func (l *lifter) dropUnusedResult() {
	if l.lastDst != nil && l.droppable && !l.onStack(*l.lastDst, nil) {
		*l.lastDst, l.lastDst = nil, nil
	}
}

func (l *lifter) assign(dst *bir.Var, v value) {
	in := l.store.assigns.New(bir.Assign{Pos: l.pos, Dst: dst, Value: v.expr})
	l.emit(in)
	if dst.Slot < 0 {
		l.definitions = append(l.definitions, definition{&in.Dst, v.typ})
	}
}

// appendTemporaries appends those that are still assigned somewhere, with their final types.
func (l *lifter) appendTemporaries(used []*bir.Var) []*bir.Var {
	l.types = zeroed(l.types, len(l.temps))
	types := l.types
	for _, d := range l.definitions {
		if t := *d.dst; t != nil && t.Slot < 0 {
			types[t.Index].add(l.constructed(d.typ))
		}
	}
	for i, t := range l.temps {
		if !types[i].seen {
			continue
		}
		used = append(used, t.Var)
		if t.kind == bir.Reference {
			t.Type = l.descriptor(types[i].typ)
		}
	}
	return used
}
