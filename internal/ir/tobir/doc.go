// Package tobir translates verified bytecode to BIR. It follows the BC2BIR algorithm of
// Demange, Jensen and Pichardie, "A Provably Correct Stackless Intermediate Representation
// for Java Bytecode", and JVMS chapter 6 for the order of checks.
//
// The input is the verifier's graph, in which subroutines are already inlined. Each node is
// run once, in reverse postorder, on a symbolic stack of expressions. An instruction that
// only computes builds an expression; one with an effect emits an instruction.
//
// # Invariants
//
// Each expression on the stack, evaluated now, gives the value that the JVM's stack holds
// there. So before a variable or the heap changes, the entries that depend on it are saved
// in temporaries (stack.go). Where paths meet with different entries, each edge assigns
// them to common temporaries (join.go).
//
// A temporary is free when no entry mentions it, so reuse needs no second pass.
//
// An object that awaits its constructor is a placeholder: an entry with a type and no
// expression. The constructor call replaces every copy of it (rules_object.go).
//
// Lend builds a body in storage that is used again (store.go).
//
// A local slot is split into one variable for each of its webs of stores and loads (webs.go).
package tobir
