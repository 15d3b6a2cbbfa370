package main

import (
	"fmt"
	"slices"

	"github.com/prefixcode/prefixcode"
)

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

func benchReserved() error {
	printSortHeader()
	var first firstError
	for _, top := range []uint64{1e9, 1e6} {
		name, weights := fmt.Sprintf("10⁶ integers, %.0e/rank", float64(top)), zipf(1e6, top)
		for _, lengths := range [][]int{{5, 7, 10, 13, 15, 18, 20, 23}, {2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 23}} {
			first.keep(sortRow(name, weights, fmt.Sprint("lengths ", lengths), prefixcode.AllowedLengths(lengths...)))
		}
		first.keep(sortRow(name, weights, "3 distinct", prefixcode.Distinct(3)))
		first.keep(sortRow(name, weights, "8 distinct", prefixcode.Distinct(8)))
		first.keep(sortRow(name, weights, "fringe 6", prefixcode.Fringe(6)))
	}

	runs := make([]prefixcode.Run[uint64], 512)
	for i := range runs {
		runs[i] = prefixcode.Run[uint64]{Weight: 1e15 / uint64((i+1)*(i+1)), Count: 1 << 36}
	}
	seconds := race(func() {
		_, err := prefixcode.RunLengths(runs, prefixcode.Radix(4), prefixcode.MinLen(20), prefixcode.MaxLen(25))
		first.keep(err)
	})[0]
	fmt.Printf("\nTwenty Questions (2⁴⁵ symbols in 512 runs, radix 4, lengths 20 to 25): %s\n", duration(seconds))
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
	solving, sorting := times[0], times[2]
	printRow(name, constraints, fmt.Sprintf("%.1f", solving*1e3), fmt.Sprintf("%.1f", sorting*1e3),
		fmt.Sprintf("**%.2f**", solving/sorting), fmt.Sprintf("%.0f", allocated(solve)/float64(len(weights))))
	return first.err
}
