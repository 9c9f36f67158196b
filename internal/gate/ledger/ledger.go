package ledger

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"github.com/classvet/classvet/internal/classfile"
	"github.com/classvet/classvet/internal/diag"
	"github.com/classvet/classvet/internal/engine"
	"github.com/classvet/classvet/internal/hierarchy"
	"github.com/classvet/classvet/internal/report"
)

// Config says what a Ledger allows.
type Config struct {
	HotSpot bool // the policy
	Inline  bool // rewrite the safe classes that HotSpot refuses
	Audit   bool // a refused class is defined all the same
	// Partial says that some definitions go unreported, so that nothing can be left for later.
	Partial bool
	Covers  func(class string) bool

	JDK       hierarchy.Source
	ClassPath func() hierarchy.Source // the application loader's
}

// Ledger holds all that is known of one JVM. It is not safe for concurrent use.
type Ledger struct {
	Config
	checker  *engine.Checker
	inliner  *inliner
	parsed   classfile.Class // the class being decided
	other    classfile.Class // a resource, or a promised class
	root     *Loader
	loaders  map[int]*Loader
	holders  map[string][]*Loader // by the name of a class that they define
	watchers map[string]map[*promise]struct{}
	promises int
	passes   *passes // nil without a scout

	view   *view // of the check in progress
	wanted []Question
	// unresolved holds the names that the JVM has just said a loader has not resolved yet.
	unresolved map[Resource]bool
}

// New returns a ledger that knows only loader 0, which stands for the JDK's loaders.
func New(config Config) *Ledger {
	g := &Ledger{
		Config: config, checker: engine.NewChecker(engine.Options{HotSpot: config.HotSpot, IgnoreModules: true, AllowPreview: true}),
		loaders: map[int]*Loader{}, holders: map[string][]*Loader{}, watchers: map[string]map[*promise]struct{}{},
		unresolved: map[Resource]bool{},
	}
	if config.Inline {
		g.inliner = newInliner()
	}
	g.root = g.newLoader(0, "the JDK's loaders")
	return g
}

// Event is why the JVM shows a class. The values are the protocol's.
type Event int

// The events.
const (
	Definition   Event = iota
	Redefinition       // or retransformation
	Earlier            // it was defined before the gate started
)

// Request is a class that is about to be defined.
type Request struct {
	Loader *Loader
	Event  Event
	Name   string // the name that the loader gave, if any
	Source string
	Data   []byte // the ledger may keep it
}

// Outcome is what becomes of a class.
type Outcome string

// The outcomes.
const (
	Unchecked Outcome = "unchecked" // the JDK's own, or not covered
	Allowed   Outcome = "allowed"
	Deferred  Outcome = "deferred" // allowed, and checked again when its missing classes arrive
	Refused   Outcome = "refused"
)

// Decision is the answer to a Request.
type Decision struct {
	Wanted    []Question // if there are any, nothing is decided: answer them and ask again
	Outcome   Outcome
	Class     string
	Reason    string       // for a refusal
	Report    report.Class // on this class, or on the earlier one that it would break
	Rewritten []byte       // to define instead, if not nil
}

// Decide checks a class, and records it unless it is refused.
func (g *Ledger) Decide(ctx context.Context, r Request) Decision {
	g.wanted = nil
	d := g.decide(ctx, r)
	if len(g.wanted) > 0 {
		return Decision{Wanted: g.wanted}
	}
	clear(g.unresolved)
	return d
}

func (g *Ledger) decide(ctx context.Context, r Request) Decision {
	if r.Loader == g.root && r.Event == Redefinition && !g.Audit && r.Name == "java/lang/ClassLoader" {
		return Decision{Outcome: Unchecked, Class: r.Name, Rewritten: g.reserveStack(r.Data)}
	}
	if (r.Loader == g.root || r.Loader.classPath && strings.HasPrefix(r.Source, "jrt:")) && g.inJDK(r.Name) != nil {
		return Decision{Outcome: Unchecked, Class: r.Name}
	}
	if err := g.parsed.Parse(r.Data); err != nil {
		return g.malformed(r, err)
	}
	header := hierarchy.NewHeader(&g.parsed, r.Loader.origin(r.Source))
	if r.Name != "" && r.Name != header.Name || g.parsed.IsModule() {
		// The JVM will refuse it with its own error, which programs expect. It must not enter the view.
		return Decision{Outcome: Unchecked, Class: r.Name}
	}
	if old := r.Loader.defined[header.Name]; old != nil {
		return g.decideAgain(ctx, r, old.header, header)
	}
	return g.decideNew(ctx, r, header)
}

// malformed refuses bytes that are no class. Outside the covered packages too, if a promise was made about the name.
func (g *Ledger) malformed(r Request, err error) Decision {
	if r.Name != "" && (r.Event == Earlier || !g.Covers(r.Name) && len(g.watchers[r.Name]) == 0) {
		return Decision{Outcome: Unchecked, Class: r.Name}
	}
	bad, ok := errors.AsType[*classfile.FormatError](err)
	if !ok {
		return Unreadable(err)
	}
	result := diag.Result{Class: cmp.Or(r.Name, bad.Class), Findings: []diag.Finding{bad.Finding()}}
	described := report.Describe(cmp.Or(r.Source, r.Loader.label), result, nil, nil)
	return Decision{Outcome: Refused, Class: result.Class, Reason: "it is malformed", Report: described}
}

func (g *Ledger) decideNew(ctx context.Context, r Request, header *hierarchy.Header) Decision {
	l := r.Loader
	// Where the prediction comes true, the verdicts that used it stand.
	if predicted := l.offered[header.Name]; predicted != nil && sameShape(predicted, header) {
		header = predicted
	}
	l.define(header, habitsOf(&g.parsed))
	d, own := g.check(ctx, r, header)
	var renewed []renewal
	surprise := g.surprises(l, header)
	if d.Outcome != Refused && len(g.wanted) == 0 {
		if renewed = g.recheck(ctx, l, &d); surprise {
			renewed = append(renewed, g.recheckAdmitted(ctx, &d)...)
		}
	}
	if g.stops(&d) {
		l.undefine(header.Name)
		return d
	}
	if surprise {
		g.passes.admitted = nil // each has a promise of its own now
	}
	g.conclude(own, renewed)
	g.noteArrival(l, header.Name)
	return d
}

// stops reports whether a class will not be defined, at least for now.
func (g *Ledger) stops(d *Decision) bool {
	return len(g.wanted) > 0 || d.Outcome == Refused && !g.Audit
}

// decideAgain handles a redefinition, or a second try at a definition. We are
// not told whether the first try succeeded, so the two must look alike.
func (g *Ledger) decideAgain(ctx context.Context, r Request, old, header *hierarchy.Header) Decision {
	same := sameShape(old, header)
	if same {
		header = old
	}
	d, own := g.check(ctx, r, header)
	if !same && r.Event == Definition && d.Outcome != Refused {
		d.Outcome, d.Reason = Refused, "its loader has already been allowed a class of that name with other supertypes or members"
	}
	if !g.stops(&d) {
		g.keep(own)
	}
	return d
}

// conclude keeps the promises of a class that will be defined.
func (g *Ledger) conclude(own *promise, renewed []renewal) {
	for _, r := range renewed {
		g.release(r.stale)
		g.keep(r.fresh)
	}
	g.keep(own)
}

// check gives the verdict on the class itself, and what that verdict rests on.
func (g *Ledger) check(ctx context.Context, r Request, header *hierarchy.Header) (Decision, *promise) {
	d := Decision{Outcome: Unchecked, Class: header.Name}
	if r.Event == Earlier || !g.Covers(header.Name) {
		return d, nil
	}
	s := subject{loader: r.Loader, header: header, source: r.Source, data: r.Data}
	p := g.judge(ctx, s, &g.parsed)
	if g.Inline && len(g.wanted) == 0 {
		switch inlined, err := g.inline(ctx, p); {
		case err != nil:
			d.Outcome, d.Reason, d.Report = Refused, "it cannot be inlined: "+err.Error(), p.report
			return d, nil
		case inlined != nil:
			p, d.Rewritten = inlined, inlined.data
		}
	}
	switch d.Report = p.report; {
	case !p.holds && p.report.Verdict == diag.Rejected:
		d.Outcome, d.Reason = Refused, "it is rejected"+p.why
		return d, nil
	case !p.holds:
		d.Outcome, d.Reason = Refused, "it is undecided"+p.why
		return d, nil
	case p.report.Verdict == diag.OK:
		d.Outcome = Allowed
	default:
		d.Outcome = Deferred
	}
	return d, p
}

// Unreadable is the decision on a class whose bytes could not even be received.
func Unreadable(err error) Decision {
	return Decision{Outcome: Refused, Reason: "it is undecided", Report: report.Describe("the JVM", undecided("", err), nil, nil)}
}
