package cases

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Find loads the cases among the given files and in the given folders, in
// order. A Jasmin file with no verdict is a problem unless a case names it as a helper.
func Find(paths ...string) (found []*Case, problems []error) {
	var others []string
	helpers := map[string]bool{}
	for _, path := range jasminFiles(paths, &problems) {
		switch c, err := Load(path); {
		case err != nil:
			problems = append(problems, err)
		case c.HasVerdict():
			found = append(found, c)
			for _, helper := range c.With {
				helpers[absolute(helper)] = true
			}
		default:
			others = append(others, path)
		}
	}
	for _, path := range slices.DeleteFunc(others, func(path string) bool { return helpers[absolute(path)] }) {
		problems = append(problems, fmt.Errorf(`%s: starts with no "; safe:" or "; hotspot:" line, and is no case's helper`, path))
	}
	return found, problems
}

func jasminFiles(roots []string, problems *[]error) []string {
	var files []string
	for _, root := range roots {
		if info, err := os.Stat(root); err != nil || !info.IsDir() {
			files = append(files, root) // Load says what is wrong with it
			continue
		}
		// The separator makes the walk enter a root that is a symbolic link.
		_ = filepath.WalkDir(root+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil:
				*problems = append(*problems, err)
			case !entry.IsDir() && strings.EqualFold(filepath.Ext(path), ".j") && !strings.HasPrefix(entry.Name(), "."):
				files = append(files, path)
			}
			return nil
		})
	}
	return files
}

func absolute(path string) string {
	if full, err := filepath.Abs(path); err == nil {
		return full
	}
	return path
}
