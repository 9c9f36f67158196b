package toboogie

import (
	"fmt"
	"slices"

	"github.com/classvet/classvet/internal/jvm/classfile"
	"github.com/classvet/classvet/internal/prove/toboogie/clinit"
	"github.com/classvet/classvet/internal/prove/toboogie/world"
	"github.com/classvet/classvet/lift/bir"
)

// call replaces a call by the callee's specification or body, and returns its result. The receiver is the first argument.
func (t *translator) call(ref *bir.Ref, args []string) string {
	if c := t.callee(t.method.Class, ref); c != nil {
		t.result = t.resultTerm(c, args)
		return t.callSpecified(c, args)
	}
	if which := t.world.Intrinsic(ref); which != world.NoIntrinsic {
		return t.callIntrinsic(which, ref, args)
	}
	if shipped := t.shippedMethod(ref); shipped != nil {
		t.result = t.resultTerm(shipped, args)
		return t.callShipped(shipped, args)
	}
	return t.asString(ref, args, t.callByBody(ref, args))
}

func (t *translator) callUnspecified(who, descriptor string, writes []location) string {
	t.snapshot()
	t.mayWrite(writes, who)
	t.sidePath("true", func() {
		t.raise()
		t.throw("0", "an exception from "+who)
	})
	return t.arbitrary(classfile.Result(descriptor))
}

func (t *translator) callSpecified(c *Contract, args []string) string {
	t.rely(c)
	t.snapshot()
	s := t.newScope(c, args, before)
	for i, descriptor := range c.parameters {
		if isSmall(descriptor) { // the JVM does not narrow arguments
			t.assert(t.typed(args[i], descriptor), t.obligation("precondition", fmt.Sprintf("p%d of %s may not be a %s", i, c.Name, javaName(descriptor))))
		}
	}
	for i, condition := range s.conditions(c.spec.Requires) {
		t.assert(condition, t.clauseObligation("precondition", c.spec.Requires[i], "may not hold at this call of "+c.Name))
	}
	t.mayWrite(s.writes(), c.Name)
	s = s.later()
	t.sidePath("true", func() {
		t.raise()
		allowed, conditions := s.throwing()
		t.assume(or(apply("failure", thrown), and(append(conditions, allowed)...)))
		t.failChecks(s)
		if allowed == "false" {
			t.throwFailure()
		} else {
			t.throw("0", "an exception from "+c.Name)
		}
	})
	result := t.arbitrary(classfile.Result(c.Descriptor))
	t.assume(s.returning()...)
	return result
}

// callDynamic knows the two bootstrap classes that javac uses most. Neither gives null,
// and making a plain lambda runs no code but the initializers of its interfaces.
func (t *translator) callDynamic(in *bir.CallDynamic) string {
	factory, result := in.Bootstrap.Method, classfile.Result(in.Descriptor)
	lambda, concatenation := factory.Class == lambdaFactory, factory.Class == "java/lang/invoke/StringConcatFactory"
	computed := slices.ContainsFunc(in.Bootstrap.Args, func(c bir.Const) bool { _, ok := c.(*bir.DynamicConst); return ok })
	if slices.ContainsFunc(t.adapters(t.method.Class, in), adapter.isBound) {
		t.assert(infix(t.atom(in.Args[0]), "!=", "null"), t.obligation("null", "the receiver of the method reference may be null"))
	}
	if target := lambdaTarget(in); target != nil { // any later call may run it
		t.unseen = append(t.unseen, unseenCall{targets: t.targetsOf(target)})
	}
	var x string
	if lambda && factory.Name == "metafactory" && !computed && result[0] == 'L' {
		var writes []location
		for _, c := range t.world.Find(classIn(result)).Ancestors {
			if c.Name != world.Object && mayHaveDefaults(c) {
				writes = append(writes, t.initializerWrites(c)...)
			}
		}
		t.initialize(writes, classIn(result))
		x = t.arbitrary(result)
	} else if concatenation && !computed && t.isPlainConcatenation(in) {
		x = t.concatenate(in)
	} else {
		site := "the dynamic call site " + display(in.Name)
		t.unseen = append(t.unseen, unseenCall{outside: site})
		x = t.callUnspecified(site+", which has no specification,", in.Descriptor, everything)
	}
	if x == refResult && (lambda || concatenation) {
		t.assume(infix(x, "!=", "null"))
	}
	return x
}

func (p *Program) started(c *world.Class, s state) string {
	return infix(apply("started", p.classType(c.Name)), "<", s.clock())
}

// chainStarted says that the initialization of c has begun, and with it that of its superclasses.
func (p *Program) chainStarted(c *world.Class, s state) string {
	terms := []string{p.started(c, s)}
	for _, super := range c.Chain[1:] {
		if !super.InPlatform() {
			terms = append(terms, p.started(super, s))
		}
	}
	return and(terms...)
}

// mayInit runs the initializers that may be due (JVMS 5.5).
func (t *translator) mayInit(in *bir.MayInit) {
	named := t.world.Find(in.Class)
	r := world.Resolution{Owner: named}
	switch {
	case in.Ref == nil:
	case in.Ref.Access == bir.InvokeStatic:
		r = named.ResolveMethod(signatureOf(in.Ref))
	default:
		r = named.ResolveField(signatureOf(in.Ref), true)
	}
	if r.Certain() && t.isStarted(r.Owner) {
		t.mayFail()
		return
	}
	var writes []location
	for _, class := range r.Candidates() {
		writes = append(writes, t.initializerWrites(class)...)
	}
	t.initialize(writes, in.Class)
	if r.Certain() {
		t.assume(t.chainStarted(r.Owner, now))
	}
}

func (t *translator) initialize(writes []location, class string) {
	if len(writes) > 0 {
		t.snapshot()
		t.mayWrite(writes, "the initialization of "+display(class))
	} else {
		t.emit("call Tick();")
	}
	t.mayFail()
}

// isStarted reports whether a class's initialization has begun, since one of its methods is running.
func (t *translator) isStarted(class *world.Class) bool {
	for a := range t.stack() {
		if own := a.method.Class; !own.IsInterface() && own.InChain(class) || class == own && a.body.Static {
			return true
		}
	}
	return false
}

// initializerWrites returns what may be written when a class is initialized.
func (t *translator) initializerWrites(class *world.Class) (writes []location) {
	if t.isStarted(class) {
		return nil
	}
	for _, c := range class.Ancestors {
		isSuperclass := class.InChain(c)
		if c.Name == world.Object || !isSuperclass && (class.IsInterface() || !mayHaveDefaults(c)) {
			continue
		}
		due := not(t.started(class, before))
		if isSuperclass && c != class {
			due = and(due, not(t.started(c, before)))
		}
		for _, l := range t.ownInitializerWrites(c) {
			l.when = due
			writes = append(writes, l)
		}
	}
	t.spend(len(class.Ancestors))
	return writes
}

func mayHaveDefaults(c *world.Class) bool {
	return c.File == nil || slices.ContainsFunc(c.Methods, func(m *world.Method) bool {
		return m.Member.Flags&(classfile.Static|classfile.Abstract) == 0
	})
}

func (t *translator) ownInitializerWrites(c *world.Class) []location {
	if contract := t.Program.contract(c, world.Initializer); contract != nil {
		t.rely(contract)
		return t.newScope(contract, nil, before).writes()
	}
	if c.InPlatform() {
		t.trust(clinit.JDKInitializers)
		return nil
	}
	if _, declared := c.Declares(world.Initializer); !declared && c.Known() {
		return nil
	}
	summary := t.initializers.Summarize(c)
	if summary.Writes == nil || t.MathIntegers {
		return everything
	}
	t.trustAll(summary.Assumes)
	var writes []location
	for _, class := range summary.Writes {
		if class.File != nil {
			writes = append(writes, t.newScope(nil, nil, before).staticsOf(class)...)
		}
	}
	return writes
}
