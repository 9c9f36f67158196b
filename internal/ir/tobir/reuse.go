package tobir

import (
	"slices"
	"sync"

	"github.com/classvet/classvet/lift/bir"
)

// lifters recycles the tables of a run, as most methods are small. On the methods
// of Guava, that saves Lift 30% of its allocations and about 8% of its time.
var lifters = sync.Pool{New: func() any { return &lifter{names: map[string]int{}, locals: locals{shared: map[localKey]*bir.Var{}}} }}

// stores serves Lend.
var stores = sync.Pool{New: func() any { return new(store) }}

func takeLifter() *lifter { return lifters.Get().(*lifter) }

// release offers l to the next method, unless its maps have grown slow to clear.
func (l *lifter) release() {
	const small = 128
	if max(len(l.names), len(l.shared), l.pool.Len()) <= small {
		lifters.Put(l)
	}
}

// reset readies l for a run. It keeps only storage that no result shares.
func (l *lifter) reset() {
	l.store.reset()
	l.pool.Reset(l.class, l.text, &l.store.refs)
	l.stacks.Reset()
	l.edges.Reset()
	clear(l.shared)
	clear(l.names)
	l.parent, l.webs, l.accesses, l.hints = l.parent[:0], l.webs[:0], l.accesses[:0], l.hints[:0]
	l.debug, l.others, l.placeholders = l.debug[:0], l.others[:0], l.placeholders[:0]
	l.temporaries = temporaries{temps: l.temps[:0], definitions: l.definitions[:0], types: l.types}
	l.placed, l.lines, l.stack, l.popped = l.placed[:0], l.lines[:0], l.stack[:0], l.popped[:0]
}

// zeroed returns n zero values, in the storage of old if they fit.
func zeroed[T any](old []T, n int) []T {
	fresh := slices.Grow(old[:0], n)[:n]
	clear(fresh)
	return fresh
}
