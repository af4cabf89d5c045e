//go:build js && wasm

// Core is the solver as WebAssembly: it carries the messages of package call to and from
// JavaScript. Its other end is js/src/host.ts.
package main

import (
	"context"
	"runtime/debug"
	"slices"
	"syscall/js"
	"time"

	"github.com/kernmatch/kernmatch/internal/call"
	"github.com/kernmatch/kernmatch/internal/read"
)

const (
	// A collection stops the only thread, so they are fewer than usual.
	gcPercent = 300
	// WebAssembly has 4 GiB, and near that end collections cannot be put off.
	memoryLimit = 3 << 30
	mostSpare   = 1 << 25
)

// spare is the memory of the last request's first buffer. Using it again saves collections.
var spare []byte

func main() {
	debug.SetGCPercent(gcPercent)
	debug.SetMemoryLimit(memoryLimit)
	js.Global().Set("call", js.FuncOf(func(_ js.Value, args []js.Value) any { return answer(args[0], args[1]) }))
	select {}
}

// answer takes a request and returns its reply. Each is an array of Uint8Arrays, with the
// header first. The host has a timeLimit in seconds, and the functions spell and progress,
// which returns whether to go on.
func answer(parts, host js.Value) js.Value {
	buffers, room := make([][]byte, parts.Length()), spare
	spare = nil // the host may call again before this returns
	defer func() { spare = room }()
	for i := range buffers {
		part := parts.Index(i)
		if n := part.Length(); i == 1 && n <= mostSpare {
			room = slices.Grow(room[:0], n)[:n]
			buffers[i] = room
		} else {
			buffers[i] = make([]byte, n)
		}
		js.CopyBytesToGo(buffers[i], part)
	}
	ctx, stop := context.WithCancel(read.WithSpelling(context.Background(), func(option, value string) string {
		return host.Call("spell", option, value).String()
	}))
	defer stop()
	if limit := host.Get("timeLimit").Float(); limit > 0 {
		ctx = &watch{ctx, stop, time.Now(), limit}
	}
	reply := call.Run(ctx, call.Message{Header: buffers[0], Buffers: buffers[1:]}, func(p call.Progress) {
		if ctx.Err() == nil && !host.Call("progress", p.Phase, p.Pairs, p.Done, p.Total).Bool() {
			stop()
		}
	})
	out := js.Global().Get("Array").New()
	for _, data := range append([][]byte{reply.Header}, reply.Buffers...) {
		part := js.Global().Get("Uint8Array").New(len(data))
		js.CopyBytesToJS(part, data)
		out.Call("push", part)
	}
	return out
}

// A watch is a context that looks at the clock whenever it is asked. The timer of
// context.WithTimeout would not fire, as nothing interrupts a busy goroutine here.
type watch struct {
	context.Context
	stop    context.CancelFunc
	start   time.Time
	seconds float64
}

func (w *watch) Err() error {
	if time.Since(w.start).Seconds() >= w.seconds {
		w.stop()
	}
	return w.Context.Err()
}
