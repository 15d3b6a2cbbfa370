package limits

import (
	"context"
	"slices"

	"github.com/prefixcode/prefixcode/internal/solve"
	"github.com/prefixcode/prefixcode/internal/wide"
)

// mostSums bounds the tables of the dynamic program.
const mostSums = 1 << 21

// A choice is a level for one symbol. Its size is in codewords of the deepest level.
type choice struct {
	level int32
	size  int
	cost  wide.Int
}

// kraftDP takes any lengths and any penalty, and can make the code complete. It finds
// the least cost of each Kraft sum, in O(nL·D^L) time. Halving the symbols keeps it to O(D^L) space.
func (p Problem) kraftDP(e *effort, complete bool) ([]int32, error) {
	longest := p.Levels[len(p.Levels)-1].Length
	whole := solve.Capacity(p.Radix, longest, mostSums+1)
	if whole > mostSums || len(p.Ranges) > mostSums/len(p.Levels) {
		return nil, ErrTooLarge
	}
	symbols, dearest := p.choices(whole, complete)
	passes := int64(3 - oneIf(complete))
	if err := e.spend(passes * relaxations(symbols, whole) * slowdown(dearest.BitLen())); err != nil {
		return nil, err
	}
	whole -= oneIf(p.Incomplete)
	var levels []int32
	if dearest.BitLen() <= wordBits {
		levels = wordSums(e.ctx).solve(symbols, whole, complete)
	} else {
		levels = wideSums(e.ctx, dearest).solve(symbols, whole, complete)
	}
	slices.Reverse(levels)
	return levels, e.ctx.Err()
}

// choices lists those of each symbol, the largest first, and returns a cost that no code reaches.
// The lightest symbols come first, as they have the fewest sums.
func (p Problem) choices(whole int, withFillers bool) (symbols [][]choice, dearest wide.Int) {
	ranges := p.Ranges
	if withFillers {
		ranges = slices.Concat(ranges, p.Fillers)
	}
	dearest = wide.FromInt(1)
	alike := map[Range]int{}
	for i, r := range ranges {
		alike[r]++
		var choices []choice
		for level := r.First; level <= r.Last; level++ {
			// Of the symbols with one range, the heavier need not be longer, so this many are as large.
			codewords := solve.Capacity(p.Radix, p.Levels[level].Length, whole)
			if codewords >= alike[r] {
				choices = append(choices, choice{level, whole / codewords, p.price(i, level)})
			}
		}
		if i >= len(p.Ranges) {
			choices = append(choices, choice{level: Absent})
		} else {
			dearest = dearest.Add(p.price(i, r.Last))
		}
		symbols = append(symbols, choices)
	}
	slices.Reverse(symbols)
	return symbols, dearest
}

// relaxations estimates the steps of one pass.
func relaxations(symbols [][]choice, whole int) (steps int64) {
	reach := 0
	for _, choices := range symbols {
		steps += int64(reach+1) * int64(len(choices))
		reach = min(reach+choices[0].size, whole)
	}
	return steps
}

// sums is the dynamic program over one type of cost.
type sums[Cost uint64 | wide.Int] struct {
	ctx   context.Context
	never Cost // the cost of a sum that cannot be made
	add   func(a, b Cost) Cost
	less  func(a, b Cost) bool
	relax func(to, from []Cost, extra wide.Int) // to[i] = min(to[i], from[i] + extra)
}

func wordSums(ctx context.Context) sums[uint64] {
	return sums[uint64]{
		ctx: ctx, never: 1 << wordBits,
		add:  func(a, b uint64) uint64 { return a + b },
		less: func(a, b uint64) bool { return a < b },
		relax: func(to, from []uint64, extra wide.Int) {
			more := extra.Saturated()
			to = to[:len(from)]
			for i, cost := range from {
				to[i] = min(to[i], cost+more)
			}
		},
	}
}

func wideSums(ctx context.Context, never wide.Int) sums[wide.Int] {
	return sums[wide.Int]{
		ctx: ctx, never: never, add: wide.Int.Add, less: wide.Int.Less,
		relax: func(to, from []wide.Int, extra wide.Int) {
			for i, cost := range from {
				cost = cost.Add(extra)
				if cost.Less(to[i]) {
					to[i] = cost
				}
			}
		},
	}
}

// solve returns the best levels whose sizes add up to whole, or to that at most, or nil if there are none.
func (s sums[Cost]) solve(symbols [][]choice, whole int, exactly bool) []int32 {
	if !exactly {
		costs := s.table(symbols, whole)
		whole = 0
		for sum, cost := range costs {
			if !s.less(costs[whole], cost) {
				whole = sum
			}
		}
	}
	levels := make([]int32, len(symbols))
	if !s.assign(levels, symbols, whole) {
		return nil
	}
	return levels
}

// table returns the least cost of each sum that the symbols reach, up to a limit.
func (s sums[Cost]) table(symbols [][]choice, limit int) []Cost {
	costs, next := make([]Cost, 1, limit+1), make([]Cost, 0, limit+1)
	for _, choices := range symbols {
		if s.ctx.Err() != nil {
			return []Cost{s.never}
		}
		next = next[:min(len(costs)+choices[0].size, limit+1)]
		for sum := range next {
			next[sum] = s.never
		}
		for _, c := range choices {
			if c.size <= limit {
				s.relax(next[c.size:], costs[:min(len(costs), len(next)-c.size)], c.cost)
			}
		}
		costs, next = next, costs
	}
	return costs
}

// assign parts the total between two halves of the symbols, and reports whether it can be made.
func (s sums[Cost]) assign(levels []int32, symbols [][]choice, total int) bool {
	if len(symbols) <= 1 {
		for _, c := range slices.Concat(symbols...) {
			if c.size == total {
				levels[0] = c.level
				return true
			}
		}
		return false
	}
	half := len(symbols) / 2
	light, heavy := s.table(symbols[:half], total), s.table(symbols[half:], total)
	share, least := -1, s.never
	for sum := max(total-len(heavy)+1, 0); sum < len(light); sum++ {
		if cost := s.add(light[sum], heavy[total-sum]); s.less(cost, least) {
			share, least = sum, cost
		}
	}
	return share >= 0 && s.assign(levels[:half], symbols[:half], share) && s.assign(levels[half:], symbols[half:], total-share)
}
