package ledger

import (
	"sync"

	"github.com/classvet/classvet/internal/hierarchy"
)

// steady keeps to a class path's first answer for each name, though a program
// may write to its folders. Two verdicts that believed different things of a class
// could pass a value between them as that class, without it ever being loaded.
type steady struct {
	source  func() hierarchy.Source
	found   func(name string) // is told of each class, once
	answers sync.Map          // name to *hierarchy.Header
}

// Find implements hierarchy.Source. A class that cannot be read predicts nothing.
func (s *steady) Find(name string) (*hierarchy.Header, error) {
	known, ok := s.answers.Load(name)
	if !ok {
		header, _ := s.source().Find(name)
		if known, ok = s.answers.LoadOrStore(name, header); !ok && header != nil {
			s.found(name)
		}
	}
	header, _ := known.(*hierarchy.Header)
	return header, nil
}
