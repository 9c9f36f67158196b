package infer

import (
	"github.com/classvet/classvet/internal/base/flow"
	"github.com/classvet/classvet/internal/jvm/bytecode"
	"github.com/classvet/classvet/internal/verify/rules"
	"github.com/classvet/classvet/lattice"
)

// findLiveLocals finds the locals that each block may read before it writes them.
//
// The graph has the blocks, then a node for "after any ret", then one for
// "after a ret of local k" for each k that needs it. A subroutine that starts
// with astore k can only be left by ret k, since aload cannot copy an address.
// Without that, nested finally blocks would keep each other's addresses alive.
func (in *Inferrer) findLiveLocals() {
	in.live.Reset(len(in.blocks) + 1)
	clear(in.retNodes)
	for number := 0; number < len(in.blocks) && !in.m.Failed(); number++ {
		in.addEdges(number)
	}
	width := flow.Words(in.code.MaxLocals)
	in.m.Keep(8 * width * (2*(len(in.blocks)+1+len(in.retNodes)) + 1))
	if in.m.Failed() {
		return
	}
	in.live.Allocate(in.code.MaxLocals)
	for number := range in.blocks {
		in.scanAccesses(number)
	}
	in.live.Solve(func(edges int) bool {
		in.m.Spend((rules.EdgeCost + 2*width) * edges)
		return !in.m.Failed()
	})
}

// afterRet returns the node that follows every ret of a local.
func (in *Inferrer) afterRet(local int) int {
	if _, ok := in.retNodes[local]; !ok {
		in.retNodes[local] = in.live.AddNode()
	}
	return in.retNodes[local]
}

func (in *Inferrer) addEdge(from, to int, kind flow.EdgeKind) {
	in.live.AddEdge(to, flow.Edge{From: int32(from), Kind: kind})
	in.m.Keep(16)
}

func (in *Inferrer) addEdges(number int) {
	b, afterAnyRet := &in.blocks[number], len(in.blocks)
	for _, i := range in.m.Activate(b.start) {
		in.addEdge(number, int(in.index[in.code.Handlers[i].Target]), flow.Exceptional)
	}
	for _, target := range in.code.TargetsOf(b.last) {
		in.addEdge(number, int(in.index[target]), flow.Normal)
	}
	switch last, exit := bytecode.Decode(in.code.Bytes, b.last), in.code.FlowAt(b.last); {
	case exit == bytecode.Resume:
		in.addEdge(number, afterAnyRet, flow.Normal)
		in.addEdge(number, in.afterRet(last.Index), flow.Normal)
	case b.end == len(in.code.Bytes):
	case rules.Continues(exit):
		in.addEdge(number, number+1, flow.Normal)
	case exit == bytecode.Call:
		from := afterAnyRet
		if first := bytecode.Decode(in.code.Bytes, last.Target); rules.Table[first.Op].Family == rules.StoreReference {
			from = in.afterRet(first.Index)
		}
		in.addEdge(from, number+1, flow.Normal)
	}
}

func (in *Inferrer) scanAccesses(number int) {
	if in.m.Frame.ThisUninitialized {
		// A stack map frame can say "this is uninitialized" only through a local.
		in.live.Read(number, 0)
	}
	for pc := in.blocks[number].start; pc < in.blocks[number].end; pc += bytecode.Size(in.code.Bytes, pc) {
		if !bytecode.AccessesLocal(in.code.Bytes, pc) {
			continue
		}
		instruction := bytecode.Decode(in.code.Bytes, pc)
		for i := range int(rules.Table[instruction.Op].Span) {
			if instruction.Op.Info().Access == bytecode.Store {
				in.live.Write(number, instruction.Index+i)
			} else {
				in.live.Read(number, instruction.Index+i)
			}
		}
	}
}

func (in *Inferrer) liveAt(block int) []uint {
	in.locals = in.live.AppendLive(in.locals[:0], block)
	in.m.Spend(in.code.MaxLocals / 32)
	return in.locals
}

// pack returns f as a block stores it. The next call reuses the result.
func (in *Inferrer) pack(block int, f *lattice.Frame) *lattice.Frame {
	if !in.dropsDead {
		return f
	}
	in.packed = lattice.Frame{Locals: in.packed.Locals[:0], Stack: f.Stack, ThisUninitialized: f.ThisUninitialized}
	for _, local := range in.liveAt(block) {
		in.packed.Locals = append(in.packed.Locals, f.Local(int(local)))
	}
	return &in.packed
}

// unpack makes a frame that a block stores the current one.
func (in *Inferrer) unpack(block int, stored *lattice.Frame) {
	in.m.Frame.Set(stored)
	in.m.Spend(len(stored.Locals) + len(stored.Stack))
	if !in.dropsDead || len(stored.Locals) == 0 {
		return
	}
	live := in.liveAt(block)
	in.m.Frame.Locals = append(in.m.Frame.Locals[:0], make([]lattice.Type, live[len(live)-1]+1)...)
	for i, local := range live {
		in.m.Frame.Locals[local] = stored.Locals[i]
	}
}
