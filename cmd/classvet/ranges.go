package main

import (
	"bufio"
	"context"

	"github.com/spf13/cobra"

	"github.com/classvet/classvet/internal/ir/tobir"
	"github.com/classvet/classvet/internal/report/rangeformat"
	"github.com/classvet/classvet/internal/verify/verified"
	"github.com/classvet/classvet/lift/bir"
	"github.com/classvet/classvet/lift/interval"
	"github.com/classvet/classvet/verifier"
)

func newRangesCommand() *cobra.Command {
	var f liftFlags
	cmd := &cobra.Command{
		Use:   "ranges INPUT...",
		Short: "Print the ranges of int locals, and which checks never, always or may fail",
		Long: `Verify each class and run an interval analysis on its methods. It gives the range of each
int local, and says which tests for null, zero, array bounds and negative sizes never, always or may fail.

The exit status is that of lift. A check that always fails does not change it.`,
		Example: `  classvet ranges Sort.class --method partition
  classvet ranges app.jar | grep 'always fails'
  classvet ranges app.jar | grep 'inbounds.*may fail'
  classvet ranges app.jar --format json > ranges.jsonl`,
		Args: needs("INPUT"),
		RunE: func(cmd *cobra.Command, inputs []string) error {
			return f.printAll(cmd, inputs, rangesPrinter(f.format))
		},
	}
	f.inputFlags.register(cmd)
	f.policyFlags.register(cmd)
	methodFlag(cmd, &f.methods)
	choiceFlag(cmd, &f.format, "format", "a listing, or one JSON line per method", "text", "json")
	return cmd
}

func rangesPrinter(format string) *formPrinter {
	write := rangeformat.Text
	if format == "json" {
		write = rangeformat.JSON
	}
	var analyzer interval.Analyzer
	return &formPrinter{translate: func(ctx context.Context, m *verifier.Method, sink textSink) error {
		return tobir.Lend(ctx, (*verified.Method)(m), tobir.Options{}, func(body *bir.Method) error {
			result, err := analyzer.Analyze(ctx, m, body)
			if err == nil {
				sink(func(out *bufio.Writer) { write(out, body, result) })
			}
			return err
		})
	}}
}
