package batch

import (
	"context"

	"github.com/classvet/classvet/internal/classpath"
	"github.com/classvet/classvet/internal/textfile"
)

// worker holds all that one goroutine reuses from class to class.
type worker[T any] struct {
	loader classpath.Loader
	item   Item
	verify bool
	work   func(*Item) T
}

func newWorker[T any](number int, config *Config, work func(*Item) T) *worker[T] {
	return &worker[T]{item: Item{Worker: number}, verify: !config.ParseOnly, work: work}
}

func (w *worker[T]) perform(ctx context.Context, t *task[T]) {
	t.outputs = make([]T, 0, t.To-t.From)
	use := func() {
		if a := w.item.Assembled; a != nil && a.Guessed {
			t.remark(classpath.Part{Source: w.item.Source, Note: textfile.GuessNote})
		}
		t.outputs = append(t.outputs, w.work(&w.item))
	}
	for i := t.From; i < t.To && ctx.Err() == nil; i++ {
		if err := w.loader.Load(t.Classes, i, &w.item.File, use); err != nil {
			t.remark(classpath.Part{Err: err})
		}
	}
}

func (t *task[T]) remark(part classpath.Part) {
	t.remarks = append(t.remarks, remark{Part: part, after: len(t.outputs)})
}
