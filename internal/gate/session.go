package gate

import (
	"context"
	"strings"
	"sync"

	"github.com/classvet/classvet/internal/classpath"
	"github.com/classvet/classvet/internal/gate/ledger"
	"github.com/classvet/classvet/internal/hierarchy"
)

// greeting is what the agent says of its JVM, or what the launcher expects it to say.
type greeting struct {
	options, home, classPath string
	command                  string // the main class or jar, and its arguments; only a hint
	hosted                   bool
}

// session is the checker's state for one JVM.
type session struct {
	greeting
	settings Options
	jdk      *classpath.Platform
	ledger   *ledger.Ledger
	journal  *journal
	cancel   context.CancelFunc
}

// expect starts on a session before there is a JVM to ask for it, while a core is idle.
func (s *server) expect(ctx context.Context, g greeting) {
	s.expected = make(chan *session, 1)
	go func() {
		early, _ := s.open(ctx, g, nil) // the real greeting meets the error again
		s.expected <- early
	}()
}

// greet returns the session for a greeting: the expected one, if that was right.
func (s *server) greet(ctx context.Context, g greeting) (*session, error) {
	var jdk *classpath.Platform
	if s.expected != nil {
		early := <-s.expected
		if s.expected = nil; early.serves(g) {
			return early, nil
		}
		if early.close(); early != nil && early.home == g.home {
			jdk = early.jdk
		}
	}
	return s.open(ctx, g, jdk)
}

func (s *session) serves(g greeting) bool {
	if s == nil {
		return false
	}
	options, err := parseOptions(g.options)
	options.pipes = "" // the launcher learns of it only after the checker has started
	return err == nil && options.String() == s.settings.String() && g.home == s.home && g.classPath == s.classPath && !g.hosted
}

// open makes a session, with the JDK if that is open already.
func (s *server) open(ctx context.Context, g greeting, jdk *classpath.Platform) (*session, error) {
	options, err := parseOptions(g.options)
	if err == nil && jdk == nil {
		jdk, err = s.openJDK(g.home)
	}
	if err != nil {
		return nil, err
	}
	n := &session{greeting: g, settings: options, jdk: jdk}
	if n.journal, err = newJournal(&options, s.stderr); err != nil {
		return nil, err
	}
	path := classpath.New(jdk, 0)
	classPath := sync.OnceValue(func() *classpath.Path {
		_ = path.AddClasspath(g.classPath) // java, too, passes over what it cannot read
		return path
	})
	n.ledger = ledger.New(ledger.Config{
		HotSpot: options.Policy == "hotspot", Inline: options.Inline, Audit: options.Audit, Partial: g.hosted,
		Covers: options.covers, JDK: jdk, ClassPath: func() hierarchy.Source { return classPath() },
	})
	ctx, n.cancel = context.WithCancel(ctx)
	switch {
	case g.hosted:
	case s.store == nil || n.journal.lines != nil: // a line of the log must be written before its class is defined
		go classPath() // while the JVM finishes starting
	default:
		n.scout(ctx, classPath, path.Peeker(), s.store)
	}
	return n, nil
}

// scout starts to check the class path ahead of the JVM.
func (s *session) scout(ctx context.Context, classPath func() *classpath.Path, files *classpath.Peeker, store ledger.Store) {
	scout := s.ledger.Scout(ledger.Scouting{Read: files.Peek, Store: store, Most: s.settings.Timeout / 10})
	go func() {
		path := classPath()
		main, _, _ := strings.Cut(s.command, " ")
		if strings.HasPrefix(s.command, s.classPath) { // as with -jar
			main = path.MainClass()
		}
		giveWay()
		scout.Run(ctx, strings.ReplaceAll(main, ".", "/"))
	}()
}

func (s *session) close() {
	if s != nil {
		s.cancel()
		s.journal.close()
	}
}
