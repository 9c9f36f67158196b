package bytecode

import "encoding/binary"

var formSize = [...]uint8{
	FormNone: 1, FormByte: 2, FormShort: 3, FormLocal: 2, FormIinc: 3, FormPoolByte: 2, FormPool: 3,
	FormInterface: 5, FormDynamic: 5, FormMultiArray: 4, FormArrayType: 2, FormBranch: 3, FormBranchWide: 5,
	FormTable: 0, FormLookup: 0, FormWide: 0,
}

var fixedSize = func() (sizes [256]uint8) {
	for op := Nop; op.Defined(); op++ {
		sizes[op] = formSize[table[op].Form]
	}
	return sizes
}()

// FixedSize returns the length of an instruction that starts with op, or 0 if
// op is undefined or the length depends on the operands.
func (op Op) FixedSize() int { return int(fixedSize[op]) }

// Size returns the length of the instruction at pc, or 0 if it is undefined,
// malformed, or cut off by the end of code.
func Size(code []byte, pc int) int {
	size := int64(fixedSize[code[pc]])
	if size == 0 {
		size = variableSize(code, pc)
	}
	if size > int64(len(code)-pc) {
		return 0
	}
	return int(size)
}

func variableSize(code []byte, pc int) int64 {
	at := SwitchOperands(pc)
	switch op := Op(code[pc]); {
	case op == Wide && pc+1 < len(code):
		if form := table[code[pc+1]].Form; form == FormLocal || form == FormIinc {
			return 2 * int64(formSize[form])
		}
	case op == Tableswitch && at+12 <= len(code):
		if cases := int64(s4(code, at+8)) - int64(s4(code, at+4)) + 1; cases > 0 {
			return int64(at+12-pc) + 4*cases
		}
	case op == Lookupswitch && at+8 <= len(code):
		if cases := int64(s4(code, at+4)); cases >= 0 {
			return int64(at+8-pc) + 8*cases
		}
	}
	return 0
}

// SwitchOperands returns where the operands of a switch at pc start, after its padding.
func SwitchOperands(pc int) int { return (pc + 4) &^ 3 }

// Instruction is a decoded instruction.
type Instruction struct {
	Op     Op // the widened opcode, if Wide
	Wide   bool
	PC     int
	Size   int
	Index  int // the local (implied ones too) or the constant
	Value  int // the immediate, increment, count, dimensions or array type
	Target int // the branch target, or a switch's default
}

// Decode decodes the instruction at pc, whose Size must not be 0.
func Decode(code []byte, pc int) Instruction {
	op, wide := Op(code[pc]), false
	var index, value, target int
	switch info := op.Info(); info.Form {
	case FormNone:
		index = int(info.Slot)
	case FormByte:
		value = int(int8(code[pc+1]))
	case FormShort:
		value = s2(code, pc+1)
	case FormLocal, FormPoolByte:
		index = int(code[pc+1])
	case FormIinc:
		index, value = int(code[pc+1]), int(int8(code[pc+2]))
	case FormPool, FormDynamic:
		index = u2(code, pc+1)
	case FormInterface, FormMultiArray:
		index, value = u2(code, pc+1), int(code[pc+3])
	case FormArrayType:
		value = int(code[pc+1])
	case FormBranch:
		target = pc + s2(code, pc+1)
	case FormBranchWide:
		target = pc + s4(code, pc+1)
	case FormTable, FormLookup:
		target = pc + s4(code, SwitchOperands(pc))
	case FormWide:
		op, wide, index = Op(code[pc+1]), true, u2(code, pc+2)
		if op == Iinc {
			value = s2(code, pc+4)
		}
	}
	return Instruction{Op: op, Wide: wide, PC: pc, Size: Size(code, pc), Index: index, Value: value, Target: target}
}

// AccessesLocal reports whether the instruction at pc reads or writes a local.
func AccessesLocal(code []byte, pc int) bool {
	return table[code[pc]].Access.Local() || Op(code[pc]) == Wide
}

// Cases returns how many cases the switch at pc has, not counting the default.
func Cases(code []byte, pc int) int {
	at := SwitchOperands(pc)
	if Op(code[pc]) == Tableswitch {
		return s4(code, at+8) - s4(code, at+4) + 1
	}
	return s4(code, at+4)
}

// Case returns case i of the switch at pc.
func Case(code []byte, pc, i int) (key int32, target int) {
	at := SwitchOperands(pc)
	if Op(code[pc]) == Tableswitch {
		return int32(s4(code, at+4) + i), pc + s4(code, at+12+4*i)
	}
	return int32(s4(code, at+8+8*i)), pc + s4(code, at+12+8*i)
}

// AppendTargets appends the offsets that the instruction at pc names: a
// branch's target, or a switch's default and then its cases.
func AppendTargets(targets []int, code []byte, pc int) []int {
	switch table[code[pc]].Form {
	case FormBranch:
		return append(targets, pc+s2(code, pc+1))
	case FormBranchWide:
		return append(targets, pc+s4(code, pc+1))
	case FormTable, FormLookup:
		targets = append(targets, pc+s4(code, SwitchOperands(pc)))
		for i := range Cases(code, pc) {
			_, target := Case(code, pc, i)
			targets = append(targets, target)
		}
	}
	return targets
}

func u2(b []byte, at int) int { return int(binary.BigEndian.Uint16(b[at:])) }
func s2(b []byte, at int) int { return int(int16(binary.BigEndian.Uint16(b[at:]))) }
func s4(b []byte, at int) int { return int(int32(binary.BigEndian.Uint32(b[at:]))) }
