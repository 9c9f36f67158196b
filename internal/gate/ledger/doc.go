// Package ledger decides which classes a running JVM may define.
//
// It keeps each loader's view of the hierarchy (loader.go), and checks a class
// against that view (view.go, judge.go). Much of a view is prediction: a
// resource may differ from the class later defined under its name, and a class
// may be missing altogether. So an allowed class leaves a promise, which holds
// its bytes and the answers that its verdict used. When a new class would change
// one of those answers, the promised class is checked again, and the newcomer is
// refused if that fails (promise.go). A fact that could be acted on before
// its class arrives is not left open at all (assumption.go).
//
// To spare the JVM the wait, a scout checks the class path ahead of it (scout.go,
// trail.go), and the agent gets a pass for each class that is ok (pass.go).
//
// The ledger never waits for the JVM. If it needs resources it names them, and
// decides when the class is put to it again.
package ledger
