package gate

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"sync"

	"github.com/classvet/classvet/internal/classpath"
	"github.com/classvet/classvet/internal/gate/ledger"
	"github.com/classvet/classvet/internal/hierarchy"
)

// server is the checker's side of the protocol.
type server struct {
	stderr  io.Writer
	openJDK func(home string) (*classpath.Platform, error)
	ledger  *ledger.Ledger
	journal *journal
}

// serve answers one agent until it closes its end.
func (s *server) serve(ctx context.Context, requests io.Reader, replies io.Writer) error {
	in := bufio.NewReaderSize(requests, 64<<10)
	defer func() { s.journal.close() }()
	for {
		m, err := readMessage(in)
		if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			return nil // the JVM has ended
		} else if err != nil {
			return err
		}
		reply := s.handle(ctx, m)
		if errors.Is(m.err, errMalformed) {
			return m.err
		}
		if reply != nil && reply.writeTo(replies) != nil {
			return nil // likewise
		}
	}
}

// handle returns the reply, if one is due.
func (s *server) handle(ctx context.Context, m *message) draft {
	switch {
	case s.ledger == nil && m.kind == msgHello:
		ready, err := s.hello(m)
		if err != nil {
			return newDraft(msgError).text(err.Error())
		}
		return ready
	case s.ledger == nil:
		m.err = errMalformed
	case m.kind == msgDefine:
		return s.define(ctx, m)
	case m.kind == msgLoader:
		s.introduce(m)
	case m.kind == msgResource:
		if l, name, source, data := s.loader(m), m.name(), m.text(), m.bytes(); m.err == nil {
			l.Offer(name, source, data)
		}
	case m.kind == msgTaken:
		if l, name, definer := s.loader(m), m.name(), s.ledger.Loader(m.number()); m.err == nil {
			l.Resolved(name, definer)
		}
	case m.kind == msgForget:
		if l := s.loader(m); m.err == nil && l.ID() != 0 {
			l.Forget()
		}
	default:
		m.err = errMalformed
	}
	return nil
}

func (s *server) hello(m *message) (draft, error) {
	if theirs := m.number(); theirs != version {
		return nil, fmt.Errorf("the agent speaks version %d of the protocol and this classvet version %d: write the jar anew with classvet gate --write-agent", theirs, version)
	}
	text, home, list, hosted := m.text(), m.text(), m.text(), m.number() != 0
	options, err := parseOptions(text)
	if err != nil {
		return nil, err
	}
	jdk, err := s.openJDK(home)
	if err != nil {
		return nil, err
	}
	if s.journal, err = newJournal(&options, s.stderr); err != nil {
		return nil, err
	}
	classPath := sync.OnceValue(func() hierarchy.Source {
		path := classpath.New(jdk, 0)
		_ = path.AddClasspath(list) // java, too, passes over what it cannot read
		return path
	})
	if !hosted {
		go classPath() // while the JVM finishes starting
	}
	s.ledger = ledger.New(ledger.Config{
		HotSpot: options.Policy == "hotspot", Inline: options.Inline, Audit: options.Audit, Partial: hosted,
		Covers: options.covers, JDK: jdk, ClassPath: classPath,
	})
	return newDraft(msgReady).number(os.Getpid()).number(int(options.Timeout.Milliseconds())).flag(options.Audit), nil
}

// loader reads a loader's number. One that the JVM has collected meanwhile fails the message, but not the session.
func (s *server) loader(m *message) *ledger.Loader {
	l := s.ledger.Loader(m.number())
	if l == nil && m.err == nil {
		m.err = errors.New("no such loader")
	}
	return l
}

func (s *server) introduce(m *message) {
	const classPath, resources = 1, 2
	in := ledger.Introduction{ID: m.number(), Parent: s.loader(m)}
	sources := m.number()
	in.ClassPath, in.Resources, in.Type = sources&classPath != 0, sources&resources != 0, m.text()
	for n := m.number(); n > 0 && m.err == nil; n-- {
		in.Code = append(in.Code, ledger.Resource{Loader: s.loader(m), Name: m.name()})
	}
	if m.err != nil || s.ledger.Loader(in.ID) != nil {
		m.err = errMalformed
		return
	}
	s.ledger.Introduce(in)
}

func (s *server) define(ctx context.Context, m *message) draft {
	r := ledger.Request{Loader: s.loader(m), Event: ledger.Event(m.number()), Name: m.name(), Source: m.text(), Data: m.bytes()}
	var d ledger.Decision
	if m.err != nil {
		d = ledger.Unreadable(m.err)
	} else if d = s.ledger.Decide(ctx, r); len(d.Wanted) > 0 {
		questions := newDraft(msgQuestions).number(len(d.Wanted))
		for _, q := range d.Wanted {
			questions = questions.number(q.Loader.ID()).name(q.Name).number(int(q.Kind))
		}
		return questions
	}
	if refusal := s.journal.record(r.Loader, &d); refusal != "" {
		return newDraft(msgRefuse).text(refusal)
	}
	if d.Rewritten != nil {
		return newDraft(msgRewritten).bytes(d.Rewritten)
	}
	return newDraft(msgAllow)
}
