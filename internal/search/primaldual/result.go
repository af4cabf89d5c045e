package primaldual

import (
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/parallel"
	"github.com/kernmatch/kernmatch/internal/model"
)

// result returns the matching and the duals of a forest without trees.
func (f *forest) result() Result {
	if parallel.Workers(f.options.Threads, len(f.v), leastParts/2) == 1 {
		return Result{Mate: f.matching(), Duals: f.duals()}
	}
	var both Result
	parallel.Do(2, func(w int) {
		if w == 0 {
			both.Duals = f.duals()
		} else {
			both.Mate = f.matching()
		}
	})
	return both
}

// matching returns the present matching, in linear time. It changes nothing.
func (f *forest) matching() []int32 {
	mate := make([]int32, len(f.v))
	// A task is a blossom, and the vertex of it that is not matched inside it.
	type task struct {
		blossom child
		base    int32
	}
	tasks := make([]task, 0, scratch)
	for v := range int32(len(f.v)) {
		x := &f.v[v]
		if x.up >= 0 {
			continue
		}
		if x.up == plain {
			mate[v] = max(x.mate, csr.None)
			continue
		}
		base := f.base(v)
		mate[base] = max(x.mate, csr.None)
		for tasks = append(tasks, task{child(x.up), base}); len(tasks) > 0; {
			t := tasks[len(tasks)-1]
			tasks = tasks[:len(tasks)-1]
			// In every cycle around the base, the other children pair off.
			for c := child(t.base); c != t.blossom; c = ^child(f.link(c).parent) {
				for a := f.link(c).next; a != c; {
					l := f.link(a)
					mate[l.near], mate[l.far] = l.far, l.near
					tasks = append(tasks, task{a, l.near}, task{l.next, l.far})
					a = f.link(l.next).next
				}
			}
		}
	}
	return mate
}

// duals returns the duals of a forest without trees, less the blossoms of dual 0.
func (f *forest) duals() *model.Duals {
	n := len(f.v)
	d := &model.Duals{
		Scale: scale, Floor: f.floor, Vertex: make([]int64, n),
		Blossom: make([]int64, 0, len(f.blossoms)), Parent: make([]int32, n, n+len(f.blossoms)),
	}
	// A task is a blossom, and the number of the nearest one kept around it.
	type task struct {
		blossom child
		around  int32
	}
	tasks := make([]task, 0, scratch)
	for v := range int32(n) {
		_, _, d.Vertex[v] = f.resolve(v)
		x := &f.v[v]
		if x.up == plain {
			d.Parent[v] = csr.None
		}
		if x.up >= plain {
			continue
		}
		f.blossoms[^x.up].z = 2 * (f.blossoms[^x.up].spent - x.y)
		for tasks = append(tasks, task{child(x.up), csr.None}); len(tasks) > 0; {
			t := tasks[len(tasks)-1]
			tasks = tasks[:len(tasks)-1]
			b := &f.blossoms[^t.blossom]
			if b.z > 0 {
				d.Blossom, d.Parent = append(d.Blossom, b.z), append(d.Parent, t.around)
				t.around = int32(len(d.Blossom) - 1)
			}
			for c, more := b.heavy, true; more; more = c != b.heavy {
				if c >= 0 {
					d.Parent[c] = t.around
				} else {
					tasks = append(tasks, task{c, t.around})
				}
				c = f.link(c).next
			}
		}
	}

	// Parents were numbered first, and have to come last.
	slices.Reverse(d.Blossom)
	slices.Reverse(d.Parent[n:])
	for i, b := range d.Parent {
		if b != csr.None {
			d.Parent[i] = int32(len(d.Blossom)) - 1 - b
		}
	}
	return d
}
