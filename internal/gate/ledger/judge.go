package ledger

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/classvet/classvet/internal/classfile"
	"github.com/classvet/classvet/internal/diag"
	"github.com/classvet/classvet/internal/hierarchy"
	"github.com/classvet/classvet/internal/report"
)

// subject is a class to check.
type subject struct {
	loader *Loader
	header *hierarchy.Header
	source string
	data   []byte
}

// judge checks a class in its loader's view. A child-first loader does not say
// which names it leaves to its parent, so a class that fails gets other guesses.
// That the loader copies is believed only for a class that is such a copy itself.
func (g *Ledger) judge(ctx context.Context, s subject, class *classfile.Class) *promise {
	first := g.judgeIn(ctx, s, class, ownFirst)
	if first.holds || len(g.wanted) > 0 || !s.loader.inherits(childFirst) {
		return first
	}
	if p := g.judgeIn(ctx, s, class, parentsFirst); p.holds {
		return p
	}
	if s.loader.parent.resolve(s.header.Name, ownFirst) != nil && s.loader.own(s.header.Name) == nil {
		if p := g.judgeIn(ctx, s, class, copying); p.holds {
			return p
		}
	}
	return first
}

// judgeIn checks a class with its missing classes left open, and then with each that another loader could lend.
func (g *Ledger) judgeIn(ctx context.Context, s subject, class *classfile.Class, how guess) *promise {
	p := &promise{subject: s, how: how, answers: map[lookup]*hierarchy.Header{}}
	g.run(ctx, p, class, nil)
	tried := map[*Loader]bool{}
	for p.holds && len(g.wanted) == 0 {
		donors := p.donors(tried)
		if len(donors) == 0 {
			break
		}
		for _, donor := range donors {
			if g.run(ctx, p, class, donor); !p.holds {
				p.why += ", given the classes that it may get from " + donor.label
				g.askAboutLoans()
				break
			}
		}
	}
	return p
}

// donors returns the loaders not yet tried that could lend a missing class, and marks them.
func (p *promise) donors(tried map[*Loader]bool) []*Loader {
	found := map[*Loader]bool{}
	for q, header := range p.answers {
		if header != nil {
			continue
		}
		for _, lender := range q.lenders() {
			if !tried[lender] {
				tried[lender], found[lender] = true, true
			}
		}
	}
	return slices.SortedFunc(maps.Keys(found), func(a, b *Loader) int { return cmp.Compare(a.id, b.id) })
}

// enter starts a view whose answers go to p.
func (g *Ledger) enter(p *promise, donor *Loader) *view {
	g.view = &view{loader: p.loader, how: p.how, donor: donor, answers: p.answers}
	if donor != nil {
		g.view.borrowed = map[Resource]*hierarchy.Header{}
	}
	return g.view
}

// run runs the engine once, and adds the outcome to p.
func (g *Ledger) run(ctx context.Context, p *promise, class *classfile.Class, donor *Loader) {
	v := g.enter(p, donor)
	result, err := g.checker.Check(ctx, class, p.header, v)
	if err != nil {
		result = undecided(p.header.Name, err)
	}
	if p.holds = !slices.ContainsFunc(result.Findings, g.forbids); p.holds {
		assumed := g.checker.Assumptions()
		if at := slices.IndexFunc(assumed, v.cannotWait); at >= 0 {
			p.holds, p.why = false, ", and could use a value as a "+assumed[at].To+" without that class ever being loaded"
		}
	}
	if donor == nil || !p.holds {
		p.report = report.Describe(cmp.Or(p.source, p.loader.label), result, class, nil)
	}
}

// askAboutLoans gives a failed check the chance that the classes it borrowed are the wrong ones.
func (g *Ledger) askAboutLoans() {
	for r := range g.view.borrowed {
		if !g.unresolved[r] {
			g.want(Question{r, Resolution})
		}
	}
}

func undecided(class string, cause error) diag.Result {
	return diag.Result{Class: class, Findings: []diag.Finding{diag.New(diag.LimitExceeded, diag.Unknown, cause.Error())}}
}

// forbids reports whether a finding keeps a class from being defined.
func (g *Ledger) forbids(f diag.Finding) bool {
	return f.Severity == diag.Error || f.Severity == diag.Unknown && (g.Partial || f.Code != diag.MissingClass)
}
