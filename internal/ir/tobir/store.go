package tobir

import (
	"github.com/classvet/classvet/internal/base/slab"
	"github.com/classvet/classvet/lift/bir"
)

// store holds the commonest parts of one method. With the graph's reused storage and the pool's
// shared text, it cuts the allocations of classvet lift from 9.6 to 1.5 million (BenchmarkLift).
type store struct {
	assigns slab.Slab[bir.Assign]
	calls   slab.Slab[bir.Call]
	checks  slab.Slab[bir.Check]
	gotos   slab.Slab[bir.Goto]
	ifs     slab.Slab[bir.If]
	inits   slab.Slab[bir.MayInit]
	returns slab.Slab[bir.Return]
	fields  slab.Slab[bir.Field]
	refs    slab.Slab[bir.Ref]
	vars    slab.Slab[bir.Var]
	blocks  slab.Slab[bir.Block]

	exprLists  slab.Slab[bir.Expr]
	instrLists slab.Slab[bir.Instr]
	varLists   slab.Slab[*bir.Var]
	blockLists slab.Slab[*bir.Block]
}

func (s *store) reset() {
	s.assigns.Reset()
	s.calls.Reset()
	s.checks.Reset()
	s.gotos.Reset()
	s.ifs.Reset()
	s.inits.Reset()
	s.returns.Reset()
	s.fields.Reset()
	s.refs.Reset()
	s.vars.Reset()
	s.blocks.Reset()
	s.exprLists.Reset()
	s.instrLists.Reset()
	s.varLists.Reset()
	s.blockLists.Reset()
}
