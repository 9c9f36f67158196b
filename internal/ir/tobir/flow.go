package tobir

import (
	"cmp"
	"slices"

	"github.com/classvet/classvet/internal/verify/rules"
	"github.com/classvet/classvet/lattice"
	"github.com/classvet/classvet/lift/bir"
)

// blockMap maps the verifier's nodes to blocks.
type blockMap struct {
	nodes  []nodeState
	placed []placedBlock
}

type nodeState struct {
	block      *bir.Block
	landingPad *bir.Block // where exceptions arrive: block itself, unless jumps lead there too
	isHandler  bool
	edges      int // how many nodes jump here
	source     int // a mark for targets: the last node seen to jump here, plus one

	incoming []edge  // the jumps that came before the node was translated
	entered  bool    // its translation has begun
	entry    []value // its stack on entry

	firstCell int32 // the cell of slot 0 on entry; see locals
	firstStep int   // where its steps start in locals.accesses
}

// placedBlock is a block, and where it goes in the method.
type placedBlock struct {
	*bir.Block
	node int
	part part
}

// part orders the blocks that belong to one node.
type part int

const (
	prologue  part = iota // an entry block, since nothing may jump to the first
	edgeBlock             // a landing pad, or the assignments on one edge
	body
)

func (l *lifter) newBlock(node int, p part) *bir.Block {
	b := l.store.blocks.New(bir.Block{PC: l.graph.Nodes[node].PC})
	l.placed = append(l.placed, placedBlock{b, node, p})
	return b
}

// targets calls visit once for each distinct node that from jumps or falls through to.
func (l *lifter) targets(from int, visit func(int)) {
	steps := l.graph.Nodes[from].Steps
	next := steps[len(steps)-1].Next
	for _, to := range next {
		l.nodes[to].source = 0
	}
	for _, to := range next {
		if state := &l.nodes[to]; state.source != from+1 {
			state.source = from + 1
			visit(to)
		}
	}
}

// createBlocks makes a block for each node and counts the edges into it. It returns the nodes in reverse
// postorder, so that a node is translated after all its predecessors, except along the back edge of a loop.
func (l *lifter) createBlocks() []int {
	l.nodes = zeroed(l.nodes, len(l.graph.Nodes))
	order := l.search.ReversePostorder(len(l.nodes), func(list []int, node int) []int {
		list = l.appendHandlers(list, node)
		l.targets(node, func(to int) {
			l.nodes[to].edges++
			list = append(list, to)
		})
		return list
	})
	if first := &l.nodes[0]; first.edges > 0 || first.isHandler {
		first.edges++ // from a prologue
	}
	for _, node := range order {
		state := &l.nodes[node]
		state.block = l.newBlock(node, body)
		state.landingPad = state.block
		if state.isHandler && state.edges > 0 {
			state.landingPad = l.newBlock(node, edgeBlock)
			state.edges++
		}
	}
	return order
}

// appendHandlers appends the handlers that cover any step of a node, and marks them as handlers.
func (l *lifter) appendHandlers(work []int, node int) []int {
	steps := l.graph.Nodes[node].Steps
	for i := range steps {
		if handlersChange(steps, i) {
			for _, c := range steps[i].Catches {
				l.nodes[c.Node].isHandler = true
				work = append(work, c.Node)
			}
		}
	}
	return work
}

// handlersChange reports whether a step's handlers differ from those before it.
// Storing a return address can send the rest of a node to another copy of a handler.
func handlersChange(steps []rules.Step, i int) bool {
	if i == 0 {
		return true
	}
	a, b := steps[i-1].Catches, steps[i].Catches
	same := len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0])
	return !same && !slices.Equal(a, b)
}

// enter starts a node's block, with the stack that its edges bring.
func (l *lifter) enter(node int) {
	n, state := &l.graph.Nodes[node], &l.nodes[node]
	l.node, l.pos, l.stack, l.lastDst = node, l.position(n.PC), l.stack[:0], nil
	if node == 0 && state.edges > 0 {
		l.block = l.newBlock(node, prologue)
		l.jumpToBody(state)
	}
	if state.isHandler {
		l.block = state.landingPad
		in := &bir.Catch{Pos: l.pos}
		l.stack = append(l.stack, l.defineOptional(in, &in.Dst, bir.Reference, caughtType(n)))
		if state.landingPad != state.block {
			l.jumpToBody(state)
		}
	}
	if state.edges > 0 {
		l.join(node)
	}
	l.block = state.block
	l.findPlaceholders(node)
}

func caughtType(n *rules.Node) lattice.Type {
	if t := n.Frame.Stack[0]; t.IsReference() {
		return t
	}
	return lattice.Object
}

// jumpToBody ends the current block with a jump to the node being entered.
func (l *lifter) jumpToBody(state *nodeState) {
	l.emit(l.store.gotos.New(bir.Goto{Pos: l.pos, Target: state.block}))
	state.incoming = l.edges.Append(state.incoming, edge{l.block, l.stacks.Clone(l.stack)})
}

// setHandlers gives the current block a step's handlers, starting a new block where they change.
func (l *lifter) setHandlers(steps []rules.Step, i int) {
	if !handlersChange(steps, i) {
		return
	}
	if i > 0 {
		next := l.newBlock(l.node, body)
		next.PC = l.pos.PC
		l.emit(l.store.gotos.New(bir.Goto{Pos: l.pos, Target: next}))
		l.block = next
	}
	for _, c := range steps[i].Catches {
		h := bir.Handler{Block: l.nodes[c.Node].landingPad}
		if class := l.class.Handler(&l.member.Code, c.Handler).CatchType; class != 0 {
			h.Class = l.pool.ClassName(class)
		}
		l.block.Handlers = append(l.block.Handlers, h)
		l.Spend(entryCost)
	}
}

// next returns the block of the current step's successor i.
func (l *lifter) next(i int) *bir.Block { return l.nodes[l.step.Next[i]].block }

func (l *lifter) jump() { l.emit(l.store.gotos.New(bir.Goto{Pos: l.pos, Target: l.next(0)})) }

// leave passes the stack to the successors of the current node. A loop head has been translated
// already, so its temporaries are assigned now. Any other keeps the edge until join runs.
func (l *lifter) leave() {
	l.Spend(entryCost * len(l.stack))
	if l.Exhausted() {
		return
	}
	e := edge{l.block, l.stacks.Clone(l.stack)}
	l.targets(l.node, func(to int) {
		if state := &l.nodes[to]; state.entered {
			l.connect(e, to)
		} else {
			state.incoming = l.edges.Append(state.incoming, e)
		}
	})
}

// forEachTarget calls visit with each place in a block's last instruction that names a block.
func forEachTarget(b *bir.Block, visit func(**bir.Block)) {
	switch last := b.Last().(type) {
	case *bir.Goto:
		visit(&last.Target)
	case *bir.If:
		visit(&last.Then)
		visit(&last.Else)
	case *bir.Switch:
		for i := range last.Cases {
			visit(&last.Cases[i].Target)
		}
		visit(&last.Default)
	}
}

// layout orders the blocks and fills in their edges.
func (l *lifter) layout() []*bir.Block {
	slices.SortStableFunc(l.placed, func(a, b placedBlock) int {
		return cmp.Or(cmp.Compare(l.graph.Nodes[a.node].PC, l.graph.Nodes[b.node].PC), cmp.Compare(a.node, b.node), cmp.Compare(a.part, b.part))
	})
	blocks := l.store.blockLists.Make(len(l.placed))
	for i, p := range l.placed {
		b := p.Block
		blocks[i], b.Index = b, i
		forEachTarget(b, func(target **bir.Block) {
			if to := *target; l.appendOnce(&to.Preds, b) {
				b.Succs = l.store.blockLists.Append(b.Succs, to)
			}
		})
		for _, h := range b.Handlers {
			l.appendOnce(&h.Block.Throwers, b)
		}
	}
	return blocks
}

// appendOnce adds b to a list unless it is the last there already.
func (l *lifter) appendOnce(list *[]*bir.Block, b *bir.Block) bool {
	if n := len(*list); n > 0 && (*list)[n-1] == b {
		return false
	}
	*list = l.store.blockLists.Append(*list, b)
	return true
}
