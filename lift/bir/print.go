package bir

import (
	"bufio"
	"io"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/classvet/classvet/internal/jvm/printable"
)

// Format returns an expression or instruction as one line that is safe to print.
func Format(n Node) string {
	var p printer
	n.write(&p)
	return string(p.pending)
}

// Print writes the method as text that is safe to show. A jump to the next block is left out.
func (m *Method) Print(w io.Writer) error {
	buffer := bufio.NewWriter(w)
	p := printer{out: buffer, pending: buffer.AvailableBuffer()}
	p.heading(m)
	for _, b := range m.Blocks {
		p.block(b)
	}
	return p.flush()
}

// String returns what Print writes.
func (m *Method) String() string {
	var text strings.Builder
	_ = m.Print(&text) // a Builder cannot fail
	return text.String()
}

// String returns the block's label, such as "b2".
func (b *Block) String() string { return "b" + strconv.Itoa(b.Index) }

// String returns the variable's name, in backquotes unless it is a plain word.
func (v *Var) String() string {
	first, _ := utf8.DecodeRuneInString(v.Name)
	if v.Name == "null" || v.Name == "caught" || unicode.IsDigit(first) {
		return "`" + printable.Text(v.Name) + "`"
	}
	return quoteUnless(v.Name, inVariables)
}

// String returns the member as in "a/B.f:I" or "a/B.m(I)V".
func (r *Ref) String() string {
	var p printer
	p.ref(r)
	return string(p.pending)
}

func (p *printer) ref(r *Ref) {
	p.text(name(r.Class), ".", name(r.Name))
	if r.Access <= PutStatic {
		p.text(":")
	}
	p.text(name(r.Descriptor))
}

// String returns the instruction's mnemonic, such as "getfield".
func (a Access) String() string {
	names := [...]string{
		"getfield", "getstatic", "putfield", "putstatic",
		"invokevirtual", "invokestatic", "invokespecial", "newinvokespecial", "invokeinterface",
	}
	if a < GetField || a > InvokeInterface {
		return "access " + strconv.Itoa(int(a))
	}
	return names[a-GetField]
}

// String returns the kind's name, such as "int".
func (k Kind) String() string {
	switch k {
	case Int:
		return "int"
	case Long:
		return "long"
	case Float:
		return "float"
	case Double:
		return "double"
	case Reference:
		return "reference"
	default:
		return "void"
	}
}

// name spells a class, member or descriptor so that it cannot pass for other syntax.
func name(text string) string { return quoteUnless(text, inNames) }

// alphabet has a 1 for the ASCII characters that need no quotes. Beyond ASCII, letters and digits need none.
type alphabet [256]uint8

var inVariables, inNames = alphabetWith("_$"), alphabetWith("_$/[;()<>-")

func alphabetWith(others string) *alphabet {
	var a alphabet
	for r := range rune(utf8.RuneSelf) {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune(others, r) {
			a[r] = 1
		}
	}
	return &a
}

// hasAll looks at ASCII by table, which takes a tenth off the time of lift.
func (a *alphabet) hasAll(text string) bool {
	all := uint8(1)
	for ; len(text) >= 4; text = text[4:] {
		all &= a[text[0]] & a[text[1]] & a[text[2]] & a[text[3]]
	}
	for i := range len(text) {
		all &= a[text[i]]
	}
	return all == 1
}

func quoteUnless(text string, allowed *alphabet) string {
	if text != "" && allowed.hasAll(text) {
		return text
	}
	needsQuotes := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && (r >= utf8.RuneSelf || allowed[r] == 0)
	}
	if text == "" || strings.ContainsFunc(text, needsQuotes) {
		return quote(text, "`")
	}
	return printable.Text(text)
}

func quote(text, mark string) string {
	text = strings.ReplaceAll(strings.ReplaceAll(text, `\`, `\\`), mark, `\`+mark)
	return mark + printable.Text(text) + mark
}

// printer appends to the free part of a buffer, which keeps any error for later. With no buffer it keeps all of the text.
type printer struct {
	pending []byte
	out     *bufio.Writer
}

func (p *printer) text(parts ...string) {
	for _, part := range parts {
		if len(part) > cap(p.pending)-len(p.pending) && p.out != nil {
			_ = p.flush()
		}
		if len(part) == 1 { // spares a call of memmove
			p.pending = append(p.pending, part[0])
		} else {
			p.pending = append(p.pending, part...)
		}
	}
}

func (p *printer) number(n int) {
	var digits [20]byte
	p.text(string(strconv.AppendInt(digits[:0], int64(n), 10)))
}

func (p *printer) label(b *Block) {
	p.text("b")
	p.number(b.Index)
}

func (p *printer) flush() error {
	_, _ = p.out.Write(p.pending)
	err := p.out.Flush()
	p.pending = p.out.AvailableBuffer()
	return err
}

// form writes a layout with each @ replaced by the next expression, and each # by the next as an operand.
func (p *printer) form(layout string, exprs ...Expr) {
	for _, e := range exprs {
		i := 0
		for layout[i] != '@' && layout[i] != '#' {
			i++
		}
		p.text(layout[:i])
		if layout[i] == '#' {
			p.operand(e)
		} else {
			e.write(p)
		}
		layout = layout[i+1:]
	}
	p.text(layout)
}

// operand writes e in parentheses if it has an operator, so that no precedence need be known.
func (p *printer) operand(e Expr) {
	bare := true
	switch e := e.(type) {
	case *Binary:
		bare = e.compares()
	case *Unary, *Cast, *InstanceOf:
		bare = false
	}
	if bare {
		e.write(p)
	} else {
		p.form("(@)", e)
	}
}

func list[E Expr](p *printer, exprs []E) {
	p.text("(")
	for i, e := range exprs {
		if i > 0 {
			p.text(", ")
		}
		e.write(p)
	}
	p.text(")")
}

func (p *printer) heading(m *Method) {
	if m.Static {
		p.text("static ")
	}
	if m.Synchronized {
		p.text("synchronized ")
	}
	p.text("method ", name(m.Class), ".", name(m.Name), name(m.Descriptor), "\n")
	for i, v := range m.Vars {
		role := "var"
		if i < len(m.Params) {
			role = "param"
		}
		p.text("  ", role, " ", v.String(), " ", name(v.Type), "\n")
	}
	for _, b := range m.Bootstraps {
		p.text("  bootstrap ", strconv.Itoa(b.Index), " = ", b.Method.Access.String(), " ", b.Method.String(), " ")
		list(p, b.Args)
		p.text("\n")
	}
}

func (p *printer) block(b *Block) {
	p.label(b)
	p.text(":")
	for _, h := range b.Handlers {
		class := "*"
		if h.Class != "" {
			class = name(h.Class)
		}
		p.text(" [catch ", class, " ", h.Block.String(), "]")
	}
	p.text("\n")
	line := 0
	for _, in := range b.Instrs {
		if jump, ok := in.(*Goto); ok && jump.Target.Index == b.Index+1 {
			continue
		}
		at := in.Position()
		var digits [20]byte
		pc := strconv.AppendInt(digits[:0], int64(at.PC), 10)
		p.text("       "[min(len(pc), 7):], string(pc), "  ")
		in.write(p)
		if at.Line != line && at.Line != 0 {
			p.text("  // line ")
			p.number(at.Line)
		}
		line = at.Line
		p.text("\n")
	}
}
