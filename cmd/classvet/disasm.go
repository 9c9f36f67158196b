package main

import (
	"cmp"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/classvet/classvet/internal/batch"
	"github.com/classvet/classvet/internal/jasmin"
	"github.com/classvet/classvet/internal/printable"
)

func newDisasmCommand() *cobra.Command {
	var run disasmRun
	cmd := &cobra.Command{
		Use:   "disasm INPUT...",
		Short: "Print class files as Jasmin source",
		Long: `Prints each class of the inputs as source that asm reads back to an equivalent class.
The code need not verify, but the class file must be well formed.`,
		Example: "  classvet disasm Hello.class\n  classvet disasm app.jar -d sources",
		Args:    needs("INPUT"),
		RunE:    run.run,
	}
	cmd.Flags().StringVarP(&run.folder.dir, "dir", "d", "", "write one .j file for each class under `DIR`, and print nothing")
	must(cmd.MarkFlagDirname("dir"))
	return cmd
}

// disassembly is what became of one class.
type disassembly struct {
	source, class string
	text          []byte
	err           error
}

func disassemble(item *batch.Item) disassembly {
	d := disassembly{source: item.Source}
	if item.Class == nil {
		d.err = fmt.Errorf("%s: cannot be disassembled: %s", item.Source, item.Result.Findings[0].Message)
		return d
	}
	d.class = string(item.Class.Name())
	if d.text, d.err = jasmin.Disassemble(item.Class); d.err != nil {
		d.err = fmt.Errorf("%s: %w", item.Source, d.err)
	}
	return d
}

type disasmRun struct {
	folder  classFolder
	copies  map[string]int // of each class so far
	trouble bool
}

func (r *disasmRun) run(cmd *cobra.Command, inputs []string) error {
	out := newConsole(cmd)
	defer out.Close()
	r.copies = map[string]int{}
	output := func(d disassembly) error {
		if d.err == nil && r.folder.dir == "" {
			return r.print(out, d)
		}
		if d.err == nil {
			d.err = r.save(d)
		}
		if d.err != nil {
			complain(out.Stderr(), d.err)
			r.trouble = true
		}
		return nil
	}
	config := batch.Config{ParseOnly: true, Modules: true, Isolate: true, Stdin: cmd.InOrStdin()}
	if err := batch.Run(cmd.Context(), inputs, config, disassemble, newSink(out, output, func(error) { r.trouble = true })); err != nil {
		return err
	}
	if len(r.copies) == 0 && !r.trouble {
		return errNoClass
	}
	return cmp.Or(out.Close(), outcome(r.trouble, false, false))
}

func (r *disasmRun) print(out io.Writer, d disassembly) error {
	separator := "\n"
	if len(r.copies) == 0 {
		separator = ""
	}
	r.copies[d.class]++
	_, err := fmt.Fprintf(out, "%s; %s\n%s", separator, printable.Text(d.source), d.text)
	return err
}

// save numbers the further copies of a class, such as a multi-release jar has: A.j, A.2.j.
func (r *disasmRun) save(d disassembly) error {
	name := d.class
	if r.copies[d.class]++; r.copies[d.class] > 1 {
		name = fmt.Sprintf("%s.%d", d.class, r.copies[d.class])
	}
	return r.folder.write(d.source, name, ".j", d.text)
}
