package tobir

import (
	"slices"

	"github.com/classvet/classvet/internal/jvm/bytecode"
	"github.com/classvet/classvet/lattice"
	"github.com/classvet/classvet/lift/bir"
)

// accessLocal translates a load, a store, iinc or ret of the cell id. duplicated says that it follows a dup.
func (l *lifter) accessLocal(in bytecode.Instruction, id int32, duplicated bool) {
	switch info, local := in.Op.Info(), (cell{id, in.Index}); {
	case info.Flow == bytecode.Resume:
	case info.Access == bytecode.Store:
		l.storeLocal(local, l.popValue(bytecode.Slots(info.Kind)), duplicated)
	case info.Access == bytecode.Update:
		x := l.variable(local)
		l.setLocal(x, value{&bir.Binary{Op: bir.Add, X: x, Y: bir.IntConst(in.Value)}, lattice.Int, 1}, false)
	case l.folds(l.step.Result):
		l.push(value{typ: l.step.Result})
	default:
		l.pushAtom(l.variable(local))
	}
}

func (l *lifter) storeLocal(local cell, v value, duplicated bool) {
	l.Spend(len(l.placeholders))
	l.placeholders = slices.DeleteFunc(l.placeholders, func(w placeholderLocal) bool { return w.slot == local.slot })
	switch {
	case v.isPlaceholder():
		l.placeholders = append(l.placeholders, placeholderLocal{local, v.typ})
	case v.expr != nil:
		l.setLocal(l.variable(local), v, duplicated)
	}
}

// setLocal emits x := v. The copies of v on the stack become x, which frees
// their temporaries, and gives monitorenter the variable that monitorexit will have.
func (l *lifter) setLocal(x *bir.Var, v value, duplicated bool) {
	var copies bir.Expr // stays nil for a constant or a local that is merely loaded twice
	t := asTemporary(v.expr)
	if duplicated || t != nil || v.size > 0 {
		copies = v.expr
	}
	if t != nil && l.lastDst != nil && *l.lastDst == t && !l.onStack(t, copies) && !l.onStack(x, nil) {
		// t := e; x := t. A handler cannot tell, as an instruction that throws assigns nothing.
		*l.lastDst, l.lastDst = x, nil
	} else {
		l.save(is(x), copies)
		l.assign(x, v)
	}
	if copies != nil {
		l.replace(copies, x)
	}
}
