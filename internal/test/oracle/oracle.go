// Package oracle solves small coding problems by search, for the tests. It
// shares no code with the solvers and knows nothing of convexity, dummy symbols
// or bounds on depth: only that heavier symbols need not be longer.
package oracle

import (
	"math/big"
	"slices"
)

// A Problem spells out every constraint.
type Problem struct {
	Weights    []*big.Int // heaviest first
	Radix      int
	Lengths    []int      // allowed, ascending
	Costs      []*big.Int // of each allowed length
	Fringe     int        // negative for no limit
	Distinct   int        // 0 for no limit
	Incomplete bool       // the Kraft sum must stay below 1
}

// A Solution is an optimal code. Of several, it is the one whose longest
// codeword is shortest, then whose second longest is, and so on.
type Solution struct {
	Cost    *big.Int
	Lengths []int
}

func (s *Solution) beats(other *Solution) bool {
	if s == nil || other == nil {
		return s != nil
	}
	if order := s.Cost.Cmp(other.Cost); order != 0 {
		return order < 0
	}
	for i, length := range slices.Backward(s.Lengths) {
		if length != other.Lengths[i] {
			return length < other.Lengths[i]
		}
	}
	return false
}

// Enumerate tries every ascending list of lengths. It returns nil if none is a code.
func Enumerate(p Problem) (best *Solution) {
	var extend func(lengths []int, from int, cost *big.Int)
	extend = func(lengths []int, from int, cost *big.Int) {
		if len(lengths) == len(p.Weights) {
			if s := (&Solution{cost, slices.Clone(lengths)}); s.beats(best) && p.Admits(lengths) {
				best = s
			}
			return
		}
		for level := from; level < len(p.Lengths); level++ {
			more := new(big.Int).Mul(p.Weights[len(lengths)], p.Costs[level])
			extend(append(lengths, p.Lengths[level]), level, more.Add(more, cost))
		}
	}
	extend(nil, 0, new(big.Int))
	return best
}

// Admits reports whether the ascending lengths are a code within the constraints.
func (p Problem) Admits(lengths []int) bool {
	kraft := new(big.Rat)
	for _, length := range lengths {
		if !slices.Contains(p.Lengths, length) {
			return false
		}
		kraft.Add(kraft, new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Exp(big.NewInt(int64(p.Radix)), big.NewInt(int64(length)), nil)))
	}
	excess := kraft.Cmp(big.NewRat(1, 1))
	return (excess < 0 || excess == 0 && !p.Incomplete) &&
		(p.Fringe < 0 || lengths[len(lengths)-1]-lengths[0] <= p.Fringe) &&
		(p.Distinct == 0 || len(slices.Compact(slices.Clone(lengths))) <= p.Distinct)
}

// Search gives the result of Enumerate for some hundred symbols, by remembering
// the best way to finish from each state. It returns nil if there is no code.
func Search(p Problem) (best *Solution) {
	s := search{p, make(map[state]*Solution)}
	for level, length := range p.Lengths {
		start := state{level: level, free: s.descend(1, length), longest: p.Lengths[len(p.Lengths)-1], spare: p.Distinct - 1}
		if p.Fringe >= 0 {
			start.longest = min(start.longest, length+p.Fringe)
		}
		if solution := s.place(start); solution.beats(best) {
			best = solution
		}
	}
	return best
}

type search struct {
	Problem
	known map[state]*Solution
}

// A state is the moment before a symbol takes one of the free nodes of a level.
type state struct {
	symbol, level, free int
	longest             int
	spare               int // further distinct lengths; negative for no limit
}

// descend returns the nodes that free ones have some levels down, or enough to spare one.
func (s search) descend(free, levels int) int {
	for range levels {
		free = int(min(int64(free)*int64(s.Radix), int64(len(s.Weights)+1)))
	}
	return free
}

func (s search) place(at state) *Solution {
	at.free = min(at.free, len(s.Weights)-at.symbol+1) // more than one to spare makes no difference
	at.spare = max(at.spare, -1)
	if best, ok := s.known[at]; ok || at.free == 0 {
		return best
	}
	var rest *Solution
	if at.symbol == len(s.Weights)-1 {
		if at.free > 1 || !s.Incomplete {
			rest = &Solution{Cost: new(big.Int)}
		}
	} else {
		rest = s.place(state{at.symbol + 1, at.level, at.free - 1, at.longest, at.spare})
		for level := at.level + 1; at.spare != 0 && level < len(s.Lengths) && s.Lengths[level] <= at.longest; level++ {
			free := s.descend(at.free-1, s.Lengths[level]-s.Lengths[at.level])
			if deeper := s.place(state{at.symbol + 1, level, free, at.longest, at.spare - 1}); deeper.beats(rest) {
				rest = deeper
			}
		}
	}
	if rest != nil {
		cost := new(big.Int).Mul(s.Weights[at.symbol], s.Costs[at.level])
		rest = &Solution{cost.Add(cost, rest.Cost), append([]int{s.Lengths[at.level]}, rest.Lengths...)}
	}
	s.known[at] = rest
	return rest
}
