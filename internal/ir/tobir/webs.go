package tobir

import (
	"cmp"
	"slices"

	"github.com/classvet/classvet/internal/ir/decode"
	"github.com/classvet/classvet/internal/jvm/bytecode"
	"github.com/classvet/classvet/internal/jvm/classfile"
	"github.com/classvet/classvet/internal/verify/rules"
	"github.com/classvet/classvet/lattice"
	"github.com/classvet/classvet/lift/bir"
)

// locals splits the JVM's local slots into variables.
//
// A web is a set of stores and of the loads that they reach. Webs are found by
// uniting, along every edge, the contents of each slot that is live there. The
// webs of one slot that agree in type and name share a variable.
type locals struct {
	parent   []int32 // the union-find forest over cells: slots at the entries of nodes, and stores
	webOf    []int32 // by root cell: its place in webs, plus one
	webs     []web
	current  []int32 // by slot: the cell that it holds
	accesses []int32 // by step: the cell that it reads or writes
	hints    []webHint

	debug  []classfile.LocalVariable // sorted by slot
	shared map[localKey]*bir.Var
	params []*bir.Var
	others []*bir.Var
}

type web struct {
	commonType
	name     uint16   // a Utf8 constant, or 0
	variable *bir.Var // nil until it is first used
}

// webHint is what one load or store says about the type and the name of its web.
type webHint struct {
	cell int32
	typ  lattice.Type // that is stored; Top for a load
	name uint16
}

type localKey struct {
	slot int
	typ  lattice.Type
	name uint16
}

// cell is the content of a slot at some point.
type cell struct {
	id   int32
	slot int
}

func (l *lifter) newCells(n int) int32 {
	first := int32(len(l.parent))
	for i := range int32(n) {
		l.parent = append(l.parent, first+i)
	}
	return first
}

func (l *lifter) root(id int32) int32 {
	for l.parent[id] != id {
		l.parent[id] = l.parent[l.parent[id]]
		id = l.parent[id]
	}
	return id
}

// web returns a cell's web, which stays valid until the next call.
func (l *lifter) web(id int32) *web {
	place := &l.webOf[l.root(id)]
	if *place == 0 {
		l.webs = append(l.webs, web{})
		*place = int32(len(l.webs))
	}
	return &l.webs[*place-1]
}

func (l *lifter) accessed(node, step int) int32 { return l.accesses[l.nodes[node].firstStep+step] }

func (l *lifter) findWebs(order []int) {
	l.debug = slices.AppendSeq(l.debug, l.class.LocalVariables(&l.member.Code))
	slices.SortStableFunc(l.debug, func(a, b classfile.LocalVariable) int { return cmp.Compare(a.Slot, b.Slot) })
	for _, node := range order {
		l.nodes[node].firstCell = l.newCells(len(l.graph.Nodes[node].Frame.Locals))
	}
	l.current = zeroed(l.current, int(l.member.Code.MaxLocals))
	params := l.storeParameters()
	l.unite(0)
	for _, node := range order {
		l.scan(node)
	}
	l.webOf = zeroed(l.webOf, len(l.parent))
	for _, f := range l.hints {
		w := l.web(f.cell)
		if w.name == 0 {
			w.name = f.name
		}
		if f.typ != lattice.Top {
			w.add(f.typ)
		}
	}
	for _, p := range params {
		l.variable(p)
	}
	l.params, l.others = l.store.varLists.Clone(l.others), l.others[:0]
}

func (l *lifter) storeParameters() []cell {
	var params []cell
	slot := 0
	for _, t := range decode.Parameters(l.class, l.member, l.graph.Types) {
		l.current[slot] = l.newCells(1)
		l.hints = append(l.hints, webHint{l.current[slot], t, l.debugName(slot, decode.Kind(t), 0)})
		params = append(params, cell{l.current[slot], slot})
		slot += bytecode.Slots(byte(decode.Kind(t)))
	}
	return params
}

// scan follows the cells in the slots through one node.
func (l *lifter) scan(node int) {
	n, state := &l.graph.Nodes[node], &l.nodes[node]
	for slot := range n.Frame.Locals {
		l.current[slot] = state.firstCell + int32(slot)
	}
	state.firstStep = len(l.accesses)
	changed, top := true, lattice.Top
	if depth := len(n.Frame.Stack); depth > 0 {
		top = n.Frame.Stack[depth-1]
		if top == lattice.Half {
			top = n.Frame.Stack[depth-2]
		}
	}
	for i := range n.Steps {
		step := &n.Steps[i]
		if changed {
			for _, c := range step.Catches {
				l.unite(c.Node)
			}
		}
		accessed := int32(-1)
		changed = false
		if bytecode.AccessesLocal(l.code, step.PC) {
			in := bytecode.Decode(l.code, step.PC)
			accessed, changed = l.scanAccess(in, step, top), in.Op.Info().Access == bytecode.Store
		}
		l.accesses, top = append(l.accesses, accessed), step.Result
		for _, next := range step.Next {
			l.unite(next)
		}
	}
}

// scanAccess returns the cell that an instruction reads or writes, or -1 for a ret. top is the type on top of the stack.
func (l *lifter) scanAccess(in bytecode.Instruction, step *rules.Step, top lattice.Type) int32 {
	switch info := in.Op.Info(); {
	case info.Flow == bytecode.Resume:
		return -1
	case info.Access == bytecode.Store:
		l.current[in.Index] = l.newCells(1)
		l.hints = append(l.hints, webHint{l.current[in.Index], l.constructed(top), l.debugName(in.Index, decode.Kind(top), in.PC+in.Size)})
	case len(l.debug) > 0:
		kind := bir.Int
		if info.Access == bytecode.Load {
			kind = decode.Kind(step.Result)
		}
		l.hints = append(l.hints, webHint{l.current[in.Index], lattice.Top, l.debugName(in.Index, kind, in.PC)})
	}
	return l.current[in.Index]
}

// unite joins the cells in the slots to those that are live on entry to a node.
func (l *lifter) unite(node int) {
	frame := &l.graph.Nodes[node].Frame
	l.Spend(len(frame.Locals))
	if l.Exhausted() {
		return
	}
	for slot, t := range frame.Locals {
		if t != lattice.Top && decode.Kind(frame.Local(slot)) != bir.Void {
			l.parent[l.root(l.nodes[node].firstCell+int32(slot))] = l.root(l.current[slot])
		}
	}
}

// debugName returns the name that the debug table gives a slot at pc, if it agrees about the kind.
func (l *lifter) debugName(slot int, kind bir.Kind, pc int) uint16 {
	first, _ := slices.BinarySearchFunc(l.debug, slot, func(e classfile.LocalVariable, slot int) int { return cmp.Compare(int(e.Slot), slot) })
	for _, e := range l.debug[first:] {
		l.Spend(1)
		if int(e.Slot) != slot || l.Exhausted() {
			break
		}
		if int(e.Start) <= pc && pc < int(e.Start)+int(e.Length) {
			if descriptor := l.class.Pool.Utf8(e.Descriptor); len(descriptor) > 0 && bir.KindOf(string(descriptor[:1])) == kind {
				return e.Name
			}
		}
	}
	return 0
}

// variable returns the variable for a cell.
func (l *lifter) variable(c cell) *bir.Var {
	w := l.web(c.id)
	if w.variable != nil {
		return w.variable
	}
	if w.typ.IsSet() || w.typ == lattice.Null {
		w.typ = lattice.Object
	}
	key := localKey{c.slot, w.typ, w.name}
	v := l.shared[key]
	if v == nil {
		v = l.store.vars.New(bir.Var{Slot: c.slot, Type: l.descriptor(w.typ)})
		if w.name != 0 {
			v.Source = l.pool.Text(w.name)
		}
		l.shared[key] = v
		l.others = append(l.others, v)
	}
	w.variable = v
	return v
}
