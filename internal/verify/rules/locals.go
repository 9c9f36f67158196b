package rules

import (
	"github.com/classvet/classvet/internal/base/diag"
	"github.com/classvet/classvet/lattice"
)

// Slot returns the raw content of a local.
func (m *Machine) Slot(local int) lattice.Type {
	if local < len(m.Frame.Locals) {
		return m.Frame.Locals[local]
	}
	return lattice.Top
}

// readLocal checks that a local holds the primitive want. It tests both slots
// of a long or double, which spares writeLocal from clearing the other half of one that it overwrites.
func (m *Machine) readLocal(local int, want lattice.Type) {
	if m.Slot(local) != want || want.IsWide() && m.Slot(local+1) != lattice.Half {
		m.wrongLocal(diag.LocalType, local, want, m.Types.Format(want))
	}
}

func (m *Machine) loadReference(local int) {
	t := m.Slot(local)
	if !t.IsReference() && !t.IsUninitialized() {
		code := diag.LocalType
		if t.IsReturnAddress() {
			code = diag.ReturnAddress
		}
		m.wrongLocal(code, local, lattice.Object, "a reference")
	}
	m.push(t)
}

func (m *Machine) readAddress(local int) {
	m.Address = m.Slot(local)
	if !m.Address.IsReturnAddress() {
		m.wrongLocal(diag.ReturnAddress, local, lattice.ReturnAddress(0), "a return address")
	}
}

// storeReference is astore, which unlike aload also takes a return address.
func (m *Machine) storeReference(local int) {
	if top := m.Depth - 1; top >= 0 && m.Frame.Stack[top].IsReturnAddress() {
		m.writeLocal(local, m.popSlot())
		return
	}
	m.writeLocal(local, m.popReference(true))
}

func (m *Machine) writeLocal(local int, t lattice.Type) {
	last := local
	if t.IsWide() {
		last++
	}
	if missing := last + 1 - len(m.Frame.Locals); missing > 0 {
		m.Frame.Locals = append(m.Frame.Locals, make([]lattice.Type, missing)...)
		m.Spend(missing / 8)
	}
	if locals := m.Frame.Locals; locals[local] != t || last > local {
		locals[last] = lattice.Half
		locals[local] = t
		m.LocalsChanged()
	}
}

// retype gives every copy of a value a new type.
func (m *Machine) retype(from, to lattice.Type) {
	m.Retyped = m.Retyped[:0]
	for i, t := range m.Frame.Locals {
		if t == from {
			m.Frame.Locals[i] = to
			m.Retyped = append(m.Retyped, i)
		}
	}
	for i, t := range m.Frame.Stack {
		if t == from {
			m.Frame.Stack[i] = to
		}
	}
	if m.recorder != nil {
		m.recorder.current.Retyped = [2]lattice.Type{from, to}
	}
	m.LocalsChanged()
	m.Spend(len(m.Frame.Locals) + len(m.Frame.Stack))
}
