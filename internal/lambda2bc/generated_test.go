package lambda2bc_test

import (
	"flag"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/classvet/classvet/internal/classpath"
	"github.com/classvet/classvet/internal/differential/generate"
	"github.com/classvet/classvet/internal/hierarchy"
	"github.com/classvet/classvet/internal/jasmin"
	"github.com/classvet/classvet/internal/rewrite"
)

var generated = flag.Uint64("generated", 500, "how many classes of each kind to generate")

// These programs have tangled subroutines, handlers and uninitialized objects
// that no compiler writes. fix verifies its output by HotSpot's rules.
func TestWhatCanBeInlinedCompilesToVerifiedCode(t *testing.T) {
	inline, viaLambda := rewrite.NewFixer(rewrite.Options{}), rewrite.NewFixer(rewrite.Options{Via: rewrite.RouteNamed("lambda")})
	for name, source := range map[string]func(*rand.Rand) string{
		"subroutines": generate.Subroutines, "merges": generate.Merges, "frames": generate.Frames,
	} {
		var compiled uint64
		for seed := range *generated {
			text := source(rand.New(rand.NewPCG(seed, 0)))
			class, err := jasmin.Assemble("generated.j", []byte(text))
			require.NoError(t, err)
			if _, err := inline.Bytes(t.Context(), class.Data, hierarchy.Origin{}, classpath.Embedded()); err != nil {
				continue
			}
			_, err = viaLambda.Bytes(t.Context(), class.Data, hierarchy.Origin{}, classpath.Embedded())
			assert.NoError(t, err, "%s, seed %d\n%s", name, seed, text)
			compiled++
		}
		assert.Greater(t, compiled, *generated/10, name)
	}
}
