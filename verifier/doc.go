// Package verifier decides whether a JVM class file is safe, and whether the
// JVM will accept it, without a JVM and without loading anything.
//
// Make a [Hierarchy], make a [Verifier] over it, and pass [Verifier.Verify] the
// bytes of each class. The [Result] has a verdict, the findings behind it and,
// if the class is ok, its verified methods, which package lift translates.
//
// A verdict covers all that the JVM checks to define and link the class: its
// format (JVMS 4.8), the constraints on its code (4.9), its fit with its
// supertypes (5.3.5) and its types (4.10). Of other classes only the headers
// are read. A missing class is never guessed: it makes the verdict [Undecided].
//
// Everything here is safe for concurrent use.
package verifier
