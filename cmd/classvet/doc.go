// Classvet verifies JVM class files without a JVM.
//
// This package holds flags and wiring only, with a file for each command.
// Run "classvet help" for the commands, and see docs/ for the manual.
package main
