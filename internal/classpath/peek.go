package classpath

import "github.com/classvet/classvet/internal/classfile"

// Peeker reads the classes of a class path by name, for one goroutine at a time.
type Peeker struct {
	path   *Path
	loader Loader
}

// Peeker makes lookups leave their classes parsed for it. Call it before the Path is in use.
func (p *Path) Peeker() *Peeker {
	p.memory.keepsAll = true
	return &Peeker{path: p}
}

// Peek lends use the class file that is stored under a name, if there is a well-formed one.
func (k *Peeker) Peek(name string, use func(*classfile.Class)) {
	for _, f := range k.path.finders {
		c, i := f.locate(name, release{number: k.path.release})
		if c == nil {
			continue
		}
		var file File
		_ = k.loader.load(c, i, c.entries[i].kept.Swap(taken), &file, func() { // what cannot be read is not lent
			if file.Class != nil {
				use(file.Class)
			}
		})
		return
	}
}
