package lattice

import "slices"

// FrameSet is the set of frames at one program point. No two of its frames
// hold the same return addresses in the same places, so code without
// subroutines never has more than one. The zero FrameSet is empty.
type FrameSet struct {
	frames []Frame
	hashes []uint32 // of each frame's return addresses
}

// Len returns the number of frames.
func (s *FrameSet) Len() int { return len(s.frames) }

// At returns frame i. A frame keeps its index as the set grows.
func (s *FrameSet) At(i int) *Frame { return &s.frames[i] }

// Clear empties s and keeps its storage.
func (s *FrameSet) Clear() { s.frames, s.hashes = s.frames[:0], s.hashes[:0] }

// Add joins f into the frame that has f's return addresses, or else adds a copy
// of f. It returns the index of that frame.
func (s *FrameSet) Add(t *Table, f *Frame) (int, Outcome) {
	hash := hashAddresses(f.Stack, hashAddresses(f.Locals, 0))
	for i, h := range s.hashes {
		if old := &s.frames[i]; h == hash && (hash == 0 || sameAddresses(old.Locals, f.Locals) && sameAddresses(old.Stack, f.Stack)) {
			return i, old.Join(t, f)
		}
	}
	n := len(s.frames)
	s.frames, s.hashes = slices.Grow(s.frames, 1)[:n+1], append(s.hashes, hash)
	s.frames[n].Set(f)
	return n, Changed
}

// hashAddresses gives 0 only if it starts from 0 and finds no address.
func hashAddresses(slots []Type, hash uint32) uint32 {
	for i, t := range slots {
		if t.IsReturnAddress() {
			hash = (hash+uint32(t)+uint32(i)<<1)*0x9e3779b1>>1 | 1<<31
		}
	}
	return hash
}

func sameAddresses(a, b []Type) bool {
	if len(a) > len(b) {
		a, b = b, a
	}
	for i, t := range a {
		if t != b[i] && (t.IsReturnAddress() || b[i].IsReturnAddress()) {
			return false
		}
	}
	return !slices.ContainsFunc(b[len(a):], Type.IsReturnAddress)
}
