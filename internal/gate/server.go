package gate

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/classvet/classvet/internal/classpath"
	"github.com/classvet/classvet/internal/gate/ledger"
)

// server is the checker's side of the protocol.
type server struct {
	stderr  io.Writer
	openJDK func(home string) (*classpath.Platform, error)
	// Passes need both of these. The agent writes a byte to pulse for each that it
	// uses, which fails if the checker has ended, and does not wake it otherwise.
	store ledger.Store
	pulse io.Reader

	expected chan *session
	*session // nil before the greeting
}

// serve answers one agent until it closes its end.
func (s *server) serve(ctx context.Context, requests io.Reader, replies io.Writer) error {
	in := bufio.NewReaderSize(requests, 64<<10)
	defer func() { s.close() }()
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
		if reply != nil && send(replies, s.passes(), reply) != nil {
			return nil // likewise
		}
	}
}

// handle returns the reply, if one is due.
func (s *server) handle(ctx context.Context, m *message) draft {
	switch {
	case s.session == nil && m.kind == msgHello:
		ready, err := s.hello(ctx, m)
		if err != nil {
			return newDraft(msgError).text(err.Error())
		}
		return ready
	case s.session == nil:
		m.err = errMalformed
	case m.kind == msgDefine:
		return s.define(ctx, m)
	case m.kind == msgUsed:
		s.admit(m)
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

func (s *server) hello(ctx context.Context, m *message) (draft, error) {
	if theirs := m.number(); theirs != version {
		return nil, fmt.Errorf("the agent speaks version %d of the protocol and this classvet version %d: write the jar anew with classvet gate --write-agent", theirs, version)
	}
	g := greeting{options: m.text(), home: m.text(), classPath: m.text(), command: m.text(), hosted: m.number() != 0}
	var err error
	if s.session, err = s.greet(ctx, g); err != nil {
		return nil, err
	}
	return newDraft(msgReady).number(os.Getpid()).number(int(s.settings.Timeout.Milliseconds())).flag(s.settings.Audit), nil
}

// admit takes the names of the classes that have used their passes.
func (s *server) admit(m *message) {
	n := 0
	for ; len(m.body) > 0 && m.err == nil; n++ {
		if !s.ledger.Admit(m.name()) {
			m.err = errMalformed
		}
	}
	if m.err != nil || s.pulse == nil {
		m.err = errMalformed
	} else if _, err := io.ReadFull(s.pulse, make([]byte, n)); err != nil {
		m.err = errMalformed
	}
}

// passes returns the message that must go before a reply, if there is one.
func (s *server) passes() draft {
	if s.session == nil {
		return nil
	}
	news := s.ledger.Passes()
	if len(news) == 0 {
		return nil
	}
	d := newDraft(msgPasses).number(len(news))
	for _, p := range news {
		d = d.name(p.Name).number(int(p.Offset)).number(p.Size)
	}
	return d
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
