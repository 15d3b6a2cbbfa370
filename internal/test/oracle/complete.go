package oracle

import (
	"math/big"
	"math/bits"
	"slices"
)

// BestComplete returns the least cost of a binary code whose Kraft sum is exactly
// 1 with so many weightless codewords added at most, or nil if there is none. It
// tries every ascending list of lengths, and every set of lengths to fill up with.
func BestComplete(p Problem, fillers int) (best *big.Int) {
	longest := p.Lengths[len(p.Lengths)-1]
	var extend func(symbol, from, room int, used uint, cost *big.Int)
	extend = func(symbol, from, room int, used uint, cost *big.Int) {
		switch {
		case room < len(p.Weights)-symbol, best != nil && cost.Cmp(best) >= 0:
		case symbol == len(p.Weights):
			if p.canFill(room, used, fillers) {
				best = cost
			}
		default:
			for level := from; level < len(p.Lengths); level++ {
				more := new(big.Int).Mul(p.Weights[symbol], p.Costs[level])
				if p.admitsLevels(used | 1<<level) {
					extend(symbol+1, level, room-1<<(longest-p.Lengths[level]), used|1<<level, more.Add(more, cost))
				}
			}
		}
	}
	extend(0, 0, 1<<longest, 0, new(big.Int))
	return best
}

func (p Problem) admitsLevels(set uint) bool {
	fringe := p.Lengths[bits.Len(set)-1] - p.Lengths[bits.TrailingZeros(set)]
	return (p.Fringe < 0 || fringe <= p.Fringe) && (p.Distinct == 0 || bits.OnesCount(set) <= p.Distinct)
}

// canFill takes the room in codewords of the longest length. Each size divides the one before, so greed takes the fewest.
func (p Problem) canFill(room int, used uint, fillers int) bool {
	longest := slices.Max(p.Lengths)
	for set := used; set < 1<<len(p.Lengths); set = (set + 1) | used {
		left, taken := room, 0
		for level, length := range p.Lengths {
			if set>>level&1 == 1 {
				taken += left >> (longest - length)
				left %= 1 << (longest - length)
			}
		}
		if left == 0 && taken <= fillers && p.admitsLevels(set) {
			return true
		}
	}
	return false
}
