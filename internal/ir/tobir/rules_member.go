package tobir

import (
	"github.com/classvet/classvet/internal/ir/decode"
	"github.com/classvet/classvet/internal/jvm/classfile"
	"github.com/classvet/classvet/lift/bir"
)

func (l *lifter) check(kind bir.CheckKind, x, y bir.Expr) {
	l.emit(l.store.checks.New(bir.Check{Pos: l.pos, Kind: kind, X: x, Y: y}))
}

// popNotNull pops a reference and checks it. ref is the member about to be used, if any.
func (l *lifter) popNotNull(ref *bir.Ref) bir.Expr {
	x := l.pop('A')
	l.emit(l.store.checks.New(bir.Check{Pos: l.pos, Kind: bir.NotNull, X: x, Ref: ref}))
	return x
}

// initOwner emits the MayInit for a static member. Call it before popping the operands,
// so that those which the class's initializer could change are saved.
func (l *lifter) initOwner(ref *bir.Ref) {
	if decode.IsStatic(ref) {
		l.mayInit(ref.Class, ref)
	}
}

// popOwner pops the object whose member is used, or gives nil for a static one.
func (l *lifter) popOwner(ref *bir.Ref) bir.Expr {
	if decode.IsStatic(ref) {
		return nil
	}
	return l.popNotNull(ref)
}

func (l *lifter) getField(ref *bir.Ref) {
	l.initOwner(ref)
	l.pushRead(l.store.fields.New(bir.Field{Object: l.popOwner(ref), Ref: ref}))
}

func (l *lifter) putField(ref *bir.Ref) {
	l.initOwner(ref)
	v := l.pop(ref.Descriptor[0])
	object := l.popOwner(ref)
	// The class is not compared, since a field can be named through any subclass.
	l.saveReads(func(e bir.Expr) bool {
		read, ok := e.(*bir.Field)
		return ok && read.Ref.Name == ref.Name && read.Ref.Descriptor == ref.Descriptor
	})
	l.emit(&bir.SetField{Pos: l.pos, Object: object, Ref: ref, Value: v})
}

func (l *lifter) popArguments(descriptor string) []bir.Expr {
	l.Spend(len(descriptor))
	kinds := make([]byte, 0, 16)
	for parameter := range classfile.Parameters(descriptor) {
		kinds = append(kinds, parameter[0])
	}
	args := l.store.exprLists.Make(len(kinds))
	for i := len(args) - 1; i >= 0; i-- {
		args[i] = l.pop(kinds[i])
	}
	return args
}

func (l *lifter) invoke(ref *bir.Ref) {
	if ref.Access == bir.InvokeSpecial && ref.Name == "<init>" {
		l.construct(ref)
		return
	}
	l.initOwner(ref)
	in := l.store.calls.New(bir.Call{Pos: l.pos, Ref: ref, Args: l.popArguments(ref.Descriptor)})
	in.Receiver = l.popOwner(ref)
	l.call(in, &in.Dst, ref.Descriptor)
}

func (l *lifter) invokeDynamic(index uint16) {
	name, descriptor, bootstrap := l.pool.Dynamic(index)
	in := &bir.CallDynamic{Pos: l.pos, Name: name, Descriptor: descriptor, Bootstrap: bootstrap, Args: l.popArguments(descriptor)}
	l.call(in, &in.Dst, descriptor)
}

func (l *lifter) call(in bir.Instr, dst **bir.Var, descriptor string) {
	l.saveReads(anyRead)
	if kind := bir.KindOf(classfile.Result(descriptor)); kind == bir.Void {
		l.emit(in)
	} else {
		l.push(l.defineOptional(in, dst, kind, l.step.Result))
	}
}
