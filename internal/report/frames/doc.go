// Package frames shows how methods were verified: the frames before each
// instruction, the control-flow graph, and the path that leads to a fault.
//
// Trace turns methods into basic blocks of printable text, which
// a View then writes as a listing, for Graphviz, or as a web page.
package frames
