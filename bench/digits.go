package main

import (
	"fmt"
	"math"
	"slices"

	"github.com/prefixcode/prefixcode"
)

func benchDigits() error {
	printHeader("weights", "digit costs", "max length", "New, ms")
	falling := func(n int, ratio float64) []uint64 {
		return tabulate(n, func(i int) uint64 { return uint64(max(1, 1e15*math.Pow(ratio, float64(i)))) })
	}
	var first firstError
	first.keep(digitsRow("27, Zipf", zipf[uint64](27, 1e4), 0, 1, 2))
	first.keep(digitsRow("200, Zipf", zipf[uint64](200, 1e3), 3, 2, 2, 3, 3, 4, 4, 5))
	first.keep(digitsRow("3,000, equal", slices.Repeat([]uint64{1}, 3000), 0, 2, 2, 5))
	first.keep(digitsRow("3,000 floats, Zipf", zipf[float64](3000, 1), 0, 1, 2, 3))
	first.keep(digitsRow("3,000, Zipf", zipf[uint64](3000, 1e9), 14, 1, 2))
	first.keep(digitsRow("300,000, Zipf", zipf[uint64](3e5, 1e7), 0, 1, 2, 3, 4))
	first.keep(digitsRow("60, each 0.6 of the last", falling(60, 0.6), 0, 3, 5, 7))
	first.keep(digitsRow("40, each 0.8 of the last", falling(40, 0.8), 0, 1, 50))
	return first.err
}

// digitsRow times one problem. A maxLen of 0 is no limit.
func digitsRow[W uint64 | float64](name string, weights []W, maxLen int, costs ...int) error {
	opts, limit := []prefixcode.Option{prefixcode.DigitCosts(costs...)}, "none"
	if maxLen > 0 {
		opts = append(opts, prefixcode.MaxLen(maxLen))
		limit = fmt.Sprint(maxLen)
	}
	var first firstError
	solve := func() {
		_, err := prefixcode.New(weights, opts...)
		first.keep(err)
	}
	printRow(name, fmt.Sprint(costs), limit, fmt.Sprintf("%.1f", race(solve)[0]*1e3))
	return first.err
}
