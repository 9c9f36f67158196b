package tobir

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/classvet/classvet/internal/jvm/classfile"
	"github.com/classvet/classvet/lift/bir"
)

// variables numbers and names all the variables.
func (l *lifter) variables() []*bir.Var {
	slices.SortStableFunc(l.others, func(a, b *bir.Var) int { return cmp.Compare(a.Slot, b.Slot) })
	firstTemporary := len(l.params) + len(l.others)
	vars := l.store.varLists.Room(firstTemporary + len(l.temps))
	vars = l.appendTemporaries(append(append(vars, l.params...), l.others...))
	for i, v := range vars {
		name := v.Source
		switch {
		case name != "":
		case v.Slot < 0:
			name = "t" + strconv.Itoa(i-firstTemporary)
		case i == 0 && l.member.Flags&classfile.Static == 0:
			name = "this"
		default:
			name = "r" + strconv.Itoa(v.Slot)
		}
		v.Index, v.Name = i, unique(name, l.names)
	}
	return vars
}

// unique returns name, or the first of name_2, name_3... that is not in use.
func unique(name string, uses map[string]int) string {
	candidate := name
	for uses[candidate] > 0 {
		uses[name]++
		candidate = name + "_" + strconv.Itoa(uses[name])
	}
	uses[candidate] = 1
	return candidate
}
