package prefixcode

import "github.com/prefixcode/prefixcode/internal/solve"

// A shape is what a format asks of a tree beyond the constraints. Most optimal
// codes have it already, so it is looked at after solving.
type shape struct {
	complete   bool
	lone       bool // a single codeword of length 1 passes for complete
	fillers    int  // the most codewords that may be added to make it complete
	byteCounts bool // 256 codewords cannot share a length
}

// reshape is given the best profile of any shape. It returns the best of the
// problem's shape, with the levels that it counts in.
func (r *ranking[W]) reshape(ranked solve.Problem, profile solve.Profile) (solve.Problem, solve.Profile, error) {
	p, n := r.problem, len(r.sorted)
	unfilled := p.shape.complete && ranked.Vacant(profile) > p.shape.fillers
	crowded := p.shape.byteCounts && overflowsByte(profile, p.spare)
	if !unfilled && !crowded {
		return ranked, profile, nil
	}
	levels, err := p.levels(alphabet{symbols: uint64(n), spare: uint64(p.spare), shaped: true})
	if err != nil {
		return ranked, nil, err
	}
	ranked.Levels = levels
	ranked.Goal.Forget() // what follows is exact
	if crowded {
		profile, err = p.twoLengths(levels)
		return ranked, profile, err
	}
	profile, err = solve.Complete(p.ctx, ranked, solve.Completion{Fillers: p.shape.fillers, Fringe: p.fringe, Distinct: p.distinct})
	if err == nil && profile == nil {
		err = errorf(ErrInfeasible, "%s needs a complete code, and none meets these constraints with %d symbols and %d unused ones to fill it up; relax them",
			p.format, n, p.shape.fillers)
	}
	return ranked, profile, err
}

const mostOfOneLength = 255

// overflowsByte reports whether too many symbols share a level. The spare ones come last, and do not count.
func overflowsByte(profile solve.Profile, spare int) bool {
	for level, count := range profile {
		if level == len(profile)-1 {
			count -= spare
		}
		if count > mostOfOneLength {
			return true
		}
	}
	return false
}

// twoLengths is for 256 symbols and the spare one, whose best code has a single
// length, of 9 or more. Were a shorter one in reach, the heaviest symbol would
// have taken it unless it weighs nothing. So the first two neighbours are best.
func (p *problem[W]) twoLengths(levels []solve.Level) (solve.Profile, error) {
	const roomForAll = 9
	for level := 1; level < len(levels) && p.distinct > 1; level++ {
		shorter, longer := levels[level-1].Length, levels[level].Length
		if longer < roomForAll || longer-shorter > p.fringe {
			continue
		}
		first := mostOfOneLength
		if shorter < roomForAll {
			first = 1
		}
		return append(make(solve.Profile, level-1), first, len(p.weights)-first), nil
	}
	return nil, errorf(ErrInfeasible, "%s counts the codewords of a length in one byte, so 256 cannot share one; allow a second length", p.format)
}

// fillerLengths returns the lengths of the codewords that make a profile complete, if it has to be.
func (s shape) fillerLengths(ranked solve.Problem, profile solve.Profile) (lengths []int) {
	longest := ranked.Levels[len(profile)-1].Length
	if !s.complete || s.lone && len(ranked.Weights) == 1 && longest == 1 {
		return nil
	}
	for range ranked.Vacant(profile) {
		lengths = append(lengths, longest)
	}
	return lengths
}
