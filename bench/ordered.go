package main

import (
	"fmt"
	"math"
	"slices"

	"github.com/prefixcode/prefixcode"
)

func benchOrdered() error {
	printHeader("weights", "constraints beside the order", "New, ms", "bytes a symbol")
	var first firstError
	million := zipf[uint64](1e6, 1e9)
	square := prefixcode.WithPenalty(prefixcode.Square())
	first.keep(orderedRow("10⁶, Zipf, shuffled", million, "none"))
	first.keep(orderedRow("10⁶, Zipf, sorted", slices.Sorted(slices.Values(million)), "none"))
	first.keep(orderedRow("10⁶, falling by 1", tabulate(1e6, func(i int) uint64 { return uint64(2e6 - i) }), "none"))
	first.keep(orderedRow("10⁶, sawtooth", tabulate(1e6, func(i int) uint64 { return uint64(1 + i%1000) }), "none"))
	first.keep(orderedRow("10⁶, a valley", tabulate(1e6, func(i int) uint64 { return uint64(1 + max(i-5e5, 5e5-i)) }), "none"))
	first.keep(orderedRow("10⁶, equal", slices.Repeat([]uint64{1}, 1e6), "none"))
	first.keep(orderedRow("10⁶ zeros", make([]uint64, 1e6), "keep zeros", prefixcode.KeepZeros()))
	first.keep(orderedRow("10⁶ floats, Zipf", zipf[float64](1e6, 1), "none"))
	first.keep(orderedRow("10⁶ floats over 200 bits", tabulate(1e6, func(i int) float64 { return math.Exp2(float64(i*7919%2000) / 10) }), "none"))
	first.keep(orderedRow("10⁶, Zipf", million, "min length 12", prefixcode.MinLen(12)))
	first.keep(orderedRow("10⁶, Zipf", million, "max length 22", prefixcode.MaxLen(22)))
	words := zipf[uint64](1<<16, 1e9)
	first.keep(orderedRow("65,536, Zipf", words, "lengths 8 to 18", prefixcode.MinLen(8), prefixcode.MaxLen(18)))
	first.keep(orderedRow("65,536, falling over 62 bits", tabulate(1<<16, func(i int) uint64 { return 1 << max(0, 62-i) }), "max length 48", prefixcode.MaxLen(48)))
	first.keep(orderedRow("65,536, Zipf", words, "square penalty", square))
	few := zipf[uint64](500, 1e9)
	steep := tabulate(500, func(i int) float64 { return math.Exp2(-float64(i) / 8) })
	first.keep(orderedRow("500, Zipf", few, "radix 3", prefixcode.Radix(3)))
	first.keep(orderedRow("500, Zipf", few, "radix 3, square penalty", prefixcode.Radix(3), square))
	first.keep(orderedRow("500, Zipf", few, "lengths 4, 8, 12, 16", prefixcode.AllowedLengths(4, 8, 12, 16)))
	first.keep(orderedRow("500 floats, falling over 62 bits", steep, "radix 3, square penalty", prefixcode.Radix(3), square))
	first.keep(orderedRow("500 floats, all 0.1", slices.Repeat([]float64{0.1}, 500), "radix 7, exp:0.5", prefixcode.Radix(7), prefixcode.WithPenalty(prefixcode.Exponential(0.5))))
	return first.err
}

func orderedRow[W uint64 | float64](name string, weights []W, constraints string, opts ...prefixcode.Option) error {
	var first firstError
	solve := func() {
		_, err := prefixcode.New(weights, append(opts, prefixcode.Ordered())...)
		first.keep(err)
	}
	printRow(name, constraints, fmt.Sprintf("%.0f", race(solve)[0]*1e3), fmt.Sprintf("%.0f", allocated(solve)/float64(len(weights))))
	return first.err
}
