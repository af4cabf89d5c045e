package cli

import (
	"os"
	"runtime/debug"
)

// tuneHeap prepares for the graph at path. It lets the solver reuse the memory of the edge list. Collections
// are cheap, because the large arrays hold no pointers.
func tuneHeap(_ string) {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(20)
	}
}
