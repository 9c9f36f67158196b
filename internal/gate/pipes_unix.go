//go:build unix

package gate

import (
	"errors"
	"os"
	"path/filepath"
	"time"

	"golang.org/x/sys/unix"
)

// The files in a checker's folder.
const requestsName, repliesName, pulseName, storeName = "requests", "replies", "pulse", "passed"

// pipes is the checker's ends of the FIFOs.
type pipes struct {
	requests, replies, pulse *os.File
}

func makePipes(dir string) error {
	fifo := func(name string) error { return unix.Mkfifo(filepath.Join(dir, name), 0o600) }
	return errors.Join(fifo(requestsName), fifo(repliesName), fifo(pulseName), os.WriteFile(filepath.Join(dir, storeName), nil, 0o600))
}

// accept waits for the agent to open the pipes, and removes their folder. It returns nil if the JVM ends first.
func accept(dir string, jvmHasEnded func() bool) (*pipes, error) {
	defer func() {
		for _, name := range []string{requestsName, repliesName, pulseName, storeName, ""} {
			os.Remove(filepath.Join(dir, name))
		}
	}()
	p, opened := new(pipes), make(chan error, 1)
	go func() { opened <- p.open(dir) }()
	for {
		select {
		case err := <-opened:
			if err != nil {
				return nil, err
			}
			return p, nil
		case <-time.After(20 * time.Millisecond):
			if jvmHasEnded() {
				return nil, nil
			}
		}
	}
}

// open goes in the agent's order, as each end waits for the other. It does not
// wait for pulse, so that the jar of another release gets as far as being told so.
func (p *pipes) open(dir string) (err error) {
	if p.pulse, err = openBlocking(filepath.Join(dir, pulseName), unix.O_RDWR); err != nil {
		return err
	}
	if p.requests, err = openBlocking(filepath.Join(dir, requestsName), unix.O_RDONLY); err != nil {
		return err
	}
	p.replies, err = openBlocking(filepath.Join(dir, repliesName), unix.O_WRONLY)
	return err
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
