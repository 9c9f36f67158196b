package engine

import (
	"fmt"
	"slices"

	"github.com/classvet/classvet/internal/bytecode"
	"github.com/classvet/classvet/internal/diag"
	"github.com/classvet/classvet/lattice"
)

// linker predicts the second look that HotSpot takes at a method with jsr, to
// tell its garbage collector where references are. That pass knows only kinds
// of value and has no masks: a ret takes all its locals to every caller, even
// one that the verifier never reached. It fails with a LinkageError.
type linker struct {
	*sweeper
	alive    []bool // by instruction number: reachable if every jsr returns
	monitors []int  // by instruction number: how many are held, or unbalanced
	held     int
}

// The kinds of cell, beside return addresses. Top is a mixture.
const (
	valueCell     = lattice.Int
	referenceCell = lattice.Object
	unbalanced    = -1
)

// eitherAddress is a mixture of return addresses, which can be stored and not used.
var eitherAddress = lattice.ReturnAddress(1 << 16)

func (s *sweeper) link() {
	l := linker{sweeper: s, alive: make([]bool, len(s.states)), monitors: make([]int, len(s.states))}
	l.markAlive()
	for i := range s.states {
		s.states[i].reached = false
	}
	l.pc, l.frame = 0, lattice.Frame{Locals: l.frame.Locals[:0], Stack: l.frame.Stack[:0]}
	l.flowTo(0, nil)
	l.sweep(l.runFrom)
}

func (l *linker) markAlive() {
	work := []int{0}
	for _, h := range l.table {
		work = append(work, h.target)
	}
	for len(work) > 0 {
		pc := work[len(work)-1]
		if work = work[:len(work)-1]; pc == len(l.code) || l.alive[l.index[pc]] {
			continue
		}
		l.alive[l.index[pc]] = true
		work = bytecode.AppendTargets(work, l.code, pc)
		if flow := l.flowAt(pc); continues(flow) || flow == bytecode.Call {
			work = append(work, pc+bytecode.Size(l.code, pc))
		}
	}
}

func (l *linker) refuse(reason string) {
	l.failAt(l.pc, diag.SubroutineRule, "HotSpot cannot link the method: it lets each ret return to every caller, dead ones too, and then "+reason)
}

// runFrom runs one block.
func (l *linker) runFrom(number int) {
	l.frame.Set(&l.states[number].Frame)
	l.held = l.monitors[number]
	l.spend(len(l.frame.Locals) + len(l.frame.Stack))
	for l.pc = l.states[number].pc; l.failure == nil; {
		in := bytecode.Decode(l.code, l.pc)
		l.spend(2 * instructionCost)
		if l.mayThrow(in.Op) {
			l.flowToHandlers()
		}
		l.interpret(in)
		next := in.PC + in.Size
		if flow := l.flowAt(l.pc); flow != bytecode.Next || next == len(l.code) || l.marks[next]&startsBlock != 0 {
			l.leave(in, flow)
			return
		}
		l.pc = next
	}
}

func (l *linker) leave(in bytecode.Instruction, flow bytecode.Flow) {
	for _, target := range l.targetsOf(in.PC) {
		l.flowTo(target, l.frame.Stack)
	}
	switch next := in.PC + in.Size; {
	case flow == bytecode.Resume:
		l.returnToAll(l.slot(in.Index))
	case continues(flow) && next < len(l.code):
		l.flowTo(next, l.frame.Stack)
	case flow == bytecode.Next:
		l.refuse("runs off the end of the code")
	}
}

func (l *linker) returnToAll(address lattice.Type) {
	if !address.IsReturnAddress() || address == eitherAddress {
		l.refuse("cannot tell which subroutine this ret leaves")
		return
	}
	for _, call := range l.callersOf(address.Offset()) {
		if next := call.PC + call.Size; l.alive[l.index[call.PC]] && next < len(l.code) {
			l.flowTo(next, l.frame.Stack)
		}
	}
}

// mayThrow tells the instructions that this pass connects to handlers. HotSpot
// also matches each monitorexit to its object; counting them is an approximation.
func (l *linker) mayThrow(op bytecode.Op) bool {
	switch family := rules[op].family; {
	case family == exit:
		return l.held != 0
	case op == bytecode.Monitorexit:
		return l.held <= 0
	case op >= bytecode.Ldc && op <= bytecode.Ldc2W, op >= bytecode.Getstatic && op <= bytecode.Multianewarray:
		return true
	default:
		return family == arrayLoad || family == arrayStore ||
			op == bytecode.Idiv || op == bytecode.Ldiv || op == bytecode.Irem || op == bytecode.Lrem
	}
}

func (l *linker) flowToHandlers() {
	l.activate(l.pc)
	for _, i := range l.active {
		l.flowTo(l.table[i].target, []lattice.Type{referenceCell})
		if l.class.Handler(&l.method.Code, i).CatchType == 0 {
			return
		}
	}
}

func (l *linker) flowTo(target int, stack []lattice.Type) {
	if l.failure != nil {
		return
	}
	number := l.index[target]
	old, changed := &l.states[number], false
	l.spend(edgeCost + len(old.Locals) + len(stack))
	switch {
	case !old.reached:
		old.Frame, old.reached, l.monitors[number], changed = l.freeze(&lattice.Frame{Locals: l.frame.Locals, Stack: stack}, nil), true, l.held, true
	case len(old.Stack) != len(stack):
		l.refuse(fmt.Sprintf("reaches %d with stacks of depth %d and %d", target, len(old.Stack), len(stack)))
	default:
		locals, stacks := mixCells(old.Locals, l.frame.Locals), mixCells(old.Stack, stack)
		if changed = locals || stacks; l.monitors[number] != l.held && l.monitors[number] != unbalanced {
			l.monitors[number], changed = unbalanced, true
		}
	}
	if changed {
		l.changed.Set(uint(number))
	}
}

func mixCells(cells, arriving []lattice.Type) (changed bool) {
	for i, old := range cells {
		mixed := lattice.Top
		switch {
		case i >= len(arriving):
		case old == arriving[i]:
			continue
		case old.IsReturnAddress() && arriving[i].IsReturnAddress():
			mixed = eitherAddress
		}
		cells[i], changed = mixed, changed || mixed != old
	}
	return changed
}

func (l *linker) popCells(kinds ...lattice.Type) {
	for _, kind := range slices.Backward(kinds) {
		for range slots(kind) {
			if cell := l.popCell(); cell != cellOf(kind) {
				l.refuse("finds the wrong kind of operand for " + l.operation())
				return
			}
		}
	}
}

func (l *linker) popCell() lattice.Type {
	if len(l.frame.Stack) == 0 {
		l.refuse("finds too few operands for " + l.operation())
		return lattice.Top
	}
	return l.popSlot()
}

// pushCells pushes a value of the given type; Top stands for none.
func (l *linker) pushCells(t lattice.Type) {
	for i := 0; t != lattice.Top && i < slots(t); i++ {
		l.push(cellOf(t))
	}
}

func cellOf(t lattice.Type) lattice.Type {
	if t.IsReference() {
		return referenceCell
	}
	return valueCell
}
