// Package cases runs Jasmin files against the verdicts that their leading
// comments state. docs/cases.md describes those comments.
package cases
