package prefixcode

import (
	"errors"
	"slices"

	"github.com/prefixcode/prefixcode/internal/solve"
)

// Lengths returns the codeword length of each symbol in an optimal prefix code,
// in the order of the weights. A length of 0 means no codeword. For
// [DigitCosts], use [New].
func Lengths[W Weight](weights []W, opts ...Option) ([]int, error) {
	s, err := newLengthSettings("Lengths", opts)
	if err != nil {
		return nil, err
	}
	found, err := optimum(weights, s)
	return found.lengths, err
}

// EachDistinct returns the optimal codes with at most 1, 2, … g distinct
// lengths, in that order, so that their costs can be weighed. It sorts once.
// An element is nil if no code with so few lengths keeps the rules of the [Format].
func EachDistinct[W Weight](weights []W, g int, opts ...Option) ([]*Code, error) {
	if g > maxLength {
		return nil, errorf(ErrOption, "no code has more than %d distinct lengths; got %d", maxLength, g)
	}
	s, err := newSettings(append(slices.Clip(opts), Distinct(g)))
	if err != nil {
		return nil, err
	}
	p, err := newProblem(weights, s)
	if err != nil {
		return nil, err
	}
	p.repeated = true
	family, err := solverFor(p)
	if err != nil {
		return nil, err
	}
	codes := make([]*Code, g)
	for s.distinct > 0 {
		found, err := p.solve(family)
		if errors.Is(err, ErrInfeasible) && s.distinct < g {
			s.distinct--
			continue
		}
		if err != nil {
			return nil, err
		}
		code, err := solvedCode(weights, found, s)
		if err != nil {
			return nil, err
		}
		// A code that uses fewer lengths than it may is the answer for those limits too.
		for used := max(solve.Profile(code.counts).Distinct(), 1); s.distinct >= used; s.distinct-- {
			codes[s.distinct-1] = code
		}
	}
	return codes, nil
}

func optimum[W Weight](weights []W, s *settings) (solution, error) {
	// The vector path is so quick that a separate check of the weights would show.
	if lengths := histogramLengths(weights, s); lengths != nil {
		return solution{lengths: lengths}, nil
	}
	p, err := newProblem(weights, s)
	if err != nil {
		return solution{}, err
	}
	family, err := solverFor(p)
	if err != nil {
		return solution{}, err
	}
	return p.solve(family)
}
