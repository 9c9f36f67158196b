package main

import (
	"io"
	"sync"

	"github.com/classvet/classvet/internal/base/limits"
)

// pageSize is more than a bufio.Writer holds, so that one passes a page on without copying it.
const pageSize = 8 << 10

type page [pageSize]byte

var freePages = sync.Pool{New: func() any { return new(page) }}

// pagedText is text that waits for its turn. Its pages are reused, since the text would otherwise be half of lift's garbage.
type pagedText struct {
	pages  []*page
	length int
}

// Write drops what passes limits.TextAhead.
func (t *pagedText) Write(data []byte) (int, error) {
	for rest := data; len(rest) > 0 && !t.isFull(); {
		if t.length == t.size() {
			t.pages = append(t.pages, freePages.Get().(*page))
		}
		n := copy(t.pages[t.length/pageSize][t.length%pageSize:], rest)
		rest = rest[n:]
		t.length += n
	}
	return len(data), nil
}

func (t *pagedText) isFull() bool { return t.length > limits.TextAhead }

// size returns the bytes that t holds on to.
func (t *pagedText) size() int { return len(t.pages) * pageSize }

// truncate keeps the first length bytes.
func (t *pagedText) truncate(length int) {
	kept := (length + pageSize - 1) / pageSize
	for _, p := range t.pages[kept:] {
		freePages.Put(p)
	}
	t.pages, t.length = t.pages[:kept], length
}

// drain writes the text from an offset on, and empties t. out must keep its errors.
func (t *pagedText) drain(out io.Writer, from int) {
	for from < t.length {
		part := t.pages[from/pageSize][from%pageSize:]
		part = part[:min(len(part), t.length-from)]
		_, _ = out.Write(part)
		from += len(part)
	}
	t.truncate(0)
}
