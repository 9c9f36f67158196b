package gate

import (
	"testing"

	"github.com/stretchr/testify/require"
)

// FuzzOptions reads a text as the options of a JVM and as those of the agent, whose spelling must read back.
func FuzzOptions(f *testing.F) {
	f.Add("include=a.b,exclude=a.b.c.*,log=x%2Cy%25,policy=hotspot,timeout=2s,audit")
	f.Add("-cp 'a b' # comment\n-jar \"c\"")
	f.Fuzz(func(t *testing.T, text string) {
		require.NotContains(t, splitOptions(text), "")
		options, err := parseOptions(text)
		if err != nil {
			return
		}
		again, err := parseOptions(options.String())
		require.NoError(t, err)
		require.Equal(t, options, again)
	})
}
