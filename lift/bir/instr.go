package bir

// Instr is an instruction: a pointer to one of the types that embed Pos.
type Instr interface {
	Node
	Position() Pos
}

// Pos is the bytecode instruction that an Instr comes from. The copies of a subroutine share their positions.
type Pos struct {
	PC   int // the offset in the method's code
	Line int // the source line, or 0
}

// Position returns p.
func (p Pos) Position() Pos { return p }

// Assign sets a variable.
type Assign struct {
	Pos
	Dst   *Var
	Value Expr
}

// SetField writes a field, narrowing an int to the field's type. It follows a
// MayInit if the field is static, and else a NotNull check.
type SetField struct {
	Pos
	Object Expr // nil if the field is static
	Ref    *Ref
	Value  Expr
}

// SetElement writes to an array, narrowing an int to the elements' type. It
// follows a NotNull, an InBounds and, for references, a Storable check.
type SetElement struct {
	Pos
	Array, Index, Value Expr
	Type                byte // as in Element
}

// Check throws the JVM's exception unless its condition holds.
//
// The JVM resolves what an instruction names before it tests the operands. So a
// check first resolves its Ref or Class, if it has one, and may throw a LinkageError.
type Check struct {
	Pos
	Kind  CheckKind
	X, Y  Expr   // Y is nil unless the kind names it
	Ref   *Ref   // of a NotNull: the member about to be used, if any
	Class string // of a NotNegative: the array about to be made; of a Castable: the target
}

// CheckKind is the condition of a Check. Its value is its spelling.
type CheckKind string

// The conditions.
const (
	NotNull     CheckKind = "notnull"     // X is not null, or NullPointerException
	NotZero     CheckKind = "notzero"     // the int or long X is not 0, or ArithmeticException
	InBounds    CheckKind = "inbounds"    // the array X has an index Y, or ArrayIndexOutOfBoundsException
	NotNegative CheckKind = "notnegative" // the size X is not negative, or NegativeArraySizeException
	Storable    CheckKind = "storable"    // the array X can hold Y, or ArrayStoreException
	Castable    CheckKind = "castable"    // X is null (and nothing is resolved) or a Class, or ClassCastException
)

// MayInit runs a class's initializer, unless it has been started already.
//
// With a Ref, it resolves that static member and initializes the class that
// declares it. Without, it does all of the new instruction but the allocation:
// it resolves Class, throws InstantiationError if it is abstract, and initializes it.
type MayInit struct {
	Pos
	Class string
	Ref   *Ref
}

// Resolve evaluates Value and drops the result. It is where a ClassConst,
// MethodType, MethodHandle, DynamicConst or InstanceOf may load classes, run a
// bootstrap method or throw. Later evaluations do none of that.
type Resolve struct {
	Pos
	Value Expr
}

// Call calls a method other than a constructor. It follows a NotNull check or, if static, a MayInit.
type Call struct {
	Pos
	Dst      *Var // nil if there is no result or it is dropped
	Ref      *Ref
	Receiver Expr // nil if the method is static
	Args     []Expr
}

// CallDynamic is an invokedynamic call site, which is linked when it first runs.
type CallDynamic struct {
	Pos
	Dst              *Var // nil if there is no result or it is dropped
	Name, Descriptor string
	Bootstrap        *Bootstrap
	Args             []Expr
}

// New allocates an object of Ref.Class and runs its constructor. It follows a MayInit.
type New struct {
	Pos
	Dst  *Var // nil if the object is dropped
	Ref  *Ref
	Args []Expr
}

// Allocate makes an object that awaits a Construct. It follows a MayInit. It
// appears instead of New only if the code locks or compares the object before it is constructed.
type Allocate struct {
	Pos
	Dst   *Var
	Class string
}

// Construct runs a constructor on an existing object.
type Construct struct {
	Pos
	Object Expr
	Ref    *Ref
	Args   []Expr
	// Super is set for super(...) and this(...) in a constructor. Otherwise Object comes from an Allocate.
	Super bool
}

// NewArray makes an array, and as many levels of arrays inside it as there
// are further sizes. It follows a NotNegative check of each size.
type NewArray struct {
	Pos
	Dst   *Var
	Class string // the array's own descriptor, such as "[[I"
	Sizes []Expr
}

// Monitor enters or exits an object's monitor. It follows a NotNull check.
type Monitor struct {
	Pos
	Object Expr
	Exit   bool
}

// Catch starts a handler's block, and takes the exception.
type Catch struct {
	Pos
	Dst *Var // nil if the exception is dropped
}

// Goto ends a block with a jump.
type Goto struct {
	Pos
	Target *Block
}

// If ends a block with a comparison of two ints or, by Eq or Ne, of two
// references. Other kinds are compared through Cmp, CmpL and CmpG.
type If struct {
	Pos
	Op         Relation
	X, Y       Expr
	Then, Else *Block
}

// Relation is the comparison of an If. Its value is its spelling.
type Relation string

// The relations.
const (
	Eq Relation = "=="
	Ne Relation = "!="
	Lt Relation = "<"
	Ge Relation = ">="
	Gt Relation = ">"
	Le Relation = "<="
)

// Switch ends a block with a choice by an int.
type Switch struct {
	Pos
	Value   Expr
	Cases   []Case // by rising key
	Default *Block
}

// Case is one arm of a Switch.
type Case struct {
	Key    int32
	Target *Block
}

// Return leaves the method, narrowing an int to the method's result type. It
// may throw IllegalMonitorStateException if the method's monitors are not balanced.
type Return struct {
	Pos
	Value Expr // nil in a void method
}

// Throw throws an exception. It follows a NotNull check.
type Throw struct {
	Pos
	Value Expr
}
