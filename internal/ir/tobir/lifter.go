package tobir

import (
	"context"

	"github.com/classvet/classvet/internal/base/budget"
	"github.com/classvet/classvet/internal/base/flow"
	"github.com/classvet/classvet/internal/base/limits"
	"github.com/classvet/classvet/internal/base/slab"
	"github.com/classvet/classvet/internal/ir/decode"
	"github.com/classvet/classvet/internal/jvm/bytecode"
	"github.com/classvet/classvet/internal/jvm/classfile"
	"github.com/classvet/classvet/internal/verify/rules"
	"github.com/classvet/classvet/internal/verify/verified"
	"github.com/classvet/classvet/lift/bir"
)

// Options is lift.Options.
type Options struct {
	ThreeAddress   bool
	SingleThreaded bool
}

// Lift translates a method. See lift.BIR.
func Lift(ctx context.Context, method *verified.Method, options Options) (*bir.Method, error) {
	return liftInto(ctx, new(store), method, options)
}

// Lend is Lift for a caller that keeps no part of the body after use returns. Its storage then serves another method.
func Lend(ctx context.Context, method *verified.Method, options Options, use func(*bir.Method) error) error {
	lent := stores.Get().(*store)
	defer stores.Put(lent)
	body, err := liftInto(ctx, lent, method, options)
	if err != nil {
		return err
	}
	return use(body)
}

func liftInto(ctx context.Context, into *store, method *verified.Method, options Options) (body *bir.Method, err error) {
	err = method.Solve(ctx, func(graph *rules.Graph) error {
		class, member := method.Class(), method.Member()
		l := takeLifter()
		defer l.release()
		l.source = source{
			Options: options, Steps: budget.Steps{Limit: limits.LiftWork}, store: into,
			class: class, member: member, code: class.Bytes(member.Code.Bytecode), text: method.PoolText(), graph: graph,
		}
		for {
			// A run that meets an object used before its constructor notes it in unfolded, and is repeated.
			known := len(l.unfolded)
			l.reset()
			if err := l.run(ctx); err != nil {
				return err
			}
			if len(l.unfolded) == known {
				body = l.finish()
				return nil
			}
		}
	})
	return body, err
}

// source is the method to translate, and the state that is kept when the translation restarts.
type source struct {
	Options
	budget.Steps
	class    *classfile.Class
	member   *classfile.Member
	code     []byte
	text     string // of the constant pool
	graph    *rules.Graph
	store    *store
	unfolded map[int]bool // the offsets of the new instructions whose objects are used before their constructors
}

// Costs in steps of the budget. What stays in memory is charged enough that the limit on work bounds memory too.
const (
	entryCost       = 128
	instructionCost = 256
)

// lifter is the state of one run.
type lifter struct {
	source
	locals
	temporaries
	blockMap

	pool         decode.Pool
	stacks       slab.Slab[value] // those of edges and entries
	edges        slab.Slab[edge]
	search       flow.Search
	lines        []uint16 // by offset; empty without a line table
	stack        []value  // a long or a double takes two entries, the upper one empty
	popped       []value  // what the current instruction has popped
	placeholders []placeholderLocal
	names        map[string]int // how many variables have each name, for unique

	node  int
	step  *rules.Step
	block *bir.Block
	pos   bir.Pos
}

func (l *lifter) run(ctx context.Context) error {
	l.readLines()
	order := l.createBlocks()
	l.findWebs(order)
	for _, node := range order {
		if err := ctx.Err(); err != nil {
			return err
		}
		if l.Exhausted() {
			break
		}
		l.translate(node)
	}
	if l.Exhausted() {
		return limits.ErrLiftWork
	}
	return nil
}

func (l *lifter) translate(node int) {
	steps := l.graph.Nodes[node].Steps
	l.enter(node)
	var previous bytecode.Op
	for i := 0; i < len(steps) && !l.Exhausted(); i++ {
		l.step, l.popped, l.pos = &steps[i], l.popped[:0], l.position(steps[i].PC)
		l.setHandlers(steps, i)
		in := bytecode.Decode(l.code, l.step.PC)
		if in.Op.Info().Access.Local() {
			l.accessLocal(in, l.accessed(node, i), previous.Info().Shuffle.Put != "")
		} else {
			l.execute(in)
		}
		previous = in.Op
	}
	if next := previous.Info().Flow; next == bytecode.Next || next == bytecode.Resume {
		l.jump()
	}
	l.leave()
}

func (l *lifter) emit(in bir.Instr) {
	l.block.Instrs = l.store.instrLists.Append(l.block.Instrs, in)
	l.lastDst = nil
	l.Spend(instructionCost)
}

func (l *lifter) position(pc int) bir.Pos {
	if len(l.lines) == 0 {
		return bir.Pos{PC: pc}
	}
	return bir.Pos{PC: pc, Line: int(l.lines[pc])}
}

// readLines gives each offset the line of the nearest entry at or before it.
func (l *lifter) readLines() {
	for entry := range l.class.Lines(&l.member.Code) {
		if len(l.lines) == 0 {
			l.lines = zeroed(l.lines, len(l.code))
		}
		if int(entry.PC) < len(l.lines) && l.lines[entry.PC] == 0 {
			l.lines[entry.PC] = entry.Line
		}
	}
	for pc := 1; pc < len(l.lines); pc++ {
		if l.lines[pc] == 0 {
			l.lines[pc] = l.lines[pc-1]
		}
	}
}

func (l *lifter) finish() *bir.Method {
	return &bir.Method{
		Class: l.pool.ClassName(l.class.This), Name: l.pool.Text(l.member.Name), Descriptor: l.pool.Text(l.member.Descriptor),
		Static:       l.member.Flags&classfile.Static != 0,
		Synchronized: l.member.Flags&classfile.Synchronized != 0,
		Params:       l.params, Vars: l.variables(), Blocks: l.layout(), Bootstraps: l.pool.Bootstraps(),
	}
}
