package toboogie

import (
	"github.com/classvet/classvet/internal/jvm/classfile"
	"github.com/classvet/classvet/internal/prove/toboogie/clinit"
	"github.com/classvet/classvet/internal/prove/toboogie/world"
	"github.com/classvet/classvet/lift/bir"
	"github.com/classvet/classvet/lift/dataflow"
)

// objectSearch follows the results of some methods back to where they are made. Since one doubtful
// source ends the search, a method or an instruction that is met again may be taken to give an object.
type objectSearch struct {
	*translator
	methods     map[*world.Method]bool
	seen        map[bir.Instr]bool
	assumptions []string
}

// toString is a method whose documentation forbids null.
var toString = world.Signature{Name: "toString", Descriptor: "()Ljava/lang/String;"}

// neverGivesNull reports whether some callees return only new objects, constants, their receivers and the results of such callees.
func (t *translator) neverGivesNull(callees ...*world.Method) bool {
	s := objectSearch{translator: t, methods: map[*world.Method]bool{}, seen: map[bir.Instr]bool{}}
	for _, m := range callees {
		if m.Member.Flags&classfile.Abstract == 0 && !s.returnsObject(m) {
			return false
		}
	}
	t.trustAll(s.assumptions)
	return true
}

func (s *objectSearch) returnsObject(m *world.Method) bool {
	const mostMethods = 32
	if s.methods[m] {
		return true
	}
	s.methods[m] = true
	body := s.bodyOf(m)
	if body == nil || len(s.methods) > mostMethods || sizeOf(body) > largestSearched {
		return false
	}
	chains := dataflow.NewDefUse(body)
	for _, in := range body.Instrs() {
		if leave, ok := in.(*bir.Return); ok && !s.isObject(m, chains, in, leave.Value) {
			return false
		}
	}
	return true
}

func (s *objectSearch) isObject(m *world.Method, chains *dataflow.DefUse, at bir.Instr, e bir.Expr) bool {
	switch e := e.(type) {
	case bir.StringConst, bir.ClassConst:
		return true
	case *bir.Cast:
		return s.isObject(m, chains, at, e.X)
	case *bir.Field:
		if e.Object != nil {
			return false
		}
		value, assumptions := s.constant(e.Ref)
		s.assumptions = append(s.assumptions, assumptions...)
		return value != clinit.Value{} && value.Const != bir.Null{}
	case *bir.Var:
		defs, fromEntry := chains.Defs(at, e)
		body := s.bodyOf(m)
		s.spend(len(body.Blocks))
		if fromEntry && (body.Static || e != body.Params[0]) {
			return false
		}
		for _, def := range defs {
			if !s.givesObject(m, chains, def) {
				return false
			}
		}
		return true
	}
	return false
}

func (s *objectSearch) givesObject(m *world.Method, chains *dataflow.DefUse, def bir.Instr) bool {
	if s.seen[def] {
		return true
	}
	s.seen[def] = true
	switch def := def.(type) {
	case *bir.New, *bir.NewArray:
		return true
	case *bir.Assign:
		return s.isObject(m, chains, def, def.Value)
	case *bir.Call:
		target := s.world.Target(m.Class, def.Ref)
		return target != nil && s.returnsObject(target)
	}
	return false
}
