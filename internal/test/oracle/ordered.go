package oracle

import "math/big"

// Ordered returns the least cost of a code whose codewords sort as the weights are
// listed, or nil if there is none. Every weight gets a codeword. costs[l] is the
// penalty of length l, or nil if that is not allowed.
//
// It walks the full tree one digit at a time, and tries every share of the symbols for each child.
func Ordered(weights []*big.Rat, radix int, costs []*big.Rat) *big.Rat {
	type state struct{ from, to, length, nodes int }
	known := make(map[state]*big.Rat)
	var best func(s state) *big.Rat // of the symbols under so many sibling nodes
	best = func(s state) (least *big.Rat) {
		if s.from == s.to {
			return new(big.Rat)
		}
		if s.nodes == 0 || s.length >= len(costs) {
			return nil
		}
		if cost, seen := known[s]; seen {
			return cost
		}
		try := func(first, rest *big.Rat) {
			if first == nil || rest == nil {
				return
			}
			if sum := new(big.Rat).Add(first, rest); least == nil || sum.Cmp(least) < 0 {
				least = sum
			}
		}
		for end := s.from + 1; end <= s.to; end++ {
			rest := best(state{end, s.to, s.length, s.nodes - 1})
			try(best(state{s.from, end, s.length + 1, radix}), rest)
			if end == s.from+1 && costs[s.length] != nil {
				try(new(big.Rat).Mul(weights[s.from], costs[s.length]), rest)
			}
		}
		known[s] = least
		return least
	}
	return best(state{0, len(weights), 1, radix})
}
