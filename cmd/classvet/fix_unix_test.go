//go:build unix

package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestFixWritesAFileThatHasSeveralNames(t *testing.T) {
	dir, class := t.TempDir(), fixClass(t, "A", fixableCode)
	require.NoError(t, os.Symlink(writeFile(t, dir, "A.class", class), filepath.Join(dir, "B.class")))
	require.NoError(t, os.Symlink(writeFile(t, dir, "a-1.0.jar", fixJar(t, fixEntry{name: "A.class", content: class})), filepath.Join(dir, "a.jar")))
	for _, out := range []string{t.TempDir(), dir} {
		got := classvet(t, "fix", dir, "-o", out)
		require.Zero(t, got.status, got.stderr)
		for _, name := range []string{"A.class", "B.class", "a-1.0.jar", "a.jar"} {
			require.Zero(t, classvet(t, "check", "--policy", "hotspot", filepath.Join(out, name)).status, name)
		}
	}
}

func TestFixReportsALinkThatItLeavesOut(t *testing.T) {
	dir := t.TempDir()
	writeFile(t, dir, "real/A.class", fixClass(t, "A", fixableCode))
	require.NoError(t, os.Symlink("real", filepath.Join(dir, "x")))
	require.NoError(t, os.Symlink("real", filepath.Join(dir, "y")))
	got := classvet(t, "fix", dir, "-o", t.TempDir())
	require.Equal(t, exitStatus(2), got.status)
	require.Contains(t, got.stderr, "y: a second link to the folder")
	require.Zero(t, classvet(t, "fix", dir, "-o", dir).status, "in place, nothing is left out")
}
