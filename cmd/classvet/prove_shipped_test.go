package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/classvet/classvet/internal/dev/testenv"
)

func TestProveWithShippedSpecifications(t *testing.T) {
	classes := compileForProof(t, "Library.java")
	t.Run("Boogie 2.4", func(t *testing.T) { checkLibrary(t, classes, testenv.Tool(t, "boogie")) })
	t.Run("Boogie 3", func(t *testing.T) { checkLibrary(t, classes, testenv.Boogie3(t)) })
}

func checkLibrary(t *testing.T, classes, boogie string) {
	t.Helper()
	var want, got []string
	for i, line := range strings.Split(proofText(t, "Library.java"), "\n") {
		if _, code, fails := strings.Cut(line, "// fails: "); fails {
			want = append(want, fmt.Sprintf("%d %s", i+1, code))
		}
	}
	lines := proofs(t, exitRejected, "--boogie", boogie, classes)
	for name, line := range lines {
		assert.NotEqual(t, "undecided", line.Verdict, "%s %s", name, line.Reason)
		for _, f := range line.Findings {
			got = append(got, fmt.Sprintf("%d %s", f.Line, f.Code))
		}
	}
	assert.ElementsMatch(t, want, got)
	assert.Subset(t, lines["Library.hello"].Assumes, []string{
		"the shipped specification of java/lang/System.out",
		"the shipped specification of java/io/PrintStream.println(Ljava/lang/String;)V",
	})
}

func TestALambdaThatIsNotProvedIsAssumed(t *testing.T) {
	line := proofs(t, exitOK, "--method", "call", compileForProof(t, "Later.java"))["Later.call"]
	assert.Contains(t, line.Assumes, "no check fails in Later.lambda$call$0(I)I, neither analysed by body nor proved here")
}

func TestAProofNamesTheUncheckedCodeThatItMayReach(t *testing.T) {
	lines := proofs(t, exitRejected, "--all", compileForProof(t, "Callbacks.java"))
	const callbacks = " calls the inputs back, no check fails in Callbacks$Crashes.toString()Ljava/lang/String;, Callbacks.lambda$make$0(I)I, not proved here"
	assert.Contains(t, lines["Callbacks.show"].Assumes, "if code such as java/lang/String.valueOf(Ljava/lang/Object;)Ljava/lang/String;"+callbacks)
	assert.Contains(t, lines["Callbacks.apply"].Assumes, "if code such as java/util/function/IntUnaryOperator.applyAsInt(I)I"+callbacks)
	assert.Contains(t, lines["Callbacks.twoAway"].Assumes, "no check fails in Callbacks$Crashes.half(I)I, neither analysed by body nor proved here")
	assert.NotContains(t, strings.Join(lines["Callbacks.plain"].Assumes, "\n"), "no check fails")

	assert.Contains(t, lines["Callbacks.measure"].Assumes, "no toString() outside the inputs returns null")
	assert.Equal(t, "refuted", lines["Callbacks.measureAny"].Verdict)
	assert.Equal(t, "refuted", lines["Callbacks.unlisted"].Verdict)
}

func TestProveWithTheSecondFormat(t *testing.T) {
	lines := proofs(t, exitRejected, "--all", "--spec", proofData("version2.spec"), compileForProof(t, "Second.java"))
	assert.Equal(t, map[string]string{
		"Second.<init>":    "proved",
		"Second.at":        "proved",
		"Second.lax":       "refuted postcondition@1",
		"Second.good":      "proved",
		"Second.bad":       "refuted bounds@4",
		"Second.caught":    "proved",
		"Second.dot":       "proved",
		"Second.writes":    "refuted modifies@3",
		"Second.separator": "proved",
	}, proofSummaries(lines))
	assert.Contains(t, lines["Second.separator"].Assumes, "the specification of java/io/File.separator, which is not among the inputs")
}
