package lattice_test

import (
	"flag"
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/classvet/classvet/lattice"
)

func TestMain(m *testing.M) {
	// Defaults only: the command line is parsed later.
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "2000"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

func anyType(table *lattice.Table) *rapid.Generator[lattice.Type] {
	descriptors := rapid.SampledFrom([]string{"LA;", "LB;", "LC;", "Ljava/lang/Object;", "[LA;", "[[LA;", "[I", "[[I", "[Z"})
	references := rapid.Map(rapid.SliceOfN(descriptors, 0, 4), func(names []string) lattice.Type {
		t := lattice.Null
		for _, name := range names {
			t = table.Join(t, table.Descriptor([]byte(name)))
		}
		return t
	})
	return rapid.OneOf(references, rapid.SampledFrom([]lattice.Type{
		lattice.Top, lattice.Int, lattice.Float, lattice.Long, lattice.Double, lattice.Half, lattice.UninitializedThis,
		lattice.Uninitialized(0), lattice.Uninitialized(7), lattice.ReturnAddress(0), lattice.ReturnAddress(7),
	}))
}

func anyFrame(table *lattice.Table) *rapid.Generator[*lattice.Frame] {
	return rapid.Custom(func(t *rapid.T) *lattice.Frame {
		return &lattice.Frame{
			Locals:            rapid.SliceOfN(anyType(table), 0, 3).Draw(t, "locals"),
			Stack:             rapid.SliceOfN(anyType(table), 1, 1).Draw(t, "stack"),
			ThisUninitialized: rapid.Bool().Draw(t, "flag"),
		}
	})
}

// canonical makes frames comparable: locals past the end are Top.
func canonical(f *lattice.Frame) (c struct {
	locals [3]lattice.Type
	stack  lattice.Type
	flag   bool
}) {
	copy(c.locals[:], f.Locals)
	c.stack, c.flag = f.Stack[0], f.ThisUninitialized
	return c
}

func TestTypesFormASemilattice(t *testing.T) {
	table := lattice.NewTable()
	rapid.Check(t, func(t *rapid.T) {
		a, b, c := anyType(table).Draw(t, "a"), anyType(table).Draw(t, "b"), anyType(table).Draw(t, "c")
		require.Equal(t, a, table.Join(a, a))
		require.Equal(t, table.Join(a, b), table.Join(b, a))
		require.Equal(t, table.Join(table.Join(a, b), c), table.Join(a, table.Join(b, c)))
		require.Equal(t, lattice.Top, table.Join(a, lattice.Top))
		require.Equal(t, a.IsReference() && b.IsReference(), table.Join(a, b).IsReference())
	})
}

func TestFramesFormASemilattice(t *testing.T) {
	table := lattice.NewTable()
	join := func(a, b *lattice.Frame) (*lattice.Frame, lattice.Outcome) {
		var result lattice.Frame
		result.Set(a)
		return &result, result.Join(table, b)
	}
	rapid.Check(t, func(t *rapid.T) {
		a, b, c := anyFrame(table).Draw(t, "a"), anyFrame(table).Draw(t, "b"), anyFrame(table).Draw(t, "c")
		ab, outcome := join(a, b)
		ba, _ := join(b, a)
		require.Equal(t, canonical(ab), canonical(ba))
		require.Equal(t, canonical(ab) == canonical(a), outcome == lattice.Unchanged)
		require.Equal(t, ab.Stack[0] == lattice.Top && a.Stack[0] != lattice.Top, outcome == lattice.StackConflict)
		_, again := join(ab, b)
		require.Equal(t, lattice.Unchanged, again)
		bc, _ := join(b, c)
		left, _ := join(ab, c)
		right, _ := join(a, bc)
		require.Equal(t, canonical(left), canonical(right))
	})
}

func TestAFrameSetDoesNotDependOnOrderOrRepeats(t *testing.T) {
	table := lattice.NewTable()
	build := func(frames []*lattice.Frame) *lattice.FrameSet {
		var set lattice.FrameSet
		for _, f := range frames {
			set.Add(table, f)
		}
		return &set
	}
	rapid.Check(t, func(t *rapid.T) {
		frames := rapid.SliceOfN(anyFrame(table), 1, 6).Draw(t, "frames")
		one, other := build(frames), build(slices.Concat(rapid.Permutation(frames).Draw(t, "order"), frames))
		require.Equal(t, one.Len(), other.Len())
		for i := range other.Len() {
			at, outcome := one.Add(table, other.At(i))
			require.Equal(t, lattice.Unchanged, outcome)
			require.Equal(t, canonical(one.At(at)), canonical(other.At(i)))
		}
	})
}
