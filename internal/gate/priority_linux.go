package gate

import (
	"runtime"

	"golang.org/x/sys/unix"
)

// giveWay lowers the priority of the calling goroutine for good. It stays well above
// the lowest, since an answer may have to wait for it, as for a garbage collection.
func giveWay() {
	const niceness = 8
	runtime.LockOSThread()
	_ = unix.Setpriority(unix.PRIO_PROCESS, unix.Gettid(), niceness) // it fails if ours is lower already
}
