package prefixcode

import (
	"math"
	"sync"

	"github.com/prefixcode/prefixcode/internal/rank"
	"github.com/prefixcode/prefixcode/internal/solve"
	"github.com/prefixcode/prefixcode/internal/vector"
)

// A Builder finds length-limited binary codes in a compressor's inner loop. It
// keeps its buffers, so it stops allocating once it has seen histograms of the
// usual size. The zero value is ready. A Builder serves one goroutine at a time.
type Builder struct {
	vector vector.Solver
	sorter rank.Sorter
	scalar solve.Binary
}

// Lengths sets dst[i] to the length of symbol i in the optimal binary code with
// no codeword longer than maxLen, or to 0 if counts[i] is 0. The result is that
// of [Lengths] with [MaxLen]. It writes dst[:len(counts)], and nothing on an error.
//
// A lone symbol gets length 1, which leaves the code incomplete. A Builder knows
// no [Format]: for DEFLATE, count symbol 256 and see that two symbols are in use.
func (b *Builder) Lengths(dst []uint8, counts []uint32, maxLen int) error {
	switch {
	case len(dst) < len(counts):
		return errorf(ErrOption, "dst holds %d lengths, but there are %d counts", len(dst), len(counts))
	case maxLen < 0:
		return errNegativeMaxLen(maxLen)
	case len(counts) > maxSymbols:
		return errTooManySymbols(len(counts))
	case vector.Available && b.vector.Lengths(dst, counts, maxLen):
		return nil
	}
	return b.scalarLengths(dst[:len(counts)], counts, maxLen)
}

func (b *Builder) scalarLengths(dst []uint8, counts []uint32, maxLen int) error {
	symbols, weights := b.sorter.Sort(counts)
	n := len(symbols)
	if needed := max(min(n, 1), solve.FlatLength(2, uint64(n))); maxLen < needed {
		return errTooShort(uint64(n), needed, 2, maxLen)
	}
	profile := solve.Profile{n}
	if n > 2 {
		profile = b.scalar.Solve(weights, min(maxLen, n-1))
	}
	clear(dst)
	for level, count := range profile {
		for _, symbol := range symbols[:count] {
			dst[symbol] = uint8(level + 1) // counts of 32 bits never call for more than 90
		}
		symbols = symbols[count:]
	}
	return nil
}

// A histogramSolver lends the vector path to Lengths and New.
type histogramSolver struct {
	vector  vector.Solver
	counts  [vector.MaxSymbols]uint32
	lengths [vector.MaxSymbols]uint8
}

var histogramSolvers = sync.Pool{New: func() any { return new(histogramSolver) }}

// histogramLengths returns nil unless the problem is one for the vector path.
func histogramLengths[W Weight](weights []W, s *settings) []int {
	if !vector.Available || rank.IsFloat[W]() || len(weights) > vector.MaxSymbols || !s.onlyLimitsLength() || s.ctx.Err() != nil {
		return nil
	}
	h := histogramSolvers.Get().(*histogramSolver)
	defer histogramSolvers.Put(h)
	for symbol, w := range weights {
		h.counts[symbol] = uint32(min(uint64(w), math.MaxUint32)) // the solver declines huge and negative ones
	}
	if !h.vector.Lengths(h.lengths[:], h.counts[:len(weights)], s.maxLen) {
		return nil
	}
	lengths := make([]int, len(weights))
	for symbol := range lengths {
		lengths[symbol] = int(h.lengths[symbol])
	}
	return lengths
}

func (s *settings) onlyLimitsLength() bool {
	return s.onlyBounds() && s.radix == 2 && s.minLen <= 1 && s.penalty.kind == linearPenalty && !s.keepZeros
}

// onlyBounds reports whether the options leave a length-bounded problem to the default method.
func (s *settings) onlyBounds() bool {
	return s.fringe == unlimited && s.distinct == unlimited && s.allowed == nil && s.limits == nil && s.algorithm == Auto && s.format == "" && !s.ordered && s.digitCosts == nil
}
