// Package boogie translates verified methods and their specifications to
// Boogie, whose verifier can then prove them.
//
// The text that it writes may change between releases; what it means, and the
// format of specifications, do not. docs/prove.md and docs/specifications.md describe both.
package boogie
