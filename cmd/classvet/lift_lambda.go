package main

import (
	"bufio"
	"context"

	"github.com/classvet/classvet/internal/report/birformat"
	"github.com/classvet/classvet/lift"
	"github.com/classvet/classvet/verifier"
)

func lambdaPrinter(f *liftFlags) (*formPrinter, error) {
	switch {
	case f.format == "dot":
		return nil, usagef("--ir lambda prints text or json; for a graph, use --ir bir or classvet frames")
	case f.singleThreaded:
		return nil, usagef("--single-threaded is for --ir bir and bir3; --ir lambda moves no read")
	}
	translate := func(ctx context.Context, m *verifier.Method, sink textSink) error {
		term, err := lift.Lambda(ctx, m)
		if err != nil {
			return err
		}
		sink(func(out *bufio.Writer) {
			if f.format == "json" {
				birformat.LambdaJSON(out, term)
			} else {
				_ = term.Print(out) // out keeps the error
			}
		})
		return nil
	}
	return &formPrinter{translate: translate}, nil
}
