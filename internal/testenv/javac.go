package testenv

import (
	"crypto/sha256"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

// CompileJava compiles source files with a JDK and returns the folder that
// holds their classes. The folder is kept in .build, and used again while the
// JDK, the class path and the sources stay the same.
func CompileJava(jdk string, classPath []string, sources ...string) (string, error) {
	hash := sha256.New()
	fmt.Fprintln(hash, jdk, classPath)
	for _, source := range sources {
		text, err := os.ReadFile(source)
		if err != nil {
			return "", err
		}
		hash.Write(text)
	}
	dir, unlock, err := buildFolder()
	if err != nil {
		return "", err
	}
	defer unlock()
	classes := filepath.Join(dir, fmt.Sprintf("java-%x", hash.Sum(nil)[:8]))
	if _, err := os.Stat(classes); err == nil {
		return classes, nil
	}
	partial := classes + ".part"
	defer os.RemoveAll(partial)
	args := []string{"-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC", "-encoding", "UTF-8", "-d", partial, "-cp", ClassPath(classPath...)}
	if output, err := exec.Command(Bin(jdk, "javac"), append(args, sources...)...).CombinedOutput(); err != nil {
		return "", fmt.Errorf("javac: %w\n%s", err, output)
	}
	return classes, os.Rename(partial, classes)
}
