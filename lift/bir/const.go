package bir

// Const is a constant. Constants of the same value are ==, but for the two that are pointers.
//
// A ClassConst, MethodType, MethodHandle or DynamicConst is used only after a Resolve of it.
type Const interface {
	Expr
	constant()
}

type (
	// IntConst is an int.
	IntConst int32
	// LongConst is a long.
	LongConst int64
	// FloatConst is the bits of a float, which keep a NaN's payload.
	FloatConst uint32
	// DoubleConst is the bits of a double.
	DoubleConst uint64
	// StringConst is an interned string.
	StringConst string
	// Null is the null reference.
	Null struct{}
	// ClassConst is the Class object of the class or array that it names.
	ClassConst string
	// MethodType is the MethodType object of a method descriptor.
	MethodType string
)

// MethodHandle is the MethodHandle object for a member.
type MethodHandle struct{ Ref *Ref }

// DynamicConst is a constant that a bootstrap method computes, once for the whole class.
type DynamicConst struct {
	Index            int // in the constant pool; equal indexes in one class are one value
	Name, Descriptor string
	Bootstrap        *Bootstrap
}

// Kind returns Int.
func (IntConst) Kind() Kind { return Int }

// Kind returns Long.
func (LongConst) Kind() Kind { return Long }

// Kind returns Float.
func (FloatConst) Kind() Kind { return Float }

// Kind returns Double.
func (DoubleConst) Kind() Kind { return Double }

// Kind returns Reference.
func (StringConst) Kind() Kind { return Reference }

// Kind returns Reference.
func (Null) Kind() Kind { return Reference }

// Kind returns Reference.
func (ClassConst) Kind() Kind { return Reference }

// Kind returns Reference.
func (MethodType) Kind() Kind { return Reference }

// Kind returns Reference.
func (*MethodHandle) Kind() Kind { return Reference }

// Kind returns the kind of c's descriptor.
func (c *DynamicConst) Kind() Kind { return KindOf(c.Descriptor) }

func (IntConst) constant()      {}
func (LongConst) constant()     {}
func (FloatConst) constant()    {}
func (DoubleConst) constant()   {}
func (StringConst) constant()   {}
func (Null) constant()          {}
func (ClassConst) constant()    {}
func (MethodType) constant()    {}
func (*MethodHandle) constant() {}
func (*DynamicConst) constant() {}
