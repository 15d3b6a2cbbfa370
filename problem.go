package prefixcode

import "math/big"

// A problem is checked options and weights, as a solver is to see them. A call
// goes one way: newProblem, solverFor, solve. A format only adjusts what goes in
// and what comes out, so no solver knows of formats.
type problem[W Weight] struct {
	*settings
	weights  []W
	codesAll bool // weights of 0 get a codeword too
	spare    int  // the last so many weights are no symbols: they hold codewords free
	shape    shape
	repeated bool // it will be solved under several limits, so preparing more pays

	symbols []int // under a format, the caller's symbol for each weight but the spare ones
	size    int   // the number of symbols in the result
}

// A solver is one family's way to solve the problem that it was made for.
type solver interface {
	solve() (solution, error)
}

// A solution is what a solver found.
type solution struct {
	lengths []int    // for each of the problem's weights, and then for any fillers
	layout  layout   // nil for canonical codewords
	cost    *big.Rat // nil if it follows from the lengths
	gap     *big.Rat // the proven share by which the cost may be above the optimum; nil for none
}

func newProblem[W Weight](weights []W, s *settings) (*problem[W], error) {
	if err := checkWeights(weights); err != nil {
		return nil, err
	}
	p := &problem[W]{settings: s, weights: weights, codesAll: s.keepZeros, size: len(weights)}
	if s.format == "" {
		return p, nil
	}
	return p, p.fitToFormat()
}

// solverFor is the one place that picks a family. Where every constraint treats
// all symbols alike, that is ranking.
func solverFor[W Weight](p *problem[W]) (solver, error) {
	if p.digitCosts != nil {
		return unequalDigits[W]{p}, nil
	}
	if p.ordered {
		return ordering[W]{p}, nil
	}
	if p.limits != nil {
		return newLimited(p)
	}
	return newRanking(p)
}

// solve returns the solution for the caller's symbols.
func (p *problem[W]) solve(family solver) (solution, error) {
	found, err := family.solve()
	if err == nil && p.format != "" {
		found.lengths = p.placeInFormat(found.lengths)
	}
	return found, err
}
