// Package lift translates verified methods into forms that are easier to analyse than bytecode.
//
// It takes a [verifier.Method], which only a successful verification gives, and
// works from the verifier's own solution. That has one copy of a block for each
// set of return addresses that reaches it, so subroutines arrive inlined.
//
// Everything here is safe for concurrent use.
package lift
