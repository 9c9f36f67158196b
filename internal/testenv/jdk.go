package testenv

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"testing"
)

// JDK returns the home of a JDK of the given feature release, such as 17 or 25.
func JDK(t testing.TB, release int) string {
	t.Helper()
	home, err := FindJDK(release)
	Need(t, err)
	return home
}

// Bin returns the path of a JDK's program, such as "java" or "javac".
func Bin(home, program string) string { return filepath.Join(home, "bin", executable(program)) }

func executable(name string) string {
	if runtime.GOOS == "windows" {
		return name + ".exe"
	}
	return name
}

// FindJDK looks for a JDK in CLASSVET_JDK17 (or 25, and so on), in JAVA_HOME,
// behind the java on PATH, and in the folders beside those two.
func FindJDK(release int) (string, error) {
	variable := "CLASSVET_JDK" + strconv.Itoa(release)
	if home := os.Getenv(variable); home != "" {
		if !isJDK(home, release) {
			return "", fmt.Errorf("%s is %s, which is not the home of a JDK %d", variable, home, release)
		}
		return home, nil
	}
	for _, home := range candidateHomes() {
		if isJDK(home, release) {
			return filepath.EvalSymlinks(home)
		}
	}
	return "", fmt.Errorf("no JDK %d found: set %s to its home", release, variable)
}

func candidateHomes() []string {
	var known []string
	if home := os.Getenv("JAVA_HOME"); home != "" {
		known = append(known, filepath.Clean(home))
	}
	if java, err := exec.LookPath("java"); err == nil {
		if java, err = filepath.EvalSymlinks(java); err == nil {
			known = append(known, filepath.Dir(filepath.Dir(java)))
		}
	}
	homes := known
	for _, home := range known {
		beside, _ := filepath.Glob(filepath.Join(home, "..", "*"))
		bundles, _ := filepath.Glob(filepath.Join(home, "..", "..", "..", "*", "Contents", "Home")) // macOS
		homes = append(append(homes, beside...), bundles...)
	}
	return homes
}

func isJDK(home string, release int) bool {
	text, err := os.ReadFile(filepath.Join(home, "release"))
	if err != nil || !regexp.MustCompile(fmt.Sprintf(`(?m)^JAVA_VERSION="%d\b`, release)).Match(text) {
		return false
	}
	_, err = os.Stat(Bin(home, "javac"))
	return err == nil
}
