package verify

import (
	"context"
	"fmt"

	"github.com/classvet/classvet/internal/base/limits"
	"github.com/classvet/classvet/internal/jvm/classfile"
	"github.com/classvet/classvet/internal/jvm/hierarchy"
	"github.com/classvet/classvet/internal/verify/oldvm"
	"github.com/classvet/classvet/internal/verify/rules"
	"github.com/classvet/classvet/lattice"
)

// Solve returns the solution of set inference for a method of a class that
// Check found ok. It needs no hierarchy, since every subtype test is known to
// pass. Frames hold live locals only, and local 0 in a constructor.
//
// The graph is valid until c next solves. Its Types stays readable, but not while c works on
// another goroutine. The error is the context's, a *limits.Error, or says that
// the method owes its verdict to a quirk of HotSpot's old verifier.
func (c *Checker) Solve(ctx context.Context, class *classfile.Class, method *classfile.Member) (*rules.Graph, error) {
	c.m.Class = nil
	return c.SolveNext(ctx, class, method)
}

// SolveNext is Solve for the class of the last Check or Solve, which must not have changed. It keeps the types of its constants.
func (c *Checker) SolveNext(ctx context.Context, class *classfile.Class, method *classfile.Member) (*rules.Graph, error) {
	c.trim()
	if c.m.Class == class {
		c.m.Restart(ctx)
	} else {
		c.m.EnterClass(ctx, class)
	}
	// The method has passed under one verifier's rules or the other's, so take what either allows.
	mode := rules.Mode{SkipChecks: true, Quirks: rules.Quirks{Subroutines: true, FieldsOfArrays: true, MovesUnusable: true}}
	run := c.m.RecordWith(c.recorder, rules.Result{Method: method, Driver: c.inference, Mode: mode})
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case c.m.Pool.Full():
		return nil, limits.ErrTypeMemory
	case run.Failure == nil:
		return run.Graph, nil
	case run.Failure.Limit != nil:
		return nil, run.Failure.Limit
	}
	return nil, fmt.Errorf("set inference finds no types: at offset %d, %s", run.Failure.PC, run.Failure.Message)
}

// Supertype returns one class or array that a stack map frame can declare for
// a set from the last Solve. It never guesses: the error names a class that it lacks.
func (c *Checker) Supertype(set lattice.Type, self *hierarchy.Header, classes hierarchy.Source) (lattice.Type, error) {
	c.m.World.Enter(self, classes)
	defer c.m.World.Leave()
	c.m.ResetWork()
	c.m.Begin(rules.Mode{})
	common := lattice.Null
	for _, member := range c.m.Types.Members(set) {
		common = oldvm.Widen(c.m, common, member)
		if common.IsSet() {
			run := c.m.End()
			if run.Failure != nil {
				return lattice.Top, run.Failure.Limit
			}
			reason := run.Assumptions[len(run.Assumptions)-1].Cause.Message
			return lattice.Top, fmt.Errorf("no common supertype of %s is known: %s", c.m.Types.Format(set), reason)
		}
	}
	return common, nil
}
