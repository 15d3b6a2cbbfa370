// Package limits finds optimal lengths where each symbol has its own shortest and longest.
//
// The best such code may be incomplete, so this is a knapsack. Every symbol starts
// at its longest length, and the slack in Kraft's inequality is the budget. A coin
// of level l takes one symbol from length l to l − 1.
//
// Take the weights 17, 15 and 2, with lengths from 1 to 3, 3 to 4 and 1 to 2. At
// 3, 4 and 2 they leave 9/16, which is 0.1001 in binary. From the deepest level up,
// the digit of the budget takes the dearest items, and the rest are packed in pairs:
//
//	level 4: the coin 15, which the digit 1 takes
//	level 3: the coin 17, which makes a package alone
//	level 2: the coins 17 and 2 and that package; the 1/2 that is left takes both 17s
//
// The lengths are 1, 3 and 2, and 1/8 of the code stays free.
package limits

import (
	"context"
	"slices"

	"github.com/prefixcode/prefixcode/internal/solve"
	"github.com/prefixcode/prefixcode/internal/wide"
)

// A Range is the first and the last level that a symbol may take. It is empty if the first is the greater.
type Range struct{ First, Last int32 }

// A Problem is one of package solve, with a range of levels for each weight.
type Problem struct {
	solve.Problem
	Ranges []Range
	Fringe int

	// These are for binary codes of 20 bits at most.
	Incomplete bool    // a codeword must stay free
	Uneven     bool    // the symbols cannot all share a length
	Complete   bool    // the Kraft sum must be 1
	Lone       bool    // a single codeword of length 1 passes for complete
	Fillers    []Range // of weightless symbols that may be coded to make it complete
}

// Absent is the level of a filler that is not coded.
const Absent = -1

// Solve returns the level of each symbol and then of each filler, or nil if there is no code.
func Solve(ctx context.Context, p Problem) ([]int32, error) {
	e := &effort{ctx: ctx, left: mostSteps}
	deepest := len(p.Levels) - 1
	if p.Fringe >= p.Levels[deepest].Length-p.Levels[0].Length {
		return p.solveShaped(e)
	}
	var best []int32
	var bestCost wide.Int
	latestFirst, earliestLast := p.tightest()
	for first, last := 0, -1; first <= earliestLast && last < deepest; first++ {
		previous := last
		for last < deepest && p.Levels[last+1].Length-p.Levels[first].Length <= p.Fringe {
			last++
		}
		if last == previous || last < latestFirst {
			continue
		}
		levels, err := p.within(first, last).solveShaped(e)
		if err != nil {
			return nil, err
		}
		if levels == nil {
			continue
		}
		if cost := p.cost(levels); best == nil || cost.Less(bestCost) {
			best, bestCost = levels, cost
		}
		if first >= latestFirst && !p.Complete && !p.Uneven && !slices.ContainsFunc(levels, func(l int32) bool { return int(l) > first }) {
			break // all have the shortest length of this window, so later ones cost more
		}
	}
	return best, nil
}

// tightest returns the deepest first level and the shallowest last one.
func (p Problem) tightest() (first, last int) {
	last = len(p.Levels) - 1
	for _, r := range p.Ranges {
		first, last = max(first, int(r.First)), min(last, int(r.Last))
	}
	return first, last
}

// within returns the problem with every range cut to a window of levels.
func (p Problem) within(first, last int) Problem {
	cut := func(ranges []Range) []Range {
		ranges = slices.Clone(ranges)
		for i, r := range ranges {
			ranges[i] = Range{max(r.First, int32(first)), min(r.Last, int32(last))}
		}
		return ranges
	}
	p.Ranges, p.Fillers, p.Levels = cut(p.Ranges), cut(p.Fillers), p.Levels[:last+1]
	return p
}

// solveFree leaves out of account all of the shape but the free codeword.
func (p Problem) solveFree(e *effort) ([]int32, error) {
	if err := e.spend(int64(len(p.Ranges)+len(p.Levels)) * setupSteps); err != nil {
		return nil, err
	}
	budget, fits := p.budget()
	switch {
	case !fits:
		return nil, nil
	case p.Contiguous() && p.Convex():
		return p.knapsack(e, budget)
	}
	return p.kraftDP(e, false)
}

// price returns what symbol i costs at a level, over the first. The fillers follow the symbols, and weigh nothing.
func (p *Problem) price(i int, level int32) wide.Int {
	return p.Weight(i).Mul(p.Levels[level].Cost.Sub(p.Levels[0].Cost))
}

func (p Problem) cost(levels []int32) (total wide.Int) {
	for i := range p.Weights {
		total = total.Add(p.price(i, levels[i]))
	}
	return total
}
