package verify

import (
	"context"

	"github.com/classvet/classvet/internal/base/diag"
	"github.com/classvet/classvet/internal/base/limits"
	"github.com/classvet/classvet/internal/jvm/classfile"
	"github.com/classvet/classvet/internal/jvm/hierarchy"
	"github.com/classvet/classvet/internal/jvm/quirk"
	"github.com/classvet/classvet/internal/jvm/signature"
	"github.com/classvet/classvet/internal/verify/derive"
	"github.com/classvet/classvet/internal/verify/infer"
	"github.com/classvet/classvet/internal/verify/oldvm"
	"github.com/classvet/classvet/internal/verify/rules"
	"github.com/classvet/classvet/internal/verify/stackmap"
	"github.com/classvet/classvet/lattice"
)

// Options selects what a Checker accepts. The zero value is the safe policy.
type Options struct {
	HotSpot          bool // accept exactly what the target's HotSpot accepts
	Infer            bool // prove methods by set inference, whatever frames they declare
	StrictInterfaces bool // also prove assignments to interfaces
	AssumeMissing    bool // take on trust what hangs on a missing class
	IgnoreModules    bool // let a class extend one that its module does not export
	AnyVersion       bool // leave it to the JVM to refuse a preview class, or one that is too new
	// Target is the Java version that the class is to run on, or 0 if none is named.
	Target int
}

// Checker verifies one class after another, and keeps its buffers and what it
// has learnt of the hierarchy in between. It is not safe for concurrent use.
type Checker struct {
	options Options
	modes   modes
	permit  permit

	allowance, spent int // steps: see Allow and Spent

	m           *rules.Machine
	stackMaps   *stackmap.Checker
	inference   *infer.Inferrer
	oldVerifier *oldvm.Verifier
	recorder    *rules.Recorder // for Solve

	current classState
}

// classState is what a Checker knows of the class in hand.
type classState struct {
	tracing        bool          // keep the decisions that have nothing to report too
	subroutineWork int           // steps that set inference has spent on methods with jsr
	cutShort       *limits.Error // why some methods were not verified
	decisions      []decision
	findings       []diag.Finding
	text           int // about how many bytes the findings take
}

// NewChecker returns a Checker for one worker.
func NewChecker(options Options) *Checker {
	c := &Checker{options: options, allowance: Unlimited, modes: newModes(options.Target)}
	c.renew()
	return c
}

// renew drops all caches and buffers.
func (c *Checker) renew() {
	world := derive.NewWorld(derive.Options{Quirks: quirk.Of(c.options.Target), IgnoreModules: c.options.IgnoreModules})
	world.JVM = c.options.JVM()
	c.m = rules.NewMachine(world, c.permit.acquire)
	c.stackMaps = stackmap.New(c.m)
	c.inference = infer.New(c.m)
	c.oldVerifier = oldvm.New(c.m)
	c.recorder = new(rules.Recorder)
	c.current = classState{}
}

// trim renews the Checker if it holds much memory, and forgets the last class.
func (c *Checker) trim() {
	const worthKeeping = 2 << 20
	if max(c.m.Types.Size(), c.m.Pool.Size(), c.m.PeakMemory()) > worthKeeping || c.m.Types.Full() {
		c.renew()
	}
	c.current = classState{}
}

// enter starts on a class in a hierarchy. The caller must leave the World afterwards.
func (c *Checker) enter(ctx context.Context, class *classfile.Class, self *hierarchy.Header, classes hierarchy.Source) {
	// Names from another hierarchy are seldom met again.
	const worthCarrying = 128 << 10
	if classes != c.m.World.Source && max(c.m.Types.Size(), c.m.PeakMemory()) > worthCarrying {
		c.renew()
	}
	c.trim()
	c.m.World.Enter(self, classes)
	c.m.EnterClass(ctx, class)
}

// Check gives the verdict on a class. self is its header: the very one that
// classes has for it, if any, so that caches stay valid. The error is the context's.
func (c *Checker) Check(ctx context.Context, class *classfile.Class, self *hierarchy.Header, classes hierarchy.Source) (diag.Result, error) {
	if class.IsModule() {
		return diag.Result{Class: self.Name}, ctx.Err()
	}
	c.enter(ctx, class, self, classes)
	defer c.m.World.Leave()
	c.startSpending()
	defer c.stopSpending()
	if !c.checkVersion() {
		return diag.Result{Class: self.Name, Findings: c.finish(nil)}, ctx.Err()
	}
	c.m.World.Check(func(f diag.Finding, member int) bool {
		if member != diag.None && member < len(class.Methods) {
			f.Method = class.Signature(&class.Methods[member])
		}
		c.add(f)
		return !c.full()
	})
	c.current.decisions = c.decideMethods()
	c.addFailures(c.current.decisions)
	c.checkCallTable()
	if err := ctx.Err(); err != nil {
		return diag.Result{}, err
	}
	findings := signature.AppendWarnings(c.finish(c.current.decisions), class)
	return diag.Result{Class: self.Name, Findings: findings}, nil
}

// Assumption is a subtype fact that was taken on trust for want of a class.
type Assumption struct {
	From string // a class; empty for an array
	To   string
}

// Assumptions returns those of the last Check.
func (c *Checker) Assumptions() (assumed []Assumption) {
	for _, d := range c.current.decisions {
		for _, query := range d.run.Assumptions {
			if query.To == lattice.Top {
				continue
			}
			a := Assumption{To: c.m.Types.Name(query.To)}
			if query.From.IsClass() {
				a.From = c.m.Types.Name(query.From)
			}
			assumed = append(assumed, a)
		}
	}
	return assumed
}
