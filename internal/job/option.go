package job

import (
	"cmp"
	"strings"
)

// A Use is a set of the four kinds of call.
type Use uint8

// The kinds of call, and some sets of them.
const (
	SolveGraph Use = 1 << iota
	PairTables
	VerifyGraph
	VerifyTables

	Graphs    = SolveGraph | VerifyGraph
	Tables    = PairTables | VerifyTables
	Solving   = SolveGraph | PairTables
	Verifying = VerifyGraph | VerifyTables
	Always    = Solving | Verifying
	Never     = Use(0)
)

// A Way is a way in that has its own list of options.
type Way int

// The ways in. The page fills in requests as JavaScript does.
const (
	Command Way = iota
	Python
	JavaScript
)

// A Group is the title of some options with one purpose.
type Group string

// The groups.
const (
	Rows         Group = "Rows and their distance"
	Allowed      Group = "Who may be paired"
	Best         Group = "What is best"
	Again        Group = "Pairing again and again"
	Results      Group = "Results"
	ReadingFiles Group = "Reading the file"
	ReadingEdges Group = "Reading edges"
	Methods      Group = "Methods and limits"
)

// Groups lists them in the order of the help.
var Groups = []Group{Rows, Allowed, Best, Again, Results, ReadingFiles, ReadingEdges, Methods}

// An Option is a row of the table.
type Option struct {
	Name  string // in Python and in a request; JavaScript writes it in camel case
	Group Group
	Help  string
	Arg   string // what the command's help calls the value

	For    Use
	Except map[Way]Use // in place of For, where a way in offers it otherwise

	Short  string // a letter for the flag
	flag   string // if it is not the name with hyphens
	Weighs bool   // it needs the weights, even if no objective is given

	value value
}

// Lookup returns the option of a name that goes with a kind of call, or nil.
func Lookup(name string, use Use) *Option {
	for _, o := range Options {
		if o.Name == name && o.For&use != 0 {
			return o
		}
	}
	return nil
}

// In returns the calls for which a way in offers the option.
func (o *Option) In(way Way) Use {
	if use, differs := o.Except[way]; differs {
		return use
	}
	return o.For
}

// Spelled returns what a way in calls the option.
func (o *Option) Spelled(way Way) string {
	words := strings.Split(o.Name, "_")
	switch way {
	case Command:
		return cmp.Or(o.flag, strings.Join(words, "-"))
	case JavaScript:
		for i, word := range words[1:] {
			words[i+1] = strings.ToUpper(word[:1]) + word[1:]
		}
		return strings.Join(words, "")
	}
	return o.Name
}

// Type returns the type of the option's value.
func (o *Option) Type() Type { return o.value.typ }

// Choices returns the words that the value may be, if it is one of a few.
func (o *Option) Choices() []string { return o.value.choices }
