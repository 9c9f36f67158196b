package main

import (
	"bufio"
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
	text    pagedText
	printed int  // methods in text
	passed  int  // verified methods that are dealt with, selected or not
	whole   bool // the class is ok, and nothing of it is left
}

var writers = sync.Pool{New: func() any { return bufio.NewWriter(nil) }}

// work runs on a worker. It copies the class out of the worker's buffer only if that is needed.
func (r *liftRun) work(ctx context.Context, item *batch.Item) liftClass {
	if r.printer.sequential {
		return keepForLifting(item)
	}
	if !r.printer.borrows {
		c := keepForLifting(item)
		c.ahead = r.printAhead(ctx, &c, verified.Methods(c.class, &c.result))
		return c
	}
	c := borrowForLifting(item)
	c.ahead = r.printAhead(ctx, &c, verified.MethodsOn(item.Checker, c.class, &c.result))
	c.class = nil
	if !c.ahead.whole {
		c.class = item.CopyClass()
	}
	return c
}

func (r *liftRun) printAhead(ctx context.Context, c *liftClass, methods []*verified.Method) (a ahead) {
	out := writers.Get().(*bufio.Writer)
	defer writers.Put(out)
	out.Reset(&a.text)
	for _, m := range methods {
		if r.selects(c, m.Member()) {
			if r.waiting.Load() > limits.TextWaiting || !r.printInto(ctx, out, &a.text, c, m) {
				break
			}
			a.printed++
		}
		a.passed++
	}
	a.whole = a.passed == len(methods) && c.result.Verdict() == diag.OK
	r.waiting.Add(int64(a.text.size()))
	return a
}

// printInto adds the whole of a method to text, through out, or else reports false and adds nothing.
func (r *liftRun) printInto(ctx context.Context, out *bufio.Writer, text *pagedText, c *liftClass, m *verified.Method) bool {
	before := text.length
	err := r.translate(ctx, c, m, func(write func(*bufio.Writer)) { r.print(out, c, m.Member(), write, false) })
	_ = out.Flush() // a pagedText does not fail
	if err != nil || text.isFull() {
		text.truncate(before)
		return false
	}
	return true
}

// catchUp writes what a worker has printed.
func (r *liftRun) catchUp(a ahead) {
	r.waiting.Add(-int64(a.text.size()))
	from := 0
	if r.printed == 0 && r.format != "json" {
		from = len(methodSeparator)
	}
	a.text.drain(r.out, from)
	r.selected += a.printed
	r.printed += a.printed
}
