package prefixcode

import (
	"fmt"
	"math/big"

	"github.com/prefixcode/prefixcode/internal/solve"
)

// An alphabet is what the choice of levels needs to know of the weights.
type alphabet struct {
	symbols uint64
	spare   uint64 // so many of the symbols only hold a codeword free
	spread  int    // the total is under 2^spread times the lightest positive weight
	zeros   bool   // some symbols of weight 0 get a codeword
	shaped  bool   // a format's shape may call for any length up to its longest
}

// levels returns the lengths that an optimal code might use, with their costs,
// or an error if they cannot hold the symbols.
func (s *settings) levels(a alphabet) ([]solve.Level, error) {
	flat, err := s.flatLength(a.symbols)
	if err != nil {
		return nil, err
	}
	lengths, err := s.candidateLengths(a, flat)
	if err != nil {
		return nil, err
	}
	if s.penalty.kind == linearPenalty {
		return solve.LinearLevels(lengths), nil
	}

	costOf, exact := s.costs(a.symbols - a.spare)
	var costs []*big.Rat
	var ceiling *big.Rat
	risenAt := 0 // the last length at which the penalty rose
	for i, length := range lengths {
		cost, err := costOf(length)
		switch {
		case err != nil:
			return nil, err
		case cost == nil && ceiling == nil:
			return nil, errorf(ErrInfeasible, "the penalty has no cost for length %d, and %d symbols in radix %d need it to reach length %d",
				length, a.symbols, s.radix, max(length, flat))
		case cost == nil || i == 0 || cost.Cmp(costs[i-1]) > 0:
			risenAt = length
		case !s.penalty.flattensOut(costs, cost):
			return nil, errNotIncreasing(lengths[i-1], costs[i-1], length, cost)
		default:
			cost = s.penalty.justAbove(costs[i-1])
		}
		if cost == nil || ceiling != nil && !a.zeros && !a.shaped && cost.Cmp(ceiling) > 0 {
			break
		}
		costs = append(costs, cost)
		if length-risenAt >= flat && !a.shaped {
			break // one node holds every symbol by here, for no more than that node's own penalty
		}
		if ceiling == nil && length >= flat {
			ceiling = costCeiling(costs[0], cost, a.spread)
		}
	}
	return s.penalty.integerLevels(lengths[:len(costs)], costs, exact), nil
}

// flatLength returns the length of the shortest fixed-length code, or an error if the max length is below that.
func (s *settings) flatLength(symbols uint64) (int, error) {
	flat := max(1, solve.FlatLength(s.radix, symbols))
	if s.maxLen < flat {
		return 0, errTooShort(symbols, flat, s.radix, s.maxLen)
	}
	return flat, nil
}

// costCeiling returns the penalty at which the lightest symbol alone would cost
// more than a fixed-length code. Stopping there spares a caller's fast-growing
// function the lengths at which it overflows.
func costCeiling(shortest, flat *big.Rat, spread int) *big.Rat {
	ceiling := new(big.Rat).Sub(flat, shortest)
	ceiling.Mul(ceiling, new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), uint(spread))))
	return ceiling.Add(ceiling, shortest)
}

// candidateLengths returns the allowed lengths, less those too long to be of use.
func (s *settings) candidateLengths(a alphabet, flat int) (lengths []int, err error) {
	shortest := max(1, s.minLen)
	if s.allowed == nil {
		longest := min(s.maxLen, shortest+s.usefulDepth(a, flat), maxLength)
		if shortest >= flat {
			longest = shortest
		}
		if a.shaped {
			longest = s.maxLen
		}
		for length := shortest; length <= longest; length++ {
			lengths = append(lengths, length)
		}
		return lengths, nil
	}

	previous := 0
	for _, length := range s.allowed {
		if length < shortest || length > s.maxLen {
			continue
		}
		// Once a single node of the previous length holds every symbol, none need go deeper.
		lengths = append(lengths, length)
		if length-previous >= flat && !a.shaped {
			break
		}
		previous = length
	}
	if len(lengths) == 0 || lengths[len(lengths)-1] < flat {
		return nil, errorf(ErrInfeasible, "%d symbols need an allowed length of at least %d in radix %d%s; got %v",
			a.symbols, max(flat, shortest), s.radix, s.withinMaxLen(), s.allowed)
	}
	return lengths, nil
}

func (s *settings) withinMaxLen() string {
	if s.maxLen == unlimited {
		return ""
	}
	return fmt.Sprintf(" that is within the max length %d", s.maxLen)
}

// usefulDepth bounds how far an optimal code goes past the shortest of a range of lengths.
func (s *settings) usefulDepth(a alphabet, flat int) int {
	// Each level makes room for one more symbol at least.
	depth := int(min(max(a.symbols, 2)-2, maxLength))
	if s.penalty.kind >= tablePenalty {
		return depth
	}
	convex := solve.ConvexDepth(a.spread, flat)
	if s.distinct != unlimited {
		return min(depth, max(convex, min(s.distinct, depth)*flat))
	}
	return min(depth, convex)
}
