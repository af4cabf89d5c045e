package job

import (
	"context"
	"errors"
	"io"
	"strconv"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/graphio"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/plan"
	"github.com/kernmatch/kernmatch/internal/proof/certfile"
	"github.com/kernmatch/kernmatch/internal/proof/certify"
	"github.com/kernmatch/kernmatch/internal/read/code"
)

// Verify checks the pairs in a file, and the certificate if there is one. If either is wrong, the error
// is a Fault of the kind Rejected.
func (j *Job) Verify(ctx context.Context, in *Input, f File) (*Report, error) {
	pairs, err := j.ReadPairs(ctx, f, in.Names)
	if errors.Is(err, graphio.ErrUnknownVertex) {
		return nil, rejection(err)
	} else if err != nil {
		return nil, err
	}
	proof, err := j.readProof(ctx, in)
	var outcome plan.Outcome
	if err == nil {
		outcome, err = plan.Verify(ctx, in.Source, j.request, pairs.All, proof)
	}
	if e, ok := errors.AsType[*certify.BadPair](err); ok {
		return nil, rejection(pairs.Locate(e.Index, e.Explain(j.spoken(in.Names))))
	}
	if e, ok := errors.AsType[*certify.Flaw](err); ok {
		cause := certify.Unproven + e.Explain(j.spoken(in.Names))
		if proof != nil && j.request.Objective == model.ForWeight && proof.Open().Objective == model.ForSizeThenWeight {
			cause += spell(ctx, " (if it comes from a solve with Options.Perfect, add Options.Perfect here too)")
		}
		return nil, rejection(&graphio.ParseError{File: j.certificate.Title(), Cause: errors.New(cause)})
	}
	if err != nil {
		return nil, err
	}
	r := j.report(in, outcome)
	if j.request.Objective != model.ForSize {
		j.noteOtherWeights(ctx, pairs, r.Rounds[0].Matching)
	}
	return r, nil
}

// readProof returns the certificate, or nil if there is none.
func (j *Job) readProof(ctx context.Context, in *Input) (*model.SealedProof, error) {
	if j.certificate == nil {
		return nil, nil
	}
	var proof *model.Proof
	err := unlessStopped(ctx, *j.certificate, func() (err error) {
		proof, err = certfile.Read(j.proof, in.Source, in.Names.Vertex)
		return err
	})
	if e, ok := errors.AsType[*certfile.Error](err); ok {
		return nil, &graphio.ParseError{File: j.certificate.Title(), Line: e.Line, Cause: e.Cause}
	} else if err != nil {
		return nil, err
	}
	return proof.Seal(), nil
}

func (j *Job) spoken(names *graphio.Names) func(v int) string {
	if j.Spoken != nil {
		return j.Spoken(names)
	}
	return func(v int) string { return strconv.Quote(names.Key(v)) }
}

// noteOtherWeights points out the first pair that is listed with a weight that it does not have.
func (j *Job) noteOtherWeights(ctx context.Context, listed *PairFile, m *kernmatch.Matching) {
	for _, pair := range listed.pairs {
		if pair.Weight.Sign() == 0 {
			continue
		}
		if weight := m.WeightBetween(pair.U, pair.V); weight.Cmp(pair.Weight) != 0 {
			j.Notice(ctx, code.WeightChanged, "%s: line %d lists the weight %v, but the graph's %v is what counts", listed.title, pair.Line, pair.Weight, weight)
			return
		}
	}
}

// A PairFile is a list of pairs that has been read.
type PairFile struct {
	title string
	pairs []graphio.Pair
}

// ReadPairs reads a list of pairs.
func (j *Job) ReadPairs(ctx context.Context, f File, names *graphio.Names) (*PairFile, error) {
	p := &PairFile{title: f.Title()}
	return p, j.Read(ctx, f, func(r io.Reader) (err error) {
		p.pairs, err = graphio.ReadPairs(r, p.title, names)
		return err
	})
}

// All yields the pairs.
func (p *PairFile) All(yield func(u, v int) bool) {
	for _, pair := range p.pairs {
		if !yield(pair.U, pair.V) {
			return
		}
	}
}

// Locate gives the fault in a pair, which counts from 0, its file and its line.
func (p *PairFile) Locate(index int, cause string) error {
	fault := &graphio.ParseError{File: p.title, Cause: errors.New(cause)}
	if index < len(p.pairs) {
		fault.Line = p.pairs[index].Line
	}
	return fault
}
