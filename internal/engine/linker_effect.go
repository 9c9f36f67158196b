package engine

import (
	"github.com/classvet/classvet/internal/bytecode"
	"github.com/classvet/classvet/lattice"
)

// interpret applies an instruction to kinds of value. Loads never fail here:
// HotSpot mends a local of mixed kinds by splitting it.
func (l *linker) interpret(in bytecode.Instruction) {
	switch r := &rules[in.Op]; r.family {
	case regular:
		l.popSlotCells(r.pop[:r.pops])
		l.pushCells(r.value)
	case load, loadReference:
		l.pushCells(r.value)
	case store:
		l.popCells(r.value)
		for i := range int(r.span) {
			l.writeLocal(in.Index+i, valueCell)
		}
	case storeReference:
		cell := l.popCell()
		if cell != referenceCell && !cell.IsReturnAddress() {
			l.refuse("finds the wrong kind of operand for " + l.operation())
		}
		l.writeLocal(in.Index, cell)
	case arrayLoad:
		l.popCells(referenceCell, valueCell)
		l.pushCells(r.value)
	case arrayStore:
		l.popCells(referenceCell, valueCell, r.value)
	case shuffle:
		if s := in.Op.Info().Shuffle; s.Take > len(l.frame.Stack) {
			l.refuse("finds too few operands for " + l.operation())
		} else {
			l.depth = len(l.frame.Stack)
			l.shuffle(s)
		}
	case exit:
		if r.value != lattice.Top {
			l.popCells(r.value)
		}
	case field, invoke:
		l.interpretMember(in.Op, uint16(in.Index))
	default:
		l.interpretIrregular(in)
	}
	// HotSpot keeps a spare slot for itself.
	if len(l.frame.Stack) > l.maxStack+1 {
		l.refuse("overflows the stack")
	}
}

// popSlotCells pops one cell for each slot.
func (l *linker) popSlotCells(slots []lattice.Type) {
	for i := len(slots) - 1; i >= 0 && l.failure == nil; i-- {
		l.popCells(cellOf(slots[i]))
	}
}

func (l *linker) interpretMember(op bytecode.Op, index uint16) {
	result := lattice.Top
	switch op {
	case bytecode.Getstatic, bytecode.Getfield:
		result = l.valueAt(index)
	case bytecode.Putstatic, bytecode.Putfield:
		l.popCells(l.valueAt(index))
	default:
		var parameters []lattice.Type
		parameters, result = l.signature(l.methodAt(index).signature)
		l.popSlotCells(parameters)
	}
	if op != bytecode.Getstatic && op != bytecode.Putstatic && op != bytecode.Invokestatic {
		l.popCells(referenceCell)
	}
	l.pushCells(result)
}

func (l *linker) interpretIrregular(in bytecode.Instruction) {
	switch in.Op {
	case bytecode.AconstNull, bytecode.New:
		l.push(referenceCell)
	case bytecode.Ldc, bytecode.LdcW, bytecode.Ldc2W:
		l.pushCells(l.literalAt(uint16(in.Index)))
	case bytecode.Jsr, bytecode.JsrW:
		l.push(lattice.ReturnAddress(in.Target))
	case bytecode.IfAcmpeq, bytecode.IfAcmpne:
		l.popCells(referenceCell, referenceCell)
	case bytecode.Ifnull, bytecode.Ifnonnull:
		l.popCells(referenceCell)
	case bytecode.Newarray, bytecode.Anewarray:
		l.popCells(valueCell)
		l.push(referenceCell)
	case bytecode.Multianewarray:
		for range in.Value {
			l.popCells(valueCell)
		}
		l.push(referenceCell)
	case bytecode.Arraylength, bytecode.Instanceof:
		l.popCells(referenceCell)
		l.push(valueCell)
	case bytecode.Checkcast:
		l.popCells(referenceCell)
		l.push(referenceCell)
	case bytecode.Monitorenter, bytecode.Monitorexit:
		if l.held == unbalanced {
			l.popCell()
			return
		}
		if l.popCells(referenceCell); in.Op == bytecode.Monitorenter {
			l.held++
		} else {
			l.held--
		}
	}
}
