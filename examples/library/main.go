// Library verifies the class files that it is given, and prints the BIR of those that are ok.
package main

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/classvet/classvet/lift"
	"github.com/classvet/classvet/verifier"
)

func main() {
	v := verifier.New(verifier.Platform(), verifier.Options{})
	for _, path := range os.Args[1:] {
		if err := show(context.Background(), v, path); err != nil {
			log.Fatal(err)
		}
	}
}

func show(ctx context.Context, v *verifier.Verifier, path string) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	result, err := v.Verify(ctx, data)
	if err != nil {
		return err
	}
	fmt.Printf("%s: %s\n", path, result.Verdict)
	for _, finding := range result.Findings {
		fmt.Println(finding)
	}
	for _, method := range result.Methods { // none, unless the class is ok
		body, err := lift.BIR(ctx, method, lift.Options{})
		if err != nil {
			return err
		}
		fmt.Print(body)
	}
	return nil
}
