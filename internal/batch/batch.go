package batch

import (
	"context"
	"errors"
	"io"

	"github.com/classvet/classvet/internal/classfile"
	"github.com/classvet/classvet/internal/diag"
	"github.com/classvet/classvet/internal/hierarchy"
)

// Config says how inputs are read and checked. The zero value checks them
// against each other and the embedded platform, on all cores.
type Config struct {
	Classpath string // as java reads it
	JDK       string // the platform's home; empty for the embedded summary
	Release   int    // picks among the versions in multi-release jars; 0 for the platform's
	Isolate   bool   // each loose file and each archive sees only itself, the platform and Classpath
	Jobs      int    // workers; 0 for one per core
	ParseOnly bool   // do not verify: a Result holds only format errors and input findings
	Stdin     io.Reader
	// Progress, if set, is called between outputs. The total can grow during a run.
	Progress func(done, total int)
}

// Item is one class file on a worker. Its strings, Header, Classes and Result
// may be kept; all else is valid only during the call that it is passed to.
type Item struct {
	Source string // the path as given or found, with "!/" before each archive entry
	Worker int    // below the number of workers, for per-worker scratch space
	Data   []byte // nil if the entry is past a limit
	// Class and Header are nil if Data is nil or malformed; Result then says why.
	Class   *classfile.Class
	Header  *hierarchy.Header
	Classes hierarchy.Source // the hierarchy that applies to this class
	Result  diag.Result
}

// Note is a remark about an input that changes no verdict, such as a skipped file.
type Note struct {
	Source, Message string
}

// Sink receives all that a run produces, on the goroutine that called Run and
// in an order that does not depend on Config.Jobs. Nil functions are skipped.
type Sink[T any] struct {
	// Output takes what the job made of one class. An error ends the run.
	Output func(T) error
	// Unreadable takes an input or entry that cannot be read. The error's text
	// names it. The run goes on.
	Unreadable func(error)
	Note       func(Note)
}

// Run calls work, on several goroutines, for each class of the inputs, and
// passes the results to sink. Well-formed module descriptors are not classes
// and are left out. It fails only if the platform cannot be read, ctx ends or
// sink.Output fails.
func Run[T any](ctx context.Context, inputs []string, config Config, work func(*Item) T, sink Sink[T]) error {
	return errors.ErrUnsupported
}
