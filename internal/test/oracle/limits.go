package oracle

import (
	"maps"
	"math/big"
	"slices"
)

// A Limited spells out a problem in which each symbol has its own lengths.
type Limited struct {
	Weights []*big.Int
	Lengths [][]int // that each symbol may have; 0 among them lets it go without a codeword
	Radix   int
	Cost    func(length int) *big.Int
	Fringe  int // negative for no limit
	// Kraft says whether a code may leave room or be complete, given which it does. Nil takes both.
	Kraft func(complete bool) bool
}

// BestLimited returns the least cost, or nil if there is no code. It tries every
// length for every symbol, and keeps the cheapest way to each Kraft sum and span of lengths.
func BestLimited(p Limited) (best *big.Int) {
	type state struct {
		used              int64
		shortest, longest int
	}
	deepest := slices.Max(append(slices.Concat(p.Lengths...), 0))
	size := func(length int) int64 {
		return new(big.Int).Exp(big.NewInt(int64(p.Radix)), big.NewInt(int64(deepest-length)), nil).Int64()
	}
	whole := size(0)
	costs := map[state]*big.Int{{shortest: deepest}: new(big.Int)}
	for symbol, lengths := range p.Lengths {
		next := map[state]*big.Int{}
		if slices.Contains(lengths, 0) {
			next = maps.Clone(costs)
		}
		for _, length := range lengths {
			if length == 0 {
				continue
			}
			share, price := size(length), new(big.Int).Mul(p.Weights[symbol], p.Cost(length))
			for s, cost := range costs {
				s.used += share
				if p.Fringe >= 0 {
					s.shortest, s.longest = min(s.shortest, length), max(s.longest, length)
				}
				if s.used > whole || p.Fringe >= 0 && s.longest-s.shortest > p.Fringe {
					continue
				}
				if sum := new(big.Int).Add(cost, price); next[s] == nil || sum.Cmp(next[s]) < 0 {
					next[s] = sum
				}
			}
		}
		costs = next
	}
	for s, cost := range costs {
		if (p.Kraft == nil || p.Kraft(s.used == whole)) && (best == nil || cost.Cmp(best) < 0) {
			best = cost
		}
	}
	return best
}
