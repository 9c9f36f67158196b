package lambda

import "github.com/classvet/classvet/lift/bir"

// Type is a Primitive, a Reference, an Uninitialized or a *Continuation.
type Type interface {
	String() string
	isType()
}

// Primitive is bir.Int, bir.Long, bir.Float or bir.Double. None is a subtype of another.
type Primitive bir.Kind

// Reference is a set type: the value is null, or an instance of some member.
// A member is the name of a class or the descriptor of an array, and the
// members are sorted. The empty set is the type of null.
type Reference []string

// Uninitialized is an object that awaits its constructor, which gives the
// variable the type of its class from then on. Such an object has one name:
// a call may not pass it twice, and no function may use it from an outer scope.
type Uninitialized struct {
	Class string
	This  bool // it is the object that the method, a constructor, is to initialize
}

// Continuation is the type of a Lambda. It has no result, as no call returns.
type Continuation struct {
	Params []Type
	Early  bool // as in Lambda
}

func (Primitive) isType()     {}
func (Reference) isType()     {}
func (Uninitialized) isType() {}
func (*Continuation) isType() {}
