package main

import (
	"fmt"
	"math"

	"github.com/prefixcode/prefixcode"
)

// A kraftDP is the usual way to meet per-symbol limits: the least cost of each Kraft sum, symbol by symbol.
// It keeps its table between calls, has 32-bit costs and no branch on them, and visits only the sums that can be reached and finished.
type kraftDP struct{ table []uint32 }

func (d *kraftDP) lengths(weights []uint32, shortest, longest []int, limit int) []int {
	const never = math.MaxUint32 / 2
	n, whole := len(weights), 1<<limit
	if len(d.table) < (n+1)*(whole+1) {
		d.table = make([]uint32, (n+1)*(whole+1))
	}
	least := make([]int, n+1) // the room that the symbols before each need
	for i, length := range longest {
		least[i+1] = least[i] + whole>>length
	}
	slack := whole - least[n]
	rows := make([][]uint32, n+1) // by the slack that the symbols before each use up
	rows[0] = d.table[:1]
	for i, weight := range weights {
		smallest, from := whole>>longest[i], rows[i]
		row := d.table[(i+1)*(whole+1):][:min(len(from)+whole>>max(shortest[i], 1)-smallest, slack+1)]
		for sum := range row {
			row[sum] = never
		}
		for length := longest[i]; length >= max(shortest[i], 1) && whole>>length-smallest < len(row); length-- {
			to, cost := row[whole>>length-smallest:], weight*uint32(length)
			for sum, before := range from[:min(len(from), len(to))] {
				to[sum] = min(to[sum], before+cost)
			}
		}
		rows[i+1] = row
	}
	used := 0
	for sum, cost := range rows[n] {
		if cost < rows[n][used] {
			used = sum
		}
	}
	lengths := make([]int, n)
	for i := n - 1; i >= 0; i-- {
		for lengths[i] = longest[i]; ; lengths[i]-- {
			before := used - whole>>lengths[i] + whole>>longest[i]
			if before < len(rows[i]) && rows[i][before]+weights[i]*uint32(lengths[i]) == rows[i+1][used] {
				used = before
				break
			}
		}
	}
	return lengths
}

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
