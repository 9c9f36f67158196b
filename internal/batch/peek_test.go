package batch_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/classvet/classvet/internal/classfile"
	"github.com/classvet/classvet/internal/classpath"
	"github.com/classvet/classvet/internal/testenv"
)

func TestPeekLendsWhatJavaWouldLoad(t *testing.T) {
	inFolder(t,
		"app.jar", jar(t, "META-INF/MANIFEST.MF", "Main-Class: p.Main \nClass-Path: lib.jar\n", "A.class", class(t, "A", "InApp"), "Cut.class", "\xca\xfe"),
		"lib.jar", jar(t, "META-INF/MANIFEST.MF", "Main-Class: Other\n", "A.class", class(t, "A", "InLib"), "B.class", class(t, "B", "InLib")),
		"d/B.class", class(t, "B", "InFolder"), "d/C.class", class(t, "C", "InFolder"))
	path := classpath.New(classpath.Embedded(), 0)
	defer path.Close()
	files := path.Peeker()
	require.Empty(t, path.AddClasspath(testenv.ClassPath("app.jar", "d")))
	assert.Equal(t, "p.Main", path.MainClass())
	_, err := path.Find("B") // which leaves it parsed
	require.NoError(t, err)
	var supers []string
	for _, name := range []string{"A", "B", "B", "C", "Cut", "Absent", object} {
		files.Peek(name, func(c *classfile.Class) { supers = append(supers, string(c.Pool.ClassName(c.Super))) })
	}
	assert.Equal(t, []string{"InApp", "InLib", "InLib", "InFolder"}, supers)
}
