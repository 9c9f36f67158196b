package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"sync"

	"github.com/spf13/cobra"

	"github.com/classvet/classvet/internal/base/console"
	"github.com/classvet/classvet/internal/base/diag"
	"github.com/classvet/classvet/internal/fix/repack"
	"github.com/classvet/classvet/internal/fix/rewrite"
	"github.com/classvet/classvet/internal/input/archive"
	"github.com/classvet/classvet/internal/input/batch"
	"github.com/classvet/classvet/internal/jvm/hierarchy"
	"github.com/classvet/classvet/internal/jvm/printable"
	"github.com/classvet/classvet/internal/report"
	"github.com/classvet/classvet/internal/verify"
)

type fixFlags struct {
	inputFlags
	output, via            string
	assumeMissing, verbose bool
}

func newFixCommand() *cobra.Command {
	var f fixFlags
	cmd := &cobra.Command{
		Use:   "fix INPUT -o OUT",
		Short: "Inline subroutines, and recompute frames and limits",
		Long: `Rewrites the classes that have subroutines, wrong stack map frames or limits that are too small,
and the zip directory of an archive that a JVM refuses to open.
An archive gives an archive, and anything else a folder. OUT may be INPUT.
All else is copied byte for byte, and so is a class that cannot be rewritten.

Exit status: 0 all is written; 1 a class is still rejected; 2 wrong usage, an unreadable
input or no class found; 3 a class is undecided, or left as it was for another reason.`,
		Example: `  classvet fix old.jar -o new.jar --classpath 'lib/*'
  classvet fix target/classes -o target/classes
  classvet fix app.jar -o regenerated.jar --via bir`,
		Args: needsOne("INPUT"),
		RunE: f.run,
	}
	f.register(cmd)
	routes := []string{""}
	for _, route := range rewrite.Routes {
		routes = append(routes, route.Name)
	}
	choiceFlag(cmd, &f.via, "via", "regenerate every method from this IR", routes...)
	flags := cmd.Flags()
	flags.StringVarP(&f.output, "output", "o", "", "write the archive or folder `OUT`")
	flags.BoolVar(&f.assumeMissing, "assume-missing", false, "assume that missing classes fit, though never for the sake of a frame")
	flags.BoolVarP(&f.verbose, "verbose", "v", false, "list the classes that are rewritten")
	return cmd
}

func (f *fixFlags) run(cmd *cobra.Command, args []string) error {
	if f.output == "" || f.output == "-" {
		return usagef("fix needs -o OUT, the archive or folder to write")
	}
	out := newConsole(cmd)
	defer out.Close()
	r := fixRun{ctx: cmd.Context(), out: out, verbose: f.verbose, findings: report.NewText(out, report.Style{Colors: out.OutColors})}
	options := rewrite.Options{Via: rewrite.RouteNamed(f.via), AssumeMissing: f.assumeMissing}
	r.fixers.New = func() any { return rewrite.NewFixer(options) }
	config, err := f.open(cmd, verify.Options{})
	if err != nil {
		return err
	}
	defer config.Path.Close()
	config.ParseOnly = true
	config.Progress = out.Progress(true)
	defer r.target.close()
	if err := r.target.open(args[0], f.output, &config); err != nil {
		return err
	}
	r.target.changes.Signed = func(source string) {
		fmt.Fprintf(out.Stderr(), "classvet: warning: %s: its signature no longer matches: sign it again, or delete META-INF/*.SF\n", printable.Text(source))
	}
	r.target.changes.Repaired = r.repaired
	sink := newSink(out, r.class, nil)
	sink.Unreadable = r.unreadable
	if err := batch.Run(r.ctx, []string{r.target.input}, config, r.fix, sink); err != nil {
		return err
	}
	return r.conclude()
}

// fixRun rewrites the classes of an input and receives the results.
type fixRun struct {
	ctx      context.Context
	out      *console.Console
	findings report.Writer
	verbose  bool
	fixers   sync.Pool // of *rewrite.Fixer, which keep their buffers
	target   fixTarget

	classes, rewritten, left int
	undecided                int // and not known to need rewriting
	repairs                  int // of zip directories
	trouble, rejected        bool
}

// fixedClass is what became of one class.
type fixedClass struct {
	source, name string
	old          repack.Digest
	data         []byte // nil if it is not rewritten, unless it is loose
	deflated     []byte // data, for an archive
	rewritten    bool
	loose        bool // it is written under its class's name, and not in the place of its source
	undecided    bool // and not known to need rewriting
	err          error
	report       report.Class
}

func (r *fixRun) fix(item *batch.Item) *fixedClass {
	if r.target.holds(item.Source) {
		return nil
	}
	c := &fixedClass{source: item.Source, name: item.Result.Class, loose: r.target.kind == looseClasses || item.Assembled != nil}
	class, header := item.Class, item.Header
	if class == nil {
		class = rewrite.DropBadDebug(item.Data, item.Target)
	}
	if class != item.Class {
		header = hierarchy.NewHeader(class, hierarchy.Origin{Source: item.Source})
	}
	if header == nil {
		c.err = &rewrite.Unverified{Result: item.Result, Open: item.Result.Verdict() == diag.Undecided}
		c.name = cmp.Or(c.name, baseName(item.Source))
	} else {
		fixer := r.fixers.Get().(*rewrite.Fixer).For(item.Target)
		defer r.fixers.Put(fixer)
		c.data, c.err = fixer.Fix(r.ctx, class, header, item.Classes)
		if c.data == nil && c.err == nil && class != item.Class {
			c.data = class.Data
		}
	}
	c.rewritten = c.data != nil
	if c.rewritten {
		c.old, c.deflated = repack.DigestOf(item.Data), repack.Deflate(item.Source, c.data)
	} else if c.loose {
		c.data = append(c.data, item.Data...)
	}
	if unverified, ok := errors.AsType[*rewrite.Unverified](c.err); ok {
		c.report = report.Describe(item.Source, unverified.Result, class, item.Assembled)
		c.undecided = unverified.Open && class == item.Class
	}
	return c
}

func baseName(path string) string {
	name := filepath.Base(path)
	return name[:len(name)-len(filepath.Ext(name))]
}

func (r *fixRun) class(c *fixedClass) error {
	if c == nil || r.ctx.Err() != nil {
		return r.ctx.Err()
	}
	r.classes++
	unwritten := r.target.add(c)
	if unwritten != nil {
		r.fail(unwritten)
	}
	switch {
	case c.undecided:
		r.undecided++
		return r.findings.Class(&c.report)
	case c.err != nil:
		r.left++
		r.rejected = r.rejected || c.report.Verdict == diag.Rejected
		if err := r.findings.Class(&c.report); err != nil {
			return err
		}
		complain(r.out.Stderr(), fmt.Errorf("%s: left as it was: %w", c.source, c.err))
	case c.rewritten && unwritten != nil:
		r.left++
	case c.rewritten:
		r.rewritten++
		if r.verbose {
			fmt.Fprintf(r.out, "%s: rewritten\n", printable.Text(c.source))
		}
	}
	return nil
}

// unreadable takes an input's problem. One that a new zip directory cures is no failure.
func (r *fixRun) unreadable(err error) {
	file, isFile := errors.AsType[*fs.PathError](err)
	refusal, isRefusal := errors.AsType[*archive.Refusal](err)
	switch {
	case !isFile || !isRefusal || !refusal.Repairable || !r.target.copies(file.Path):
		r.fail(err)
	case !r.target.holds(file.Path):
		r.repairs++
		r.target.changes.Repair(file.Path)
	}
}

func (r *fixRun) repaired(source string, err error) {
	if err != nil {
		r.fail(fmt.Errorf("%s: left as it was: a JVM refuses its zip directory, and a new one would be a guess: %w", source, err))
		return
	}
	fmt.Fprintf(r.out.Stderr(), "%s: its zip directory, which a JVM refuses, is rewritten\n", printable.Text(source))
}

func (r *fixRun) fail(err error) {
	complain(r.out.Stderr(), err)
	r.trouble = true
}

func (r *fixRun) conclude() error {
	if r.classes == 0 && r.repairs == 0 {
		return cmp.Or(outcome(r.trouble, false, false), errNoClass)
	}
	if err := cmp.Or(r.findings.Close(), r.target.write(r.ctx, r.fail), r.out.Close()); err != nil {
		return err
	}
	undecided := ""
	if r.undecided > 0 {
		undecided = fmt.Sprintf("; %d undecided, with no known fault", r.undecided)
	}
	fmt.Fprintf(r.out.Stderr(), "%s: %d rewritten, %d needed nothing, %d could not be fixed%s.\n",
		report.Count(r.classes, "class"), r.rewritten, r.classes-r.rewritten-r.left-r.undecided, r.left, undecided)
	return outcome(r.trouble, r.rejected, r.left+r.undecided > 0)
}
