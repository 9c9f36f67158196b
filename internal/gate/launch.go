package gate

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// lastOptions is the variable that every JVM reads after its command line.
const lastOptions = "_JAVA_OPTIONS"

// Run runs a command with its JVMs gated, and returns its exit status. On Unix
// the command takes this process's place, so Run returns only an error.
func Run(command []string, o Options) (status int, err error) {
	program, err := exec.LookPath(command[0])
	if err != nil {
		return 0, err
	}
	if err := o.settle(); err != nil {
		return 0, err
	}
	jar, err := installJar()
	if err != nil {
		return 0, err
	}
	env := os.Environ()
	if !isJava(program) {
		env, err = withLastOption(env, javaagent+jar+"="+o.String())
	} else if o.pipes, err = startEarly(program, readCommand(command), o); err == nil {
		command, env, err = withAgent(command, env, agentFlag(command)+jar+"="+o.String())
	}
	if err != nil {
		return 0, err
	}
	return become(program, command, env)
}

// settle makes the options mean the same in any working directory, and tries the log.
func (o *Options) settle() (err error) {
	if o.Classvet, err = os.Executable(); err != nil || o.Log == "" {
		return err
	}
	if o.Log, err = filepath.Abs(o.Log); err != nil {
		return err
	}
	log, err := openLog(o.Log)
	if err != nil {
		return err
	}
	return log.Close()
}

const javaagent = "-javaagent:"

// agentFlag names the library behind -javaagent directly where it can. -javaagent
// also adds the module java.instrument, which a class-path program has anyway,
// and that costs the JVM its archived module graph.
func agentFlag(command []string) string {
	choosesModules := func(arg string) bool {
		return arg == "-m" || strings.HasPrefix(arg, "--module") || strings.HasPrefix(arg, "--limit-modules") ||
			strings.HasPrefix(arg, "@") || strings.HasPrefix(arg, "-XX:VMOptionsFile=")
	}
	inherited := os.Getenv("JDK_JAVA_OPTIONS") + " " + os.Getenv("JAVA_TOOL_OPTIONS") + " " + os.Getenv(lastOptions)
	if slices.ContainsFunc(slices.Concat(command, strings.Fields(inherited)), choosesModules) {
		return javaagent
	}
	return "-agentlib:instrument="
}

func isJava(program string) bool {
	name := strings.TrimSuffix(strings.ToLower(filepath.Base(program)), ".exe")
	return name == "java" || name == "javaw"
}

// withAgent puts the agent first, to see other agents' classes, and again after
// the last of them, to see what they make of a class.
func withAgent(command, env []string, agent string) (_, _ []string, err error) {
	if c := readCommand(command); c.hiddenAgent || mentionsAgent(os.Getenv(lastOptions)) {
		env, err = withLastOption(env, agent)
	} else if c.lastAgent > 0 {
		command = slices.Insert(slices.Clone(command), c.lastAgent+1, agent)
	}
	return slices.Insert(slices.Clone(command), 1, agent), env, err
}

// withLastOption gives an option to every JVM that inherits the environment.
func withLastOption(env []string, option string) ([]string, error) {
	switch {
	case !strings.ContainsAny(option, " \t\n\r\v\f'\""):
	case !strings.Contains(option, `"`):
		option = `"` + option + `"`
	case !strings.Contains(option, "'"):
		option = "'" + option + "'"
	default:
		return nil, fmt.Errorf("%s cannot hold both kinds of quotes in %s", lastOptions, option)
	}
	env = slices.DeleteFunc(env, func(entry string) bool { return strings.HasPrefix(entry, lastOptions+"=") })
	return append(env, lastOptions+"="+strings.TrimSpace(os.Getenv(lastOptions)+" "+option)), nil
}
