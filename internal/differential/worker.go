package differential

import (
	"github.com/classvet/classvet/internal/hotspot"
	"github.com/classvet/classvet/internal/testenv"
)

// worker holds the two sides, each over the same JDK and the corpus.
type worker struct {
	originals *originals
	jvm       *hotspot.JVM
	subject   *subject
}

func newWorker(jdk string) (*worker, error) {
	jars, err := testenv.FindCorpus()
	if err != nil {
		return nil, err
	}
	w := &worker{}
	if w.originals, err = openOriginals(); err != nil {
		return nil, err
	}
	if w.jvm, err = hotspot.Start(hotspot.Options{JDK: jdk, ClassPath: jars}); err == nil {
		w.subject, err = newSubject(jdk, jars)
	}
	if err != nil {
		w.close()
		return nil, err
	}
	return w, nil
}

func (w *worker) close() {
	w.originals.close()
	if w.jvm != nil {
		w.jvm.Close()
	}
	if w.subject != nil {
		w.subject.close()
	}
}

func (w *worker) judge(mutants ...Mutant) ([]outcome, error) {
	groups := make([]hotspot.Group, len(mutants))
	for i, m := range mutants {
		groups[i] = hotspot.Group{m.Data}
	}
	answers, err := w.jvm.LinkAll(groups)
	if err != nil {
		return nil, err
	}
	outcomes := make([]outcome, len(mutants))
	for i, m := range mutants {
		outcomes[i] = outcome{m, w.subject.check(m.Data), answers[i]}
	}
	return outcomes, nil
}
