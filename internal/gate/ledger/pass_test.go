package ledger

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/classvet/classvet/internal/classfile"
	"github.com/classvet/classvet/internal/diag"
	"github.com/classvet/classvet/internal/hierarchy"
)

// shelf is a class path and a Store in memory.
type shelf struct {
	files  map[string][]byte
	stored []byte
	broken bool
}

func (s *shelf) read(name string, use func(*classfile.Class)) {
	if class, err := classfile.Parse(s.files[name]); err == nil {
		use(class)
	}
}

func (s *shelf) Find(name string) (h *hierarchy.Header, _ error) {
	s.read(name, func(class *classfile.Class) { h = hierarchy.NewHeader(class, hierarchy.Origin{}) })
	return h, nil
}

func (s *shelf) Add(data []byte) (int64, error) {
	s.stored = append(s.stored, data...)
	return int64(len(s.stored) - len(data)), nil
}

func (s *shelf) ReadAt(p []byte, at int64) (int, error) {
	if s.broken {
		return 0, errors.New("the disk is gone")
	}
	return copy(p, s.stored[at:]), nil
}

// scouted plays an agent that uses its passes.
type scouted struct {
	*jvm
	*shelf
	scout *Scout
	app   *Loader
	held  map[string]Pass
}

func newScouted(t *testing.T, config Config, classPath ...string) *scouted {
	s := &scouted{shelf: &shelf{files: map[string][]byte{}}, held: map[string]Pass{}}
	config.ClassPath = func() hierarchy.Source { return s.shelf }
	s.jvm = newJVM(t, config)
	s.scout = s.Scout(Scouting{Read: s.read, Store: s.shelf, Most: time.Hour})
	s.scout.trail.allowance = time.Hour
	s.Introduce(Introduction{ID: 1, Parent: s.root, ClassPath: true})
	s.app = s.Loader(1)
	for _, source := range classPath {
		s.put(source)
	}
	return s
}

func (s *scouted) put(source string) {
	assembled := s.assemble(source)
	s.shelf.files[assembled.Name] = assembled.Data
}

// visit has the scout look at some classes, and returns the names of the agent's passes.
func (s *scouted) visit(names ...string) []string {
	for _, name := range names {
		s.scout.visit(s.Context(), name)
	}
	for _, p := range s.Passes() {
		if s.held[p.Name] = p; p.Size == 0 {
			delete(s.held, p.Name)
		}
	}
	return slices.Sorted(maps.Keys(s.held))
}

// arrives reports whether a class may be defined.
func (s *scouted) arrives(l *Loader, source string) bool {
	class := s.assemble(source)
	if p, ok := s.held[class.Name]; ok && l == s.app {
		if delete(s.held, class.Name); bytes.Equal(class.Data, s.stored[p.Offset:][:p.Size]) {
			require.True(s, s.Admit(class.Name))
			return true
		}
	}
	defer s.visit()
	return s.submit(Request{Loader: l, Data: class.Data}).Outcome != Refused
}

func TestOnlyPlainlyOKClassesGetPasses(t *testing.T) {
	warned := class("Warned", object, ".method static m()V\n.limit locals 1\njsr S\njsr S\nreturn\nS:\nastore_0\ngoto T\nT:\niconst_0\nifeq U\nret 0\nU:\nret 0\n.end method")
	s := newScouted(t, Config{}, base, badSub, subAsBase, class("Orphan", "Absent"), class("java/lang/Mine", object), class("javax/sql/RowSet", object), warned)
	assert.Equal(t, []string{"Base", "Sub"}, s.visit("Base", "Sub", "User", "Orphan", "Absent", "java/lang/Mine", "javax/sql/RowSet", "Warned"))
	assert.False(t, s.Admit("User"))
	assert.True(t, s.Admit("Base"))
	assert.False(t, s.Admit("Base"))
	assert.True(t, HotSpotRefuses(new(s.expect(Allowed, s.app, warned).Report)))
}

func TestSurpriseMayNotBreakAnAdmittedClass(t *testing.T) {
	for _, inRoot := range []bool{false, true} {
		s := newScouted(t, Config{}, base, goodSub, subAsBase)
		l := map[bool]*Loader{false: s.app, true: s.root}[inRoot]
		require.Len(t, s.visit("User", "Base"), 2)
		require.True(t, s.arrives(s.app, subAsBase))
		s.refuses(mismatch, l, badSub)
		s.refuses(mismatch, l, badSub)
		assert.Empty(t, s.visit("Sub"))
	}
}

func TestSameClassInAnotherLoaderIsASurprise(t *testing.T) {
	hidden := strings.Replace(base, "public ", "", 1)
	s := newScouted(t, Config{}, hidden, goodSub)
	s.visit("Sub")
	require.True(t, s.arrives(s.app, goodSub))
	assert.Equal(t, diag.InaccessibleSupertype, s.expect(Refused, s.root, hidden).Report.Findings[0].Code)
}

func TestAdmittedClassIsStillWatchedAfterAHarmlessSurprise(t *testing.T) {
	s := newScouted(t, Config{}, base, goodSub, subAsBase, class("Other", object))
	s.visit("User")
	require.True(t, s.arrives(s.app, subAsBase))
	s.expect(Allowed, s.app, class("Other", object, ".field public added I"))
	s.refuses(mismatch, s.app, badSub)
}

func TestUnreadableStoreRefusesASurprise(t *testing.T) {
	s := newScouted(t, Config{}, base, goodSub, subAsBase)
	s.visit("User")
	require.True(t, s.arrives(s.app, subAsBase))
	s.broken = true
	assert.Contains(t, s.expect(Refused, s.app, badSub).Reason, "the disk is gone")
}

func TestAwaitedClassHasNoPass(t *testing.T) {
	for _, passFirst := range []bool{false, true} {
		s := newScouted(t, Config{}, badSub)
		if passFirst {
			require.Len(t, s.visit("Sub"), 1)
		}
		s.expect(Deferred, s.loader(s.root, borrows, base), subAsBase)
		assert.Empty(t, s.visit("Sub"))
		s.refuses(mismatch, s.app, badSub)
	}
}

func TestClassPathThatChangesKeepsItsFirstAnswer(t *testing.T) {
	s := newScouted(t, Config{}, base, goodSub, subAsBase)
	s.visit("User")
	require.True(t, s.arrives(s.app, subAsBase))
	s.put(badSub)
	assert.Empty(t, s.visit("Sub"))
	s.refuses(mismatch, s.app, badSub)
}

func TestScoutFollowsReferencesWithinItsAllowance(t *testing.T) {
	s := newScouted(t, Config{}, class("A", "B"), class("B", "C"), class("C", object), class("Unnamed", object))
	trail := s.scout.trail
	step := func() string {
		name, ok := trail.next()
		require.True(t, ok)
		s.visit(name)
		return name
	}
	trail.hurry("A")
	assert.Equal(t, []string{"A", "C"}, []string{step(), step()})
	trail.allowance = 0
	require.True(t, s.arrives(s.app, class("Generated", "Unnamed")))
	assert.Equal(t, "Unnamed", step(), "what a defined class names comes first, and that class pays for it")
	trail.report(nil, time.Hour)
	_, ok := trail.next()
	assert.False(t, ok)
}

// Whatever the order of visits and arrivals, passes change no outcome.
func TestPassesChangeNoOutcome(t *testing.T) {
	names := []string{"A", "B", "C", "D"}
	anyClass := rapid.Custom(func(t *rapid.T) string {
		pick := rapid.SampledFrom(names)
		name := pick.Draw(t, "name")
		if rapid.IntRange(0, 7).Draw(t, "kind") == 7 {
			return anInterface(name)
		}
		source := class(name, rapid.SampledFrom(append([]string{object, object}, names[:slices.Index(names, name)]...)).Draw(t, "super"))
		if rapid.Bool().Draw(t, "converts") {
			source += fmt.Sprintf(".method static m(L%s;)L%s;\naload_0\nareturn\n.end method\n", pick.Draw(t, "from"), pick.Draw(t, "to"))
		}
		return source
	})
	admitted := 0
	require.NoError(t, flag.Set("rapid.seed", "1"))
	require.NoError(t, flag.Set("rapid.checks", "500"))
	rapid.Check(t, func(r *rapid.T) {
		classPath := rapid.SliceOfN(anyClass, 3, 8).Draw(r, "class path")
		with, without := newScouted(t, Config{}, classPath...), newScouted(t, Config{}, classPath...)
		for _, s := range []*scouted{with, without} {
			s.loader(s.app, childFirst)
			s.loader(s.root, borrows)
		}
		with.visit(rapid.SliceOf(rapid.SampledFrom(names)).Draw(r, "visits")...)
		for range 8 {
			id := rapid.SampledFrom([]int{1, 1, 1, 1, 1, 0, 3, 4}).Draw(r, "loader")
			source := rapid.OneOf(rapid.SampledFrom(classPath), rapid.SampledFrom(classPath), anyClass).Draw(r, "class")
			with.visit(rapid.SampledFrom(names).Draw(r, "visit"))
			before := len(with.passes.admitted)
			require.Equal(r, without.arrives(without.Loader(id), source), with.arrives(with.Loader(id), source), strings.Fields(source)[2])
			admitted += max(0, len(with.passes.admitted)-before)
		}
	})
	assert.Positive(t, admitted)
}
