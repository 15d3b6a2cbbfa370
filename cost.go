package prefixcode

import (
	"iter"
	"math"
	"math/big"

	"github.com/prefixcode/prefixcode/internal/rank"
	"github.com/prefixcode/prefixcode/internal/wide"
)

// Cost returns Σ weight × penalty(length) for any lengths, such as those of a
// heuristic that is to be compared with the optimum. Of the options, it reads
// those that define the penalty, and refuses [DigitCosts]. A symbol with weight
// must have a length.
func Cost[W Weight](weights []W, lengths []int, opts ...Option) (*big.Rat, error) {
	s, err := newLengthSettings("Cost", opts)
	if err != nil {
		return nil, err
	}
	if len(weights) > len(lengths) {
		return nil, errorf(ErrOption, "there are %d weights but %d lengths", len(weights), len(lengths))
	}
	if err := checkWeights(weights); err != nil {
		return nil, err
	}
	if err := checkLengths(lengths); err != nil {
		return nil, err
	}
	return totalCost(weights, lengths, s)
}

func totalCost[W Weight](weights []W, lengths []int, s *settings) (*big.Rat, error) {
	var coded uint64
	longest := 0
	for symbol, length := range lengths {
		if length == 0 && symbol < len(weights) && weights[symbol] != 0 {
			return nil, errorf(ErrInfeasible, "symbol %d has weight %v but no codeword", symbol, weights[symbol])
		}
		coded += uint64(min(length, 1))
		longest = max(longest, length)
	}
	if s.format != "" && s.penalty.kind == expansionPenalty {
		// Fillers do not count, or adding them would lower the penalty.
		if symbols, err := formatSymbols(weights, s); err == nil {
			coded = uint64(len(symbols))
		}
	}
	costOf, _ := s.costs(coded)
	total := new(big.Rat)
	for length, weight := range weightByLength(weights, lengths, longest) {
		cost, err := costOf(length)
		if err != nil {
			return nil, err
		}
		if cost == nil {
			return nil, errorf(ErrInfeasible, "the penalty has no cost for length %d", length)
		}
		total.Add(total, weight.Mul(weight, cost))
	}
	return total, nil
}

// weightByLength yields each length that has weight, with the exact sum of that.
func weightByLength[W Weight](weights []W, lengths []int, longest int) iter.Seq2[int, *big.Rat] {
	const smallestFloat = 1074 // every float64 is a multiple of 2 to the minus this
	sums, unit := make([]big.Int, longest+1), big.NewInt(1)
	if rank.IsFloat[W]() {
		unit.Lsh(unit, smallestFloat)
		var term big.Int
		for symbol, w := range weights {
			if sum := &sums[lengths[symbol]]; w != 0 {
				mantissa, exponent := splitFloat(math.Float64bits(float64(w)))
				sum.Add(sum, term.SetUint64(mantissa).Lsh(&term, uint(exponent+smallestFloat)))
			}
		}
	} else {
		narrow := make([]wide.Int, longest+1)
		for symbol, w := range weights {
			narrow[lengths[symbol]] = narrow[lengths[symbol]].Add(wide.FromUint64(uint64(w)))
		}
		for length, sum := range narrow {
			sums[length].Set(sum.Big())
		}
	}
	return func(yield func(int, *big.Rat) bool) {
		for length := range sums {
			if sums[length].Sign() != 0 && !yield(length, new(big.Rat).SetFrac(&sums[length], unit)) {
				return
			}
		}
	}
}
