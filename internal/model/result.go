package model

import (
	"sync"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/base/store"
)

// A Result is a solution as callers get it: with its weights at hand, and safe for concurrent use.
type Result struct {
	Solution
	Objective   Objective
	Weights     *store.Graph // has at least the meetings
	Together    *csr.Graph   // the meetings, if there are trios
	Count       int          // of the pairs
	Certificate *SealedProof
	ErrorBound  decimal.Number

	weighOnce sync.Once
	weight    decimal.Number
}

// NewResult returns the result of a solution, whose pairs are from a source.
func NewResult(s Solution, source Source, objective Objective) *Sealed {
	sealed := &Sealed{Result{Solution: s, Objective: objective, Weights: source.Graph, Count: s.Size()}}
	r := sealed.Open()
	if len(s.Trios) > 0 {
		r.Together = s.Meetings()
	}
	if r.Weights == nil {
		r.Weights = source.Holding(s.Meetings())
	}
	return sealed
}

// WeightOf returns the weight between two vertices that meet.
func (r *Result) WeightOf(u, v int32) decimal.Number {
	if !r.Weights.Weighted() {
		return decimal.Int(1)
	}
	return r.Weights.Weight(r.Weights.CSR().Arc(u, v), r.Objective == ForSizeThenCost)
}

// Weight returns the sum of the pairs' weights.
func (r *Result) Weight() decimal.Number {
	if r.Weights == nil || !r.Weights.Weighted() {
		return decimal.Int(int64(r.Count))
	}
	r.weighOnce.Do(func() {
		for u, v := range r.EachPair {
			r.weight = r.weight.Add(r.WeightOf(u, v))
		}
	})
	return r.weight
}

// EachPair yields every pair once, as u < v, in ascending order.
func (s *Solution) EachPair(yield func(u, v int32) bool) {
	for u := range int32(len(s.Mate)) {
		partners := s.Mate[u : u+1]
		if s.Several != nil {
			partners = s.Several.Neighbors(u)
		}
		for _, v := range partners {
			if u < v && !yield(u, v) {
				return
			}
		}
	}
}

// Sealed is a Result without exported fields, for a public type to be defined by.
type Sealed struct{ result Result }

var noResult Result

// Open returns the result, which has no pairs if s is nil or zero.
func (s *Sealed) Open() *Result {
	if s == nil {
		return &noResult
	}
	return &s.result
}

// SealedProof is the same for a Proof.
type SealedProof struct{ proof *Proof }

// Seal hides the fields of p.
func (p *Proof) Seal() *SealedProof { return &SealedProof{p} }

// Open returns the proof, which is empty if s is zero, and nil if s is.
func (s *SealedProof) Open() *Proof {
	switch {
	case s == nil:
		return nil
	case s.proof == nil:
		return &Proof{}
	}
	return s.proof
}
