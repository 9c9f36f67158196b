package ledger

import (
	"context"
	"io"
	"time"

	"github.com/classvet/classvet/internal/classfile"
	"github.com/classvet/classvet/internal/hierarchy"
)

// Scouting says how the class path is checked ahead of the JVM.
type Scouting struct {
	// Read lends use the class file that the class path has under a name, if it is well formed.
	Read  func(name string, use func(*classfile.Class))
	Store Store
	// Most bounds the time spent in all. One answer may have to repeat that work (see recheckAdmitted).
	Most time.Duration
}

// Store holds the bytes of the classes that have passes, where the agent can read them.
type Store interface {
	io.ReaderAt
	Add(data []byte) (offset int64, err error)
}

// What a visit is reckoned to cost. A clock would also count the time that the scout gives way to the JVM.
const (
	visitCost = 20 * time.Microsecond
	byteCost  = 10 * time.Nanosecond
	stepCost  = 3 * time.Nanosecond
)

// Scout checks the classes that the application loader is likely to define next.
// Its ledger is one in which nothing is ever defined, so one view, and with it
// the engine's caches, serves every class.
type Scout struct {
	Scouting
	trail  *trail
	shadow *Ledger
	view   *view
	cost   time.Duration // of the current visit
}

// Scout makes the ledger give out passes. Call it before any class is decided,
// and run the result on a goroutine of its own.
func (g *Ledger) Scout(how Scouting) *Scout {
	g.passes = &passes{trail: newTrail(how.Most), store: how.Store, valid: map[string]*pass{}}
	// What a check looks up, the JVM's verifier loads. The lookup has also just read it.
	classPath := &steady{source: g.ClassPath, found: g.passes.trail.hurry}
	g.ClassPath = func() hierarchy.Source { return classPath }
	shadow := New(g.Config)
	shadow.Introduce(Introduction{ID: 1, Parent: shadow.root, ClassPath: true})
	p := &promise{subject: subject{loader: shadow.Loader(1)}, answers: map[lookup]*hierarchy.Header{}}
	return &Scout{Scouting: how, trail: g.passes.trail, shadow: shadow, view: shadow.enter(p, nil)}
}

// Run starts from the main class, and returns when no more passes are wanted or the context ends.
func (s *Scout) Run(ctx context.Context, main string) {
	defer context.AfterFunc(ctx, s.trail.end)()
	s.trail.hurry(main)
	for name, ok := s.trail.next(); ok; name, ok = s.trail.next() {
		s.visit(ctx, name)
	}
}

func (s *Scout) visit(ctx context.Context, name string) {
	s.cost = visitCost
	var found *pass
	if !isReserved(name) && s.shadow.inJDK(name) == nil {
		s.Read(name, func(class *classfile.Class) {
			s.cost += time.Duration(len(class.Data)) * byteCost
			leads := s.trail.leadsFrom(class)
			if found = s.examine(ctx, name, class); found != nil {
				found.leads = leads
			}
		})
	}
	s.trail.report(found, s.cost)
}

// examine gives a pass only for a verdict with nothing to add: one that no missing class could change, and that has no warning to print.
func (s *Scout) examine(ctx context.Context, name string, class *classfile.Class) *pass {
	header := s.view.loader.own(name)
	if header == nil || class.IsModule() || string(class.Name()) != name || !sameShape(header, hierarchy.NewHeader(class, header.Origin)) {
		return nil // the file has changed since it was looked up
	}
	if s.shadow.Covers(name) {
		result, err := s.shadow.checker.Check(ctx, class, header, s.view)
		s.cost += time.Duration(s.shadow.checker.Steps()) * stepCost
		if err != nil || len(result.Findings) > 0 {
			return nil
		}
	}
	offset, err := s.Store.Add(class.Data)
	if err != nil {
		s.trail.end()
		return nil
	}
	return &pass{Pass: Pass{Name: name, Offset: offset, Size: len(class.Data)}, habits: habitsOf(class)}
}
