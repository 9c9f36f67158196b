package main

import (
	"bufio"
	"context"

	"github.com/spf13/cobra"

	"github.com/classvet/classvet/internal/ir/tobir"
	"github.com/classvet/classvet/internal/jvm/hierarchy"
	"github.com/classvet/classvet/internal/report/birformat"
	"github.com/classvet/classvet/internal/verify/verified"
	"github.com/classvet/classvet/lift/bir"
	"github.com/classvet/classvet/verifier"
)

// forms holds the values of --ir, the default first.
var forms = []form{
	{"bir", birPrinter(false)},
	{"bir3", birPrinter(true)},
	{"lambda", lambdaPrinter},
	{"boogie", boogiePrinter},
}

type form struct {
	name string
	// open returns the form's printer, or a usage error if the flags do not suit it.
	open func(*liftFlags) (*formPrinter, error)
}

// textSink takes what writes a method: for JSON, the value of "body". It calls that at once.
type textSink func(write func(*bufio.Writer))

// formPrinter prints one form in one format.
type formPrinter struct {
	// translate passes a method's text on, unless it fails.
	translate func(context.Context, *verifier.Method, textSink) error
	// borrows says that translate keeps nothing of a class, which may so stay in the worker's buffer.
	borrows bool
	// sequential asks for the methods in order, on one goroutine. The fields below need that.
	sequential bool
	// begin and end, if set, go before the first method and after the last.
	begin, end func(*bufio.Writer)
	// prepare, if set, gets all the classes before any is translated, with the platform and the class path.
	prepare func(*cobra.Command, hierarchy.Source, []liftClass) error
}

func birPrinter(threeAddress bool) func(*liftFlags) (*formPrinter, error) {
	return func(f *liftFlags) (*formPrinter, error) {
		p, count := &formPrinter{sequential: f.format == "dot", borrows: true}, 0
		write := func(out *bufio.Writer, body *bir.Method) {
			switch f.format {
			case "json":
				birformat.JSON(out, body)
			case "dot":
				count++
				birformat.DOT(out, body, count)
			default:
				_ = body.Print(out) // out keeps the error
			}
		}
		options := tobir.Options{ThreeAddress: threeAddress, SingleThreaded: f.singleThreaded}
		p.translate = func(ctx context.Context, m *verifier.Method, sink textSink) error {
			return tobir.Lend(ctx, (*verified.Method)(m), options, func(body *bir.Method) error {
				sink(func(out *bufio.Writer) { write(out, body) })
				return nil
			})
		}
		if f.format == "dot" {
			p.begin = func(out *bufio.Writer) { out.WriteString(birformat.DOTStart) }
			p.end = func(out *bufio.Writer) { out.WriteString(birformat.DOTEnd) }
		}
		return p, nil
	}
}
