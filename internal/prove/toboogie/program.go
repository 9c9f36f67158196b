package toboogie

import (
	"context"
	"errors"
	"slices"

	"github.com/classvet/classvet/internal/ir/tobir"
	"github.com/classvet/classvet/internal/jvm/classfile"
	"github.com/classvet/classvet/internal/jvm/hierarchy"
	"github.com/classvet/classvet/internal/prove/spec"
	"github.com/classvet/classvet/internal/prove/toboogie/clinit"
	"github.com/classvet/classvet/internal/prove/toboogie/world"
	"github.com/classvet/classvet/internal/verify/verified"
	"github.com/classvet/classvet/lift/bir"
)

// Options chooses the specifications and the integers.
type Options struct {
	Spec         *spec.File // may be nil
	MathIntegers bool
	Fallbacks    bool // make each Procedure.Shallow
}

// Program translates the methods of some classes. It is not safe for concurrent use.
type Program struct {
	Options
	world        *world.World
	initializers *clinit.Analysis
	symbols
	jdk
	contracts   map[memberKey]*Contract
	contractsOf map[*world.Method][]*Contract // what each method must be proved against
	makesLambda map[*world.Method]bool        // one that must keep a specification
	bodies      map[*world.Method]*bir.Method

	ctx context.Context // of the call under way
}

// Procedure is a method, translated for the proof of one specification.
type Procedure struct {
	Name, Text string
	Method     *world.Method
	Contract   *Contract // nil if it shows only that no check fails
	// Obligations maps the lines of Text that hold an assertion, from 1.
	Obligations map[int]Obligation
	// Probe, if there is a precondition, is a procedure that verifies only if that is contradictory.
	Probe *Procedure
	// Relies holds the specifications that stand in for other code, and Assumes what else is taken on trust.
	Relies  []*Contract
	Assumes []string
	// Calls holds the inputs' methods that it may call, and knows neither by a specification nor by their bodies.
	Calls []*world.Method
	// CallsOut names the first of its callees that may run any of the program's Callbacks, or is "".
	CallsOut string
	// Adapter says that it is not for the method's own code, but for a lambda or handle that the method makes.
	Adapter bool
	// Shallow, if callees are analysed by their bodies, is the smaller procedure in which none is.
	Shallow *Procedure

	needs   []*declaration
	inputs  []given
	exact   bool            // its integers are the JVM's
	guessed map[int]guessed // by line
	unseen  []unseenCall
}

// Callbacks returns the inputs' methods that other code can run without naming them.
func (p *Program) Callbacks() []*world.Method { return p.world.Callbacks() }

// Release drops what only the prover needs.
func (p *Procedure) Release() {
	p.Text, p.Obligations, p.Probe, p.Shallow, p.guessed = "", nil, nil, nil, nil
}

// Obligation is what one assertion is for.
type Obligation struct {
	Kind     string
	PC, Line int
	Within   bool     // it is in a callee, and PC is that of the call
	Message  string   // what is wrong if it fails; safe to print
	Clause   spec.Pos // zero if no clause asks for it
}

// New matches the specifications to the classes and checks their types. Unless it is
// the context's, its error has a line for each fault, which starts with its place in the file.
func New(ctx context.Context, inputs []world.Input, library hierarchy.Source, options Options) (*Program, error) {
	p := &Program{
		Options: options, world: world.New(inputs, library),
		contracts: map[memberKey]*Contract{}, contractsOf: map[*world.Method][]*Contract{},
		makesLambda: map[*world.Method]bool{}, bodies: map[*world.Method]*bir.Method{}, ctx: ctx,
		symbols: symbols{
			names: namer{}, types: map[string]*declaration{},
			fields: map[memberKey]*declaration{}, fieldNames: map[world.Signature]int{},
		},
	}
	p.initializers = clinit.New(p.world, clinit.Code{Body: p.bodyOf, Harmless: p.harmless, Display: display})
	for _, class := range []string{world.Object, throwable, jvmError} {
		p.classType(class) // first, so that no other class takes the names that the prelude uses
	}
	p.preludeNeeds = slices.Clone(p.used)
	if p.Spec == nil {
		return p, nil
	}
	return p, p.bind(ctx)
}

// Specified reports whether the specification file speaks of a method, or of one that it or a lambda in it implements.
func (p *Program) Specified(file *classfile.Class, member *classfile.Member) bool {
	c, s := p.world.Find(classfile.DecodeString(file.Name())), world.SignatureOf(file, member)
	return p.contracts[memberKey{c, s}] != nil || len(p.contractsOf[c.Method(s)]) > 0 || p.makesLambda[c.Method(s)]
}

// Translate returns a procedure for a method's own specification, or for none, one for each that it inherits, and those of its lambdas.
// It fails if ctx ends, if the method cannot be lifted or outgrows a limit, or if its class is not the one of its name.
func (p *Program) Translate(ctx context.Context, method *verified.Method) ([]*Procedure, error) {
	m, err := p.world.Method(method.Class(), method.Member())
	if err != nil {
		return nil, err
	}
	p.ctx = ctx
	body := p.bodies[m]
	if body == nil {
		body, err = lift(ctx, method)
		if err != nil {
			return nil, err
		}
		p.bodies[m] = body
		defer delete(p.bodies, m) // only callees are worth keeping
	}
	var procedures []*Procedure
	for _, c := range p.obligations(m) {
		t := p.newTranslator(m, body, c)
		t.run()
		if t.err != nil {
			return nil, t.err
		}
		procedure := t.procedure()
		if c != nil && len(c.spec.Requires) > 0 {
			procedure.Probe = p.newTranslator(m, body, c).probe()
		}
		if t.inlined > 0 && p.Fallbacks {
			procedure.Shallow = p.translateShallow(m, body, c)
		}
		procedures = append(procedures, procedure)
	}
	for _, a := range p.adaptersOf(m) {
		t := p.translateAdapter(m, a)
		if t.err != nil {
			return nil, t.err
		}
		procedures = append(procedures, t.procedure())
	}
	return procedures, nil
}

// translateShallow returns nil if it fails.
func (p *Program) translateShallow(m *world.Method, body *bir.Method, c *Contract) *Procedure {
	t := p.newTranslator(m, body, c)
	t.shallow = true
	t.run()
	if t.err != nil {
		return nil
	}
	return t.procedure()
}

// bodyOf returns a method's code, or nil if it has none, has not verified or cannot be lifted.
func (p *Program) bodyOf(m *world.Method) *bir.Method {
	body, lifted := p.bodies[m]
	if !lifted && m.Verified != nil {
		body, _ = lift(p.ctx, m.Verified) // it is then treated as code that is not known
		p.bodies[m] = body
	}
	return body
}

func lift(ctx context.Context, method *verified.Method) (*bir.Method, error) {
	return tobir.Lift(ctx, method, tobir.Options{ThreeAddress: true})
}

// checkLoops returns the fault in an entry's loop clauses, which only its translation can show.
// What else keeps the method from being translated is left for Translate to report.
func (p *Program) checkLoops(c *Contract) error {
	if c.method == nil || !c.method.Member.HasCode() {
		return c.spec.Loops[0].Head.Errorf("%s has no code among the inputs, and so no loop", c.Name)
	}
	if body := p.bodyOf(c.method); body != nil {
		t := p.newTranslator(c.method, body, p.contract(c.class, c.Signature))
		t.run()
		if errors.As(t.err, new(*spec.Error)) {
			return t.err
		}
	}
	return nil
}
