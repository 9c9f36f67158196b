package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/classvet/classvet/internal/gate/agent"
)

func TestGateWritesTheAgent(t *testing.T) {
	path := filepath.Join(t.TempDir(), "agent.jar")
	require.Equal(t, result{}, classvet(t, "gate", "--write-agent", path))
	written, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, agent.Jar, written)
}

func TestGateUsage(t *testing.T) {
	absent := filepath.Join(t.TempDir(), "absent")
	for want, args := range map[string][]string{
		"needs a command": {},
		"goes alone":      {"--write-agent", absent, "--audit"},
		"cannot go with":  {"--audit", "--inline", "--", absent},
		"absent":          {"--", absent},
	} {
		got := classvet(t, append([]string{"gate"}, args...)...)
		assert.Equal(t, exitTrouble, got.status)
		assert.Contains(t, got.stderr, want)
	}
}
