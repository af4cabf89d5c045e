package cli

import (
	"fmt"
	"os"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/kernmatch/kernmatch/graphio"
	"github.com/kernmatch/kernmatch/internal/base/thousands"
)

// say prints a line for people.
func say(line string) { fmt.Fprintln(os.Stderr, line) }

// row prints a line of a summary.
func row(label, text string) { say(fmt.Sprintf("%-9s %s", label, text)) }

func notice(text string) { say("notice: " + text) }

// counted writes n with a noun in the fitting number.
func counted(n int, noun string) string {
	switch {
	case n == 1:
	case strings.HasSuffix(noun, "vertex"):
		noun = strings.TrimSuffix(noun, "ex") + "ices"
	default:
		noun += "s"
	}
	return thousands.Format(n) + " " + noun
}

func brief(d time.Duration) string {
	switch {
	case d < 10*time.Millisecond:
		return fmt.Sprintf("%.2f ms", d.Seconds()*1000)
	case d < time.Second:
		return fmt.Sprintf("%.0f ms", d.Seconds()*1000)
	}
	return fmt.Sprintf("%.2f s", d.Seconds())
}

// spoken returns names fit for a sentence on a terminal: quoted unless they are one word.
func spoken(names *graphio.Names) func(v int) string {
	return func(v int) string {
		name := names.Key(v)
		odd := func(r rune) bool { return !unicode.IsPrint(r) || strings.ContainsRune(` ",{}`+"\ufffd", r) }
		if name == "" || strings.ContainsFunc(name, odd) {
			return strconv.Quote(name)
		}
		return name
	}
}

// some lists the first few of n items.
func some(n, few int, item func(i int) string) string {
	var list []string
	for i := range min(n, few) {
		list = append(list, item(i))
	}
	if n > few {
		return strings.Join(list, ", ") + " and " + thousands.Format(n-few) + " more"
	}
	return strings.Join(list, ", ")
}

// printable quotes a text if a terminal would act on any of it.
func printable(text string) string {
	if strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsPrint(r) }) {
		return strconv.Quote(text)
	}
	return text
}
