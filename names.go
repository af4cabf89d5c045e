package kernmatch

import "github.com/kernmatch/kernmatch/internal/model"

// String returns the objective's name on the command line.
func (o Objective) String() string { return model.Objective(o).String() }

// MarshalText returns the objective's name.
func (o Objective) MarshalText() ([]byte, error) { return []byte(o.String()), nil }

// UnmarshalText sets the objective by its name.
func (o *Objective) UnmarshalText(name []byte) error { return setByName(o, model.Objectives, name) }

// String returns the algorithm's name on the command line.
func (a Algorithm) String() string { return model.Algorithm(a).String() }

// MarshalText returns the algorithm's name.
func (a Algorithm) MarshalText() ([]byte, error) { return []byte(a.String()), nil }

// UnmarshalText sets the algorithm by its name.
func (a *Algorithm) UnmarshalText(name []byte) error { return setByName(a, model.Algorithms, name) }

// String returns the reduction's name on the command line.
func (r Reduction) String() string { return model.Reduction(r).String() }

// MarshalText returns the reduction's name.
func (r Reduction) MarshalText() ([]byte, error) { return []byte(r.String()), nil }

// UnmarshalText sets the reduction by its name.
func (r *Reduction) UnmarshalText(name []byte) error { return setByName(r, model.Reductions, name) }

func setByName[Public, Inner ~int](value *Public, names model.Names[Inner], name []byte) error {
	named, err := names.Parse(string(name))
	if err == nil {
		*value = Public(named)
	}
	return err
}
