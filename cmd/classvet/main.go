package main

import (
	"context"
	"os"
)

func main() {
	os.Exit(int(execute(context.Background(), newRoot(os.Args[1:]...), os.Args[1:])))
}
