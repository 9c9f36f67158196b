package rules

import (
	"slices"

	"github.com/classvet/classvet/internal/base/diag"
	"github.com/classvet/classvet/internal/base/slab"
	"github.com/classvet/classvet/lattice"
)

// Recorder builds a Graph while a driver runs. A node that is run again is
// overwritten step by step, so the graph ends with each node's final state,
// and a failure in a loop still finds the edges that led round to it.
type Recorder struct {
	m          *Machine
	graph      Graph
	current    *Step          // the step being run, or nil
	everyFrame bool           // keep the frame before every step, not just at the nodes
	catches    []Catch        // of the current step
	last       *lattice.Frame // the latest snapshot
	replaced   Step           // the current step, as it was when its node last ran

	steps slab.Slab[Step]
	edges slab.Slab[int]
	slots slab.Slab[lattice.Type]
}

// Record repeats a run, and adds its Graph. With everyFrame, each Step keeps the frame before it.
func (m *Machine) Record(run Result, everyFrame bool) Result {
	return m.RecordWith(&Recorder{everyFrame: everyFrame}, run)
}

// RecordWith is Record in the storage of r's last Graph, which it replaces.
func (m *Machine) RecordWith(r *Recorder, run Result) Result {
	r.m, r.current, r.last = m, nil, nil
	r.graph = Graph{Types: m.Types, Nodes: r.graph.Nodes[:0], LastNode: diag.None}
	r.steps.Reset()
	r.edges.Reset()
	r.slots.Reset()
	m.recorder = r
	run = m.Run(run.Method, run.Driver, run.Mode)
	m.recorder = nil
	if run.Failure != nil {
		r.restoreEdges(run.Failure.Moment)
	}
	run.Graph = &r.graph
	return run
}

// restoreEdges gives the step that failed the successors that it had in an earlier pass. The way to the failure may lead through them.
func (r *Recorder) restoreEdges(failed Moment) {
	s, old := r.current, &r.replaced
	if s == nil || len(old.Next) <= len(s.Next) {
		return
	}
	s.Next = old.Next
	if failed == Before {
		s.Result, s.DepthAfter, s.Retyped = old.Result, old.DepthAfter, old.Retyped
	}
}

// EnterNode notes that the current frame starts a node at pc, if a graph is wanted. steps is its length, if known.
func (m *Machine) EnterNode(node, pc, steps int) {
	if m.recorder != nil {
		m.recorder.enter(node, pc, steps)
	}
}

func (r *Recorder) enter(node, pc, steps int) {
	if missing := node + 1 - len(r.graph.Nodes); missing > 0 {
		r.graph.Nodes = append(r.graph.Nodes, make([]Node, missing)...)
		r.m.Keep(128 * missing)
	}
	n := &r.graph.Nodes[node]
	r.graph.LastNode, r.graph.LastSteps, r.current = node, 0, nil
	n.PC = pc
	shown := r.m.Code.WithOriginalNumbers(&r.m.Frame)
	had := cap(n.Frame.Locals) + cap(n.Frame.Stack)
	if cap(n.Steps) == 0 {
		n.Steps = r.steps.Room(steps)
		n.Frame = lattice.Frame{Locals: r.slots.Room(len(shown.Locals)), Stack: r.slots.Room(len(shown.Stack))}
	}
	n.Frame.Set(&shown)
	r.m.Keep(4 * max(0, cap(n.Frame.Locals)+cap(n.Frame.Stack)-had))
}

func (r *Recorder) beginStep() {
	const stepSize = 160
	n := &r.graph.Nodes[r.graph.LastNode]
	if r.graph.LastSteps == len(n.Steps) {
		n.Steps = append(n.Steps, Step{})
		r.replaced.Next = nil
		r.m.Keep(stepSize)
	} else {
		r.replaced = n.Steps[r.graph.LastSteps]
		n.Steps[r.graph.LastSteps] = Step{}
	}
	s := &n.Steps[r.graph.LastSteps]
	r.graph.LastSteps++
	r.current = s
	s.PC, s.Depth, s.Operand = r.m.PC, r.m.Depth, topValue(r.m.Frame.Stack)
	if r.everyFrame {
		s.Before = r.snapshot()
	}
	r.catches = r.catches[:0]
	r.m.LocalsChanged() // so that every step gets its edges to handlers
}

// snapshot copies the frame, sharing the locals of the last copy if they are the same.
func (r *Recorder) snapshot() *lattice.Frame {
	f := r.m.Code.WithOriginalNumbers(&r.m.Frame)
	if r.last != nil && slices.Equal(f.Locals, r.last.Locals) {
		f.Locals = r.last.Locals
		r.m.Spend(len(f.Locals))
	} else {
		f.Locals = slices.Clone(f.Locals)
		r.m.Keep(4 * len(f.Locals))
	}
	f.Stack = slices.Clone(f.Stack)
	r.last = &f
	r.m.Keep(64 + 4*len(f.Stack))
	return r.last
}

func (r *Recorder) catch(handler, node int) {
	// A constructor call throws twice.
	if n := len(r.catches); node != diag.None && (n == 0 || r.catches[n-1].Handler < handler) {
		r.catches = append(r.catches, Catch{handler, node})
	}
}

func (r *Recorder) endStep() {
	s := r.current
	s.Result, s.DepthAfter = topValue(r.m.Frame.Stack), len(r.m.Frame.Stack)
	if len(r.catches) == 0 {
		return
	}
	steps := r.graph.Nodes[r.graph.LastNode].Steps
	if n := r.graph.LastSteps; n > 1 && slices.Equal(r.catches, steps[n-2].Catches) {
		s.Catches = steps[n-2].Catches
	} else {
		s.Catches = slices.Clone(r.catches)
		r.m.Keep(16 * len(r.catches))
	}
}

// Follow notes an edge from the current instruction to a node, if a graph is wanted.
func (m *Machine) Follow(node int) {
	if m.recorder == nil || node == diag.None {
		return
	}
	if s := m.recorder.current; s != nil {
		s.Next = m.recorder.edges.Append(s.Next, node)
		m.Keep(16)
	}
}

func topValue(stack []lattice.Type) lattice.Type {
	top := len(stack) - 1
	if top > 0 && stack[top] == lattice.Half {
		top--
	}
	if top < 0 {
		return lattice.Top
	}
	return stack[top]
}
