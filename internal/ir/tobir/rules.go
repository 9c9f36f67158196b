package tobir

import (
	"github.com/classvet/classvet/internal/ir/decode"
	"github.com/classvet/classvet/internal/jvm/bytecode"
	"github.com/classvet/classvet/lift/bir"
)

// execute translates an instruction that touches no local.
func (l *lifter) execute(in bytecode.Instruction) {
	switch info := in.Op.Info(); {
	case info.Flow == bytecode.Branch:
		l.branch(in.Op)
	case info.Flow == bytecode.Switch:
		l.switchOn(in.PC)
	case info.Flow == bytecode.Exit:
		l.exit(in.Op)
	case info.Flow == bytecode.Call:
		l.push(value{})
		l.jump()
	case info.Flow == bytecode.Jump:
		l.jump()
	case info.Access == bytecode.ArrayLoad:
		l.pushRead(l.popElement(info.Kind))
	case info.Access == bytecode.ArrayStore:
		l.storeElement(info.Kind)
	case info.Shuffle.Take > 0:
		l.shuffle(info.Shuffle)
	case info.Regular:
		l.compute(in, info)
	case in.Op >= bytecode.Getstatic && in.Op <= bytecode.Invokeinterface:
		l.useMember(l.pool.Member(in))
	default:
		l.executeOther(in, uint16(in.Index))
	}
}

func (l *lifter) useMember(ref *bir.Ref) {
	switch ref.Access {
	case bir.GetField, bir.GetStatic:
		l.getField(ref)
	case bir.PutField, bir.PutStatic:
		l.putField(ref)
	default:
		l.invoke(ref)
	}
}

func (l *lifter) executeOther(in bytecode.Instruction, index uint16) {
	switch in.Op {
	case bytecode.AconstNull:
		l.pushAtom(bir.Null{})
	case bytecode.Invokedynamic:
		l.invokeDynamic(index)
	case bytecode.New:
		l.allocate(l.pool.ClassName(index))
	case bytecode.Newarray, bytecode.Anewarray, bytecode.Multianewarray:
		l.newArray(l.pool.NewArray(in))
	case bytecode.Arraylength:
		l.pushOperation(&bir.Length{Array: l.popNotNull(nil)})
	case bytecode.Checkcast:
		e := &bir.Cast{Class: l.pool.ClassName(index), X: l.pop('A')}
		l.emit(l.store.checks.New(bir.Check{Pos: l.pos, Kind: bir.Castable, X: e.X, Class: e.Class}))
		l.pushOperation(e)
	case bytecode.Instanceof:
		e := &bir.InstanceOf{Class: l.pool.ClassName(index), X: l.pop('A')}
		l.emit(&bir.Resolve{Pos: l.pos, Value: e})
		l.pushOperation(e)
	case bytecode.Monitorenter, bytecode.Monitorexit:
		object := l.popNotNull(nil)
		l.saveReads(anyRead)
		l.emit(&bir.Monitor{Pos: l.pos, Object: object, Exit: in.Op == bytecode.Monitorexit})
	default:
		l.loadConstant(index)
	}
}

func (l *lifter) loadConstant(index uint16) {
	constant := l.pool.Constant(index)
	switch constant.(type) {
	case bir.ClassConst, bir.MethodType, *bir.MethodHandle, *bir.DynamicConst:
		l.saveReads(anyRead)
		l.emit(&bir.Resolve{Pos: l.pos, Value: constant})
	}
	l.pushAtom(constant)
}

// compute translates an instruction on primitives alone.
func (l *lifter) compute(in bytecode.Instruction, info *bytecode.Info) {
	switch {
	case len(info.Pop) == 2:
		e := &bir.Binary{Op: decode.BinaryOp(info), Y: l.pop(info.Pop[1])}
		e.X = l.pop(info.Pop[0])
		if decode.DividesIntegers(in.Op) {
			l.check(bir.NotZero, e.Y, nil)
		}
		l.pushOperation(e)
	case len(info.Pop) == 1:
		l.pushOperation(&bir.Unary{Op: decode.UnaryOp(info), X: l.pop(info.Pop[0])})
	case info.Push != "":
		l.pushAtom(decode.Immediate(in))
	}
}
