package gate

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/classvet/classvet/internal/testenv"
)

const illTypedScenes = `
	classpath::OnPath ClassFormatError
	boot::OnBoot ClassFormatError
	url:bad:Plain ClassFormatError
	url:bad:User ClassFormatError
	memory:bad:Plain ClassFormatError
	memory:bad:User ClassFormatError
	nameless:bad:Plain ClassFormatError
	child-first:bad:User ClassFormatError
	filtering:bad:User ClassFormatError
	isolating:bad:User ClassFormatError
	lying:bad:User ClassFormatError
	locking:bad:User ClassFormatError
	interrupted:bad:User ClassFormatError true
	borrowing:bad:User ClassFormatError`

func TestIllTypedClassesRunOnlyWithoutTheGate(t *testing.T) {
	onEachJDK(t, func(s *stage) {
		s.play(strings.ReplaceAll(illTypedScenes, "ClassFormatError", "ran"), s.unverified())
		stderr := s.play(illTypedScenes+"\nreentrant:bad:Plain ClassFormatError", s.gate("--"), s.unverified())
		for _, part := range []string{"classvet: refused OnPath in ", "[operand-type]", "4: invokestatic", "refused Sub in Host$Memory", "it would break User"} {
			assert.Contains(s, stderr, part)
		}
	})
}

func TestSafeClassesRun(t *testing.T) {
	onEachJDK(t, func(s *stage) {
		stderr := s.play(`
			borrowing:good:User ran
			namesake::User ran ran ran
			url:good:User ran
			memory:good:User ran
			nameless:good:Plain ran
			child-first:good:User ran
			filtering:good:User ran
			isolating:good:User ran
			locking:good:User ran
			reentrant:good:Plain ran
			interrupted:good:User ran true
			memory:bad:Orphan ran
			generated 80 0 true`, s.gate("--"), s.unverified())
		assert.NotContains(s, stderr, "classvet")
	})
}

func TestSixteenThreads(t *testing.T) {
	onEachJDK(t, func(s *stage) { s.play("threads 192 right", s.gate("--"), s.unverified()) })
}

func TestStackOverflowInTheAgent(t *testing.T) {
	onEachJDK(t, func(s *stage) {
		s.play(`
			deep:bad:Plain NullPointerException
			deep:good:Plain ran
			memory:good:User ran`, s.gate("--"), s.unverified("-Xss256k"))
	})
}

func TestOtherAgents(t *testing.T) {
	const script = `
		memory:good:Swapped ClassFormatError
		memory:bad:Swapped ran
		redefine:bad:Plain ClassFormatError
		redefine:good:Plain ran`
	onEachJDK(t, func(s *stage) {
		assert.Contains(s, s.play(script, s.gate("--"), s.unverified(s.swapper())), "refused Plain")
		s.play(script, s.gate("--"), s.unverified("@"+s.write("options", `"`+strings.ReplaceAll(s.swapper(), `\`, `\\`)+`"`)))
	})
}

func TestAgentAlone(t *testing.T) {
	onEachJDK(t, func(s *stage) {
		agent := "-javaagent:" + s.agentJar() + "=classvet=" + escape.Replace(testenv.Classvet(s))
		s.play(`
			classpath::OnPath ran
			classpath::p.q.InPackage ClassFormatError
			memory:bad:Plain ran`, s.unverified(s.swapper(), agent+",include=p"))
		for option, complaint := range map[string]string{",adit": `option "adit"`, ",classvet=" + escape.Replace(s.path("absent")): "absent"} {
			end := s.run(s.unverified(agent+option), []string{"classpath::OnPath"})
			assert.Equal(s, ending{2, "", end.stderr}, end)
			assert.Regexp(s, "the gate cannot start: .*"+complaint, end.stderr)
		}
	})
}

func TestPluginLoaderGatesOnlyItsOwn(t *testing.T) {
	onEachJDK(t, func(s *stage) {
		stderr := s.play(`
			plugin:good:User ran
			plugin:bad:User VerifyError
			plugin:bad:Plain VerifyError
			plugin:bad:Orphan VerifyError
			plugin:good:Absent ClassNotFoundException
			plugin:good:OnPath ran
			url:bad:Plain ran`,
			s.unverified("-cp", testenv.ClassPath(s.host, s.path("path"), s.agentJar()), "-Doptions=classvet="+escape.Replace(testenv.Classvet(s))))
		assert.Contains(s, stderr, "refused Orphan in classvet.GatedClassLoader")
		assert.Contains(s, stderr, "Absent is missing")
	})
}

func TestAuditOnlyLogs(t *testing.T) {
	s := newStage(t, 25)
	stderr := s.play("memory:bad:Plain ran\nmemory:bad:User ran", s.gate("--audit", "--log", "log", "--"), s.unverified())
	assert.NotContains(t, stderr, "classvet")
	var got []string
	for line := range strings.Lines(s.read("log")) {
		var entry struct{ Class, Verdict, Gate, Defining string }
		require.NoError(t, json.Unmarshal([]byte(line), &entry))
		if !strings.HasPrefix(entry.Class, "Host") {
			got = append(got, strings.Join([]string{entry.Defining, entry.Gate, entry.Class, entry.Verdict}, " "))
		}
	}
	assert.Equal(t, []string{"Plain refused Plain rejected", "User deferred User undecided", "Sub refused User undecided"}, got)
}

func TestInlineAndPolicy(t *testing.T) {
	onEachJDK(t, func(s *stage) {
		verified := s.java("-Dclasses="+s.dir, "-cp", s.host, "Host")
		assert.Contains(s, s.play("url:good:Finally VerifyError", s.gate("--"), verified), "[hotspot-refuses]")
		s.play("url:good:Finally ClassFormatError", s.gate("--policy", "hotspot", "--"), s.unverified())
		assert.Empty(s, s.play("url:good:Finally ran", s.gate("--inline", "--"), verified))
		s.play("url:good:Finally ran\nurl:bad:Plain ClassFormatError", s.gate("--inline", "--policy", "hotspot", "--"), verified)
	})
}

func TestSharedArchiveIsChecked(t *testing.T) {
	s := newStage(t, 25)
	ecj := []string{"-jar", testenv.Jar(t, "ecj"), "-version"}
	require.Zero(t, s.run(s.java("-XX:ArchiveClassesAtExit=app.jsa"), ecj).status)
	end := s.run(s.gate("--audit", "--"), s.java("-XX:SharedArchiveFile=app.jsa", "-Xshare:on"), ecj)
	assert.Zero(t, end.status)
	assert.Contains(t, end.stderr, `"defining":"org/eclipse/jdt/internal/compiler/batch/Main"`)
}
