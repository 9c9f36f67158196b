package lattice

// Type is a verification type. The zero Type is Top.
type Type uint32

// A Type has a kind in its low bits, then an array depth, then a payload:
// an offset, or a number in a Table.
const (
	kindMask     = 7
	depthShift   = 3
	depthMask    = 0xff << depthShift
	payloadShift = 11
	maxPayload   = 1<<(32-payloadShift) - 1
)

const (
	kindPlain = iota
	kindAddress
	kindUninitialized
	kindUninitializedThis
	kindNull // from here on, initialized references
	kindClass
	kindPrimitiveArray // the payload is the element's descriptor letter
	kindSet
)

// The types that need no Table.
const (
	Top    Type = iota << payloadShift // unusable
	Int                                // also boolean, byte, char and short
	Float                              // a float
	Long                               // the first slot of a long
	Double                             // the first slot of a double
	Half                               // the second slot of a long or a double

	Null              Type = kindNull
	UninitializedThis Type = kindUninitializedThis
)

// Object is java/lang/Object in every Table.
const Object Type = kindClass

func makeType(kind Type, payload int) Type { return kind | Type(payload)<<payloadShift }

func (t Type) kind() Type   { return t & kindMask }
func (t Type) payload() int { return int(t >> payloadShift) }

// ReturnAddress returns the type of what the jsr at offset pushes.
func ReturnAddress(offset int) Type { return makeType(kindAddress, offset) }

// Uninitialized returns the type of what the new at offset pushes.
func Uninitialized(offset int) Type { return makeType(kindUninitialized, offset) }

// Primitive returns the type of a value whose descriptor is letter, or Top if
// letter describes no primitive.
func Primitive(letter byte) Type {
	switch letter {
	case 'I', 'Z', 'B', 'C', 'S':
		return Int
	case 'F':
		return Float
	case 'J':
		return Long
	case 'D':
		return Double
	}
	return Top
}

// PrimitiveArray returns the type of a one-dimensional array whose elements have the descriptor letter.
func PrimitiveArray(letter byte) Type {
	return makeType(kindPrimitiveArray, int(letter)) | 1<<depthShift
}

// Offset returns the offset that a return address or an uninitialized type was made with.
func (t Type) Offset() int { return t.payload() }

// IsReturnAddress reports whether t is the type of a return address.
func (t Type) IsReturnAddress() bool { return t.kind() == kindAddress }

// IsUninitialized reports whether t is an object that awaits its constructor, UninitializedThis included.
func (t Type) IsUninitialized() bool {
	return t.kind() == kindUninitialized || t == UninitializedThis
}

// IsReference reports whether t is null, a class, an array or a set of those.
func (t Type) IsReference() bool { return t.kind() >= kindNull }

// IsClass reports whether t is one class or interface.
func (t Type) IsClass() bool { return t&(kindMask|depthMask) == kindClass }

// IsSet reports whether t stands for two or more classes or arrays.
func (t Type) IsSet() bool { return t.kind() == kindSet }

// IsWide reports whether t is followed by a Half.
func (t Type) IsWide() bool { return t == Long || t == Double }

// Dimensions returns the number of dimensions of one array type, and 0 for any other type.
func (t Type) Dimensions() int { return int(t & depthMask >> depthShift) }

// Array returns the type of an array of t, which must be one class or array.
// It returns Top past 255 dimensions.
func (t Type) Array() Type {
	if t&depthMask == depthMask {
		return Top
	}
	return t + 1<<depthShift
}

// Component returns the type of what an element of the array type t gives when loaded.
func (t Type) Component() Type {
	if t.kind() == kindPrimitiveArray && t.Dimensions() == 1 {
		return Primitive(byte(t.payload()))
	}
	return t - 1<<depthShift
}

// Index numbers the classes of a Table from 0 without gaps. t must be a class.
func (t Type) Index() int { return t.payload() }
