package job

import (
	"context"

	"github.com/kernmatch/kernmatch/graphio"
	"github.com/kernmatch/kernmatch/internal/read"
)

// Inspect returns the loader of a file that may be a graph or a table, whichever is likelier.
func (j *Job) Inspect(f File) Loader {
	return func(ctx context.Context, in *Input, o graphio.Options) error {
		r, err := j.open(f)
		if err != nil {
			return err
		}
		defer r.Close()
		o.IgnoreWeights, o.Costs = false, true // a fault in the weights should show, and Inf is usual among costs
		found, err := graphio.Inspect(ctx, r, f.Title(), o)
		switch {
		case found == nil:
			return err
		case found.File != nil:
			j.adoptFile(in, f, found.File)
		case found.Roster != nil:
			j.adoptRoster(in, found.Roster)
		}
		in.Title, in.Readings = f.Title(), []read.Reading{found.Reading}
		return err
	}
}
