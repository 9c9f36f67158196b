package tobir

import (
	"slices"

	"github.com/classvet/classvet/internal/ir/decode"
	"github.com/classvet/classvet/lift/bir"
)

// edge is a jump that ends a block, and the stack that it carries.
type edge struct {
	from  *bir.Block
	stack []value
}

// join chooses a node's stack on entry, and makes the edges so far provide it.
// An entry on which all edges agree stays an expression; the others become
// temporaries, as do all at the head of a loop, where an edge is yet to come.
func (l *lifter) join(node int) {
	state, types := &l.nodes[node], l.graph.Nodes[node].Frame.Stack
	edges, entry := state.incoming, l.stacks.Make(len(types))
	l.Spend((entryCost + len(edges)) * len(types))
	var open []int
	for i, t := range types {
		entry[i].typ = t
		first := edges[0].stack[i]
		switch {
		case decode.Kind(t) == bir.Void || l.folds(t):
		case len(edges) == state.edges && !slices.ContainsFunc(edges, func(e edge) bool { return e.stack[i].expr != first.expr }):
			entry[i].expr, entry[i].size = first.expr, first.size
		default:
			open = append(open, i)
		}
	}
	l.chooseTemporaries(entry, open, edges)
	state.entry, state.entered, state.incoming = entry, true, nil
	for _, e := range edges {
		l.connect(e, node)
	}
	l.stack, l.pos, l.lastDst = append(l.stack[:0], entry...), l.position(l.graph.Nodes[node].PC), nil
}

// chooseTemporaries fills the open entries, if it can with the temporaries that edges have there already.
func (l *lifter) chooseTemporaries(entry []value, open []int, edges []edge) {
	l.epoch++
	l.markBusy(entry...)
	for _, i := range open {
		for _, e := range edges {
			if t := asTemporary(e.stack[i].expr); t != nil && l.temps[t.Index].busy != l.epoch {
				entry[i].expr, l.temps[t.Index].busy = t, l.epoch
				break
			}
		}
	}
	for _, i := range open {
		if entry[i].expr == nil {
			entry[i].expr = l.takeTemporary(decode.Kind(entry[i].typ))
		}
	}
}

// connect emits, on one edge, a parallel assignment of the edge's stack to the node's temporaries.
func (l *lifter) connect(e edge, node int) {
	entry := l.nodes[node].entry
	l.Spend(len(entry))
	if l.Exhausted() ||
		slices.EqualFunc(entry, e.stack, func(want, have value) bool { return want.expr == nil || want.expr == have.expr }) {
		return
	}
	l.pos = e.from.Last().Position()
	jump := l.splitEdge(e.from, node)
	l.stack, l.popped = append(l.stack[:0], e.stack...), append(l.popped[:0], entry...)
	for i := range entry {
		if entry[i].expr == nil {
			l.stack[i] = value{}
		}
	}
	for i := 0; i < len(entry) && !l.Exhausted(); i++ {
		if have := l.stack[i]; have.expr != entry[i].expr {
			dst := asTemporary(entry[i].expr)
			l.save(is(dst), have.expr)
			l.assign(dst, have)
			l.propagateCopy(have, dst, i, entry)
		}
	}
	l.emit(jump)
}

// propagateCopy notes that dst now holds the value of entry i, and of its copies that still await their own assignments.
func (l *lifter) propagateCopy(have value, dst *bir.Var, i int, entry []value) {
	l.Spend(len(entry))
	for j := i; j < len(entry); j++ {
		if l.stack[j].expr == have.expr && entry[j].expr != have.expr {
			l.stack[j].expr, l.stack[j].size = dst, 0
		}
	}
}

// splitEdge makes the current block one that runs only on an edge, and returns the jump that must end it.
func (l *lifter) splitEdge(from *bir.Block, node int) bir.Instr {
	if jump, ok := from.Last().(*bir.Goto); ok {
		l.block, from.Instrs = from, from.Instrs[:len(from.Instrs)-1]
		return jump
	}
	to := l.nodes[node].block
	l.block = l.newBlock(node, edgeBlock)
	forEachTarget(from, func(target **bir.Block) {
		l.Spend(1)
		if *target == to {
			*target = l.block
		}
	})
	return l.store.gotos.New(bir.Goto{Pos: l.pos, Target: to})
}
