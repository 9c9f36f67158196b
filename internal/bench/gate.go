package main

import (
	"os"
	"path/filepath"
	"slices"

	"github.com/classvet/classvet/internal/testenv"
)

const shortSource = `import java.util.*;

class Words {
    public static void main(String[] args) {
        Map<String, Integer> counts = new TreeMap<>();
        for (String word : args) {
            counts.merge(word, 1, Integer::sum);
        }
        counts.forEach((word, n) -> System.out.println(word + " " + n));
    }
}
`

// gate has the Eclipse compiler compile one small file. The time of a single
// answer is BenchmarkAnswer in internal/gate.
func gate(b *bench) ([]table, error) {
	jars, err := testenv.FindCorpus("ecj")
	if err != nil {
		return nil, err
	}
	source := filepath.Join(b.scratch, "Words.java")
	compile := func(name string, gated []string, flags ...string) row {
		return row{name: name, ways: []command{{args: slices.Concat(gated, []string{testenv.Bin(b.jdk, "java")}, flags,
			[]string{"-cp", testenv.ClassPath(jars...), "org.eclipse.jdt.internal.compiler.batch.Main", "-17", "-proc:none", "-d", b.scratch, source})}}}
	}
	gated := []string{b.binary, "gate", "--"}
	return []table{{title: "The gate, on a short compile with the Eclipse compiler", repeat: 8, rows: []row{
		compile("java", nil),
		compile("gate", gated),
		compile("gate, with --log, so that every class waits", []string{b.binary, "gate", "--log", os.DevNull, "--"}),
		compile("gate, with the JVM's verifier off", gated, "-XX:+UnlockDiagnosticVMOptions", "-XX:-BytecodeVerificationRemote"),
	}}}, os.WriteFile(source, []byte(shortSource), 0o600)
}
