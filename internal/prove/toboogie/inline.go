package toboogie

import (
	"fmt"
	"iter"
	"slices"

	"github.com/classvet/classvet/internal/ir/ranges"
	"github.com/classvet/classvet/internal/jvm/classfile"
	"github.com/classvet/classvet/internal/prove/toboogie/world"
	"github.com/classvet/classvet/lift/bir"
)

// Bounds on the callees that are analysed by their bodies. Sizes count BIR instructions.
const (
	largestCallee  = 150
	inlinedInAll   = 500  // in one procedure
	unrolledInAll  = 1200 // the same, for a further copy of a recursive method
	deepestCall    = 16
	mostRecursions = 40 // copies of a recursive method under one call
	mostReceivers  = 4  // classes that are told apart at one virtual call
)

// activation is one copy of a method's body in a procedure: that of the method itself, or of a callee.
type activation struct {
	caller *activation // nil for the method itself
	method *world.Method
	body   *bir.Method
	variables

	starts      []*node // by block
	block       *bir.Block
	exit        *node  // where the exceptions go that leave the body
	dispatcher  *node  // finds the current block's handler; made when first needed
	returns     *node  // where a callee's returns go, with the value in the result variable
	returned    string // the term of what it returns, if it has one return
	returnCount int
	held        map[bir.Instr]bool
	assertions  map[bir.Instr]bool
	intervals   *ranges.Solution // nil if it has failed
	solved      bool
}

// stack yields a and then its callers.
func (a *activation) stack() iter.Seq[*activation] {
	return func(yield func(*activation) bool) {
		for a != nil && yield(a) {
			a = a.caller
		}
	}
}

// translateBody goes on into the current activation's body.
func (t *translator) translateBody(args []string) {
	t.declareVariables(args)
	t.assertions = failedAssertions(t.body)
	for _, b := range t.body.Blocks {
		n := t.newNode()
		n.block, n.owner = b, t.activation
		if t.caller == nil {
			n.pc = b.PC
		}
		t.starts = append(t.starts, n)
	}
	t.jump(t.starts[0])
	t.exit = t.newNode()
	for b, in := range t.body.Instrs() {
		t.fail(t.ctx.Err())
		if t.err != nil {
			return
		}
		if b != t.block {
			t.block, t.current, t.dispatcher = b, t.starts[b.Index], nil
		}
		t.moveTo(in.Position())
		t.emit("%s", comment(fmt.Sprintf("%d: %s", in.Position().PC, bir.Format(in))))
		t.observe(in)
		t.result = ""
		if assign, ok := in.(*bir.Assign); ok {
			t.result = t.term(assign.Value)
		}
		t.instruction(in)
		if dst := bir.Assigned(in); dst != nil {
			t.define(dst, t.result)
		}
	}
}

// moveTo notes where obligations arise. Those of a callee are reported at the method's own call.
func (t *translator) moveTo(pos bir.Pos) {
	if t.caller == nil {
		t.pos = pos
		return
	}
	t.within = fmt.Sprintf(", in %s at %d", methodName(t.body.Class, t.method.Signature), pos.PC)
	if pos.Line > 0 {
		t.within += fmt.Sprintf(" (line %d)", pos.Line)
	}
}

// inline analyses a call by the callee's body, and returns its result.
func (t *translator) inline(m *world.Method, args []string) string {
	body := t.bodyOf(m)
	t.inlined += sizeOf(body)
	t.mayFail()
	if !t.isStarted(m.Class) && !m.Class.IsInterface() {
		t.assume(t.chainStarted(m.Class, now))
	}
	within := t.within
	callee := &activation{caller: t.activation, method: m, body: body, returns: t.newNode()}
	callee.held, _ = heldMonitors(body)
	t.activation = callee
	t.translateBody(args)
	t.activation, t.within = callee.caller, within
	t.current = callee.exit
	t.dispatch()
	t.current, t.result = callee.returns, callee.returned
	return resultVariable(classfile.Result(m.Descriptor))
}

func sizeOf(body *bir.Method) (size int) {
	for _, b := range body.Blocks {
		size += len(b.Instrs)
	}
	return size
}

// canInline reports whether a call of m may be analysed by its body here. A method
// with clauses for its loops is not, since its proof needs them.
func (t *translator) canInline(m *world.Method) bool {
	body := t.bodyOf(m)
	if body == nil || t.shallow || !t.balanced || t.contracts[memberKey{m.Class, m.Signature}] != nil {
		return false
	}
	depth, recursions := 0, 0
	for a := range t.stack() {
		depth++
		if a.body == body {
			recursions++
		}
	}
	_, balanced := heldMonitors(body)
	size, budget := sizeOf(body), inlinedInAll
	if recursions > 0 {
		budget = unrolledInAll
	}
	return balanced && body != t.root.body && depth <= deepestCall && size <= largestCallee &&
		t.inlined+size <= budget && copiesAtDepth(body, recursions) <= mostRecursions
}

// copiesAtDepth returns how many copies of a body it takes to unroll its recursion some number of times.
func copiesAtDepth(body *bir.Method, depth int) int {
	calls := 0
	for _, in := range body.Instrs() {
		if call, ok := in.(*bir.Call); ok && call.Ref.Name == body.Name && call.Ref.Descriptor == body.Descriptor {
			calls++
		}
	}
	copies := 1
	for range depth {
		copies = min(1+calls*copies, mostRecursions+1)
	}
	return copies
}

// callByBody analyses a call that has no specification. Where the target hangs on the receiver,
// it tells apart the classes that the procedure has instantiated.
func (t *translator) callByBody(ref *bir.Ref, args []string) string {
	if m := t.world.Target(t.method.Class, ref); m != nil {
		if t.canInline(m) && t.contractsOf[m] == nil {
			return t.inline(m, args)
		}
		x := t.callUnseen(ref, args, []*world.Method{m}, t.isActive(m))
		if x == refResult && t.neverGivesNull(m) {
			t.assume(infix(x, "!=", "null"))
		}
		return x
	}
	if ref.Access != bir.InvokeVirtual && ref.Access != bir.InvokeInterface {
		return t.callUnseen(ref, args, nil, false)
	}
	named, s := t.world.Find(ref.Class), signatureOf(ref)
	join, cases := t.newNode(), 0
	for _, class := range slices.Clone(t.instantiated) {
		m := class.Select(named, s)
		if m == nil || cases == mostReceivers || !t.canInline(m) || t.contractsOf[m] != nil {
			continue
		}
		cases++
		t.sidePath(infix(apply("typeOf", args[0]), "==", t.classType(class.Name)), func() {
			t.inline(m, args)
			t.jump(join)
		})
	}
	implementations := t.world.Implementations(named, s)
	result := t.callUnseen(ref, args, implementations, cases > 0)
	if s == toString && t.neverGivesNull(implementations...) {
		t.trust("no toString() outside the inputs returns null")
		t.assume(infix(result, "!=", "null"))
	}
	t.jump(join)
	t.current = join
	return result
}

func (t *translator) isActive(m *world.Method) bool {
	for a := range t.stack() {
		if a.method == m && a.caller != nil {
			return true
		}
	}
	return false
}

// unseenCall is one whose code is not analysed.
type unseenCall struct {
	targets []*world.Method
	outside string // names the callee, if it may be code outside the inputs that can call them back
	guess   int    // that it is never reached, or 0
}

// callUnseen stands for a call whose code is not analysed here. Targets holds the inputs' methods that it may run.
// It is unlikely if it is what remains of a call once the cases that can be analysed are taken out.
func (t *translator) callUnseen(ref *bir.Ref, args []string, targets []*world.Method, unlikely bool) string {
	name := methodName(ref.Class, signatureOf(ref))
	call := unseenCall{targets: targets}
	if t.mayLeaveInputs(ref) {
		call.outside = name
	}
	if unlikely {
		call.guess = t.guessUnreached()
	}
	t.unseen, t.unlikely, t.result = append(t.unseen, call), unlikely, ""
	defer func() { t.unlikely = false }()
	writes := everything
	if ref.Name == constructor {
		writes = append(fieldsOf(args[0]), everything...)
	}
	return t.callUnspecified(name+", which has no specification,", ref.Descriptor, writes)
}

// mayLeaveInputs reports whether a call may run a lambda, native code, or a method that the inputs do not declare.
func (t *translator) mayLeaveInputs(ref *bir.Ref) bool {
	s := signatureOf(ref)
	r := t.world.Find(ref.Class).ResolveMethod(s)
	if ref.Access == bir.InvokeInterface || !r.Certain() {
		return true
	}
	m := r.Owner.Method(s)
	return m == nil || m.Member.Flags&classfile.Native != 0
}
