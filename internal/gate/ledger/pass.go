package ledger

import (
	"context"
	"fmt"

	"github.com/classvet/classvet/internal/hierarchy"
)

// Pass lets the agent have the application loader define one class without
// asking, if the class has the very bytes that lie at Offset in the Store.
type Pass struct {
	Name   string
	Offset int64
	Size   int // 0 takes the pass back
}

type pass struct {
	Pass
	habits
	leads []*lead
}

// mostPasses bounds what the agent keeps on the program's heap.
const mostPasses = 8192

// passes is the ledger's record of the scout's verdicts. They all rest on one
// promise: that the application loader's classes are what the class path says.
type passes struct {
	trail    *trail
	store    Store
	loader   *Loader          // the application loader, once it is introduced
	valid    map[string]*pass // those that the agent holds
	news     []Pass           // for the agent
	admitted []*pass          // used, and not yet judged in the ledger's own view
	void     bool             // the promise is broken
}

// serve gives the passes to a loader that reads the class path, if its view is the scout's.
func (s *passes) serve(l *Loader) {
	switch {
	case s == nil || s.loader != nil:
	case l.resources || l.habits != 0 || l.parent != l.ledger.root:
		s.trail.end()
	default:
		s.loader = l
	}
}

// Passes returns the passes that the agent gains and loses. It must have them before the answer to its request.
func (g *Ledger) Passes() (news []Pass) {
	s := g.passes
	if s == nil || s.loader == nil {
		return nil
	}
	for _, p := range s.trail.collect() {
		if !s.void && len(s.valid) < mostPasses && s.loader.defined[p.Name] == nil && !g.isAwaited(p.Name) {
			s.valid[p.Name], s.news = p, append(s.news, p.Pass)
		}
	}
	news, s.news = s.news, nil
	return news
}

// isAwaited reports whether a promise found a class missing, so that it may have to be refused when it arrives.
func (g *Ledger) isAwaited(name string) bool {
	for p := range g.watchers[name] {
		for q, header := range p.answers {
			if header == nil && q.Name == name {
				return true
			}
		}
	}
	return false
}

// Admit records a class that the agent has let through. It reports whether there was a pass for it.
func (g *Ledger) Admit(name string) bool {
	s := g.passes
	if s == nil || s.valid[name] == nil {
		return false
	}
	p := s.valid[name]
	delete(s.valid, name)
	s.loader.define(s.loader.own(name), p.habits)
	s.trail.arrive(name, p.leads)
	if p.leads = nil; g.Covers(name) {
		s.admitted = append(s.admitted, p)
	}
	return true
}

func (s *passes) revoke(name string) {
	if s != nil && s.valid[name] != nil {
		delete(s.valid, name)
		s.news = append(s.news, Pass{Name: name})
	}
}

// surprises reports whether a new class is not what the scout takes its name for.
func (g *Ledger) surprises(l *Loader, header *hierarchy.Header) bool {
	s := g.passes
	if s == nil || s.void && len(s.admitted) == 0 || l != g.root && l != s.loader {
		return false
	}
	expected, _ := g.ClassPath().Find(header.Name)
	return g.inJDK(header.Name) != nil || expected != nil && (l == g.root || !sameShape(expected, header))
}

// recheckAdmitted voids all passes after a surprise, and judges anew the classes that have used one.
// The scout does not know which of them relied on what. If one fails, it turns d into a refusal.
func (g *Ledger) recheckAdmitted(ctx context.Context, d *Decision) (renewed []renewal) {
	s := g.passes
	s.void = true
	s.trail.end()
	for name := range s.valid {
		s.revoke(name)
	}
	for _, p := range s.admitted {
		header, data := s.loader.defined[p.Name].header, make([]byte, p.Size)
		_, err := s.store.ReadAt(data, p.Offset)
		if err == nil {
			err = g.other.Parse(data)
		}
		if err != nil {
			d.Outcome, d.Reason = Refused, fmt.Sprintf("%s must be checked again, and cannot be read: %v", p.Name, err)
			return nil
		}
		renewed = append(renewed, renewal{fresh: g.judgeAgain(ctx, subject{s.loader, header, header.Source, data}, d)})
	}
	return renewed
}

// noteArrival follows up the class being decided, which l has defined without a pass.
func (g *Ledger) noteArrival(l *Loader, name string) {
	if s := g.passes; s != nil && l == s.loader {
		s.revoke(name)
		s.trail.arrive(name, s.trail.leadsFrom(&g.parsed))
	}
}
