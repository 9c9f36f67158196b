package lambda

import "github.com/classvet/classvet/lift/bir"

// Method is the body of one method: λ(Params) letrec Functions in Body.
type Method struct {
	Class, Name, Descriptor string
	Static                  bool
	// Synchronized says that the JVM holds a monitor around the body, which no term shows.
	Synchronized bool

	Params    []*Var // the receiver comes first; all are in scope in the functions too
	Functions []*Function
	Body      *Term

	Vars []*Var // every variable that the method binds
	// Bootstraps holds each one that the method uses, directly or through an argument.
	Bootstraps []*bir.Bootstrap
	// Inlined holds the offsets of the subroutines that could not take a continuation.
	Inlined []int
	// Missing holds the classes that the type checker needed and took on trust, sorted.
	Missing []string
}

// Function is a named function. It can be called, but is not a value.
type Function struct {
	Name string // unique in the method
	Lambda
}

// Value is a *Var, a Const or a *Lambda.
type Value interface{ isValue() }

// Var is a variable. It is bound once, by a Let or as a parameter.
type Var struct {
	Index  int    // in Method.Vars
	Source string // the name in the debug table, if any
	Type   Type
}

// Const is a number, a string or null. Other constants come from a Resolve.
type Const struct{ Value bir.Const }

// Lambda is an anonymous function. As a value, it is an argument of a Call or a Resume.
type Lambda struct {
	Params []*Var
	// Early says that the function may be entered before super(...) or this(...)
	// has run. It must run one of them before it returns or calls a function that is not Early.
	Early bool
	Body  *Term
}

func (*Var) isValue()    {}
func (Const) isValue()   {}
func (*Lambda) isValue() {}

// Term runs its Lets in order, and then its Tail.
type Term struct {
	Lets []*Let
	Tail Tail
	PC   int // the offset of the instruction that the Tail comes from
}

// Let does one operation, with all the checks that the JVM's instruction does.
type Let struct {
	PC      int  // the offset of the instruction
	Dst     *Var // nil if Op has no result
	Op      Op
	Args    []Value // in the order of the JVM's operands
	Catches []Catch // tried in order; empty if Op cannot throw
}

// Catch calls Handler with Args and then the exception, if that is a Class.
type Catch struct {
	Class   string // empty for every exception
	Handler *Function
	Args    []Value
}

// Tail ends a term: a pointer to a Call, Resume, If, Switch, Return or Throw.
type Tail interface{ isTail() }

// Call jumps to a function.
type Call struct {
	Function *Function
	Args     []Value
}

// Resume jumps to the continuation that a variable holds.
type Resume struct {
	Continuation *Var
	Args         []Value
}

// If compares two ints or, by Eq or Ne, two references.
type If struct {
	Op         bir.Relation
	X, Y       Value
	Then, Else *Term
}

// Switch chooses by an int.
type Switch struct {
	Value   Value
	Cases   []Case
	Default *Term
}

// Case is an arm of a Switch. No key is in two arms.
type Case struct {
	Keys []int32
	Body *Term
}

// Return leaves the method. It may throw IllegalMonitorStateException.
type Return struct {
	Value   Value // nil in a void method
	Catches []Catch
}

// Throw throws an exception.
type Throw struct {
	Value   Value
	Catches []Catch
}

func (*Call) isTail()   {}
func (*Resume) isTail() {}
func (*If) isTail()     {}
func (*Switch) isTail() {}
func (*Return) isTail() {}
func (*Throw) isTail()  {}
