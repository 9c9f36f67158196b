package ledger

import (
	"bytes"
	"sync"
	"time"

	"github.com/classvet/classvet/internal/classfile"
)

// The scout works on credit, so that a program pays little for a class path that it does not use.
const (
	firstAllowance = 250 * time.Millisecond
	classAllowance = time.Millisecond // for each class that the application loader defines
	mostLeads      = 1 << 17
)

// trail is all that the scout and the ledger share: the names to visit, and the passes found.
type trail struct {
	mu      sync.Mutex
	changed sync.Cond
	leads   map[string]*lead
	near    []*lead // named by defined classes, or looked up; the latest go first
	far     []*lead // named by visited classes; the earliest go first
	found   []*pass

	allowance, left time.Duration // for now, and in all
}

// lead is a class that another class names.
type lead struct {
	name       string
	near, done bool
}

func newTrail(most time.Duration) *trail {
	t := &trail{leads: map[string]*lead{}, allowance: firstAllowance, left: most}
	t.changed.L = &t.mu
	return t
}

// hurry makes a class the next to be visited.
func (t *trail) hurry(name string) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if l := t.leadTo([]byte(name)); l != nil {
		t.bringNear(l)
	}
}

func (t *trail) bringNear(l *lead) {
	if !l.near && !l.done {
		l.near, t.near = true, append(t.near, l)
	}
}

func (t *trail) end() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.left = 0
	t.changed.Signal()
}

// leadTo returns nil for a name that is not worth a visit. The caller holds the lock.
func (t *trail) leadTo(name []byte) *lead {
	const longest = 1 << 9
	if len(name) == 0 || len(name) > longest || name[0] == '[' || bytes.HasPrefix(name, []byte(reservedPrefix)) {
		return nil
	}
	l := t.leads[string(name)]
	if l == nil && len(t.leads) < mostLeads {
		l = &lead{name: string(name)}
		t.leads[l.name], t.far = l, append(t.far, l)
	}
	return l
}

// leadsFrom puts the classes that a class names on the trail, and returns those yet to be visited.
func (t *trail) leadsFrom(class *classfile.Class) (leads []*lead) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.left <= 0 {
		return nil
	}
	for i := range uint16(class.Pool.Len()) {
		if class.Pool.Tag(i) != classfile.TagClass {
			continue
		}
		if l := t.leadTo(class.Pool.ClassName(i)); l != nil && !l.done {
			leads = append(leads, l)
		}
	}
	return leads
}

// arrive says that the application loader has defined a class with the given leads.
func (t *trail) arrive(name string, leads []*lead) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if l := t.leads[name]; l != nil {
		l.done = true
	}
	for _, l := range leads {
		t.bringNear(l)
	}
	if t.allowance += classAllowance; len(t.near)+len(t.far) > 0 {
		t.changed.Signal()
	}
}

// next waits for a name to visit, and for the time to do it in.
func (t *trail) next() (name string, ok bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	for t.left > 0 {
		var l *lead
		switch last := len(t.near) - 1; {
		case t.allowance <= 0 || last < 0 && len(t.far) == 0:
			t.changed.Wait()
			continue
		case last >= 0:
			l, t.near = t.near[last], t.near[:last]
		default:
			l, t.far = t.far[0], t.far[1:]
		}
		if !l.done {
			l.done = true
			return l.name, true
		}
	}
	return "", false
}

// report ends a visit, which may have found no pass.
func (t *trail) report(p *pass, cost time.Duration) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.allowance, t.left = t.allowance-cost, t.left-cost; p != nil {
		t.found = append(t.found, p)
	}
}

// collect returns the passes found since its last call.
func (t *trail) collect() (found []*pass) {
	t.mu.Lock()
	defer t.mu.Unlock()
	found, t.found = t.found, nil
	return found
}
