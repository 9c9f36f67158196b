package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func emptyClass(name string) string { return ".class " + name + "\n.super java/lang/Object\n" }

func TestAsmGoesOnAfterABadFile(t *testing.T) {
	dir := t.TempDir()
	bad := writeFile(t, dir, "Bad.j", emptyClass("Bad")+".method m()V\n  jump\n.end method\n")
	good := writeFile(t, dir, "Good.j", emptyClass("a.b.Caf\xe9"))
	r := classvet(t, "asm", bad, good, "-d", filepath.Join(dir, "out"))
	assert.EqualValues(t, 2, r.status)
	assert.Contains(t, r.stderr, "Bad.j:4:3: expected an instruction")
	assert.Contains(t, r.stderr, "read as Windows-1252")
	assert.FileExists(t, filepath.Join(dir, "out", "a", "b", "Café.class"))
	assert.NoFileExists(t, filepath.Join(dir, "out", "Bad.class"))
}

func TestAsmStaysInItsFolder(t *testing.T) {
	dir := t.TempDir()
	for _, name := range []string{"../x", "a/../../x", filepath.ToSlash(dir) + "/x", "a//x", `a\nx`, ""} {
		r := classvetWithInput(t, emptyClass(`"`+name+`"`), "asm", "-", "-d", filepath.Join(dir, "out"))
		assert.EqualValues(t, 2, r.status, name)
		assert.Contains(t, r.stderr, "is not a path inside", name)
	}
	entries, err := os.ReadDir(dir)
	require.NoError(t, err)
	assert.Empty(t, entries)
}

func TestAsmDoesNotReplaceItsOwnOutput(t *testing.T) {
	dir := t.TempDir()
	r := classvet(t, "asm", writeFile(t, dir, "One.j", emptyClass("A")), writeFile(t, dir, "Two.j", emptyClass("A")), "-d", dir)
	assert.EqualValues(t, 2, r.status)
	assert.Regexp(t, `Two\.j: not written: .*A\.class already holds a class of the same name, from .*One\.j`, r.stderr)
}
