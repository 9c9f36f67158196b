package ledger

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/classvet/classvet/internal/hierarchy"
	"github.com/classvet/classvet/internal/report"
)

// promise is a verdict, with the answers about other classes that it rests on.
type promise struct {
	subject
	number  int // in the order of keeping
	how     guess
	holds   bool
	why     string // what the report does not say about a failure
	report  report.Class
	answers map[lookup]*hierarchy.Header
}

// renewal replaces a promise. Either may be nil.
type renewal struct{ stale, fresh *promise }

// keep watches the names that a promise depends on.
func (g *Ledger) keep(p *promise) {
	if p == nil || !p.holds || len(p.answers) == 0 {
		return
	}
	g.promises++
	p.number = g.promises
	p.loader.promises[p] = struct{}{}
	for q, header := range p.answers {
		if header == nil {
			g.passes.revoke(q.Name)
		}
		if g.watchers[q.Name] == nil {
			g.watchers[q.Name] = map[*promise]struct{}{}
		}
		g.watchers[q.Name][p] = struct{}{}
	}
}

func (g *Ledger) release(p *promise) {
	if p == nil {
		return
	}
	delete(p.loader.promises, p)
	for q := range p.answers {
		if delete(g.watchers[q.Name], p); len(g.watchers[q.Name]) == 0 {
			delete(g.watchers, q.Name)
		}
	}
}

// recheck judges anew each promised class whose view changes with the class of
// d, which l has just been given. If one fails, it turns d into a refusal.
func (g *Ledger) recheck(ctx context.Context, l *Loader, d *Decision) (renewed []renewal) {
	oldestFirst := func(a, b *promise) int { return cmp.Compare(a.number, b.number) }
	for _, stale := range slices.SortedFunc(maps.Keys(g.watchers[d.Class]), oldestFirst) {
		if !stale.changesWith(l, d.Class) {
			if stale.isSettled() {
				renewed = append(renewed, renewal{stale: stale})
			}
			continue
		}
		_ = g.other.Parse(stale.data) // it has been parsed before
		renewed = append(renewed, renewal{stale, g.judgeAgain(ctx, stale.subject, d)})
	}
	return renewed
}

// judgeAgain judges an earlier class, which g.other holds. If it fails, d becomes a refusal.
func (g *Ledger) judgeAgain(ctx context.Context, s subject, d *Decision) *promise {
	fresh := g.judge(ctx, s, &g.other)
	if !fresh.holds && d.Outcome != Refused {
		d.Outcome, d.Report = Refused, fresh.report
		d.Reason = fmt.Sprintf("it would break %s, already allowed in %s, which is then %s%s", s.header.Name, s.loader, fresh.report.Verdict, fresh.why)
	}
	return fresh
}

// changesWith reports whether an answer is another now that definer has a class.
func (p *promise) changesWith(definer *Loader, name string) bool {
	for q, header := range p.answers {
		if q.Name == name && (q.Loader.resolve(name, q.how) != header || header == nil && q.Loader.mayMeet(definer)) {
			return true
		}
	}
	return false
}

// isSettled reports whether every answer has come true.
func (p *promise) isSettled() bool {
	for q := range p.answers {
		if q.Loader.defined[q.Name] == nil {
			return false
		}
	}
	return true
}
