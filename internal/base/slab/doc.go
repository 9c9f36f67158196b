// Package slab allocates many small values of one type from a few large arrays.
//
// A translation that is used and then dropped can take all of its values back at once,
// and so leaves no garbage. A value that is kept keeps its whole array alive.
package slab
