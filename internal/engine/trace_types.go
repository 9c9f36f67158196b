package engine

import "github.com/classvet/classvet/internal/diag"

// Trace shows how one method was verified.
type Trace struct {
	Driver   string         // such as "set inference"
	Points   []Point        // one per instruction, in order; empty if the code cannot be decoded
	Findings []diag.Finding // about this method; an error has the failing Path
}

// Point is what is known just before one instruction.
type Point struct {
	PC      int
	Frames  []string // unescaped; empty if verification did not get here
	Next    []int    // offsets that follow normally, as far as seen; a ret lists its callers' successors
	Catches []int    // offsets of the handlers that cover it
}
