package rewrite

import (
	"context"
	"errors"
	"slices"

	"github.com/classvet/classvet/internal/fix/codegen"
	"github.com/classvet/classvet/internal/fix/frombir"
	"github.com/classvet/classvet/internal/fix/fromlambda"
	"github.com/classvet/classvet/internal/ir/tobir"
	"github.com/classvet/classvet/internal/ir/tolambda"
	"github.com/classvet/classvet/internal/jvm/classfile"
	"github.com/classvet/classvet/internal/verify/verified"
	"github.com/classvet/classvet/lift/bir"
)

// Generator emits a new body for a method. The parameters are in their usual locals.
type Generator func(ctx context.Context, method *verified.Method, b *codegen.Builder) error

// Route is a way from bytecode to an IR and back.
type Route struct {
	Name     string
	Generate Generator
	Compact  Generator // if set, it is tried when the code from Generate is too large
}

// Routes lists the values of --via.
var Routes = []*Route{
	birRoute("bir", tobir.Options{}),
	birRoute("bir3", tobir.Options{ThreeAddress: true}),
	{Name: "lambda", Generate: viaLambda},
}

func birRoute(name string, options tobir.Options) *Route {
	generator := func(compact bool) Generator {
		return func(ctx context.Context, method *verified.Method, b *codegen.Builder) error {
			return tobir.Lend(ctx, method, options, func(lifted *bir.Method) error {
				frombir.Generate(b, lifted, compact)
				return nil
			})
		}
	}
	return &Route{Name: name, Generate: generator(false), Compact: generator(true)}
}

func viaLambda(ctx context.Context, method *verified.Method, b *codegen.Builder) error {
	term, err := tolambda.Lift(ctx, method)
	if err != nil {
		return err
	}
	return fromlambda.Generate(b, term, method.Class().Major < versionFrames)
}

// RouteNamed returns a route, or nil.
func RouteNamed(name string) *Route {
	if i := slices.IndexFunc(Routes, func(r *Route) bool { return r.Name == name }); i >= 0 {
		return Routes[i]
	}
	return nil
}

// translate regenerates all the methods of a class, which come in its order.
func (j *job) translate(class *classfile.Class, methods []*verified.Method) ([]byte, error) {
	d, index := newDraft(class), 0
	for _, method := range methods {
		for &class.Methods[index] != method.Member() {
			index++
		}
		generate := func(g Generator) error {
			b := d.newBuilder(method.Member())
			if err := g(j.ctx, method.In(j.self, j.classes), b); err != nil {
				return err
			}
			return d.add(&body{method: index, builder: b})
		}
		route := j.options.Via
		err := generate(route.Generate)
		if route.Compact != nil && errors.Is(err, codegen.ErrTooLarge) {
			err = generate(route.Compact)
		}
		if err != nil {
			return nil, inMethod(class, method.Member(), err)
		}
	}
	return j.finish(d)
}
