package manual

import (
	"os/exec"
	"path"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/classvet/classvet/internal/testenv"
)

const module = "github.com/classvet/classvet/"

func TestImportsPointOneWay(t *testing.T) {
	_, table, _ := strings.Cut(readPage(t, "docs/architecture.md").prose, "| layer | packages |\n")
	table, _, _ = strings.Cut(table, "\n\n")
	rows, unused := map[string]int{}, map[string]bool{}
	for row, line := range strings.Split(table, "\n") {
		for _, name := range spans(line) {
			rows[name], unused[name] = row, true
		}
	}
	rowOf := func(pkg string) int {
		for name := strings.TrimPrefix(strings.TrimPrefix(pkg, module), "internal/"); name != "."; name = path.Dir(name) {
			if row, ok := rows[name]; ok {
				delete(unused, name)
				return row
			}
		}
		t.Fatalf("docs/architecture.md gives %s no layer", pkg)
		return 0
	}

	list := exec.CommandContext(t.Context(), "go", "list", "-f", `{{.ImportPath}} {{len .Doc}} {{join .Imports " "}}`, "./...")
	list.Dir = testenv.Root(t)
	out, err := list.Output()
	require.NoError(t, err)
	for line := range strings.Lines(string(out)) {
		fields := strings.Fields(line)
		pkg, row := fields[0], rowOf(fields[0])
		assert.NotEqual(t, "0", fields[1], "%s has no package comment", pkg)
		for _, imported := range fields[2:] {
			if strings.HasPrefix(imported, module) {
				assert.LessOrEqual(t, rowOf(imported), row, "%s imports %s", pkg, imported)
			}
		}
	}
	assert.Empty(t, unused, "these packages are listed, but do not exist")
}
