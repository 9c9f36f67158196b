package verified

import (
	"context"
	"errors"
	"sync"

	"github.com/classvet/classvet/internal/base/diag"
	"github.com/classvet/classvet/internal/jvm/classfile"
	"github.com/classvet/classvet/internal/jvm/hierarchy"
	"github.com/classvet/classvet/internal/verify"
	"github.com/classvet/classvet/internal/verify/rules"
)

// Method is a method with code in a class whose verdict is ok.
type Method struct {
	*owner
	member *classfile.Member

	self    *hierarchy.Header
	classes hierarchy.Source
}

// owner is what the methods from one verification share.
type owner struct {
	class   *classfile.Class
	once    sync.Once
	text    string
	checker *verify.Checker // that has just verified the class; may be nil
}

// ErrUnverified is the error for a Method that no verification made.
var ErrUnverified = errors.New("the method did not come from a verification")

// Methods returns the methods of class that have code, or nil unless its result is ok.
func Methods(class *classfile.Class, result *diag.Result) []*Method {
	if class == nil || result.Verdict() != diag.OK {
		return nil
	}
	shared, all := &owner{class: class}, make([]Method, len(class.Methods))
	var methods []*Method
	for i := range class.Methods {
		if member := &class.Methods[i]; member.HasCode() {
			all[i] = Method{owner: shared, member: member}
			methods = append(methods, &all[i])
		}
	}
	return methods
}

// MethodsOn is Methods for one goroutine, whose checker has just given the result and does nothing else while they are in use.
// They are solved on that checker, which has the types of the class's constants.
func MethodsOn(checker *verify.Checker, class *classfile.Class, result *diag.Result) []*Method {
	methods := Methods(class, result)
	if len(methods) > 0 {
		methods[0].checker = checker
	}
	return methods
}

// Class returns the method's class, or nil for the zero Method.
func (m *Method) Class() *classfile.Class {
	if m.owner == nil {
		return nil
	}
	return m.class
}

// PoolText returns the class file up to the end of its constants, so that names can be cut from one string.
func (m *Method) PoolText() string {
	m.once.Do(func() { m.text = string(m.class.Data[:m.class.Pool.Span().End]) })
	return m.text
}

// Member returns the method's entry in its class.
func (m *Method) Member() *classfile.Member { return m.member }

// In records the hierarchy that the method was verified in, which the λJVM type checker needs. It returns m.
func (m *Method) In(self *hierarchy.Header, classes hierarchy.Source) *Method {
	m.self, m.classes = self, classes
	return m
}

// Hierarchy returns what In was given.
func (m *Method) Hierarchy() (self *hierarchy.Header, classes hierarchy.Source) {
	return m.self, m.classes
}

type solver struct {
	*verify.Checker
	last *owner
}

var solvers = sync.Pool{New: func() any { return &solver{Checker: verify.NewChecker(verify.Options{})} }}

// Solve lends use the method's graph, as verify.Checker.Solve describes it.
// Neither the graph nor its Types may be used after use returns; strings from them may.
func (m *Method) Solve(ctx context.Context, use func(*rules.Graph) error) error {
	if m == nil || m.owner == nil {
		return ErrUnverified
	}
	solve := m.checker.SolveNext
	if m.checker == nil {
		s := solvers.Get().(*solver)
		defer solvers.Put(s)
		solve = s.SolveNext
		if s.last != m.owner {
			solve, s.last = s.Solve, m.owner
		}
	}
	graph, err := solve(ctx, m.class, m.member)
	if err != nil {
		return err
	}
	return use(graph)
}
