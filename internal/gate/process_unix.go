//go:build unix

package gate

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strconv"
	"sync"
	"syscall"
	"time"

	"golang.org/x/sys/unix"

	"github.com/classvet/classvet/internal/classpath"
)

// become leaves no process between the command and its caller, so that status, signals and streams are the command's own.
func become(program string, command, env []string) (int, error) {
	return 0, &os.PathError{Op: "exec", Path: program, Err: syscall.Exec(program, command, env)}
}

func checkPrivate(dir string) error {
	var info unix.Stat_t
	if err := errors.Join(unix.Lstat(dir, &info), unix.Access(dir, unix.W_OK)); err != nil {
		return fmt.Errorf("%s: %w", dir, err)
	}
	if info.Mode&unix.S_IFMT != unix.S_IFDIR || int(info.Uid) != os.Geteuid() || info.Mode&0o022 != 0 {
		return fmt.Errorf("%s: not a folder that only this user can change", dir)
	}
	return nil
}

// startEarly starts the checker for the JVM that this process will become, so that both warm up at once.
func startEarly(java string) (pipes string, err error) {
	java, _ = filepath.EvalSymlinks(java) // the JDK is only a guess
	java, _ = filepath.Abs(java)
	return startChecker(os.Getpid(), filepath.Dir(filepath.Dir(java)))
}

// Connect is what the agent runs to get a checker. It prints the folder of the
// pipes and ends: a JVM with a live child of its own takes 300 ms longer to exit.
func Connect(_ context.Context, _ io.Reader, stdout, _ io.Writer) error {
	pipes, err := startChecker(os.Getppid(), "")
	if err == nil {
		_, err = fmt.Fprintln(stdout, pipes)
	}
	return err
}

func startChecker(jvm int, jdk string) (pipes string, err error) {
	self, err := os.Executable()
	if err != nil {
		return "", err
	}
	dir, err := privateFolder()
	if err != nil {
		return "", err
	}
	if pipes, err = os.MkdirTemp(dir, "pipes-"); err != nil {
		return "", err
	}
	cmd := exec.Command(self, "gate", "--serve", "--", pipes, strconv.Itoa(jvm), jdk)
	// Out of the terminal's reach: after Ctrl-C, shutdown hooks still load classes.
	cmd.Stderr, cmd.SysProcAttr = os.Stderr, &syscall.SysProcAttr{Setsid: true}
	if err = errors.Join(unix.Mkfifo(filepath.Join(pipes, "requests"), 0o600), unix.Mkfifo(filepath.Join(pipes, "replies"), 0o600)); err == nil {
		err = cmd.Start()
	}
	if err != nil {
		os.RemoveAll(pipes)
		return "", fmt.Errorf("starting the checker in %s: %w", pipes, err)
	}
	return pipes, nil
}

// Serve is the checker that startChecker starts, and takes the arguments that it gives.
func Serve(ctx context.Context, args []string, stderr io.Writer) error {
	if len(args) != 3 {
		return errors.New("--serve is for classvet's own use")
	}
	jvm, err := strconv.Atoi(args[1])
	if err != nil {
		return err
	}
	signal.Ignore(syscall.SIGPIPE) // nobody may be reading standard error
	guess := args[2]               // only startEarly has one
	guessed := sync.OnceValues(func() (*classpath.Platform, error) { return classpath.OpenJDK(guess) })
	if guess != "" {
		go guessed() //nolint:errcheck // it gives the error again
	}
	requests, replies, err := accept(args[0], func() bool { return hasEnded(jvm, guess != "") })
	if requests == nil {
		return err
	}
	s := server{stderr: stderr, openJDK: func(home string) (*classpath.Platform, error) {
		if home == guess {
			return guessed()
		}
		return classpath.OpenJDK(home)
	}}
	return s.serve(ctx, requests, replies)
}

// accept waits for the agent to open the pipes, and removes their names. It returns nothing if the JVM ends first.
func accept(pipes string, jvmHasEnded func() bool) (*os.File, *os.File, error) {
	requestPath, replyPath := filepath.Join(pipes, "requests"), filepath.Join(pipes, "replies")
	var requests, replies *os.File
	opened := make(chan error, 1)
	go func() {
		var err error
		if requests, err = openBlocking(requestPath, unix.O_RDONLY); err == nil {
			replies, err = openBlocking(replyPath, unix.O_WRONLY)
		}
		opened <- err
	}()
	defer func() {
		for _, path := range []string{requestPath, replyPath, pipes} {
			os.Remove(path)
		}
	}()
	for {
		select {
		case err := <-opened:
			if err != nil {
				return nil, nil, err
			}
			return requests, replies, nil
		case <-time.After(20 * time.Millisecond):
			if jvmHasEnded() {
				return nil, nil, nil
			}
		}
	}
}

// hasEnded asks after a parent in the way that is not fooled by a zombie, whose
// caller may be waiting for us to close standard error.
func hasEnded(process int, isParent bool) bool {
	if isParent {
		return os.Getppid() != process
	}
	return errors.Is(unix.Kill(process, 0), unix.ESRCH)
}

// openBlocking keeps a pipe from Go's poller, which would add a thread switch to every answer.
func openBlocking(path string, mode int) (*os.File, error) {
	for {
		fd, err := unix.Open(path, mode|unix.O_CLOEXEC, 0)
		if err == nil {
			return os.NewFile(uintptr(fd), path), nil
		} else if !errors.Is(err, unix.EINTR) {
			return nil, &os.PathError{Op: "open", Path: path, Err: err}
		}
	}
}
