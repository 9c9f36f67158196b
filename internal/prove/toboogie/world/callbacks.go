package world

import (
	"slices"

	"github.com/classvet/classvet/internal/jvm/classfile"
)

// Callbacks returns the inputs' methods that other code can run without naming them: those that
// may override a method from outside the inputs, and the targets of lambdas and method handles.
func (w *World) Callbacks() []*Method {
	reachable := map[*Method]bool{}
	for _, c := range w.Inputs {
		for _, m := range slices.Concat(c.outsideOverrides(), c.handleTargets()) {
			reachable[m] = true
		}
	}
	var found []*Method
	for _, c := range w.Inputs {
		for _, m := range c.Methods {
			if reachable[m] && m.Member.HasCode() {
				found = append(found, m)
			}
		}
	}
	return found
}

// outsideOverrides returns c's methods, inherited ones too, that an ancestor outside the inputs may declare.
func (c *Class) outsideOverrides() (found []*Method) {
	outside := slices.DeleteFunc(slices.Clone(c.Ancestors), func(a *Class) bool { return a.File != nil })
	for _, owner := range c.Ancestors {
		for _, m := range owner.Methods {
			mayDeclare := func(a *Class) bool { return a.DeclaresVirtual(m.Signature) || a.Opaque() && !a.InPlatform() }
			if IsVirtual(m.Signature, m.Member.Flags) && slices.ContainsFunc(outside, mayDeclare) {
				found = append(found, m)
			}
		}
	}
	return found
}

// handleTargets returns what the method handles in c's constant pool may run. It may hold nil.
func (c *Class) handleTargets() (found []*Method) {
	pool := &c.File.Pool
	for i := 1; i < pool.Len(); i++ {
		if pool.Tag(uint16(i)) != classfile.TagMethodHandle {
			continue
		}
		kind, member := pool.MethodHandle(uint16(i))
		owner, _ := pool.Pair(member)
		name, descriptor := pool.NameAndType(member)
		class := c.world.Find(classfile.DecodeString(pool.ClassName(owner)))
		s := Signature{classfile.DecodeString(name), classfile.DecodeString(descriptor)}
		for _, ancestor := range class.Ancestors {
			found = append(found, ancestor.Method(s))
		}
		if kind == classfile.RefInvokeVirtual || kind == classfile.RefInvokeInterface {
			found = append(found, c.world.Implementations(class, s)...)
		}
	}
	return found
}
