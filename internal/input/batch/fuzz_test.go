package batch_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/classvet/classvet/internal/dev/inputtest"
	"github.com/classvet/classvet/internal/input/batch"
)

// FuzzPackaging varies what decides the layout of an application. The inner jar's class must be checked, or a problem reported.
func FuzzPackaging(f *testing.F) {
	f.Add("Main-Class: org.springframework.boot.loader.launch.JarLauncher\nSpring-Boot-Classes: BOOT-INF/classes/\nSpring-Boot-Lib: BOOT-INF/lib/\n",
		"BOOT-INF/lib/", "BOOT-INF/classpath.idx", "- \"BOOT-INF/lib/in.jar\"\n")
	f.Add("Multi-Release: true\nClass-Path: lib/in.jar\n", "lib/", "META-INF/application.xml",
		"<application><library-directory>lib</library-directory><module><ejb>lib/in.jar</ejb></module></application>")
	f.Add("", "WEB-INF/lib/", "WEB-INF/web.xml", "<web-app/>")
	inner := inputtest.JarOf(f, inputtest.Source("Inner", inputtest.Object))
	f.Fuzz(func(t *testing.T, manifest, folder, name, descriptor string) {
		const longest = 1000
		if len(folder) > longest || len(name) > longest || name == "" || strings.HasSuffix(name, "/") {
			return
		}
		jar := inputtest.StoredJar(t, "META-INF/MANIFEST.MF", manifest, name, descriptor, folder+"in.jar", inner)
		outcome := inputtest.Run(t, batch.Config{Stdin: strings.NewReader(jar), Jobs: 1}, "-")
		checked := slices.ContainsFunc(outcome.Classes, func(c inputtest.Seen) bool { return c.Result.Class == "Inner" })
		reported := len(outcome.Lines) > len(outcome.Classes)
		require.True(t, checked || reported, "the inner jar is skipped in silence")
	})
}
