package ledger

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/classvet/classvet/internal/classpath"
	"github.com/classvet/classvet/internal/diag"
	"github.com/classvet/classvet/internal/jasmin"
)

const object = "java/lang/Object"

func class(name, super string, more ...string) string {
	return fmt.Sprintf(".class public %s\n.super %s\n%s\n", name, super, strings.Join(more, "\n"))
}

func anInterface(name string) string {
	return ".interface public abstract " + name + "\n.super " + object + "\n"
}

// user is a class that returns a from as a to. It fails at offset 1.
func user(from, to string) string {
	return class("User", object, fmt.Sprintf(".method static m(L%s;)L%s;\naload_0\nareturn\n.end method", from, to))
}

var base, goodSub, badSub, subAsBase = class("Base", object), class("Sub", "Base"), class("Sub", object), user("Sub", "Base")

// jvm plays the agent.
type jvm struct {
	*testing.T
	*Ledger
	files map[Resource][]byte
}

func newJVM(t *testing.T, config Config) *jvm {
	config.JDK = classpath.Embedded()
	if config.Covers == nil {
		config.Covers = func(string) bool { return true }
	}
	return &jvm{t, New(config), map[Resource][]byte{}}
}

func (j *jvm) assemble(source string) *jasmin.Assembled {
	assembled, err := jasmin.Assemble("test.j", []byte(source))
	require.NoError(j, err)
	return assembled
}

func (j *jvm) loader(parent *Loader, h habits, resources ...string) *Loader {
	id := len(j.loaders) + 1
	j.Introduce(Introduction{ID: id, Parent: parent, Resources: true})
	l := j.Loader(id)
	l.habits = h
	for _, source := range resources {
		assembled := j.assemble(source)
		j.files[Resource{l, assembled.Name}] = assembled.Data
	}
	return l
}

func (j *jvm) submit(r Request) Decision {
	for {
		d := j.Decide(j.Context(), r)
		if len(d.Wanted) == 0 {
			return d
		}
		for _, q := range d.Wanted {
			if q.Kind == Resolution {
				q.Loader.Resolved(q.Name, nil)
			} else {
				q.Loader.Offer(q.Name, "", j.files[q.Resource])
			}
		}
	}
}

func (j *jvm) expect(want Outcome, l *Loader, source string) Decision {
	j.Helper()
	d := j.submit(Request{Loader: l, Data: j.assemble(source).Data})
	require.Equal(j, want, d.Outcome, "%s %v", d.Reason, d.Report.Findings)
	return d
}

// refuses expects a refusal for a finding at User's areturn.
func (j *jvm) refuses(code diag.Code, l *Loader, source string) {
	j.Helper()
	d := j.expect(Refused, l, source)
	assert.Equal(j, []any{"User", code, 1}, []any{d.Report.Name, d.Report.Findings[0].Code, d.Report.Findings[0].PC})
}

const mismatch = diag.ReturnType

func TestEveryOrderOfArrival(t *testing.T) {
	for _, order := range [][3]int{{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}} {
		j := newJVM(t, Config{})
		for sub, want := range map[string]bool{goodSub: false, badSub: true} {
			l, refused := j.loader(j.root, 0), false
			for _, i := range order {
				refused = j.submit(Request{Loader: l, Data: j.assemble([]string{base, sub, subAsBase}[i]).Data}).Outcome == Refused || refused
			}
			assert.Equal(t, want, refused, order)
		}
	}
}

func TestRefusedClassLeavesNoTrace(t *testing.T) {
	j := newJVM(t, Config{})
	l := j.loader(j.root, 0, base)
	j.expect(Deferred, l, subAsBase)
	j.refuses(mismatch, l, badSub)
	j.expect(Allowed, l, goodSub)
}

func TestFactIsFollowedUpTheChain(t *testing.T) {
	j := newJVM(t, Config{})
	parent := j.loader(j.root, 0, base)
	l := j.loader(parent, 0)
	j.expect(Deferred, l, subAsBase)
	j.expect(Deferred, l, class("Sub", "Middle"))
	j.refuses(mismatch, parent, class("Middle", object))
}

func TestResourceIsHeldToItsWord(t *testing.T) {
	j := newJVM(t, Config{Covers: func(class string) bool { return class == "User" }})
	parent := j.loader(j.root, 0, base)
	l := j.loader(parent, 0, goodSub)
	j.expect(Allowed, l, subAsBase)
	j.refuses(mismatch, l, badSub)
	j.refuses(mismatch, parent, badSub)
	j.expect(Unchecked, l, class("Sub", "Base", ".field public added I"))
}

func TestNamesakeOfASupertypeIsAnotherClass(t *testing.T) {
	j := newJVM(t, Config{})
	parent := j.loader(j.root, 0, base, goodSub)
	l := j.loader(parent, childFirst, base)
	j.expect(Allowed, l, subAsBase) // if it leaves Base to its parent
	j.refuses(mismatch, l, base)
}

func TestValueMayNotFlowIntoAMissingClass(t *testing.T) {
	j := newJVM(t, Config{})
	j.refuses(diag.MissingClass, j.loader(j.root, 0), user("java/lang/String", "Missing"))

	l := j.loader(j.root, 0)
	j.expect(Deferred, l, user("Impl", "Face"))
	j.expect(Deferred, l, class("Impl", object, ".implements Face"))
	j.expect(Allowed, l, anInterface("Face"))
}

func TestOnlyBorrowersMeetSiblings(t *testing.T) {
	j := newJVM(t, Config{})
	parent := j.loader(j.root, 0, base)
	j.expect(Allowed, j.loader(parent, 0), badSub)
	j.expect(Deferred, j.loader(parent, 0), subAsBase)
	j.refuses(mismatch, j.loader(parent, borrows), subAsBase)
	j.refuses(mismatch, parent, subAsBase)
}

func TestSecondDefinitionMustLookTheSame(t *testing.T) {
	j := newJVM(t, Config{})
	l := j.loader(j.root, 0, base)
	j.expect(Allowed, l, badSub)
	j.expect(Allowed, l, badSub)
	assert.Contains(t, j.expect(Refused, l, goodSub).Reason, "other supertypes")
	assert.Equal(t, Allowed, j.submit(Request{Loader: l, Event: Redefinition, Data: j.assemble(goodSub).Data}).Outcome)
	j.refuses(mismatch, l, subAsBase)
}

func TestMisnamedClassIsNotRecorded(t *testing.T) {
	j := newJVM(t, Config{})
	l := j.loader(j.root, 0, base, badSub)
	assert.Equal(t, Unchecked, j.submit(Request{Loader: l, Name: "Other", Data: j.assemble(goodSub).Data}).Outcome)
	j.refuses(mismatch, l, subAsBase)
}

func TestPartialViewDefersNothing(t *testing.T) {
	j := newJVM(t, Config{Partial: true})
	j.refuses(diag.MissingClass, j.loader(j.root, 0, base), subAsBase)
}

func TestCollectedLoaderIsForgotten(t *testing.T) {
	j := newJVM(t, Config{})
	l := j.loader(j.root, borrows, base)
	j.expect(Deferred, l, subAsBase)
	l.Forget()
	assert.Empty(t, j.watchers)
	assert.Empty(t, j.holders)
}

func TestHabits(t *testing.T) {
	const find, load = "/findClass(Ljava/lang/String;)Ljava/lang/Class;", "/loadClass(Ljava/lang/String;)Ljava/lang/Class;"
	j := newJVM(t, Config{})
	for code, want := range map[string]habits{
		"aload_0\naload_1\ninvokespecial java/lang/ClassLoader" + load:                                                     0,
		"aload_0\ninvokevirtual L/getParent()Ljava/lang/ClassLoader;\naload_1\ninvokevirtual java/lang/ClassLoader" + load: 0,
		"aload_0\naload_1\ninvokevirtual L" + find:                                                                         childFirst,
		"aload_0\ngetfield L/sibling LL;\naload_1\ninvokevirtual L" + find:                                                 childFirst | borrows,
		"aload_1\ninvokestatic Cache/get(Ljava/lang/String;)Ljava/lang/Object;\ncheckcast java/lang/Class":                 childFirst | borrows,
		"invokestatic #999\ncheckcast #0\n.bytes ff":                                                                       childFirst | borrows,
	} {
		source := class("L", "java/lang/ClassLoader", ".method public "+load[1:], ".limit locals 2", code, "areturn\n.end method")
		require.NoError(t, j.parsed.Parse(j.assemble(source).Data))
		assert.Equal(t, want, habitsOf(&j.parsed), code)
	}
}
