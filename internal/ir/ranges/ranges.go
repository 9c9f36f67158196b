package ranges

import (
	"context"
	"iter"
	"slices"

	"github.com/classvet/classvet/internal/base/budget"
	"github.com/classvet/classvet/internal/ir/ranges/fixpoint"
	"github.com/classvet/classvet/lift/bir"
)

// Options chooses a variant of the analysis.
type Options struct {
	// Plain leaves out all but intervals: the facts, the JDK's methods, and what is known of zero and null.
	Plain bool
	// Classes tells of final arrays and enums. It may be nil.
	Classes Classes
	// Trusts, if it is not nil, says of which of the JDK's methods the contracts may be used.
	Trusts func(*bir.Ref) bool
}

// Solution is what is known throughout a method.
type Solution struct {
	layout *layout
	states []*fixpoint.State
}

// Frame is what is known at one point.
type Frame struct {
	*layout
	state *fixpoint.State
	steps *budget.Steps
}

// Solve analyzes a method. It fails if ctx ends or a limit is passed.
func Solve(ctx context.Context, m *bir.Method, options Options) (*Solution, error) {
	succs := make([][]int, len(m.Blocks))
	for i, b := range m.Blocks {
		for _, next := range b.Succs {
			succs[i] = append(succs[i], next.Index)
		}
		for _, h := range b.Handlers {
			succs[i] = append(succs[i], h.Block.Index)
		}
		slices.Sort(succs[i])
	}
	l := newLayout(m, options)
	run := func(solver *fixpoint.Solver, node int, state *fixpoint.State) {
		flow{Frame{l, state, &solver.Steps}, solver}.block(m.Blocks[node])
	}
	states, err := fixpoint.Solve(ctx, fixpoint.Problem{Entry: l.entry(m), Succs: succs, Flow: run})
	if err != nil {
		return nil, err
	}
	return &Solution{l, states}, nil
}

// Walk yields each instruction of b that may be reached, and the frame before it, which lasts until the next.
func (s *Solution) Walk(b *bir.Block) iter.Seq2[bir.Instr, Frame] {
	return func(yield func(bir.Instr, Frame) bool) {
		if s.states[b.Index] == nil {
			return
		}
		f := Frame{s.layout, s.states[b.Index].Clone(), new(budget.Steps)}
		f.state.Steps = f.steps
		for _, in := range b.Instrs {
			if !yield(in, f) || !f.execute(in) {
				return
			}
		}
	}
}
