//go:build unix

package main

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAProverThatDoesNotAnswerProvesNothing(t *testing.T) {
	const (
		method   = "Verifying M.Twice.twice ...\n"
		probe    = "Verifying M.Twice.twice#2 ...\n"
		verified = "  [0.1 s, 1 proof obligation]  verified\n"
		timedOut = "  [30.1 s, 1 proof obligation]  timed out\n"
	)
	for output, reason := range map[string]string{
		"":         "Boogie ended without an answer",
		"Success!": "Boogie said: Success!",
		method + timedOut + probe + timedOut + "Boogie program verifier finished with 0 verified, 0 errors, 2 time outs": "the prover reached the time limit of 30 s",
		method + verified + probe + timedOut + "Boogie program verifier finished with 1 verified, 0 errors, 1 time out":  "the precondition may be contradictory: the prover reached the time limit of 30 s",
	} {
		mock := writeFile(t, t.TempDir(), "boogie", "#!/bin/sh\ncat <<'END'\n"+output+"\nEND\n")
		require.NoError(t, os.Chmod(mock, 0o700))
		r := classvet(t, "prove", "--boogie", mock, "--spec", proofData("twice.spec"), proofData("Twice.j"))
		assert.Equal(t, result{exitUndecided, "Twice.twice(I)I: undecided: " + reason + "\n", "0 proved, 0 refuted, 1 undecided\n"}, r)
	}
}
