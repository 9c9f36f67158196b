package classfile

// Tag is the kind of a constant (JVMS 4.4).
type Tag uint8

// The constant kinds. TagNone marks index 0, the slot after a long or double,
// and any index past the end.
const (
	TagNone               Tag = 0
	TagUtf8               Tag = 1
	TagInteger            Tag = 3
	TagFloat              Tag = 4
	TagLong               Tag = 5
	TagDouble             Tag = 6
	TagClass              Tag = 7
	TagString             Tag = 8
	TagFieldref           Tag = 9
	TagMethodref          Tag = 10
	TagInterfaceMethodref Tag = 11
	TagNameAndType        Tag = 12
	TagMethodHandle       Tag = 15
	TagMethodType         Tag = 16
	TagDynamic            Tag = 17
	TagInvokeDynamic      Tag = 18
	TagModule             Tag = 19
	TagPackage            Tag = 20
)

// Pool is the constant pool. Tag takes any index. The other methods take only
// an index of the right kind; the links between constants are checked by Parse.
type Pool struct {
	data    []byte
	tags    []Tag
	offsets []uint32 // of the byte after each tag
}

// Len returns constant_pool_count: one more than the last index.
func (p *Pool) Len() int { return len(p.tags) }

// Tag returns the kind of constant i.
func (p *Pool) Tag(i uint16) Tag {
	if int(i) < len(p.tags) {
		return p.tags[i]
	}
	return TagNone
}

// Utf8 returns the modified UTF-8 bytes of constant i.
func (p *Pool) Utf8(i uint16) []byte {
	at := p.offsets[i]
	return p.data[at+2 : at+2+uint32(u2(p.data, at))]
}

// Link returns the index in a Class, String, MethodType, Module or Package constant.
func (p *Pool) Link(i uint16) uint16 { return u2(p.data, p.offsets[i]) }

// Pair returns the two indexes in a member reference (class, name and type), a
// NameAndType (name, descriptor) or a dynamic constant (bootstrap method, name and type).
func (p *Pool) Pair(i uint16) (first, second uint16) {
	at := p.offsets[i]
	return u2(p.data, at), u2(p.data, at+2)
}

// ClassName returns the name in Class constant i.
func (p *Pool) ClassName(i uint16) []byte { return p.Utf8(p.Link(i)) }

// NameAndType returns the name and descriptor of a member reference or a dynamic constant.
func (p *Pool) NameAndType(i uint16) (name, descriptor []byte) {
	_, both := p.Pair(i)
	n, d := p.Pair(both)
	return p.Utf8(n), p.Utf8(d)
}
