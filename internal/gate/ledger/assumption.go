package ledger

import (
	"slices"

	"github.com/classvet/classvet/internal/engine"
	"github.com/classvet/classvet/internal/hierarchy"
)

// cannotWait reports whether an assumption may be acted on before any class arrives to test it.
//
// A missing class has no instances, nor has one with a missing supertype, so
// until it arrives only null can flow from it. But a value of a complete class
// can flow into a missing one that is never loaded, and on from there as
// anything. Unless another loader lends that class, there is no later chance to refuse.
func (v *view) cannotWait(a engine.Assumption) bool {
	if v.find(v.loader, a.To) != nil || len(Resource{v.loader, a.To}.lenders()) > 0 {
		return false
	}
	return a.From == "" || isComplete(v.find(v.loader, a.From))
}

// isComplete reports whether a class and all its supertypes are known.
func isComplete(class *hierarchy.Header) bool {
	seen := map[*hierarchy.Header]bool{class: true}
	for work := []*hierarchy.Header{class}; len(work) > 0; work = work[1:] {
		h := work[0]
		if h == nil {
			return false
		}
		for _, name := range slices.Concat([]string{h.Super}, h.Interfaces) {
			if name == "" {
				continue
			}
			if super, _ := h.Scope.Find(name); !seen[super] {
				seen[super], work = true, append(work, super)
			}
		}
	}
	return true
}
