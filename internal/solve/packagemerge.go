package solve

import (
	"context"
	"slices"

	"github.com/prefixcode/prefixcode/internal/wide"
)

// PackageMerge is the plain reduction of length-bounded coding to the Coin
// Collector's problem (Baer, "Twenty (or so) Questions", section V), in O(nL)
// time and space. The penalty must be convex.
//
// Each leaf has a coin for each level past the first. The coin is as wide as a
// node of that level and weighs what the step down to it costs the leaf.
func PackageMerge(ctx context.Context, p Problem) (Profile, error) {
	if err := p.checkListSize("package-merge", 1<<31); err != nil {
		return nil, err
	}
	f := p.forest()
	var denominations []Denomination
	for level := len(p.Levels) - 1; level > 0; level-- {
		step := p.Step(level)
		weight := func(rank int) wide.Int { return p.Weight(f.leaves - 1 - rank).Mul(step) }
		denominations = append(denominations, Denomination{Coins: f.leaves, Weight: weight})
	}
	// The total width is that of one first-level node for each internal node.
	denominations = append(denominations, Denomination{Digit: f.branches})
	coins, err := CollectCoins(ctx, p.Radix, denominations)
	if err != nil {
		return nil, err
	}
	slices.Reverse(coins)
	return f.fromCoins(coins), nil
}
