package main

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/prefixcode/prefixcode"
)

// zipf returns top/1, top/2, … top/n in a fixed random order.
func zipf[W uint32 | uint64 | float64](n int, top W) []W {
	weights := make([]W, n)
	for i := range weights {
		weights[i] = top / W(i+1)
	}
	rand.New(rand.NewPCG(1, 2)).Shuffle(n, func(i, j int) { weights[i], weights[j] = weights[j], weights[i] })
	return weights
}

func benchLarge() error {
	printSortHeader()
	var first firstError
	million := zipf[uint64](1e6, 1e9)
	first.keep(sortRow("10⁶ integers, 10⁹/rank", million, "max length 22", prefixcode.MaxLen(22)))
	first.keep(sortRow("10⁶ uint32, 3·10⁷/rank", zipf[uint32](1e6, 3e7), "max length 22", prefixcode.MaxLen(22)))
	first.keep(sortRow("10⁶ integers, 10⁶/rank", zipf[uint64](1e6, 1e6), "max length 22", prefixcode.MaxLen(22)))
	first.keep(sortRow("10⁶ floats, 1/rank", zipf[float64](1e6, 1), "max length 22", prefixcode.MaxLen(22)))
	first.keep(sortRow("10⁷ integers, 10¹⁰/rank", zipf[uint64](1e7, 1e10), "max length 25", prefixcode.MaxLen(25)))
	first.keep(sortRow("10⁶ integers, 10⁹/rank", million, "none"))
	first.keep(sortRow("10⁶ integers, 10⁹/rank", million, "radix 3, max length 14", prefixcode.Radix(3), prefixcode.MaxLen(14)))
	first.keep(sortRow("10⁶ integers, 10⁹/rank", million, "square penalty, max length 22",
		prefixcode.WithPenalty(prefixcode.Square()), prefixcode.MaxLen(22)))
	return first.err
}

func printSortHeader() {
	printHeader("unsorted Zipf weights", "constraints", "Lengths, ms", "slices.Sort, ms", "Lengths ÷ Sort", "bytes a symbol")
}

// sortRow times Lengths beside slices.Sort on the same weights.
func sortRow[W uint32 | uint64 | float64](name string, weights []W, constraints string, opts ...prefixcode.Option) error {
	var first firstError
	solve := func() {
		_, err := prefixcode.Lengths(weights, opts...)
		first.keep(err)
	}
	scratch := make([]W, len(weights))
	times := race(solve, func() { copy(scratch, weights) }, func() { slices.Sort(scratch) })
	printRow(name, constraints, fmt.Sprintf("%.1f", times[0]*1e3), fmt.Sprintf("%.1f", times[2]*1e3),
		fmt.Sprintf("**%.2f**", times[0]/times[2]), fmt.Sprintf("%.0f", allocated(solve)/float64(len(weights))))
	return first.err
}
