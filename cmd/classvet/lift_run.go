package main

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/spf13/cobra"

	"github.com/classvet/classvet/internal/base/console"
	"github.com/classvet/classvet/internal/base/diag"
	"github.com/classvet/classvet/internal/base/jsonw"
	"github.com/classvet/classvet/internal/input/batch"
	"github.com/classvet/classvet/internal/jvm/classfile"
	"github.com/classvet/classvet/internal/jvm/hierarchy"
	"github.com/classvet/classvet/internal/jvm/printable"
	"github.com/classvet/classvet/internal/verify/verified"
	"github.com/classvet/classvet/verifier"
)

// liftClass is a class on its way to the output.
type liftClass struct {
	source string
	result diag.Result
	class  *classfile.Class // nil if the file is malformed; it may be if all is printed ahead

	self    *hierarchy.Header
	classes hierarchy.Source
	ahead   ahead
}

// borrowForLifting returns a class that is valid until the worker moves on.
func borrowForLifting(item *batch.Item) liftClass {
	return liftClass{source: item.Source, result: item.Result, class: item.Class, self: item.Header, classes: item.Classes}
}

func keepForLifting(item *batch.Item) liftClass {
	c := borrowForLifting(item)
	c.class = item.CopyClass()
	return c
}

// liftRun is the state of one run of the command.
type liftRun struct {
	*liftFlags
	printer *formPrinter
	console *console.Console
	out     *bufio.Writer
	waiting atomic.Int64 // bytes that the workers have printed ahead

	classes, selected, printed   int
	trouble, rejected, undecided bool
}

// printAll passes the selected methods of the inputs through a printer, and returns the exit status.
func (f *liftFlags) printAll(cmd *cobra.Command, inputs []string, printer *formPrinter) error {
	r := &liftRun{liftFlags: f, printer: printer, console: newConsole(cmd)}
	defer r.console.Close()
	r.out = bufio.NewWriter(r.console)
	config, err := f.open(cmd, f.options())
	if err != nil {
		return err
	}
	defer config.Path.Close()
	if err := r.printClasses(cmd, inputs, config); err != nil {
		return err
	}
	if r.printed > 0 && printer.end != nil {
		printer.end(r.out)
	}
	if err := cmp.Or(r.out.Flush(), r.console.Close()); err != nil {
		return err
	}
	if status := outcome(r.trouble, r.rejected, r.undecided); r.selected > 0 || status != nil {
		return status
	}
	return nothingShown(r.console, r.classes, &f.methods)
}

// printClasses prints each class as it arrives or, if the printer must prepare, once all have.
func (r *liftRun) printClasses(cmd *cobra.Command, inputs []string, config batch.Config) error {
	var waiting []liftClass
	printClass := func(c liftClass) error { return cmp.Or(r.class(cmd.Context(), &c), r.out.Flush()) }
	output := printClass
	if r.printer.prepare != nil {
		output = func(c liftClass) error { waiting = append(waiting, c); return nil }
	}
	work := func(item *batch.Item) liftClass { return r.work(cmd.Context(), item) }
	err := batch.Run(cmd.Context(), inputs, config, work, newSink(r.console, output, func(error) { r.trouble = true }))
	if err == nil && waiting != nil {
		err = r.printer.prepare(cmd, config.Path, waiting)
	}
	for i := 0; err == nil && i < len(waiting); i++ {
		err = printClass(waiting[i])
	}
	return err
}

func (r *liftRun) selects(c *liftClass, m *classfile.Member) bool {
	return m.HasCode() &&
		(r.methods.All() || r.methods.Matches(c.result.Class, string(c.class.Pool.Utf8(m.Name)), string(c.class.Pool.Utf8(m.Descriptor))))
}

func (r *liftRun) class(ctx context.Context, c *liftClass) error {
	r.classes++
	if c.result.Verdict() != diag.OK {
		r.skipClass(c)
	}
	r.catchUp(c.ahead)
	if c.ahead.whole {
		return nil
	}
	for _, m := range verified.Methods(c.class, &c.result)[c.ahead.passed:] {
		if !r.selects(c, m.Member()) {
			continue
		}
		r.selected++
		err := r.translate(ctx, c, m, func(write func(*bufio.Writer)) {
			r.printed++
			r.print(r.out, c, m.Member(), write, r.printed == 1)
		})
		switch {
		case ctx.Err() != nil:
			return ctx.Err()
		case err != nil:
			r.undecided = true
			r.skipMethod(c, m.Member(), err.Error())
			complain(r.console.Stderr(), fmt.Errorf("%s: %s is skipped: %w", c.source, c.class.Signature(m.Member()), err))
		}
	}
	return nil
}

func (r *liftRun) translate(ctx context.Context, c *liftClass, m *verified.Method, sink textSink) error {
	return r.printer.translate(ctx, (*verifier.Method)(m.In(c.self, c.classes)), sink)
}

// methodSeparator stands between two methods, except in JSON.
const methodSeparator = "\n"

func (r *liftRun) print(out *bufio.Writer, c *liftClass, m *classfile.Member, write func(*bufio.Writer), isFirst bool) {
	if isFirst && r.printer.begin != nil {
		r.printer.begin(out)
	}
	if r.format == "json" {
		jsonLine(out, c, m, func(w *jsonw.Writer) {
			w.Key("body")
			write(out)
		})
		return
	}
	if !isFirst {
		out.WriteString(methodSeparator)
	}
	write(out)
}

// jsonLine writes the line for a method, which ends with the members that rest writes.
func jsonLine(out *bufio.Writer, c *liftClass, m *classfile.Member, rest func(*jsonw.Writer)) {
	w := jsonw.New(out, printable.AppendJSON)
	w.Line(func() {
		w.Key("source").Text(c.source)
		w.Key("class").Text(c.result.Class)
		w.Key("method").Text(c.class.Signature(m))
		rest(w)
	})
}

func (r *liftRun) skipMethod(c *liftClass, m *classfile.Member, why string) {
	if r.format == "json" {
		jsonLine(r.out, c, m, func(w *jsonw.Writer) { w.Key("skipped").Text(why) })
	}
}

// skipClass reports a class that did not verify, unless --method picks nothing from it.
func (r *liftRun) skipClass(c *liftClass) {
	why, before := whyUnverified(&c.result), r.selected
	if c.class != nil {
		for i := range c.class.Methods {
			if m := &c.class.Methods[i]; r.selects(c, m) {
				r.selected++
				r.skipMethod(c, m, why)
			}
		}
		if r.selected == before && !r.methods.All() {
			return
		}
	}
	r.rejected = r.rejected || c.result.Verdict() == diag.Rejected
	r.undecided = r.undecided || c.result.Verdict() == diag.Undecided
	complain(r.console.Stderr(), fmt.Errorf("%s is skipped: %s", c.source, why))
}

// whyUnverified gives the verdict and the first finding behind it.
func whyUnverified(result *diag.Result) string {
	verdict := result.Verdict()
	f := result.Findings[slices.IndexFunc(result.Findings, func(f diag.Finding) bool {
		return (&diag.Result{Findings: []diag.Finding{f}}).Verdict() == verdict
	})]
	finding := verifier.Finding{Code: string(f.Code), Message: f.Message, Method: f.Method, PC: f.PC, Offset: f.Offset}
	return fmt.Sprintf("the class is %s: %s", verdict, finding)
}
