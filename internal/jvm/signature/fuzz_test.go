package signature

import (
	"testing"

	"github.com/classvet/classvet/internal/jvm/classfile"
)

func FuzzSignature(f *testing.F) {
	f.Add([]byte("<T:Ljava/lang/Object;U::La/B<-TT;>;>La/C<[TU;*>.D<+La/E;>;La/F;"))
	f.Add([]byte("<T:La/B;>(I[TT;)La/B<TT;>;^La/E;^TT;"))
	f.Fuzz(func(t *testing.T, text []byte) {
		for owner := classfile.OwnerClass; owner <= classfile.OwnerComponent; owner++ {
			if at := firstFault(text, owner); at < -1 || at > len(text) {
				t.Fatalf("the fault in the signature of a %s is at %d, outside its %d bytes", owner, at, len(text))
			}
		}
	})
}
