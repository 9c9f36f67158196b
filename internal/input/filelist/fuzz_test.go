package filelist

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/classvet/classvet/internal/base/textfile"
)

// FuzzLists reads bytes as a list of files and as an @argfile. Arguments that are quoted again must read the same.
func FuzzLists(f *testing.F) {
	f.Add([]byte("# comment\r\na.jar 'b c.jar' \"d\\\n  e\\t\"\n"))
	f.Add([]byte("\xff\xfea\x00\n\x00"))
	f.Add([]byte("a.class\x00b.class\x00"))
	escape := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`)
	f.Fuzz(func(t *testing.T, data []byte) {
		paths, _, _ := Read("-", bytes.NewReader(data))
		require.LessOrEqual(t, len(paths), len(data))
		text, _, err := textfile.Decode(data)
		if err != nil {
			return
		}
		args, _ := splitArguments(text)
		var quoted strings.Builder
		for _, arg := range args {
			quoted.WriteString(`"` + escape.Replace(arg) + `" `)
		}
		again, err := splitArguments(quoted.String())
		require.NoError(t, err)
		require.True(t, slices.Equal(args, again), "%q became %q", args, again)
	})
}
