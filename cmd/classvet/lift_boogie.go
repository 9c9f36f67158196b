package main

import (
	"bufio"
	"context"
	"maps"
	"slices"

	"github.com/spf13/cobra"

	"github.com/classvet/classvet/internal/base/jsonw"
	"github.com/classvet/classvet/internal/jvm/hierarchy"
	"github.com/classvet/classvet/internal/jvm/printable"
	"github.com/classvet/classvet/internal/prove/toboogie"
	"github.com/classvet/classvet/internal/verify/verified"
	"github.com/classvet/classvet/verifier"
)

// boogiePrinter prints one Boogie program or, as JSON, one for each method.
func boogiePrinter(f *liftFlags) (*formPrinter, error) {
	if f.format == "dot" {
		return nil, usagef("--ir boogie has no --format dot; use text or json")
	}
	var program *toboogie.Program
	var declarations *toboogie.Declarations
	p := &formPrinter{sequential: true}
	p.prepare = func(cmd *cobra.Command, library hierarchy.Source, classes []liftClass) error {
		options, err := f.read(cmd.ErrOrStderr())
		if err != nil {
			return err
		}
		program, err = newBoogieProgram(cmd.Context(), library, classes, options)
		return err
	}
	p.translate = func(ctx context.Context, m *verifier.Method, sink textSink) error {
		procedures, err := program.Translate(ctx, (*verified.Method)(m))
		if err != nil {
			return err
		}
		sink(func(out *bufio.Writer) {
			if f.format == "json" {
				writeBoogieJSON(out, program, procedures)
				return
			}
			for _, procedure := range procedures {
				declarations.Add(procedure)
				out.WriteString(procedure.Text)
			}
		})
		return nil
	}
	if f.format == "text" {
		p.begin = func(out *bufio.Writer) {
			declarations = program.NewDeclarations()
			out.WriteString(program.Prelude())
		}
		p.end = func(out *bufio.Writer) { out.WriteString("\n" + declarations.String()) }
	}
	return p, nil
}

func writeBoogieJSON(out *bufio.Writer, program *toboogie.Program, procedures []*toboogie.Procedure) {
	w := jsonw.New(out, printable.AppendJSON)
	declarations := program.NewDeclarations()
	w.Object(func() {
		jsonw.Objects(w.Key("procedures"), procedures, func(p *toboogie.Procedure) {
			declarations.Add(p)
			w.Key("name").Text(p.Name)
			w.Key("text").Text(p.Text)
			jsonw.Objects(w.Key("obligations"), slices.Sorted(maps.Keys(p.Obligations)), func(at int) {
				o := p.Obligations[at]
				w.Key("at").Int(at)
				w.Key("code").Text(o.Kind)
				w.Key("pc").Int(o.PC)
				w.Key("line").Int(o.Line)
				w.Key("message").Text(o.Message)
			})
		})
		w.Key("theory").Text(program.Prelude() + declarations.String())
	})
}
