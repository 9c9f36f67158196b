package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// ownSignals is the annotation of a command that handles signals itself.
const ownSignals = "own-signals"

// interruptGrace is how long a command gets to clean up. One that is blocked
// on a read would never notice the cancellation.
const interruptGrace = time.Second

// cancelOnInterrupt cancels the command at the first Ctrl-C, so that it can
// remove its temporary files. A second one ends the process at once.
func cancelOnInterrupt(ctx context.Context, cancel context.CancelFunc) {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	defer signal.Stop(signals)
	select {
	case <-signals:
		cancel()
		time.AfterFunc(interruptGrace, func() { os.Exit(int(exitInterrupted)) })
	case <-ctx.Done():
	}
}
