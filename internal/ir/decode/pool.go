package decode

import (
	"cmp"
	"slices"
	"unicode/utf8"

	"github.com/classvet/classvet/internal/base/slab"
	"github.com/classvet/classvet/internal/jvm/bytecode"
	"github.com/classvet/classvet/internal/jvm/classfile"
	"github.com/classvet/classvet/lift/bir"
)

// Pool translates the constant pool entries that one method uses. It caches
// the results, so a long name that is used often takes memory only once.
type Pool struct {
	class      *classfile.Class
	text       string   // the class file up to the end of its constants, or ""
	cut        []string // by index: the texts that have been cut from it
	texts      map[uint16]string
	refs       map[use]*bir.Ref
	storage    *slab.Slab[bir.Ref]
	linked     map[uint16]bir.Const // the constants that are pointers
	byIndex    map[uint16]*bir.Bootstrap
	bootstraps []*bir.Bootstrap
}

// NewPool returns a Pool for one method of a class.
func NewPool(class *classfile.Class) *Pool {
	return &Pool{class: class, storage: new(slab.Slab[bir.Ref])}
}

// Reset makes p a Pool for another method. Its texts are cut from text, which is a verified.Method's PoolText.
func (p *Pool) Reset(class *classfile.Class, text string, storage *slab.Slab[bir.Ref]) {
	if text != p.text {
		p.cut = append(p.cut[:0], make([]string, class.Pool.Len())...)
	}
	clear(p.refs)
	*p = Pool{class: class, text: text, cut: p.cut, refs: p.refs, storage: storage}
}

// Len returns how many references p holds.
func (p *Pool) Len() int { return len(p.refs) }

// use is an access and, below it, the index of a member.
type use uint32

// remember returns the value for key, making it on first use.
func remember[K comparable, V any](cache *map[K]V, key K, create func() V) V {
	v, ok := (*cache)[key]
	if !ok {
		v = create()
		if *cache == nil {
			*cache = map[K]V{}
		}
		(*cache)[key] = v
	}
	return v
}

// Text returns a Utf8 constant.
func (p *Pool) Text(index uint16) string {
	if int(index) < len(p.cut) && p.cut[index] != "" {
		return p.cut[index]
	}
	raw := p.class.Pool.Utf8(index)
	if p.text != "" && utf8.Valid(raw) {
		end := int(p.class.Pool.Entry(index).End)
		p.cut[index] = p.text[end-len(raw) : end]
		return p.cut[index]
	}
	// Copying a short text again beats caching it in a map.
	const short = 128
	if len(raw) <= short {
		return classfile.DecodeString(raw)
	}
	return remember(&p.texts, index, func() string { return classfile.DecodeString(raw) })
}

// ClassName returns what a Class constant names.
func (p *Pool) ClassName(index uint16) string { return p.Text(p.class.Pool.Link(index)) }

// parts returns the owner or bootstrap of a reference, and its name and descriptor.
func (p *Pool) parts(index uint16) (first uint16, name, descriptor string) {
	first, pair := p.class.Pool.Pair(index)
	n, d := p.class.Pool.Pair(pair)
	return first, p.Text(n), p.Text(d)
}

func (p *Pool) ref(access bir.Access, index uint16) *bir.Ref {
	return remember(&p.refs, use(access)<<16|use(index), func() *bir.Ref {
		class, name, descriptor := p.parts(index)
		return p.storage.New(bir.Ref{
			Access: access, Class: p.ClassName(class), Name: name, Descriptor: descriptor,
			Interface: p.class.Pool.Tag(index) == classfile.TagInterfaceMethodref,
		})
	})
}

func (p *Pool) handle(index uint16) *bir.Ref {
	kind, member := p.class.Pool.MethodHandle(index)
	return p.ref(bir.Access(kind), member)
}

// Constant returns a loadable constant.
func (p *Pool) Constant(index uint16) bir.Const {
	switch pool := &p.class.Pool; pool.Tag(index) {
	case classfile.TagInteger:
		return bir.IntConst(pool.Int(index))
	case classfile.TagLong:
		return bir.LongConst(pool.Long(index))
	case classfile.TagFloat:
		return bir.FloatConst(pool.FloatBits(index))
	case classfile.TagDouble:
		return bir.DoubleConst(pool.DoubleBits(index))
	case classfile.TagString:
		return bir.StringConst(p.Text(pool.Link(index)))
	case classfile.TagClass:
		return bir.ClassConst(p.ClassName(index))
	case classfile.TagMethodType:
		return bir.MethodType(p.Text(pool.Link(index)))
	case classfile.TagMethodHandle:
		return remember(&p.linked, index, func() bir.Const { return &bir.MethodHandle{Ref: p.handle(index)} })
	default:
		return remember(&p.linked, index, func() bir.Const {
			name, descriptor, bootstrap := p.Dynamic(index)
			return &bir.DynamicConst{Index: int(index), Name: name, Descriptor: descriptor, Bootstrap: bootstrap}
		})
	}
}

// bootstrap returns an entry that Bootstraps fills in later, since arguments may nest deeply or form cycles.
func (p *Pool) bootstrap(index uint16) *bir.Bootstrap {
	return remember(&p.byIndex, index, func() *bir.Bootstrap {
		b := &bir.Bootstrap{Index: int(index)}
		p.bootstraps = append(p.bootstraps, b)
		return b
	})
}

// Bootstraps completes and returns those that have been met. Call it once, at the end.
func (p *Pool) Bootstraps() []*bir.Bootstrap {
	for i := 0; i < len(p.bootstraps); i++ {
		b := p.bootstraps[i]
		entry := p.class.BootstrapMethod(b.Index)
		b.Method = p.handle(entry.Method)
		for _, index := range entry.Arguments {
			b.Args = append(b.Args, p.Constant(index))
		}
	}
	slices.SortFunc(p.bootstraps, func(a, b *bir.Bootstrap) int { return cmp.Compare(a.Index, b.Index) })
	return p.bootstraps
}

// accesses is in the order of the opcodes.
var accesses = [...]bir.Access{
	bir.GetStatic, bir.PutStatic, bir.GetField, bir.PutField,
	bir.InvokeVirtual, bir.InvokeSpecial, bir.InvokeStatic, bir.InvokeInterface,
}

// Member returns what an instruction from getstatic to invokeinterface uses.
func (p *Pool) Member(in bytecode.Instruction) *bir.Ref {
	return p.ref(accesses[in.Op-bytecode.Getstatic], uint16(in.Index))
}

// Dynamic returns the parts of a Dynamic or an InvokeDynamic constant.
func (p *Pool) Dynamic(index uint16) (name, descriptor string, bootstrap *bir.Bootstrap) {
	entry, name, descriptor := p.parts(index)
	return name, descriptor, p.bootstrap(entry)
}

// NewArray returns the descriptor of the array that an instruction makes, and how many sizes it pops.
func (p *Pool) NewArray(in bytecode.Instruction) (descriptor string, sizes int) {
	switch in.Op {
	case bytecode.Newarray:
		return "[" + string(rune(bytecode.ArrayElement(in.Value))), 1
	case bytecode.Anewarray:
		return "[" + classfile.DescriptorOf(p.ClassName(uint16(in.Index))), 1
	}
	return p.ClassName(uint16(in.Index)), in.Value
}
