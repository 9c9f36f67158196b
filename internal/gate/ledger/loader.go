package ledger

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/classvet/classvet/internal/classfile"
	"github.com/classvet/classvet/internal/hierarchy"
)

// Loader is a class loader of the JVM.
type Loader struct {
	ledger *Ledger
	id     int
	label  string
	parent *Loader // nil for the root
	habits
	classPath, resources bool // where its own class files are to be had

	defined  map[string]*definition
	offered  map[string]*hierarchy.Header            // from its class files; nil for one that it lacks
	copies   map[*hierarchy.Header]*hierarchy.Header // by the parent's class
	promises map[*promise]struct{}
}

type definition struct {
	header *hierarchy.Header
	habits // if it is a class loader
}

// Introduction describes a new loader.
type Introduction struct {
	ID        int
	Parent    *Loader
	ClassPath bool // it reads Config.ClassPath
	Resources bool // the JVM can be asked for its class files
	Type      string
	// Code is the loader's class and its superclasses below ClassLoader, unless it is known to ask its parent first.
	Code []Resource
}

// Resource names a class in a loader.
type Resource struct {
	Loader *Loader
	Name   string
}

// Question is put to the JVM.
type Question struct {
	Resource
	Kind QuestionKind
}

// QuestionKind has the protocol's values.
type QuestionKind int

// Offer answers the first two kinds, and Resolved the third.
const (
	OwnFile       QuestionKind = iota // the loader's own class file
	PreferredFile                     // the same, unless the loader itself prefers its parent's
	Resolution                        // whose class the loader has taken the name for
)

func (g *Ledger) newLoader(id int, label string) *Loader {
	l := &Loader{
		ledger: g, id: id, label: label,
		defined: map[string]*definition{}, offered: map[string]*hierarchy.Header{}, promises: map[*promise]struct{}{},
		copies: map[*hierarchy.Header]*hierarchy.Header{},
	}
	g.loaders[id] = l
	return l
}

// Introduce adds a loader.
func (g *Ledger) Introduce(in Introduction) {
	l := g.newLoader(in.ID, fmt.Sprintf("%s #%d", in.Type, in.ID))
	l.parent, l.classPath, l.resources = in.Parent, in.ClassPath, in.Resources
	for _, class := range in.Code {
		if d := class.Loader.defined[class.Name]; d != nil {
			l.habits |= d.habits
		} else if !plainLoaders[class.Name] {
			l.habits = childFirst | borrows
		}
	}
	if in.ClassPath {
		g.passes.serve(l)
	}
}

// Loader returns the loader with a number, or nil.
func (g *Ledger) Loader(id int) *Loader { return g.loaders[id] }

// ID returns the number that the loader was introduced with.
func (l *Loader) ID() int { return l.id }

func (l *Loader) String() string { return l.label }

// Forget drops a loader that the JVM has collected.
func (l *Loader) Forget() {
	for p := range l.promises {
		l.ledger.release(p)
	}
	for name := range l.defined {
		l.undefine(name)
	}
	delete(l.ledger.loaders, l.id)
}

// Offer answers a Decision's question. Bytes that are not the class asked for,
// such as none, or a file that the loader will decrypt, predict nothing.
func (l *Loader) Offer(name, source string, data []byte) {
	if _, known := l.offered[name]; known {
		return // another thread was faster
	}
	l.offered[name] = nil
	if class := &l.ledger.other; class.Parse(data) == nil && !class.IsModule() && string(class.Name()) == name {
		l.offered[name] = hierarchy.NewHeader(class, l.origin(source))
	}
}

// Resolved says that the loader has taken a name for definer's class, or for none yet if definer is nil.
func (l *Loader) Resolved(name string, definer *Loader) {
	if definer == nil || definer.defined[name] == nil {
		l.ledger.unresolved[Resource{l, name}] = true
		return
	}
	l.offered[name] = l.adopt(definer.defined[name].header)
}

// adopt takes another loader's class as if it were the loader's own. Its
// supertypes are then compared by name: it may only be a namesake from an
// earlier run of a script, whose supertypes are namesakes too.
func (l *Loader) adopt(h *hierarchy.Header) *hierarchy.Header { return rehomed(h, l.origin(h.Source)) }

func (l *Loader) origin(source string) hierarchy.Origin {
	return hierarchy.Origin{Source: cmp.Or(source, l.label), Loader: l.id, Scope: l}
}

func (l *Loader) define(header *hierarchy.Header, h habits) {
	l.defined[header.Name] = &definition{header, h}
	l.ledger.holders[header.Name] = append(l.ledger.holders[header.Name], l)
}

func (l *Loader) undefine(name string) {
	delete(l.defined, name)
	holders := l.ledger.holders
	if holders[name] = slices.DeleteFunc(holders[name], func(h *Loader) bool { return h == l }); len(holders[name]) == 0 {
		delete(holders, name)
	}
}

func (l *Loader) descendsFrom(ancestor *Loader) bool {
	for ; l != nil; l = l.parent {
		if l == ancestor {
			return true
		}
	}
	return false
}

// mayMeet reports whether code in l could be handed a class of holder's, for a name that l's view lacks.
func (l *Loader) mayMeet(holder *Loader) bool {
	return l.inherits(borrows) || l.parent != nil && holder.descendsFrom(l)
}

// inherits reports whether the loader or an ancestor has a habit.
func (l *Loader) inherits(h habits) bool {
	return l != nil && (l.habits&h != 0 || l.parent.inherits(h))
}

// sameShape reports whether two headers of one name do alike for every other class.
func sameShape(a, b *hierarchy.Header) bool {
	return a.Super == b.Super && a.Flags == b.Flags && slices.Equal(a.Interfaces, b.Interfaces) &&
		a.Sealed == b.Sealed && slices.Equal(a.Permitted, b.Permitted) &&
		(slices.Equal(a.Members, b.Members) || slices.Equal(visibleMembers(a), visibleMembers(b)))
}

func visibleMembers(h *hierarchy.Header) []hierarchy.Member {
	members := slices.Sorted(slices.Values(h.Members))
	return slices.DeleteFunc(members, func(m hierarchy.Member) bool { return m.Flags()&classfile.Private != 0 })
}
