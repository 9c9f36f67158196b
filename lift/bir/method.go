package bir

// Method is the body of one method.
type Method struct {
	Class, Name, Descriptor string
	Static                  bool
	// Synchronized says that the JVM holds a monitor around the body, which no instruction shows.
	Synchronized bool

	Params []*Var // assigned on entry; the receiver comes first
	Vars   []*Var // the parameters, the other locals, then the temporaries
	// Blocks are in the order of the bytecode. The first is the entry, and no edge leads to it.
	Blocks []*Block
	// Bootstraps holds each one that the method uses, directly or through an argument.
	Bootstraps []*Bootstrap
}

// Block is a run of instructions that is entered only at its start.
type Block struct {
	Index int // in Method.Blocks
	// PC is the offset at which the block starts. A block that only prepares for
	// another, with a Catch or the assignments on an edge, has that one's offset.
	PC       int
	Instrs   []Instr
	Handlers []Handler // tried in order
	// Succs holds the distinct targets of the last instruction, and Preds the blocks that have this one among them.
	Succs, Preds []*Block
	// Throwers holds the blocks that have this one as a handler. If there are
	// any, the block starts with a Catch and has no Preds.
	Throwers []*Block
}

// Last returns the instruction that ends b.
func (b *Block) Last() Instr { return b.Instrs[len(b.Instrs)-1] }

// Handler is an exceptional edge.
type Handler struct {
	Class string // what it catches; empty for everything
	Block *Block
}

// Var is a variable. It is assigned on every path to each of its uses, maybe many times.
//
// A local slot gives one variable for each type and source name that it is used
// under. Variables never overlap: assigning one leaves all the others alone.
type Var struct {
	Index  int    // in Method.Vars
	Name   string // unique in the method
	Source string // the name in the debug table, if any
	Slot   int    // the JVM's local, or -1 for a temporary
	// Type is "I", "J", "F", "D" or the descriptor of a class or array, as the verifier
	// sees it. It is "Ljava/lang/Object;" if the variable holds references of several types.
	Type string
}

// Kind is the type of a value as the JVM computes with it. Its value is the letter that descriptors use.
type Kind byte

// The kinds.
const (
	Void      Kind = 'V' // no value has it
	Int       Kind = 'I' // also boolean, byte, char and short
	Long      Kind = 'J'
	Float     Kind = 'F'
	Double    Kind = 'D'
	Reference Kind = 'L'
)

// KindOf returns the kind of a value with the given field descriptor, or Void.
func KindOf(descriptor string) Kind {
	if descriptor == "" {
		return Void
	}
	switch letter := descriptor[0]; letter {
	case 'Z', 'B', 'C', 'S':
		return Int
	case '[':
		return Reference
	case 'I', 'J', 'F', 'D', 'L':
		return Kind(letter)
	}
	return Void
}

// Ref is a field or method as the class file names it, and the way it is used.
// Class need not declare the member, so two Refs that differ in Class may be one field.
type Ref struct {
	Access                  Access
	Class, Name, Descriptor string
	Interface               bool // it is an InterfaceMethodref
}

// Access is a way to use a member. The values are those of method handles (JVMS 5.4.3.5).
type Access uint8

// The ways to use a member.
const (
	GetField Access = iota + 1
	GetStatic
	PutField
	PutStatic
	InvokeVirtual
	InvokeStatic
	InvokeSpecial    // also the constructor of a New or a Construct
	NewInvokeSpecial // only in a MethodHandle
	InvokeInterface
)

// Bootstrap is a bootstrap method with its static arguments. Through a
// DynamicConst, the arguments may lead back to the Bootstrap itself.
type Bootstrap struct {
	Index  int // in the class's BootstrapMethods attribute
	Method *Ref
	Args   []Const
}
