package lambda

import "github.com/classvet/classvet/lift/bir"

// Op is a primitive operation: one of the types below, by value.
type Op interface {
	String() string
	isOp()
}

type (
	// Unary negates or converts a value of the given kind.
	Unary struct {
		Op   bir.UnaryOp
		Kind bir.Kind
	}
	// Binary is arithmetic on a value of the given kind and another, which for a shift is an int.
	Binary struct {
		Op   bir.BinaryOp
		Kind bir.Kind
	}
	// Resolve gives a class, method type, method handle or dynamic constant.
	Resolve struct{ Const bir.Const }

	// New gives an Uninitialized object.
	New struct{ Class string }
	// Cast gives its argument as a Class, which may be an array's descriptor.
	Cast struct{ Class string }
	// InstanceOf gives 1 if its argument is a Class, and else 0.
	InstanceOf struct{ Class string }
	// Member reads or writes a field, or calls a method or a constructor, as Ref.Access says.
	Member struct{ Ref *bir.Ref }
	// Dynamic is an invokedynamic call site.
	Dynamic struct {
		Name, Descriptor string
		Bootstrap        *bir.Bootstrap
	}
	// Monitor enters or exits an object's monitor.
	Monitor struct{ Exit bool }

	// NewArray makes an array with the descriptor Class. It takes one size for each level to be made.
	NewArray struct{ Class string }
	// Length gives the length of an array.
	Length struct{}
	// Load takes an array and an index. Element is one of BCSIJFD, or L for any
	// reference; B serves arrays of booleans too.
	Load struct{ Element byte }
	// Store takes an array, an index and a value. Element is as in Load.
	Store struct{ Element byte }
)

func (Unary) isOp()      {}
func (Binary) isOp()     {}
func (Resolve) isOp()    {}
func (New) isOp()        {}
func (Cast) isOp()       {}
func (InstanceOf) isOp() {}
func (Member) isOp()     {}
func (Dynamic) isOp()    {}
func (Monitor) isOp()    {}
func (NewArray) isOp()   {}
func (Length) isOp()     {}
func (Load) isOp()       {}
func (Store) isOp()      {}
