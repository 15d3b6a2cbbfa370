package main

import (
	"fmt"

	"github.com/prefixcode/prefixcode"
)

// someLimits gives every seventh symbol a min length and every sixteenth a max length. The others have the given max.
func someLimits(n, minLen, maxLen, others int) (shortest, longest []int) {
	shortest, longest = make([]int, n), make([]int, n)
	for i := range n {
		longest[i] = others
		if i%16 == 1 {
			longest[i] = maxLen
		} else if i%7 == 0 {
			shortest[i] = minLen
		}
	}
	return shortest, longest
}

func benchLimits() error {
	var first firstError
	printHeader("symbols", "limit", "Lengths, µs", "DP on the Kraft sum, µs", "DP ÷ Lengths")
	for _, n := range []int{48, 286} {
		for _, limit := range []int{12, 15} {
			first.keep(kraftRow(n, limit))
		}
	}
	printSortHeader()
	million := zipf[uint64](1e6, 1e9)
	bounded, open := prefixcode.SymbolLimits(someLimits(1e6, 18, 20, 24)), prefixcode.SymbolLimits(someLimits(1e6, 18, 20, 0))
	first.keep(sortRow("10⁶ integers, 10⁹/rank", million, "limits, all within 24", bounded))
	first.keep(sortRow("10⁶ integers, 10⁹/rank", million, "limits, most with no max", open))
	first.keep(sortRow("10⁶ integers, 10⁹/rank", million, "the same, radix 3, square penalty", open, prefixcode.Radix(3), prefixcode.WithPenalty(prefixcode.Square())))
	first.keep(sortRow("10⁶ floats, 1/rank", zipf[float64](1e6, 1), "limits, most with no max", open))
	first.keep(sortRow("10⁶ floats, 1/rank", zipf[float64](1e6, 1), "limits within 24, square penalty", bounded, prefixcode.WithPenalty(prefixcode.Square())))
	return first.err
}

func kraftRow(n, limit int) error {
	const calls = 20 // to a timing, which the clock would otherwise blur
	var first firstError
	var dp kraftDP
	var ours, theirs []int
	weights := zipf[uint32](n, 1e5)
	shortest, longest := someLimits(n, 6, 8, limit)
	times := race(func() {
		for range calls {
			var err error
			ours, err = prefixcode.Lengths(weights, prefixcode.SymbolLimits(shortest, longest))
			first.keep(err)
		}
	}, func() {
		for range calls {
			theirs = dp.lengths(weights, shortest, longest, limit)
		}
	})
	ourCost, err := prefixcode.Cost(weights, ours)
	first.keep(err)
	theirCost, err := prefixcode.Cost(weights, theirs)
	first.keep(err)
	if first.err == nil && ourCost.Cmp(theirCost) != 0 {
		return fmt.Errorf("%d symbols within %d cost %v, and %v by the DP", n, limit, ourCost, theirCost)
	}
	printRow(fmt.Sprint(n), fmt.Sprint(limit), fmt.Sprintf("%.1f", times[0]/calls*1e6), fmt.Sprintf("%.0f", times[1]/calls*1e6),
		fmt.Sprintf("**%.0f**", times[1]/times[0]))
	return first.err
}
