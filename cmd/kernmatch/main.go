// Kernmatch finds maximum matchings in general graphs, exactly.
//
// Run "kernmatch --help" for the commands.
package main

import (
	"os"

	"github.com/kernmatch/kernmatch/internal/cli"
)

func main() { os.Exit(cli.Main()) }
