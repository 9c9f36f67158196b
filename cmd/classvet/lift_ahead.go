package main

import (
	"bufio"
	"bytes"
	"context"
	"sync"

	"github.com/classvet/classvet/internal/base/diag"
	"github.com/classvet/classvet/internal/base/limits"
	"github.com/classvet/classvet/internal/input/batch"
	"github.com/classvet/classvet/internal/verify/verified"
)

// ahead is what a worker has printed of a class before its turn. The printing goroutine does the
// rest: a method that fails, one whose text is very long, and all that comes while too much text waits.
// So the output does not depend on the workers, and memory stays bounded when its reader is slow.
type ahead struct {
	text    []byte
	printed int  // methods in text
	passed  int  // verified methods that are dealt with, selected or not
	whole   bool // the class is ok, and nothing of it is left
}

// scratch takes the text of one class, and drops what passes limits.TextAhead.
type scratch struct {
	text bytes.Buffer
	out  *bufio.Writer // to the scratch itself
}

func (s *scratch) Write(data []byte) (int, error) {
	if s.isFull() {
		return len(data), nil
	}
	return s.text.Write(data)
}

func (s *scratch) isFull() bool { return s.text.Len() > limits.TextAhead }

var scratches = sync.Pool{New: func() any {
	s := new(scratch)
	s.out = bufio.NewWriter(s)
	return s
}}

// work runs on a worker. It copies the class out of the worker's buffer only if that is needed.
func (r *liftRun) work(ctx context.Context, item *batch.Item) liftClass {
	if r.printer.sequential {
		return keepForLifting(item)
	}
	if !r.printer.borrows {
		c := keepForLifting(item)
		c.ahead = r.printAhead(ctx, &c)
		return c
	}
	c := borrowForLifting(item)
	c.ahead = r.printAhead(ctx, &c)
	c.class = nil
	if !c.ahead.whole {
		c.class = item.CopyClass()
	}
	return c
}

func (r *liftRun) printAhead(ctx context.Context, c *liftClass) (a ahead) {
	s := scratches.Get().(*scratch)
	defer scratches.Put(s)
	s.text.Reset()
	length, methods := 0, verified.Methods(c.class, &c.result)
	for _, m := range methods {
		if r.selects(c, m.Member()) {
			if r.waiting.Load() > limits.TextWaiting || !r.printInto(ctx, s, c, m) {
				break
			}
			length = s.text.Len()
			a.printed++
		}
		a.passed++
	}
	a.text = bytes.Clone(s.text.Bytes()[:length])
	a.whole = a.passed == len(methods) && c.result.Verdict() == diag.OK
	r.waiting.Add(int64(length))
	return a
}

// printInto reports whether the scratch has the whole of a method.
func (r *liftRun) printInto(ctx context.Context, s *scratch, c *liftClass, m *verified.Method) bool {
	err := r.translate(ctx, c, m, func(write func(*bufio.Writer)) { r.print(s.out, c, m.Member(), write, false) })
	_ = s.out.Flush() // a scratch does not fail
	return err == nil && !s.isFull()
}

// catchUp writes what a worker has printed.
func (r *liftRun) catchUp(a ahead) {
	r.waiting.Add(-int64(len(a.text)))
	if r.printed == 0 && r.format != "json" {
		a.text = bytes.TrimPrefix(a.text, []byte(methodSeparator))
	}
	_, _ = r.out.Write(a.text) // out keeps the error
	r.selected += a.printed
	r.printed += a.printed
}
