package rewrite

import (
	"context"

	"github.com/classvet/classvet/internal/bc2lambda"
	"github.com/classvet/classvet/internal/codegen"
	"github.com/classvet/classvet/internal/lambda2bc"
	"github.com/classvet/classvet/internal/verified"
)

func viaLambda(ctx context.Context, method *verified.Method, b *codegen.Builder) error {
	term, err := bc2lambda.Lift(ctx, method)
	if err != nil {
		return err
	}
	return lambda2bc.Generate(b, term, method.Class().Major < versionFrames)
}
