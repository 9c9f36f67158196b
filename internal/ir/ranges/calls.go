package ranges

import (
	"strings"

	"github.com/classvet/classvet/internal/ir/ranges/linear"
	"github.com/classvet/classvet/internal/ir/ranges/span"
	"github.com/classvet/classvet/lift/bir"
)

// method names one of the JDK. No class loader can define its class afresh, and nothing can override it.
type method struct{ class, name, descriptor string }

const (
	javaMath    = "java/lang/Math"
	javaString  = "java/lang/String"
	javaInteger = "java/lang/Integer"
	javaObjects = "java/util/Objects"
	javaArrays  = "java/util/Arrays"
)

// known returns what a call names, or nothing if the analysis is to know no method.
// A call that takes a static method for an instance method, or the reverse, never returns.
func (f Frame) known(c *bir.Call) method {
	isStatic := c.Ref.Class != javaString && !strings.HasPrefix(c.Ref.Class, "[")
	if f.Plain || isStatic != (c.Receiver == nil) || f.Trusts != nil && !f.Trusts(c.Ref) {
		return method{}
	}
	return method{c.Ref.Class, c.Ref.Name, c.Ref.Descriptor}
}

// call changes the frame as a call does when it returns, and reports whether it can.
func (f Frame) call(c *bir.Call) bool {
	switch m := f.known(c); m {
	case method{javaMath, "min", "(II)I"}, method{javaMath, "min", "(JJ)J"}:
		f.extreme(c, false)
	case method{javaMath, "max", "(II)I"}, method{javaMath, "max", "(JJ)J"}:
		f.extreme(c, true)
	case method{javaMath, "abs", "(I)I"}, method{javaMath, "abs", "(J)J"}:
		x := f.Value(c.Args[0])
		negated := span.Unary(bir.Neg, c.Args[0].Kind(), x.Where(bir.Lt, zero)) // the least number stays as it is
		f.set(c.Dst, x.Where(bir.Ge, zero).Join(negated), f.truth(c.Args[0]))
	case method{javaString, "length", "()I"}:
		f.assign(c.Dst, &bir.Length{Array: c.Receiver})
	case method{javaString, "toCharArray", "()[C"}:
		f.setSized(c.Dst, c.Receiver)
	case method{javaString, "charAt", "(I)C"}:
		return f.pass(&bir.Check{Kind: bir.InBounds, X: c.Receiver, Y: c.Args[0]}) && f.unknownCall(c)
	case method{javaObjects, "checkIndex", "(II)I"}:
		return f.assume(c.Args[0], bir.Ge, bir.IntConst(0)) && f.assume(c.Args[0], bir.Lt, c.Args[1]) && f.returnsFirst(c)
	case method{javaObjects, "requireNonNull", "(Ljava/lang/Object;)Ljava/lang/Object;"},
		method{javaObjects, "requireNonNull", "(Ljava/lang/Object;Ljava/lang/String;)Ljava/lang/Object;"}:
		return f.refineTruth(c.Args[0], nonzero) && f.returnsFirst(c)
	default:
		return f.otherCall(c, m)
	}
	return true
}

// otherCall handles the methods that come in families, and those of which nothing is known.
func (f Frame) otherCall(c *bir.Call, m method) bool {
	switch {
	case strings.HasPrefix(m.class, "[") && m.name == "clone" && m.descriptor == "()Ljava/lang/Object;":
		f.setSized(c.Dst, c.Receiver)
	case m.class == javaArrays && m.name == "copyOf" && len(c.Args) > 1 && c.Args[1].Kind() == bir.Int && strings.Contains(m.descriptor, ")["):
		if !f.assume(c.Args[1], bir.Ge, bir.IntConst(0)) {
			return false
		}
		f.setSized(c.Dst, c.Args[1])
	case !f.enumCall(c):
		return f.unknownCall(c)
	}
	return true
}

func (f Frame) unknownCall(c *bir.Call) bool {
	f.set(c.Dst, Result(c.Ref.Class, c.Ref.Descriptor), span.Bit)
	return true
}

func (f Frame) returnsFirst(c *bir.Call) bool {
	f.assign(c.Dst, c.Args[0])
	return true
}

// extreme assigns the lesser or the greater of two arguments.
func (f Frame) extreme(c *bir.Call, greater bool) {
	x, y := f.Value(c.Args[0]), f.Value(c.Args[1])
	value := span.Between(min(x.Lo, y.Lo), min(x.Hi, y.Hi))
	if greater {
		value = span.Between(max(x.Lo, y.Lo), max(x.Hi, y.Hi))
	}
	if !f.relates() {
		f.set(c.Dst, value, span.Bit)
		return
	}
	var facts []linear.Form
	operands := [...]estimate{f.estimate(c.Args[0]), f.estimate(c.Args[1])}
	if !greater {
		value = span.Between(min(f.narrowed(operands[0]).Lo, f.narrowed(operands[1]).Lo), value.Hi)
	}
	for i, operand := range operands {
		// The result is on one side of both arguments. It is on the other side of one that cannot lose.
		bounds, other := operand.around(f.next(c.Dst)), operands[1-i]
		_, wins := gap(operand, other)
		if greater {
			bounds[0], bounds[1] = bounds[1], bounds[0]
			_, wins = gap(other, operand)
		}
		if !f.facts().Entails(wins) {
			bounds = bounds[:1]
		}
		facts = append(facts, bounds...)
	}
	f.set(c.Dst, value, span.Bit, facts...)
}

// testedCall returns the call whose result ends a block by being compared with 0, if its operands still have their values.
func testedCall(b *bir.Block, test *bir.If) *bir.Call {
	if len(b.Instrs) < 2 || test.Y != bir.IntConst(0) {
		return nil
	}
	c, ok := b.Instrs[len(b.Instrs)-2].(*bir.Call)
	if !ok || c.Dst == nil || test.X != c.Dst {
		return nil
	}
	for e := range bir.Walk(c) {
		if e == c.Dst {
			return nil
		}
	}
	return c
}

// assumeResult adds that the result of a call, which may be nil, stands in a relation to 0. It reports whether it can.
func (f Frame) assumeResult(c *bir.Call, relation bir.Relation) bool {
	if c == nil {
		return true
	}
	switch f.known(c) {
	case method{javaInteger, "compare", "(II)I"}:
		return f.assume(c.Args[0], relation, c.Args[1])
	case method{javaInteger, "compareUnsigned", "(II)I"}:
		return f.assumeUnsigned(c.Args[0], relation, c.Args[1])
	case method{javaString, "isEmpty", "()Z"}:
		if relation == bir.Eq || relation == bir.Ne {
			return f.assume(&bir.Length{Array: c.Receiver}, span.Negate(relation), bir.IntConst(0))
		}
	}
	return true
}

// assumeUnsigned is assume for unsigned ints. What is below a number that is not negative is not negative either.
func (f Frame) assumeUnsigned(x bir.Expr, relation bir.Relation, y bir.Expr) bool {
	switch relation {
	case bir.Gt, bir.Ge:
		return f.assumeUnsigned(y, span.Mirror(relation), x)
	case bir.Lt, bir.Le:
		return f.Value(y).Lo < 0 || f.assume(x, bir.Ge, bir.IntConst(0)) && f.assume(x, relation, y)
	}
	return f.assume(x, relation, y)
}
