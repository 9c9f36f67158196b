package bir

import "strconv"

func (p *printer) assign(dst *Var) {
	if dst != nil {
		p.text(dst.String(), " := ")
	}
}

func (in *Assign) write(p *printer) { p.form("@ := @", in.Dst, in.Value) }

func (in *SetField) write(p *printer) {
	p.member(in.Object, in.Ref)
	p.form(" := @", in.Value)
}

func (in *SetElement) write(p *printer) { p.form("#[@] := @", in.Array, in.Index, in.Value) }

func (in *Check) write(p *printer) {
	p.text(string(in.Kind), " ")
	in.X.write(p)
	if in.Y != nil {
		p.form(", @", in.Y)
	}
	if in.Kind == Castable {
		p.text(", ", name(in.Class))
	}
}

func (in *MayInit) write(p *printer) {
	p.text("mayinit ", name(in.Class))
	if in.Ref != nil {
		p.text(" for ", name(in.Ref.Name))
	}
}

func (in *Resolve) write(p *printer) { p.form("resolve @", in.Value) }

func (in *Call) write(p *printer) {
	p.assign(in.Dst)
	if in.Ref.Access == InvokeSpecial {
		p.text("special ")
	}
	p.member(in.Receiver, in.Ref)
	list(p, in.Args)
}

func (in *CallDynamic) write(p *printer) {
	p.assign(in.Dst)
	p.text("dynamic[", strconv.Itoa(in.Bootstrap.Index), "] {", name(in.Name), name(in.Descriptor), "}")
	list(p, in.Args)
}

func (p *printer) constructor(ref *Ref, args []Expr) {
	p.text("{", name(ref.Class), name(ref.Descriptor), "}")
	list(p, args)
}

func (in *New) write(p *printer) {
	p.assign(in.Dst)
	p.text("new ")
	p.constructor(in.Ref, in.Args)
}

func (in *Allocate) write(p *printer) {
	p.assign(in.Dst)
	p.text("allocate ", name(in.Class))
}

func (in *Construct) write(p *printer) {
	if in.Super {
		p.form("#.super ", in.Object)
	} else {
		p.form("#.construct ", in.Object)
	}
	p.constructor(in.Ref, in.Args)
}

func (in *NewArray) write(p *printer) {
	p.assign(in.Dst)
	p.text("newarray {", name(in.Class), "}")
	list(p, in.Sizes)
}

func (in *Monitor) write(p *printer) {
	if in.Exit {
		p.form("monitorexit @", in.Object)
	} else {
		p.form("monitorenter @", in.Object)
	}
}

func (in *Catch) write(p *printer) {
	p.assign(in.Dst)
	p.text("caught")
}

func (in *Goto) write(p *printer) {
	p.text("goto ")
	p.label(in.Target)
}

func (in *If) write(p *printer) {
	p.text("if ")
	p.infix(in.X, string(in.Op), in.Y)
	p.text(" goto ")
	p.label(in.Then)
	p.text(" else ")
	p.label(in.Else)
}

func (in *Switch) write(p *printer) {
	p.form("switch @ {", in.Value)
	for _, c := range in.Cases {
		p.text(strconv.Itoa(int(c.Key)), ": ", c.Target.String(), ", ")
	}
	p.text("default: ", in.Default.String(), "}")
}

func (in *Return) write(p *printer) {
	p.text("return")
	if in.Value != nil {
		p.form(" @", in.Value)
	}
}

func (in *Throw) write(p *printer) { p.form("throw @", in.Value) }
