package kernmatch

import (
	"fmt"
	"slices"
)

// The names are the command's flag values, in the order of the constants.
var (
	objectiveNames = []string{"size", "weight", "size-then-weight", "size-then-cost"}
	algorithmNames = []string{"auto", "edmonds", "primal-dual", "greedy", "path-growing", "karp-sipser"}
	reductionNames = []string{"auto", "none", "method1", "method2", "method3", "crown", "strong", "bounded", "exhaustive"}
)

// String returns the objective's name on the command line.
func (o Objective) String() string { return nameOf(o, "Objective", objectiveNames) }

// String returns the algorithm's name on the command line.
func (a Algorithm) String() string { return nameOf(a, "Algorithm", algorithmNames) }

// String returns the reduction's name on the command line.
func (r Reduction) String() string { return nameOf(r, "Reduction", reductionNames) }

// MarshalText returns the objective's name.
func (o Objective) MarshalText() ([]byte, error) { return []byte(o.String()), nil }

// MarshalText returns the algorithm's name.
func (a Algorithm) MarshalText() ([]byte, error) { return []byte(a.String()), nil }

// MarshalText returns the reduction's name.
func (r Reduction) MarshalText() ([]byte, error) { return []byte(r.String()), nil }

// UnmarshalText sets the objective by its name.
func (o *Objective) UnmarshalText(name []byte) error {
	return setByName(o, "objective", objectiveNames, name)
}

// UnmarshalText sets the algorithm by its name.
func (a *Algorithm) UnmarshalText(name []byte) error {
	return setByName(a, "algorithm", algorithmNames, name)
}

// UnmarshalText sets the reduction by its name.
func (r *Reduction) UnmarshalText(name []byte) error {
	return setByName(r, "reduction", reductionNames, name)
}

func nameOf[T ~int](value T, kind string, names []string) string {
	if value < 0 || int(value) >= len(names) {
		return fmt.Sprintf("%s(%d)", kind, int(value))
	}
	return names[value]
}

func setByName[T ~int](value *T, kind string, names []string, name []byte) error {
	i := slices.Index(names, string(name))
	if i < 0 {
		return fmt.Errorf("unknown %s %.40q; choose %s", kind, name, either(names))
	}
	*value = T(i)
	return nil
}
