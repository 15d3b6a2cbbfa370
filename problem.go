package prefixcode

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
	// lengths returns a length for each of the problem's weights, and then those of any fillers.
	lengths() ([]int, error)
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

// solverFor is the one place that picks a family. So far every constraint treats
// all symbols alike, which is the family that ranking solves.
func solverFor[W Weight](p *problem[W]) (solver, error) {
	return newRanking(p)
}

// solve returns the lengths of the caller's symbols.
func (p *problem[W]) solve(family solver) ([]int, error) {
	lengths, err := family.lengths()
	if err != nil {
		return nil, err
	}
	if p.format == "" {
		return lengths, nil
	}
	return p.placeInFormat(lengths), nil
}
