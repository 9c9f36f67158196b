package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAsmReadsWhatDisasmPrints(t *testing.T) {
	first, second := t.TempDir(), t.TempDir()
	source := emptyClass("a/A") + ".method static m()V\niconst_0\nareturn\n.end method\n.end class\n" +
		".bytecode 53.0\n.class nosuper module module-info\n.super none\n.module m\n.requires java.base mandated\n.end module\n"
	require.Zero(t, classvetWithInput(t, source, "asm", "-", "-d", first).status)

	printed := classvet(t, "disasm", first)
	require.Zero(t, printed.status, printed.stderr)
	assert.Contains(t, printed.stdout, "L0:     iconst_0\nL1:     areturn\n")
	assert.Contains(t, printed.stdout, ".requires java.base mandated\n")
	require.Zero(t, classvetWithInput(t, printed.stdout, "asm", "-", "-d", second).status)
	assert.FileExists(t, filepath.Join(second, "a", "A.class"))
	assert.FileExists(t, filepath.Join(second, "module-info.class"))
}

func TestDisasmToAFolderLosesNothing(t *testing.T) {
	dir := t.TempDir()
	one, two := writeFile(t, dir, "A.j", emptyClass("A")), writeFile(t, dir, "other/A.j", emptyClass("A"))
	require.Zero(t, classvet(t, "disasm", one, two, "-d", filepath.Join(dir, "out")).status)
	assert.FileExists(t, filepath.Join(dir, "out", "A.j"))
	assert.FileExists(t, filepath.Join(dir, "out", "A.2.j"))

	assert.Contains(t, classvet(t, "disasm", one, "-d", dir).stderr, "the output would replace the input")
	kept, err := os.ReadFile(one)
	require.NoError(t, err)
	assert.Equal(t, emptyClass("A"), string(kept))
}

func TestDisasmReportsBadInputs(t *testing.T) {
	dir := t.TempDir()
	assert.Contains(t, classvet(t, "disasm", dir).stderr, "no class found")
	r := classvet(t, "disasm", writeFile(t, dir, "Cut.class", "\xCA\xFE\xBA\xBE\x00"), writeFile(t, dir, "A.j", emptyClass("A")))
	assert.EqualValues(t, 2, r.status)
	assert.Contains(t, r.stderr, "Cut.class: cannot be disassembled: ")
	assert.Contains(t, r.stdout, ".class A\n")
}
