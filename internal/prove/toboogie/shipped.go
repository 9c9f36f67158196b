package toboogie

import (
	"slices"
	"strings"

	"github.com/classvet/classvet/internal/jvm/classfile"
	"github.com/classvet/classvet/internal/prove/jdkspec"
	"github.com/classvet/classvet/internal/prove/spec"
	"github.com/classvet/classvet/internal/prove/toboogie/world"
	"github.com/classvet/classvet/lift/bir"
)

// jdk holds the shipped specifications that have been asked for, and the user's for fields.
type jdk struct {
	shipped    map[bir.Ref]*Contract // nil where there is none
	withheld   map[jdkspec.Topic]bool
	userFields map[memberKey]*Contract
}

// shippedMethod returns the shipped specification of the very method that a call names, or nil.
func (p *Program) shippedMethod(ref *bir.Ref) *Contract {
	return p.shippedContract(ref, jdkspec.Method(ref.Class, ref.Name, ref.Descriptor), ref.Descriptor, ref.Access == bir.InvokeStatic)
}

func (p *Program) shippedContract(ref *bir.Ref, entry jdkspec.Entry, descriptor string, static bool) *Contract {
	if c, known := p.shipped[*ref]; known || entry.Method == nil {
		return c
	}
	if p.shipped == nil {
		p.shipped, p.withheld = map[bir.Ref]*Contract{}, p.withheldTopics()
	}
	class, s := p.world.Find(ref.Class), world.Signature{Name: ref.Name, Descriptor: descriptor}
	c := &Contract{
		Name: methodName(class.Name, signatureOf(ref)), Foreign: true, shipped: true,
		memberKey: memberKey{class, s}, spec: entry.Method, static: static, parameters: parametersOf(class.Name, s, static),
	}
	c.Open = !static && s.Name != constructor && !class.IsFinal() && class.Name != world.Object
	if !class.InPlatform() || p.withheld[entry.Topic] || p.typeCheck(c) != nil { // as where a static method is called on an object
		c = nil
	}
	p.shipped[*ref] = c
	return c
}

// withheldTopics finds the shipped specifications that the inputs could make false, by having the JDK call them back.
func (p *Program) withheldTopics() map[jdkspec.Topic]bool {
	const printStream = "java/io/PrintStream"
	withheld := map[jdkspec.Topic]bool{}
	for _, c := range p.world.Inputs {
		withheld[jdkspec.Random] = withheld[jdkspec.Random] || c.Is("java/util/Random")
		withheld[jdkspec.Streams] = withheld[jdkspec.Streams] || c.Is(printStream) || namesMethod(c.File, func(class, name string) bool {
			return class == printStream && name == constructor || class == "java/lang/System" && slices.Contains([]string{"setIn", "setOut", "setErr"}, name)
		})
		withheld[jdkspec.Exceptions] = withheld[jdkspec.Exceptions] || slices.ContainsFunc(c.Methods, func(m *world.Method) bool {
			return m.Name == "fillInStackTrace" || m.Name == "initCause"
		})
	}
	// The first format could not say that a method writes a builder, so an assumed frame there does not deny it.
	builder := p.world.Find(builderClass)
	for _, c := range p.contracts {
		if p.Spec.Version == 1 && c.spec.Frame != nil && (c.Foreign || !c.method.Member.HasCode()) {
			withheld[jdkspec.Builder] = withheld[jdkspec.Builder] || slices.ContainsFunc(c.parameters, func(d string) bool { return d[0] == 'L' && builder.Is(classIn(d)) })
		}
	}
	return withheld
}

// namesMethod searches a constant pool, which also has the targets of method handles.
func namesMethod(file *classfile.Class, matches func(class, name string) bool) bool {
	for i := 1; i < file.Pool.Len(); i++ {
		if file.Pool.Tag(uint16(i)) == classfile.TagMethodref {
			class, _ := file.Pool.Pair(uint16(i))
			name, _ := file.Pool.NameAndType(uint16(i))
			if matches(string(file.Pool.ClassName(class)), string(name)) {
				return true
			}
		}
	}
	return false
}

// callShipped is callSpecified for a specification that has no precondition. Where a byte, char, short or
// boolean argument is out of range, as javac never has it, only the clauses that do not mention it hold.
func (t *translator) callShipped(c *Contract, args []string) string {
	t.trust("the shipped specification of " + c.Name)
	if c.Open {
		t.trust("each override of " + c.Name + " that is not checked here keeps its specification")
	}
	if c.spec.Frame == nil || c.spec.Frame.Everything { // only what calls back is specified so
		t.unseen = append(t.unseen, unseenCall{outside: c.Name})
	}
	inRange := func(mentioned func(arg string) bool) string {
		var terms []string
		for i, descriptor := range c.parameters {
			if isSmall(descriptor) && mentioned(args[i]) {
				terms = append(terms, t.typed(args[i], descriptor))
			}
		}
		return and(terms...)
	}
	t.snapshot()
	s := t.newScope(c, args, before)
	t.mayWrite(s.writes(), c.Name)
	s = s.later()
	t.sidePath("true", func() {
		t.raise()
		allowed, conditions := s.throwing()
		proper := inRange(func(string) bool { return true })
		t.assume(implies(proper, or(apply("failure", thrown), and(append(conditions, allowed)...))))
		t.failChecks(s)
		if allowed == "false" && proper == "true" {
			t.throwFailure()
		} else {
			t.throw("0", "an exception from "+c.Name)
		}
	})
	result := t.arbitrary(classfile.Result(c.Descriptor))
	for _, condition := range s.returning() {
		t.assume(implies(inRange(func(arg string) bool { return strings.Contains(condition, arg) }), condition))
	}
	return result
}

// asString assumes of a call of CharSequence's method what String's ensures, if the receiver is a String. It returns the result.
func (t *translator) asString(ref *bir.Ref, args []string, result string) string {
	if ref.Class != "java/lang/CharSequence" || ref.Access != bir.InvokeInterface {
		return result
	}
	c := t.shippedMethod(&bir.Ref{Access: bir.InvokeVirtual, Class: stringClass, Name: ref.Name, Descriptor: ref.Descriptor})
	// These read nothing that can change, so the state before the call is not needed.
	if c != nil && slices.Contains([]string{"length", "isEmpty", "charAt"}, ref.Name) {
		t.trust("the shipped specification of " + c.Name)
		t.assume(implies(apply("instanceOf", args[0], t.classType(stringClass)), and(t.newScope(c, args, now).later().returning()...)))
	}
	return result
}

// checkKinds gives the code for a failed checks clause, by a superclass of its exception.
var checkKinds = [][2]string{
	{"java/lang/NullPointerException", "null"}, {"java/lang/IndexOutOfBoundsException", "bounds"}, {"java/lang/ArithmeticException", "division"},
	{"java/lang/NegativeArraySizeException", "array-size"}, {"java/lang/ArrayStoreException", "array-store"}, {"java/lang/ClassCastException", "cast"},
	{world.Object, "precondition"},
}

// failChecks takes the exceptions of a callee's checks clauses off the path on which it throws, and treats them as the JVM's own.
func (t *translator) failChecks(callee *scope) {
	for _, clause := range callee.contract.spec.Signals {
		class := t.world.Find(classIn(callee.referenceType(clause.Class)))
		if !clause.Check || t.contract != nil && t.scope.allows(class) {
			continue
		}
		kind := slices.IndexFunc(checkKinds, func(k [2]string) bool { return k[0] == world.Object || class.Is(k[0]) })
		o := t.obligation(checkKinds[kind][1], "the call of "+callee.contract.Name+" may fail its check ("+display(strings.TrimPrefix(class.Name, class.Package()))+")")
		if !callee.contract.shipped {
			o.Clause = clause.Pos
		}
		failed := and(apply("instanceOf", thrown, t.classType(class.Name)), not(apply("failure", thrown)), callee.condition(clause.Expr))
		t.sidePath(failed, func() {
			t.caught = append(t.caught, o)
			t.throw(number(int64(len(t.caught))), "")
		})
	}
}

// getter is the signature of a method that returns a field.
func getter(field world.Signature) world.Signature {
	return world.Signature{Name: field.Name, Descriptor: "()" + field.Descriptor}
}

// bindFields matches the user's field entries.
func (p *Program) bindFields() (faults []error) {
	p.userFields = map[memberKey]*Contract{}
	for _, entry := range p.Spec.Fields {
		if err := p.bindField(entry); err != nil {
			faults = append(faults, err)
		}
	}
	return faults
}

func (p *Program) bindField(entry *spec.Method) error {
	class, name, uses := p.world.Find(entry.Class), display(entry.Class+"."+entry.Name), p.world.Uses(entry.Name)
	i := slices.IndexFunc(uses, func(u world.Use) bool { return !u.Method && u.Static && u.Class == entry.Class })
	if class.File != nil || i < 0 {
		return entry.Errorf("%s is not a static field that the inputs use and that another class declares", name)
	}
	key := memberKey{class, getter(world.Signature{Name: entry.Name, Descriptor: uses[i].Descriptor})}
	if earlier := p.userFields[key]; earlier != nil {
		return entry.Errorf("this field is already specified on line %d", earlier.spec.Line)
	}
	p.userFields[key] = &Contract{Name: name, Foreign: true, memberKey: key, spec: entry, static: true}
	return p.typeCheck(p.userFields[key])
}

// specifiedField assumes what is specified of a field, whose value is x, and returns that.
func (t *translator) specifiedField(e *bir.Field, x string) string {
	if e.Object != nil {
		return x
	}
	if e.Ref.Name == "$assertionsDisabled" && e.Ref.Descriptor == "Z" {
		t.assume(implies(assertionsEnabled, infix(x, "==", "0")))
	}
	s := getter(signatureOf(e.Ref))
	c := t.userFields[memberKey{t.world.Find(e.Ref.Class), s}]
	if c == nil {
		c = t.shippedContract(e.Ref, jdkspec.Field(e.Ref.Class, e.Ref.Name), s.Descriptor, true)
	}
	switch {
	case c == nil:
		return x
	case c.shipped:
		t.trust("the shipped specification of " + display(e.Ref.Class+"."+e.Ref.Name))
	default:
		t.rely(c)
	}
	t.emit("%s := %s;", resultVariable(e.Ref.Descriptor), x)
	t.assume(t.newScope(c, nil, now).later().returning()...)
	return x
}
