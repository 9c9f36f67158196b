package slab

// Slab hands out values of one type. The zero Slab is empty.
type Slab[T any] struct {
	chunk []T // the latest array; its length is what has been handed out
}

// largest bounds the length of an array, and so what is wasted at the end and what Reset keeps.
const largest = 4096

// New returns a pointer to a copy of value.
func (s *Slab[T]) New(value T) *T {
	p := &s.take(1)[0]
	*p = value
	return p
}

// Make returns n zero values, with no spare capacity. For 0 it returns nil.
func (s *Slab[T]) Make(n int) []T {
	values := s.Room(n)[:n]
	clear(values)
	return values
}

// Room returns an empty list with room for n values. For 0 it returns nil.
func (s *Slab[T]) Room(n int) []T {
	if n == 0 {
		return nil
	}
	return s.take(n)[:0]
}

// Clone returns a copy of values, with no spare capacity. For none it returns nil.
func (s *Slab[T]) Clone(values []T) []T { return append(s.Room(len(values)), values...) }

// Append is the built-in append. The latest list grows in place; any other moves, and doubles its room.
func (s *Slab[T]) Append(list []T, value T) []T {
	n, used := len(list), len(s.chunk)
	switch {
	case n < cap(list):
	case n > 0 && n <= used && used < cap(s.chunk) && &list[0] == &s.chunk[used-n]:
		s.chunk = s.chunk[:used+1]
		list = s.chunk[used-n : used : used+1]
	default:
		list = append(s.Room(max(1, 2*n)), list...)
	}
	return append(list, value)
}

// take returns n values that may be stale.
func (s *Slab[T]) take(n int) []T {
	if n > cap(s.chunk)-len(s.chunk) {
		if n > largest {
			return make([]T, n)
		}
		s.chunk = make([]T, 0, max(n, min(2*cap(s.chunk), largest)))
	}
	start := len(s.chunk)
	s.chunk = s.chunk[:start+n]
	return s.chunk[start : start+n : start+n]
}

// Reset takes back all that has been handed out. None of it may be used again.
func (s *Slab[T]) Reset() { s.chunk = s.chunk[:0] }
