package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// result is what a command line did.
type result struct {
	status         exitStatus
	stdout, stderr string
}

// classvet runs a command line in this process.
func classvet(t *testing.T, args ...string) result {
	t.Helper()
	return classvetWithInput(t, "", args...)
}

func classvetWithInput(t *testing.T, stdin string, args ...string) result {
	t.Helper()
	var stdout, stderr strings.Builder
	root := newRoot()
	root.SetIn(strings.NewReader(stdin))
	root.SetOut(&stdout)
	root.SetErr(&stderr)
	status := execute(t.Context(), root, args)
	return result{status, stdout.String(), stderr.String()}
}

// writeFile creates dir/name, with its folders, and returns its path.
func writeFile(t *testing.T, dir, name, content string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o750))
	require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}
