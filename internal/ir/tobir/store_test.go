package tobir_test

import (
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/classvet/classvet/internal/dev/lifttest"
	"github.com/classvet/classvet/internal/ir/tobir"
	"github.com/classvet/classvet/internal/verify/verified"
	"github.com/classvet/classvet/lift"
	"github.com/classvet/classvet/lift/bir"
	"github.com/classvet/classvet/verifier"
)

func TestReusedStorageChangesNoBody(t *testing.T) {
	var methods []*verifier.Method
	for _, path := range []string{"testdata/Traps.j", "testdata/Modern.j"} {
		source, err := os.ReadFile(path)
		require.NoError(t, err)
		methods = append(methods, lifttest.Methods(t, string(source))...)
	}
	kept, texts := map[*verifier.Method]*bir.Method{}, map[*verifier.Method]string{}
	for _, m := range methods {
		kept[m] = checked(t, m, lift.Options{})
		texts[m] = kept[m].String()
	}
	slices.Reverse(methods)
	for _, m := range slices.Repeat(methods, 2) {
		require.NoError(t, tobir.Lend(t.Context(), (*verified.Method)(m), tobir.Options{}, func(lent *bir.Method) error {
			assert.Equal(t, kept[m], lent)
			return nil
		}))
	}
	for m, body := range kept {
		// A caller may add to one list without harm to its neighbour.
		for _, b := range body.Blocks {
			_ = append(b.Instrs, nil)
			_ = append(b.Succs, nil)
		}
		assert.Equal(t, texts[m], body.String())
	}
}
