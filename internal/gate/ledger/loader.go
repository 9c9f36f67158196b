package ledger

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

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
	offered  map[string]*hierarchy.Header // from its class files; nil for one that it lacks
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

// Question asks the JVM for a loader's class file, which Offer supplies.
type Question struct {
	Resource
	Resolution bool // it asks instead whose class the loader has taken the name for, which Resolved supplies
}

func (g *Ledger) newLoader(id int, label string) *Loader {
	l := &Loader{
		ledger: g, id: id, label: label,
		defined: map[string]*definition{}, offered: map[string]*hierarchy.Header{}, promises: map[*promise]struct{}{},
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

// isReserved reports whether only the JDK may define a class.
func isReserved(name string) bool { return strings.HasPrefix(name, "java/") }

// resolve predicts which class the loader takes a name for. With parentsFirst,
// it supposes that even child-first loaders leave the name to their parents.
func (l *Loader) resolve(name string, parentsFirst bool) *hierarchy.Header {
	if d := l.defined[name]; d != nil && !isReserved(name) {
		return d.header
	}
	if l.parent == nil || isReserved(name) {
		return l.ledger.inJDK(name)
	}
	inherited := l.parent.resolve(name, parentsFirst)
	if inherited != nil && (parentsFirst || l.habits&childFirst == 0) {
		return inherited
	}
	return cmp.Or(l.own(name), inherited)
}

// own returns the header of one of the loader's class files, or else notes that the JVM must be asked.
func (l *Loader) own(name string) *hierarchy.Header {
	header, known := l.offered[name]
	if known {
		return header
	}
	if l.classPath {
		if header, _ = l.ledger.ClassPath().Find(name); header != nil {
			header = l.adopt(header)
		}
	}
	if header != nil || !l.resources {
		l.offered[name] = header
	} else {
		l.ledger.want(Question{Resource: Resource{l, name}})
	}
	return header
}

func (g *Ledger) want(q Question) {
	if !slices.Contains(g.wanted, q) {
		g.wanted = append(g.wanted, q)
	}
}

// inJDK is own for the root.
func (g *Ledger) inJDK(name string) *hierarchy.Header {
	root := g.root
	header, known := root.offered[name]
	if !known {
		if header, _ = g.JDK.Find(name); header != nil {
			origin := header.Origin
			origin.Scope = root
			header = rehomed(header, origin)
		}
		root.offered[name] = header
	}
	return header
}

func rehomed(h *hierarchy.Header, origin hierarchy.Origin) *hierarchy.Header {
	moved := *h
	moved.Origin = origin
	return &moved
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
	for a := l; a != nil; a = a.parent {
		if a.habits&borrows != 0 {
			return true
		}
	}
	return l.parent != nil && holder.descendsFrom(l)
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
