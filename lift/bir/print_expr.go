package bir

import (
	"math"
	"strconv"
	"strings"
)

func (c IntConst) write(p *printer)    { p.number(int(c)) }
func (c LongConst) write(p *printer)   { p.text(strconv.FormatInt(int64(c), 10), "L") }
func (c StringConst) write(p *printer) { p.text(quote(string(c), `"`)) }
func (Null) write(p *printer)          { p.text("null") }
func (c ClassConst) write(p *printer)  { p.text(name(string(c)), ".class") }
func (c MethodType) write(p *printer)  { p.text("methodtype ", name(string(c))) }

func (c FloatConst) write(p *printer) {
	p.float(float64(math.Float32frombits(uint32(c))), uint64(c), 32, "F")
}

func (c DoubleConst) write(p *printer) { p.float(math.Float64frombits(uint64(c)), uint64(c), 64, "D") }

func (p *printer) float(x float64, bits uint64, size int, suffix string) {
	if math.IsNaN(x) {
		p.text("NaN(0x", strconv.FormatUint(bits, 16), ")", suffix)
		return
	}
	p.text(strings.Replace(strconv.FormatFloat(x, 'g', -1, size), "Inf", "Infinity", 1), suffix)
}

func (c *MethodHandle) write(p *printer) {
	p.text("methodhandle ", c.Ref.Access.String(), " ", c.Ref.String())
}

func (c *DynamicConst) write(p *printer) {
	p.text("dynamic[", strconv.Itoa(c.Bootstrap.Index), "] ", name(c.Name), ":", name(c.Descriptor))
}

func (v *Var) write(p *printer) { p.text(v.String()) }

func (e *Unary) write(p *printer) {
	switch _, constant := e.X.(Const); {
	case e.Op != Neg:
		p.form("("+string(e.Op)+") #", e.X)
	case constant:
		p.form("-(@)", e.X)
	default:
		p.form("-#", e.X)
	}
}

func (e *Binary) write(p *printer) {
	if e.compares() {
		p.form(string(e.Op)+"(@, @)", e.X, e.Y)
	} else {
		p.infix(e.X, string(e.Op), e.Y)
	}
}

func (p *printer) infix(x Expr, operator string, y Expr) {
	p.operand(x)
	p.text(" ", operator, " ")
	p.operand(y)
}

func (e *Cast) write(p *printer) {
	p.text("(", name(e.Class), ") ")
	p.operand(e.X)
}

func (e *InstanceOf) write(p *printer) {
	p.operand(e.X)
	p.text(" instanceof ", name(e.Class))
}

func (e *Length) write(p *printer)  { p.form("#.length", e.Array) }
func (e *Field) write(p *printer)   { p.member(e.Object, e.Ref) }
func (e *Element) write(p *printer) { p.form("#[@]", e.Array, e.Index) }

func (p *printer) member(object Expr, ref *Ref) {
	if object != nil {
		p.form("#.", object)
	}
	p.text("{")
	p.ref(ref)
	p.text("}")
}
