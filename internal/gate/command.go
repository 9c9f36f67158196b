package gate

import (
	"os"
	"slices"
	"strings"

	"github.com/classvet/classvet/internal/textfile"
)

var classPathOptions = []string{"-cp", "-classpath", "--class-path"}

// takesValue lists the java launcher's options whose value is the next argument.
var takesValue = append([]string{
	"-p", "--module-path", "--upgrade-module-path", "--add-modules", "--limit-modules",
	"--add-exports", "--add-opens", "--add-reads", "--patch-module", "--enable-native-access", "--source", "-d", "--describe-module",
}, classPathOptions...)

// javaCommand is what can be told from the arguments of java.
type javaCommand struct {
	lastAgent   int  // the index of the last option that starts an agent
	hiddenAgent bool // a file of options may start one
	// The class path and the main class or jar are guesses, as other places can set them too.
	classPath, main string
}

func readCommand(command []string) javaCommand {
	c := javaCommand{classPath: os.Getenv("CLASSPATH")}
	for i := 1; i < len(command); i++ {
		arg := command[i]
		file, isFile := strings.CutPrefix(arg, "@")
		if !isFile {
			file, isFile = strings.CutPrefix(arg, "-XX:VMOptionsFile=")
		}
		switch {
		case isFile:
			// The file may hold the main class too, or end in an option whose value follows.
			return javaCommand{hiddenAgent: fileMentionsAgent(file) || slices.ContainsFunc(command[1:], func(arg string) bool {
				return mentionsAgent(arg) || strings.HasPrefix(arg, "@") && fileMentionsAgent(arg[1:])
			})}
		case slices.Contains(takesValue, arg):
			if i++; i < len(command) && slices.Contains(classPathOptions, arg) {
				c.classPath = command[i]
			}
		case !strings.HasPrefix(arg, "-") || strings.HasPrefix(arg, "--module="):
			if c.main = arg; slices.Contains(command[:i], "-jar") {
				c.classPath = arg
			}
			return c
		case strings.HasPrefix(arg, "--class-path="):
			_, c.classPath, _ = strings.Cut(arg, "=")
		case mentionsAgent(arg):
			c.lastAgent = i
		}
	}
	return c
}

func mentionsAgent(text string) bool {
	return slices.ContainsFunc([]string{javaagent, "-agentlib:", "-agentpath:", "-Xrun", "-XX:VMOptionsFile="}, func(option string) bool {
		return strings.Contains(text, option)
	})
}

// fileMentionsAgent leaves a pipe unread, and supposes that it does.
func fileMentionsAgent(path string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return err == nil
	}
	text, err := textfile.ReadFile(path)
	return err != nil || mentionsAgent(string(text))
}
