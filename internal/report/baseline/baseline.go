package baseline

// Baseline is a set of known findings. The zero value is empty.
type Baseline struct {
	entries map[Key]*entry
}

// An entry counts within one class file, so that copies of a class, as in a
// multi-release jar, need no further lines.
type entry struct {
	allowed, met int
}

// Add records the findings of one class file.
func (b *Baseline) Add(keys []Key) {
	if len(keys) == 0 {
		return
	}
	if b.entries == nil {
		b.entries = map[Key]*entry{}
	}
	counts := map[Key]int{}
	for _, key := range keys {
		counts[key]++
		if b.entries[key] == nil {
			b.entries[key] = new(entry)
		}
		b.entries[key].allowed = max(b.entries[key].allowed, counts[key])
	}
}

// Match reports whether the nth finding with this key in one class file is known.
func (b *Baseline) Match(key Key, nth int) bool {
	e := b.entries[key]
	if e == nil || nth > e.allowed {
		return false
	}
	e.met = max(e.met, nth)
	return true
}

// Unmatched returns how many findings have not been matched so far.
func (b *Baseline) Unmatched() int {
	n := 0
	for _, e := range b.entries {
		n += e.allowed - e.met
	}
	return n
}
