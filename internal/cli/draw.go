package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/internal/base/thousands"
	"github.com/kernmatch/kernmatch/internal/job"
	"github.com/kernmatch/kernmatch/internal/study/draw"
)

type drawCommand struct {
	read        job.Job
	options     kernmatch.Options
	picturePath string
}

func newDraw() *cobra.Command {
	var c drawCommand
	cmd := &cobra.Command{
		Use:   "draw FILE -o PICTURE.svg",
		Short: "Draw a small graph with its matching",
		Long: fmt.Sprintf(`Draw solves the graph in FILE and pictures it as SVG: pairs bold, single vertices
as orange squares, and what the reduction removed faded. Here --reduce auto
stands for method1, or for exhaustive under --objective weight.

It draws up to %s vertices and %s edges.`, thousands.Format(draw.MaxVertices), thousands.Format(draw.MaxEdges)),
		Example: `  kernmatch draw network.txt -o network.svg
  kernmatch draw scores.csv --objective weight --reduce none -o scores.svg`,
		Args: arguments("FILE"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if c.picturePath == "" {
				return usageError(cmd, errors.New("-o is needed"))
			}
			if slices.Contains([]string{".png", ".jpg", ".jpeg", ".gif", ".pdf", ".eps"}, strings.ToLower(filepath.Ext(c.picturePath))) {
				return fmt.Errorf("%s: draw writes SVG only; name the picture .svg", c.picturePath)
			}
			return c.run(cmd.Context(), args[0])
		},
	}
	cmd.Flags().StringVarP(&c.picturePath, "output", "o", "", "write the picture to `PICTURE.svg`, or with - to standard output")
	objectiveFlag(cmd, &c.options.Objective)
	reductionFlag(cmd, &c.options.Reduction)
	readFlags(cmd, &c.read)
	return cmd
}

func (c *drawCommand) run(ctx context.Context, path string) error {
	o := c.options
	if o.Reduction == kernmatch.AutoReduction {
		o.Reduction = [...]kernmatch.Reduction{
			kernmatch.Size: kernmatch.Method1, kernmatch.Weight: kernmatch.Exhaustive,
			kernmatch.SizeThenWeight: kernmatch.NoReduction, kernmatch.SizeThenCost: kernmatch.NoReduction,
		}[o.Objective]
	}
	if err := o.Validate(); err != nil {
		return err
	}
	files := newOutputs(false, path)
	defer files.discard()
	file, err := files.open("-o", c.picturePath)
	if err != nil {
		return err
	}
	in, err := readGraph(ctx, &c.read, path, o.Objective)
	if err != nil {
		return err
	}
	if err := draw.Check(in.Graph()); err != nil {
		return fmt.Errorf("%s: %w", in.Title, err)
	}
	noteIgnoredWeights(&c.read, in, o.Objective, "weight, size-then-weight or size-then-cost")

	p := draw.Picture{Title: filepath.Base(in.Title), Graph: in.Graph(), Name: in.Names.Key, Objective: o.Objective, Reduction: o.Reduction}
	if p.Matching, err = kernmatch.Solve(ctx, in.Graph(), o); err != nil {
		return err
	}
	if o.Reduction != kernmatch.NoReduction {
		if p.Kernel, err = kernmatch.Reduce(ctx, in.Graph(), o); err != nil {
			return err
		}
	}
	if err := file.write(func(w io.Writer) error { return draw.SVG(w, p) }); err != nil {
		return err
	}
	return files.commit()
}
