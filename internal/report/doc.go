// Package report presents the results of verification: as text for people, and
// as JSON lines or SARIF for programs.
//
// Describe runs on a worker, while the class file is at hand, and adds what a
// reader needs to find the fault. A Writer then gets the classes in order.
// A class without findings costs no allocation on either side.
package report
