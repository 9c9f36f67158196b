package frames

import (
	"context"

	"github.com/classvet/classvet/internal/batch"
	"github.com/classvet/classvet/internal/diag"
	"github.com/classvet/classvet/internal/report"
	"github.com/classvet/classvet/internal/selector"
)

// Class is the selected methods of one class file.
type Class struct {
	Methods []Method
	Report  report.Class // the findings about those methods and about the class as a whole
}

// Trace traces the selected methods of a checked class. It stops short if ctx ends.
func Trace(ctx context.Context, item *batch.Item, selected *selector.Methods) Class {
	class := item.Class
	if class == nil {
		return Class{Report: report.Describe(item.Source, item.Result, nil, item.Assembled)}
	}
	var methods []Method
	shown := map[string]bool{}
	for i := range class.Methods {
		m := &class.Methods[i]
		if !m.HasCode() || !selected.Matches(item.Result.Class, string(class.Pool.Utf8(m.Name)), string(class.Pool.Utf8(m.Descriptor))) {
			continue
		}
		trace, err := item.Checker.Trace(ctx, class, item.Header, item.Classes, m)
		if err != nil {
			break
		}
		methods, shown[class.Signature(m)] = append(methods, newMethod(class, m, trace)), true
	}
	result := diag.Result{Class: item.Result.Class}
	for _, f := range item.Result.Findings {
		if selected.All() || shown[f.Method] || f.Method == "" && len(methods) > 0 {
			result.Findings = append(result.Findings, f)
		}
	}
	return Class{methods, report.Describe(item.Source, result, class, item.Assembled)}
}
