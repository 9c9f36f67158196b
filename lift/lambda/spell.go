package lambda

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/classvet/classvet/lift/bir"
)

// name spells a class, member or descriptor as bir does, so that it cannot pass for other syntax.
func name(text string) string { return strings.TrimSuffix(bir.Format(bir.ClassConst(text)), ".class") }

// String returns the variable's unique name: "x7", or "count_7" if it has a Source.
func (v *Var) String() string {
	if v.Source == "" {
		return "x" + strconv.Itoa(v.Index)
	}
	return (&bir.Var{Name: v.Source + "_" + strconv.Itoa(v.Index)}).String()
}

// String returns the descriptor, such as "I".
func (t Primitive) String() string { return string(rune(t)) }

// String returns "null", the only member, or the members in braces. A class
// that could pass for another type is in braces too.
func (t Reference) String() string {
	if len(t) == 0 {
		return "null"
	}
	names := make([]string, len(t))
	for i, member := range t {
		names[i] = name(member)
	}
	if only := names[0]; len(t) == 1 && only != "null" && (len(only) > 1 || !strings.Contains("IJFD", only)) {
		return only
	}
	return "{" + strings.Join(names, ", ") + "}"
}

// String returns "uninit a/B" or "uninit this a/B".
func (t Uninitialized) String() string {
	if t.This {
		return "uninit this " + name(t.Class)
	}
	return "uninit " + name(t.Class)
}

// String returns the type as in "(I, a/B) → V".
func (t *Continuation) String() string {
	params := make([]string, len(t.Params))
	for i, param := range t.Params {
		params[i] = param.String()
	}
	return early(t.Early) + "(" + strings.Join(params, ", ") + ") → V"
}

func early(is bool) string {
	if is {
		return "early "
	}
	return ""
}

// words spells the operators that bir writes as signs.
var words = map[string]string{
	"+": "add", "-": "sub", "*": "mul", "/": "div", "%": "rem", "<<": "shl", ">>": "shr", ">>>": "ushr", "&": "and", "|": "or", "^": "xor",
	"==": "eq", "!=": "ne", "<": "lt", ">=": "ge", ">": "gt", "<=": "le",
	"int": "I", "long": "J", "float": "F", "double": "D", "byte": "B", "char": "C", "short": "S",
}

func word[T ~string](operator T) string { return cmp.Or(words[string(operator)], string(operator)) }

func typed[T ~byte](operation string, kind T) string {
	return operation + "[" + string(rune(kind)) + "]"
}

// String returns "neg[I]" or "convert[I,F]".
func (o Unary) String() string {
	if o.Op == bir.Neg {
		return typed("neg", o.Kind)
	}
	return "convert[" + string(rune(o.Kind)) + "," + word(o.Op) + "]"
}

func (o Binary) String() string     { return typed(word(o.Op), o.Kind) }
func (o Resolve) String() string    { return "resolve " + bir.Format(o.Const) }
func (o New) String() string        { return "new " + name(o.Class) }
func (o Cast) String() string       { return "chkcast " + name(o.Class) }
func (o InstanceOf) String() string { return "instanceof " + name(o.Class) }
func (o Member) String() string     { return o.Ref.Access.String() + " " + o.Ref.String() }
func (o NewArray) String() string   { return "newarray " + name(o.Class) }
func (Length) String() string       { return "arraylength" }
func (o Load) String() string       { return typed("aload", o.Element) }
func (o Store) String() string      { return typed("astore", o.Element) }

func (o Dynamic) String() string {
	return "invokedynamic[" + strconv.Itoa(o.Bootstrap.Index) + "] " + name(o.Name) + name(o.Descriptor)
}

func (o Monitor) String() string {
	if o.Exit {
		return "monitorexit"
	}
	return "monitorenter"
}
