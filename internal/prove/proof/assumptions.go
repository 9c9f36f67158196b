package proof

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/classvet/classvet/internal/prove/toboogie"
	"github.com/classvet/classvet/internal/prove/toboogie/world"
)

// proofKey names a proof: a method, and one specification that it must satisfy.
type proofKey struct {
	method   *world.Method
	contract *toboogie.Contract
}

// ledger is what a run has proved.
type ledger struct {
	findCallers func(*toboogie.Contract) []*world.Method
	proofs      map[proofKey]*attempt
	whole       map[*world.Method][]*attempt // the methods of which everything is proved
	callers     map[*toboogie.Contract][]*world.Method
	callbacks   func() string // names those that are not proved
}

// listAssumptions says what each proof takes on trust, itself or through the proofs that it rests on.
func listAssumptions(ctx context.Context, program *toboogie.Program, results []Result) {
	l := ledger{
		findCallers: func(c *toboogie.Contract) []*world.Method { return program.Callers(ctx, c) },
		proofs:      map[proofKey]*attempt{},
		whole:       map[*world.Method][]*attempt{},
		callers:     map[*toboogie.Contract][]*world.Method{},
	}
	for _, r := range results {
		for _, a := range r.attempts {
			if a.Verdict == Proved && !a.Adapter {
				l.proofs[proofKey{a.Method, a.Contract}] = a
			}
			if r.Verdict == Proved {
				l.whole[a.Method] = r.attempts
			}
		}
	}
	l.callbacks = sync.OnceValue(func() string { return l.unproved(program.Callbacks()) })
	for i := range results {
		if r := &results[i]; r.Verdict == Proved {
			r.Assumes = l.assumptions(r.attempts)
		}
	}
}

func (l *ledger) assumptions(own []*attempt) []string {
	found, seen := map[string]bool{}, map[*attempt]bool{}
	for _, a := range own {
		if names := l.unproved(l.callersOf(a)); names != "" {
			found["its precondition holds where it is called by "+names+", not proved here"] = true
		}
	}
	var calls []*world.Method
	called, callsOut := map[*world.Method]bool{}, ""
	for work := slices.Clone(own); len(work) > 0; work = work[1:] {
		a := work[0]
		if seen[a] {
			continue
		}
		seen[a] = true
		for _, assumption := range a.Procedure.Assumes {
			found[assumption] = true
		}
		for _, c := range a.Relies {
			work = append(work, l.support(c, found)...)
		}
		for _, m := range a.Calls {
			work = append(work, l.whole[m]...)
			if !called[m] {
				called[m] = true
				calls = append(calls, m)
			}
		}
		callsOut = cmp.Or(callsOut, a.CallsOut)
	}
	if names := l.unproved(calls); names != "" {
		found["no check fails in "+names+", neither analysed by body nor proved here"] = true
	}
	if callsOut != "" && l.callbacks() != "" {
		found["if code such as "+callsOut+" calls the inputs back, no check fails in "+l.callbacks()+", not proved here"] = true
	}
	return slices.Sorted(maps.Keys(found))
}

// support returns the proofs of a specification, and notes where they fall short.
func (l *ledger) support(c *toboogie.Contract, found map[string]bool) (proofs []*attempt) {
	if c.Foreign {
		found["the specification of "+c.Name+", which is not among the inputs"] = true
	} else if c.Open {
		found["each override of "+c.Name+" that is not checked here keeps its specification"] = true
	}
	complete := true
	for _, m := range c.Implementations {
		if proof := l.proofs[proofKey{m, c}]; proof != nil {
			proofs = append(proofs, proof)
		} else {
			complete = false
		}
	}
	for _, m := range c.LambdaMakers {
		proofs = append(proofs, l.whole[m]...)
		complete = complete && l.whole[m] != nil
	}
	if !complete {
		found["the specification of "+c.Name+", which is not proved here"] = true
	}
	return proofs
}

func (l *ledger) callersOf(a *attempt) []*world.Method {
	if a.Adapter {
		return nil
	}
	if _, known := l.callers[a.Contract]; !known {
		l.callers[a.Contract] = l.findCallers(a.Contract)
	}
	return l.callers[a.Contract]
}

// unproved names the first few among some methods that are not proved, or returns "".
func (l *ledger) unproved(methods []*world.Method) string {
	const mostShown = 3
	var names []string
	for _, m := range methods {
		if l.whole[m] == nil {
			names = append(names, toboogie.NameOf(m))
		}
	}
	if len(names) > mostShown {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:mostShown], ", "), len(names)-mostShown)
	}
	return strings.Join(names, ", ")
}
