package tobir

import (
	"github.com/classvet/classvet/internal/ir/decode"
	"github.com/classvet/classvet/internal/jvm/bytecode"
	"github.com/classvet/classvet/lift/bir"
)

func (l *lifter) branch(op bytecode.Op) {
	relation, constant := decode.Condition(op)
	in := l.store.ifs.New(bir.If{Pos: l.pos, Op: relation, Y: constant, Then: l.next(0), Else: l.next(1)})
	if constant == nil {
		in.Y = l.pop('I') // an int or a reference: both take one slot
	}
	if op >= bytecode.Ifnull && l.stack[len(l.stack)-1].isPlaceholder() {
		// A new object is never null, so the test does not need it, and it can stay folded.
		l.popValue(1)
		in.X, in.Y = bir.IntConst(1), bir.IntConst(0)
	} else {
		in.X = l.pop('I')
	}
	l.emit(in)
}

func (l *lifter) switchOn(pc int) {
	in := &bir.Switch{Pos: l.pos, Value: l.pop('I'), Default: l.next(0), Cases: make([]bir.Case, bytecode.Cases(l.code, pc))}
	for i := range in.Cases {
		key, _ := bytecode.Case(l.code, pc, i)
		in.Cases[i] = bir.Case{Key: key, Target: l.next(i + 1)}
	}
	l.emit(in)
}

func (l *lifter) exit(op bytecode.Op) {
	switch op {
	case bytecode.Athrow:
		l.emit(&bir.Throw{Pos: l.pos, Value: l.popNotNull(nil)})
	case bytecode.Return:
		l.emit(l.store.returns.New(bir.Return{Pos: l.pos}))
	default:
		l.emit(l.store.returns.New(bir.Return{Pos: l.pos, Value: l.pop(op.Info().Kind)}))
	}
}
