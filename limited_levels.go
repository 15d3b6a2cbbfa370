package prefixcode

import (
	"math/big"
	"slices"
	"sort"

	"github.com/prefixcode/prefixcode/internal/limits"
	"github.com/prefixcode/prefixcode/internal/solve"
	"github.com/prefixcode/prefixcode/internal/wide"
)

// A depths is how deep an optimal code under symbol limits may go.
type depths struct {
	spread int // as in alphabet
	zeros  bool
	roomy  int // if there is any code, there is one this deep at most
	convex int // under a convex penalty and a range of lengths, an optimal one is this deep at most
	worst  int // the same for a range of lengths and any penalty
}

// depths rests on this: below the last limit that can bind, the code is a forest with no limits.
func (l *limited[W]) depths(flat int) (d depths) {
	n := len(l.coded)
	if l.format != "" {
		return depths{zeros: true, roomy: l.maxLen, convex: l.maxLen, worst: l.maxLen}
	}
	d.spread = l.spread()
	d.zeros = l.ranked.Positive() < n
	forest := solve.ConvexDepth(d.spread, 0)
	if d.zeros {
		forest += flat
	}
	forest = min(forest, n)

	floor, ceiling := max(l.minLen, 1), 0
	var isLimit []bool
	for symbol, w := range l.weights {
		if w == 0 && !l.codesAll {
			continue
		}
		shortest, longest := l.limits.of(symbol)
		floor, ceiling = max(floor, shortest), max(ceiling, longest)
		if longest <= maxLength {
			isLimit = append(isLimit, make([]bool, max(longest+1-len(isLimit), 0))...)
			isLimit[longest] = true
		}
	}
	d.worst = min(floor+min(n, maxLength), max(ceiling, floor), l.maxLen, maxLength)
	for length := floor; length < min(floor+forest, len(isLimit)); length++ {
		if isLimit[length] {
			floor = length
		}
	}
	d.roomy = floor + flat
	d.convex = min(floor+forest, d.worst)
	return d
}

// spread is tighter than that of solve.Problem, since each level here costs a pass over all symbols.
func (l *limited[W]) spread() int {
	positive := l.ranked.Positive()
	if l.ranked.Shifts != nil || positive == 0 {
		return l.ranked.Spread()
	}
	var total wide.Int
	for _, w := range l.ranked.Weights {
		total = total.Add(wide.FromUint64(w))
	}
	return total.Div(wide.FromUint64(l.ranked.Weights[positive-1])).BitLen()
}

// setLevels lists the lengths that an optimal code might use, and each symbol's range among them.
func (l *limited[W]) setLevels() error {
	flat, err := l.flatLength(uint64(len(l.coded) + l.spare))
	if err != nil {
		return l.explainSpare(err)
	}
	d := l.depths(flat)
	longest := d.convex
	if l.penalty.kind >= tablePenalty {
		longest = d.worst
	}
	lengths := slices.DeleteFunc(slices.Clone(l.allowed), func(length int) bool { return length < l.minLen || length > l.maxLen })
	for length := max(l.minLen, 1); l.allowed == nil && length <= longest; length++ {
		lengths = append(lengths, length)
	}
	levels, err := l.priced(lengths, d)
	if err != nil {
		return err
	}
	if len(levels) == 0 {
		return errorf(ErrInfeasible, "no length is within the min and max length, allowed, and has a penalty")
	}
	l.ranked.Levels = levels
	if l.ranked.Contiguous() && l.ranked.Convex() && l.allowed == nil {
		l.ranked.Levels = levels[:min(len(levels), d.convex-levels[0].Length+1)]
	}
	l.ranked.Ranges, l.ranked.Fillers = l.ranges(l.coded), l.ranges(l.fillers)
	if i := slices.IndexFunc(l.ranked.Ranges, func(r limits.Range) bool { return r.First > r.Last }); i >= 0 {
		return l.errNoLength(l.coded[i])
	}
	return nil
}

// priced stops at a length that has no cost, or at which the lightest symbol alone costs more than some code.
func (l *limited[W]) priced(lengths []int, d depths) ([]solve.Level, error) {
	if l.penalty.kind == linearPenalty {
		return solve.LinearLevels(lengths), nil
	}
	costOf, exact := l.costs(uint64(max(len(l.coded), len(l.symbols))))
	var costs []*big.Rat
	var ceiling *big.Rat
	for i, length := range lengths {
		cost, err := costOf(length)
		if err != nil {
			return nil, err
		}
		if cost == nil || ceiling != nil && cost.Cmp(ceiling) > 0 {
			break
		}
		if i > 0 && cost.Cmp(costs[i-1]) <= 0 {
			if !l.penalty.flattensOut(costs, cost) {
				return nil, errNotIncreasing(lengths[i-1], costs[i-1], length, cost)
			}
			cost = l.penalty.justAbove(costs[i-1])
		}
		costs = append(costs, cost)
		if length == d.roomy && !d.zeros && l.allowed == nil {
			ceiling = costCeiling(costs[0], cost, d.spread)
		}
	}
	if len(costs) == 0 {
		return nil, nil
	}
	return l.penalty.integerLevels(lengths[:len(costs)], costs, exact), nil
}

func (l *limited[W]) ranges(symbols []int) []limits.Range {
	levels := l.ranked.Levels
	deepest := levels[len(levels)-1].Length
	upTo := make([]int32, deepest+1) // the number of levels of each length or less
	for length := range upTo {
		upTo[length] = int32(sort.Search(len(levels), func(i int) bool { return levels[i].Length > length }))
	}
	ranges := make([]limits.Range, len(symbols))
	for i, symbol := range symbols {
		shortest, longest := l.limits.of(symbol)
		ranges[i] = limits.Range{First: upTo[min(max(shortest-1, 0), deepest)], Last: upTo[min(longest, deepest)] - 1}
	}
	return ranges
}

func (l *limited[W]) errNoLength(symbol int) error {
	switch shortest, longest := l.limits.of(symbol); {
	case shortest > l.maxLen:
		return errorf(ErrInfeasible, "symbol %d has the min length %d, above the code's max length %d", symbol, shortest, l.maxLen)
	case longest < l.minLen:
		return errorf(ErrInfeasible, "symbol %d has the max length %d, below the code's min length %d", symbol, longest, l.minLen)
	}
	return errorf(ErrInfeasible, "symbol %d has no length within its limits that is allowed and has a penalty", symbol)
}
