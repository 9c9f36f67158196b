package ledger

import (
	"cmp"
	"slices"
	"strings"

	"github.com/classvet/classvet/internal/hierarchy"
)

// guess is what child-first loaders are supposed to do with a name that their parents have too.
type guess uint8

const (
	ownFirst     guess = iota // use their own class file, if there is one
	parentsFirst              // leave it to the parent
	copying                   // define the parent's class file anew, if they have none, as isolating and instrumenting loaders do
)

// isReserved reports whether only the JDK may define a class.
func isReserved(name string) bool { return strings.HasPrefix(name, reservedPrefix) }

const reservedPrefix = "java/"

// resolve predicts which class the loader takes a name for.
func (l *Loader) resolve(name string, how guess) *hierarchy.Header {
	if d := l.defined[name]; d != nil && !isReserved(name) {
		return d.header
	}
	if l.parent == nil || isReserved(name) {
		return l.ledger.inJDK(name)
	}
	inherited := l.parent.resolve(name, how)
	if inherited != nil && (how == parentsFirst || l.habits&childFirst == 0) {
		return inherited
	}
	own := l.own(name)
	if own != nil || inherited == nil || how != copying || inherited.Loader == hierarchy.PlatformLoader {
		return cmp.Or(own, inherited)
	}
	if l.copies[inherited] == nil {
		l.copies[inherited] = l.adopt(inherited)
	}
	return l.copies[inherited]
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
	} else if l.habits&ordersResources != 0 {
		l.ledger.want(Question{Resource{l, name}, PreferredFile})
	} else {
		l.ledger.want(Question{Resource{l, name}, OwnFile})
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
