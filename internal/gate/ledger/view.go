package ledger

import (
	"slices"

	"github.com/classvet/classvet/internal/hierarchy"
)

// view is the hierarchy for one run of the engine, which keeps no cache from one Source to the next.
type view struct {
	loader *Loader
	how    guess
	// donor, if set, lends its classes for the names that are missing. Other loaders lend the rest.
	donor    *Loader
	borrowed map[Resource]*hierarchy.Header
	answers  map[lookup]*hierarchy.Header // those that may yet change, without the borrowing
}

// lookup is a name that was looked up in a loader.
type lookup struct {
	Resource
	how guess
}

// Find implements hierarchy.Source.
func (v *view) Find(name string) (*hierarchy.Header, error) { return v.find(v.loader, name), nil }

// Find implements hierarchy.Source, for the supertypes of the loader's classes during a check.
func (l *Loader) Find(name string) (*hierarchy.Header, error) {
	return l.ledger.view.find(l, name), nil
}

func (v *view) find(l *Loader, name string) *hierarchy.Header {
	header := l.resolve(name, v.how)
	if header == nil || !isReserved(name) && l.parent != nil && l.defined[name] == nil {
		v.answers[lookup{Resource{l, name}, v.how}] = header
	}
	if header == nil && v.donor != nil {
		return v.borrow(Resource{l, name})
	}
	return header
}

// borrow returns a lender's class for a missing name, or nil.
func (v *view) borrow(r Resource) *hierarchy.Header {
	if header, known := v.borrowed[r]; known {
		return header
	}
	lenders := r.lenders()
	if len(lenders) == 0 {
		return nil
	}
	lender := lenders[len(lenders)-1]
	if slices.Contains(lenders, v.donor) {
		lender = v.donor
	}
	v.borrowed[r] = r.Loader.adopt(lender.defined[r.Name].header)
	return v.borrowed[r]
}

// lenders returns the loaders whose class could turn up for a missing name, oldest first.
func (r Resource) lenders() (lenders []*Loader) {
	for _, holder := range r.Loader.ledger.holders[r.Name] {
		if r.Loader.mayMeet(holder) {
			lenders = append(lenders, holder)
		}
	}
	return lenders
}
