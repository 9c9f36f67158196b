// Package lambda defines λJVM, a typed functional form of a method, after
// League, Trifonov and Shao, "Functional Java Bytecode". lift.Lambda makes it.
//
// There is no operand stack and no assignment. A [Term] names the result of each
// operation and ends in a [Tail]. Basic blocks are the mutually recursive
// [Function]s of one letrec, and every call of one is a jump. A subroutine is a
// function that takes its return continuation, a [Lambda]. An exception handler
// is a function that a [Catch] passes the live locals.
//
// Constants, member references and operators are those of package bir. Names
// are internal names, such as "java/lang/String", and may hold any text.
package lambda
