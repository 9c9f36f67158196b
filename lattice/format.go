package lattice

import (
	"fmt"
	"strings"
)

var plainNames = [...]string{"top", "int", "float", "long", "double", "half"}

var elementNames = [...]string{
	'Z': "boolean", 'B': "byte", 'C': "char", 'S': "short", 'I': "int", 'F': "float", 'J': "long", 'D': "double",
}

// Format spells x for people. Class names appear as the class file has them, unescaped.
func (t *Table) Format(x Type) string {
	brackets := strings.Repeat("[]", x.Dimensions())
	switch x.kind() {
	case kindAddress:
		return fmt.Sprintf("returnAddress(%d)", x.Offset())
	case kindUninitialized:
		return fmt.Sprintf("uninitialized(%d)", x.Offset())
	case kindUninitializedThis:
		return "uninitializedThis"
	case kindNull:
		return "null"
	case kindClass:
		return t.element(x) + brackets
	case kindPrimitiveArray:
		return elementNames[x.payload()] + brackets
	case kindSet:
		return "{" + t.formatList(t.Members(x)) + "}"
	}
	return plainNames[x.payload()]
}

// FormatFrame spells f for people, as in "locals {0: int, 2: long} stack [float]".
// Unusable locals are left out, and the top of the stack comes last.
func (t *Table) FormatFrame(f *Frame) string {
	var locals list
	for i := range f.Locals {
		if x := f.Local(i); x != Top && x != Half {
			locals.add(func() string { return fmt.Sprintf("%d: %s", i, t.Format(x)) })
		}
	}
	text := fmt.Sprintf("locals {%s} stack [%s]", locals.String(), t.formatList(f.Stack))
	if f.ThisUninitialized {
		text += " this uninitialized"
	}
	return text
}

func (t *Table) formatList(types []Type) string {
	var items list
	for _, x := range types {
		if x != Half {
			items.add(func() string { return t.Format(x) })
		}
	}
	return items.String()
}

// list joins items with commas, and only counts them once the text is too long to read.
type list struct {
	text    strings.Builder
	omitted int
}

func (l *list) add(item func() string) {
	const longest = 4096
	if l.text.Len() > longest {
		l.omitted++
		return
	}
	if l.text.Len() > 0 {
		l.text.WriteString(", ")
	}
	l.text.WriteString(item())
}

func (l *list) String() string {
	if l.omitted > 0 {
		return fmt.Sprintf("%s and %d more", l.text.String(), l.omitted)
	}
	return l.text.String()
}
