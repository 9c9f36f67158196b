package gate

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/classvet/classvet/internal/testenv"
)

// ahead is the scene that waits until the agent has a pass for each class that Lead names.
const ahead = "classpath::Lead ran\npasses::Last true\n"

func (s *stage) withGoodClassPath(options ...string) []string {
	return s.unverified(append(options, "-cp", testenv.ClassPath(s.host, s.path("good")))...)
}

func TestPassedClassNeedsNoAnswer(t *testing.T) {
	t.Setenv("LC_ALL", "C.UTF-8")
	onEachJDK(t, func(s *stage) {
		// A stopped checker answers nothing, and a dead one takes its passes with it.
		stderr := s.play(ahead+`stop 0
			classpath::User ran
			classpath::Grüße ran
			kill 0
			dead true
			classpath::Plain ClassFormatError`, s.gate("--"), s.withGoodClassPath())
		assert.Equal(s, "classvet: refused Plain: the checker has ended\n", stderr)
	})
}

func TestPassCoversOnlyItsOwnBytesAndSupertypes(t *testing.T) {
	const script = `inject:bad:Twin ClassFormatError
		load::User true
		inject:bad:Sub ClassFormatError
		classpath::User ran`
	onEachJDK(t, func(s *stage) {
		assert.Len(s, s.read("bad/Twin.class"), len(s.read("good/Twin.class")))
		s.play(strings.ReplaceAll(script, "ClassFormatError", "ran"), s.withGoodClassPath())
		stderr := s.play(ahead+script, s.gate("--"), s.withGoodClassPath())
		assert.Contains(s, stderr, "refused Twin")
		assert.Contains(s, stderr, "it would break User")

		// Here Sub comes first, so User must lose its pass.
		stderr = s.play(ahead+"inject:bad:Sub ran\nclasspath::User ClassFormatError", s.gate("--"), s.withGoodClassPath())
		assert.Contains(s, stderr, "refused User")
	})
}

func TestLauncherMayGuessTheClassPathWrongly(t *testing.T) {
	s := newStage(t, 25)
	t.Setenv(lastOptions, `"-Djava.class.path=`+testenv.ClassPath(s.host, s.path("bad"))+`"`)
	s.play("classpath::User ClassFormatError", s.gate("--"), s.withGoodClassPath())
}
