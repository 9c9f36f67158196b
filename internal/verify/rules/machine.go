package rules

import (
	"context"

	"github.com/classvet/classvet/internal/base/limits"
	"github.com/classvet/classvet/internal/jvm/classfile"
	"github.com/classvet/classvet/internal/verify/derive"
	"github.com/classvet/classvet/lattice"
)

// Driver carries frames along a method's edges.
type Driver interface {
	// Name says what the driver is, as in "ok by set inference".
	Name() string
	// Drive verifies the machine's method. Its static constraints hold, and the frame is the entry frame.
	Drive()
	// Catch takes the frame in which an exception reaches a handler, and returns the handler's node.
	Catch(target int, f *lattice.Frame) int
}

// Result is what one run of a driver found about one method.
type Result struct {
	Method *classfile.Member
	Driver Driver
	Mode   Mode

	Failure     *Failure // nil if the driver accepts the method
	Assumptions []Assumption
	Graph       *Graph // only from Record
}

// Rejects reports whether a rule is broken.
func (r *Result) Rejects() bool { return r.Failure != nil && r.Failure.Limit == nil }

// Proves reports whether the method is accepted with nothing assumed.
func (r *Result) Proves() bool { return r.Failure == nil && len(r.Assumptions) == 0 }

// Machine applies the typing rules to one frame. Its buffers serve one method after another.
// Drivers set Frame and PC, and only read the other fields.
type Machine struct {
	World *derive.World
	Types *lattice.Table // the World's
	Class *classfile.Class
	Pool  Pool
	Code  Code

	Frame   lattice.Frame
	PC      int
	Depth   int          // of the stack before the current instruction
	Address lattice.Type // what the last ret found in its local
	Retyped []int        // the locals that the last new or constructor call changed

	this   lattice.Type
	supers []lattice.Type // the superclasses of this, nearest first, as far as known
	result lattice.Type   // of the method; Top for void

	driver   Driver
	mode     Mode
	handlers activeHandlers
	budget   meter
	failure  *Failure
	assumed  assumptions
	recorder *Recorder // nil unless a Graph is wanted
}

// NewMachine returns a Machine that calls onLarge whenever a run keeps over limits.LargeMethodMemory.
func NewMachine(world *derive.World, onLarge func()) *Machine {
	return &Machine{World: world, Types: world.Types, Pool: Pool{world: world}, budget: meter{onLarge: onLarge, allowance: limits.ClassWork}}
}

// EnterClass makes class the one whose methods are run. Unless they are run with SkipChecks, it must be the World's Self.
func (m *Machine) EnterClass(ctx context.Context, class *classfile.Class) {
	m.Class = class
	m.Pool.reset(class)
	m.Restart(ctx)
	m.this = m.Pool.ClassAt(class.This)
	m.supers = m.supers[:0]
	if self := m.World.Self; self != nil && !self.Err.BreaksChain() {
		for s := self.Super; s != nil; s = s.Super {
			m.supers = append(m.supers, s.Type)
		}
	}
}

// Restart gives the class a new context and a new allowance of steps.
func (m *Machine) Restart(ctx context.Context) {
	m.budget.ctx = ctx
	m.ResetWork()
}

// Mode returns the mode of the current run.
func (m *Machine) Mode() *Mode { return &m.mode }

// Run verifies a method that has code.
func (m *Machine) Run(method *classfile.Member, driver Driver, mode Mode) Result {
	m.Begin(mode)
	m.driver = driver
	m.Code.reset(m.Class, method)
	m.checkStatic()
	if m.failure == nil {
		m.LoadEntryFrame()
		driver.Drive()
	}
	return m.End()
}

// Begin starts a run. Only a caller that asks about types, with no method, needs it.
func (m *Machine) Begin(mode Mode) {
	m.mode = mode
	m.failure = nil
	m.assumed = assumptions{}
	m.budget.runStart = m.Work()
	m.budget.memory = 0
}

// End returns what has been found since Begin.
func (m *Machine) End() Result {
	return Result{Method: m.Code.Method, Driver: m.driver, Mode: m.mode, Failure: m.failure, Assumptions: m.assumed.list}
}

// LoadEntryFrame makes the method's entry the current point.
func (m *Machine) LoadEntryFrame() {
	f := &m.Frame
	*f = lattice.Frame{Locals: f.Locals[:0], Stack: f.Stack[:0]}
	if m.Code.Method.Flags&classfile.Static == 0 {
		f.Locals = append(f.Locals, m.this)
		if m.isConstructor() && m.this != lattice.Object {
			f.Locals[0], f.ThisUninitialized = lattice.UninitializedThis, true
		}
	}
	var parameters []lattice.Type
	parameters, m.result = m.Pool.Signature(m.Pool.descriptorAt(m.Code.Method.Descriptor))
	f.Locals = append(f.Locals, parameters...)
	m.PC, m.Depth = 0, 0
}

func (m *Machine) isConstructor() bool {
	return string(m.Class.Pool.Utf8(m.Code.Method.Name)) == "<init>"
}

// Execute applies the instruction at pc to the frame, sends the frame to the handlers
// that cover it, and returns the offset of the next instruction.
func (m *Machine) Execute(pc int) int {
	m.PC, m.Depth = pc, len(m.Frame.Stack)
	if m.recorder != nil {
		m.recorder.beginStep()
	}
	if m.handlers.unsent {
		m.throw()
	}
	next := m.apply()
	if len(m.Frame.Stack) > m.Code.MaxStack {
		m.overflow()
	}
	if m.recorder != nil {
		m.recorder.endStep()
	}
	return next
}
