package prefixcode

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/prefixcode/prefixcode/internal/solve"
)

const maxRunSymbols = 1 << 62

// A Run is Count symbols that each have the given weight.
type Run[W Weight] struct {
	Weight W
	Count  uint64
}

// A LengthRun is Count symbols whose codewords have the given length.
type LengthRun struct {
	Length int
	Count  uint64
}

// RunLengths is [Lengths] for up to 2^62 symbols given as runs of equal weight,
// which it never expands. Element i of the result splits run i by length,
// shortest first. It takes [Radix], [MinLen], [MaxLen], [KeepZeros],
// [WithContext] and a convex penalty.
func RunLengths[W Weight](runs []Run[W], opts ...Option) ([][]LengthRun, error) {
	s, err := newLengthSettings("RunLengths", opts)
	if err != nil {
		return nil, err
	}
	if s.ordered {
		return nil, errorf(ErrOption, "RunLengths does not take Ordered, as runs have no codewords; use New")
	}
	if !s.onlyBounds() {
		return nil, errorf(ErrOption, "RunLengths takes only a radix, a min and max length, a convex penalty and KeepZeros; use Lengths")
	}
	result := make([][]LengthRun, len(runs))
	var coded []int // heaviest first
	var symbols uint64
	for i, run := range runs {
		switch {
		case !validWeight(run.Weight):
			return nil, errorf(ErrWeight, "run %d has weight %v; weights must be finite and not negative", i, run.Weight)
		case run.Count == 0:
		case run.Weight == 0 && !s.keepZeros:
			result[i] = []LengthRun{{0, run.Count}}
		case run.Count > maxRunSymbols-symbols:
			return nil, errorf(ErrTooLarge, "run %d takes the number of symbols past the limit of 2^62", i)
		default:
			coded = append(coded, i)
			symbols += run.Count
		}
	}
	if symbols == 0 {
		return result, nil
	}
	slices.SortStableFunc(coded, func(a, b int) int { return cmp.Compare(runs[b].Weight, runs[a].Weight) })
	weights, sorted := make([]W, len(coded)), make([]solve.Run, len(coded))
	for rank, i := range coded {
		weights[rank] = runs[i].Weight
	}
	for rank, weight := range exactWeights(weights) {
		sorted[rank] = solve.Run{Weight: weight, Count: runs[coded[rank]].Count}
	}

	byLength, err := s.solveRuns(sorted, symbols)
	if err != nil {
		return nil, err
	}
	for _, i := range coded {
		for left := runs[i].Count; left > 0; {
			if taken := min(left, byLength[0].Count); taken > 0 {
				result[i] = append(result[i], LengthRun{byLength[0].Length, taken})
				byLength[0].Count -= taken
				left -= taken
			} else {
				byLength = byLength[1:]
			}
		}
	}
	return result, nil
}

func (s *settings) solveRuns(sorted []solve.Run, symbols uint64) ([]LengthRun, error) {
	a := alphabet{symbols: symbols}
	for _, run := range sorted {
		a.zeros = run.Weight.Sign() == 0
		if !a.zeros {
			a.spread = sorted[0].Weight.BitLen() - run.Weight.BitLen() + 1 + bits.Len64(symbols)
		}
	}
	levels, err := s.levels(a)
	if err != nil {
		return nil, err
	}
	if !(solve.Problem{Levels: levels}).Convex() {
		return nil, errorf(ErrOption, "RunLengths needs a convex penalty; use Lengths")
	}
	levels = levels[:min(len(levels), 1+solve.ConvexDepth(a.spread, solve.FlatLength(s.radix, symbols)))]
	counts, err := solve.Runs(s.ctx, sorted, s.radix, levels)
	byLength := make([]LengthRun, len(counts))
	for level, count := range counts {
		byLength[level] = LengthRun{levels[level].Length, count}
	}
	return byLength, publicError(err)
}
