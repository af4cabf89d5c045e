// Package bridge is the one place that knows a public graph.Graph to be a
// store.Graph under another name. The two names let this module see arrays that
// its users cannot change, without a copy or an exported method.
package bridge

import (
	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/internal/base/costs"
	"github.com/kernmatch/kernmatch/internal/base/store"
)

// Inside returns the arrays behind g.
func Inside(g *graph.Graph) *store.Graph { return (*store.Graph)(g) }

// Outside returns g as users see it.
func Outside(g *store.Graph) *graph.Graph { return (*graph.Graph)(g) }

// InsideCosts returns the costs behind c.
func InsideCosts(c *graph.Costs) *costs.Set { return (*costs.Sealed)(c).Open() }

// OutsideCosts returns s as users see it.
func OutsideCosts(s *costs.Set) *graph.Costs { return (*graph.Costs)(s.Seal()) }
