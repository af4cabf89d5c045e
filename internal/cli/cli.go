// Package cli is the kernmatch command: flags and printing, a file per command.
package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/kernmatch/kernmatch/internal/base/host"
	"github.com/kernmatch/kernmatch/internal/job"
)

// The exit codes.
const (
	exitDone    = 0
	exitNo      = 1 // the answer to the user's question
	exitBad     = 2 // bad usage or input
	exitStopped = 3 // by the time limit or a signal
)

// An exitCode ends a command that has said all there is to say.
type exitCode int

func (c exitCode) Error() string { return fmt.Sprintf("exit code %d", int(c)) }

// Main runs the command on the process's arguments and returns its exit code.
func Main() int {
	host.Claim()
	signal.Ignore(syscall.SIGPIPE) // a closed pipe shows as an error of the write
	ctx, restore := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer restore()
	context.AfterFunc(ctx, restore) // a second signal ends the process at once

	err := newRoot().ExecuteContext(withFlagNames(ctx))
	var code exitCode
	switch {
	case err == nil || closedPipe(err):
		return exitDone
	case errors.As(err, &code):
		return int(code)
	case job.Stopped(err):
		say("kernmatch: stopped")
		return exitStopped
	}
	say("kernmatch: " + plainPathError(err).Error())
	return exitBad
}

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:   "kernmatch",
		Short: "Exact maximum matching in general graphs",
		Long: `Kernmatch finds the best pairs: as many as possible, the heaviest, or the
cheapest. It is exact, and can prove that no other pairs are better.

Use pair for a table with a person or a place in each row. Use solve for a graph:
a list of the pairs that are possible, or a matrix of their weights. If you are not
sure which you have, inspect tells.

Exit status: 0 done; 1 the answer is no; 2 bad usage or input; 3 stopped early.`,
		Example: `  kernmatch pair people.csv --different team --annotate paired.csv
  kernmatch solve network.txt.gz -o pairs.tsv
  kernmatch solve scores.csv --objective weight -o pairs.csv
  kernmatch solve distances.csv --objective size-then-cost --perfect`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetFlagErrorFunc(usageError)
	groupFlags(root)
	cobra.EnableCommandSorting = false
	root.AddCommand(newPair(), newSolve(), newInspect(), newVerify(), newReduce(), newLift(), newStats(), newStudy(), newDraw())
	return root
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

func usageError(cmd *cobra.Command, err error) error {
	return fmt.Errorf("%w\nusage: %s\nRun '%s --help' for the flags", err, cmd.UseLine(), cmd.CommandPath())
}

// oneMore lets a command that demands so many arguments take another.
func oneMore(demand cobra.PositionalArgs, count int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) > count {
			args = args[1:]
		}
		return demand(cmd, args)
	}
}

// arguments demands the named positional arguments.
func arguments(names ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < len(names):
			return usageError(cmd, fmt.Errorf("%s is missing", names[len(args)]))
		case len(args) > len(names):
			return usageError(cmd, fmt.Errorf("unexpected argument %q", args[len(names)]))
		}
		return nil
	}
}
