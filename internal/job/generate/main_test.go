package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/kernmatch/kernmatch/internal/job"
)

func TestDerivedFilesAreUpToDate(t *testing.T) {
	folder := filepath.Join("..", root)
	for _, target := range targets {
		want, err := target.content(folder)
		if err != nil {
			t.Fatal(err)
		}
		if got, _ := os.ReadFile(filepath.Join(folder, target.path)); string(got) != want {
			t.Errorf("%s is out of date; run go generate ./internal/job", target.path)
		}
	}
}

func TestEveryOptionHasItsTypes(t *testing.T) {
	for _, o := range job.Options {
		if _, known := types[o.Type()]; !known {
			t.Errorf("the type %s of %s is not known in Python and TypeScript", o.Type(), o.Name)
		}
		placed := o.In(job.JavaScript) == job.Never
		for _, i := range interfaces {
			placed = placed || i.takes(o)
		}
		if !placed {
			t.Errorf("%s is in no interface of TypeScript", o.Name)
		}
	}
}
