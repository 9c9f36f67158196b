package verifier_test

import (
	"context"
	"fmt"
	"io/fs"
	"log"
	"testing/fstest"

	"github.com/classvet/classvet/verifier"
)

func ExampleVerifier_Verify() {
	v := verifier.New(verifier.Platform(), verifier.Options{})
	for _, data := range [][]byte{soundClass, brokenClass} { // as from os.ReadFile
		result, err := v.Verify(context.Background(), data)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(result.Class, result.Verdict)
		for _, finding := range result.Findings {
			fmt.Println(" ", finding)
		}
		for _, method := range result.Methods {
			fmt.Println("  verified", method.Name()+method.Descriptor())
		}
	}
	// Output:
	// Sound ok
	//   verified twice(I)I
	// Broken rejected
	//   twice(I)I at 2: iadd needs int, but finds float [operand-type]
}

func ExampleHierarchy_With() {
	files := fstest.MapFS{"lib/Base.class": {Data: baseClass}} // or os.DirFS, or a zip.Reader
	library := verifier.Platform().With(func(name string) ([]byte, error) {
		return fs.ReadFile(files, name+".class")
	})
	for _, hierarchy := range []*verifier.Hierarchy{verifier.Platform(), library} {
		result, err := verifier.New(hierarchy, verifier.Options{}).Verify(context.Background(), pluginClass)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(result.Verdict, result.Missing)
	}
	// Output:
	// undecided [lib/Base]
	// ok []
}
