package main

import "os"

// ballast is never touched, so it takes no physical memory. The collector counts it as
// live, and so lets that much more garbage gather before it runs.
var ballast []byte

// collectLessOften is for the commands that make much garbage and keep little.
func collectLessOften() {
	const size = 24 << 20
	if ballast == nil && os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		ballast = make([]byte, size)
	}
}
