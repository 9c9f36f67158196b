package bir

// Node is an Expr or an Instr. Only this package's types are nodes.
type Node interface {
	// write adds the node's text, for Format.
	write(p *printer)
}

// Expr is an expression: a Const, or a pointer to a Var, Unary, Binary, Cast,
// InstanceOf, Length, Field or Element.
type Expr interface {
	Node
	Kind() Kind
}

// Unary is a negation or a conversion between primitives, as the JVM does it.
type Unary struct {
	Op UnaryOp
	X  Expr
}

// UnaryOp is the operator of a Unary. Its value is its spelling.
type UnaryOp string

// The unary operators.
const (
	Neg      UnaryOp = "-"
	ToInt    UnaryOp = "int"
	ToLong   UnaryOp = "long"
	ToFloat  UnaryOp = "float"
	ToDouble UnaryOp = "double"
	ToByte   UnaryOp = "byte" // this and the next two narrow an int, and give an int
	ToChar   UnaryOp = "char"
	ToShort  UnaryOp = "short"
)

// Binary is arithmetic as the JVM does it. X and Y have one kind, except that
// the distance of a shift is an int. An integer Div or Rem follows a NotZero check.
type Binary struct {
	Op   BinaryOp
	X, Y Expr
}

// BinaryOp is the operator of a Binary. Its value is its spelling.
type BinaryOp string

// The binary operators. The comparisons give the int -1, 0 or 1.
const (
	Add  BinaryOp = "+"
	Sub  BinaryOp = "-"
	Mul  BinaryOp = "*"
	Div  BinaryOp = "/"
	Rem  BinaryOp = "%"
	Shl  BinaryOp = "<<"
	Shr  BinaryOp = ">>"
	Ushr BinaryOp = ">>>"
	And  BinaryOp = "&"
	Or   BinaryOp = "|"
	Xor  BinaryOp = "^"
	Cmp  BinaryOp = "cmp"  // of longs
	CmpL BinaryOp = "cmpl" // of floats or doubles; -1 if either is NaN
	CmpG BinaryOp = "cmpg" // of floats or doubles; 1 if either is NaN
)

// Cast is X, seen as a Class. It follows a Castable check.
type Cast struct {
	Class string
	X     Expr
}

// InstanceOf is 1 if X is an instance of Class, and else 0. It follows a Resolve of it.
type InstanceOf struct {
	Class string
	X     Expr
}

// Length is the length of an array. It follows a NotNull check.
type Length struct{ Array Expr }

// Field reads a field. It follows a NotNull check or, if static, a MayInit.
type Field struct {
	Object Expr // nil if the field is static
	Ref    *Ref
}

// Element reads an array. It follows a NotNull and an InBounds check.
type Element struct {
	Array, Index Expr
	Type         byte // the first letter of the elements' descriptor, one of ZBCSIJFD, or L for any reference
}

// Kind returns the kind of v's type.
func (v *Var) Kind() Kind { return KindOf(v.Type) }

// Kind returns the kind of the result.
func (e *Unary) Kind() Kind {
	switch e.Op {
	case Neg:
		return e.X.Kind()
	case ToLong:
		return Long
	case ToFloat:
		return Float
	case ToDouble:
		return Double
	default:
		return Int
	}
}

// Kind returns the kind of the result.
func (e *Binary) Kind() Kind {
	if e.compares() {
		return Int
	}
	return e.X.Kind()
}

func (e *Binary) compares() bool { return e.Op == Cmp || e.Op == CmpL || e.Op == CmpG }

// Kind returns Reference.
func (*Cast) Kind() Kind { return Reference }

// Kind returns Int.
func (*InstanceOf) Kind() Kind { return Int }

// Kind returns Int.
func (*Length) Kind() Kind { return Int }

// Kind returns the kind of the field.
func (e *Field) Kind() Kind { return KindOf(e.Ref.Descriptor) }

// Kind returns the kind of the elements.
func (e *Element) Kind() Kind { return KindOf(string(rune(e.Type))) }
