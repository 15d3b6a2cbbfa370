package main

import (
	"fmt"
	"math"

	"github.com/prefixcode/prefixcode"
)

// benchHard times the searches that are hardest for their size.
func benchHard() error {
	twoTables := tablePenalty(func(l int) int { return l + 5*min(l/11, 1) })
	wholeBytes := tablePenalty(func(l int) int { return l + 8*((l+7)/8) })
	cliffs := prefixcode.WithPenalty(prefixcode.PenaltyFunc(func(l int) int { return l + 100*((l+3)/4) }))
	bell := tabulate(10_000, func(i int) float64 {
		x := 2*float64(i)/9999 - 1
		return 1 + math.Floor(1e6*math.Exp(-12.5*x*x))
	})
	squares := tabulate(1e6, func(i int) float64 { return math.Floor(1e15 / float64(i+1) / float64(i+1)) })
	geometric := tabulate(4000, func(i int) float64 { return math.Floor(math.Exp2(60 * (1 - float64(i)/4000))) })

	printHeader("weights", "constraints", "Lengths", "MB allocated")
	var first firstError
	row := func(name string, weights []float64, constraints string, opts ...prefixcode.Option) {
		solve := func() {
			_, err := prefixcode.Lengths(weights, opts...)
			first.keep(err)
		}
		printRow(name, constraints, duration(race(solve)[0]), fmt.Sprintf("%.0f", allocated(solve)/1e6))
	}
	row("50,000, 1/rank", zipf[float64](50_000, 1), "12 distinct, l + 5·[l > 10]", prefixcode.Distinct(12), twoTables)
	row("100,000, 1/rank", zipf[float64](100_000, 1), "12 distinct, l + 8·⌈l/8⌉", prefixcode.Distinct(12), wholeBytes)
	row("10,000 on a bell curve", bell, "8 distinct, l + 5·[l > 10]", prefixcode.Distinct(8), twoTables)
	row("4,000 floats e^N(0, 6²)", logNormal(4000, 6), "16 distinct", prefixcode.Distinct(16))
	row("32,000 floats e^N(0, 3²)", logNormal(32_000, 3), "8 distinct, l + 100·⌈l/4⌉", prefixcode.Distinct(8), cliffs)
	row("4,000, geometric over 60 bits", geometric, "32 distinct", prefixcode.Distinct(32))
	row("10⁶, 1/rank²", squares, "16 distinct, fringe 24", prefixcode.Distinct(16), prefixcode.Fringe(24))
	row("10⁶ floats e^N(0, 3²)", logNormal(1e6, 3), "exp:0.5", prefixcode.WithPenalty(prefixcode.Exponential(0.5)))
	return first.err
}

// tablePenalty is a function's table to length 32.
func tablePenalty(cost func(length int) int) prefixcode.Option {
	costs := make([]int, 32)
	for i := range costs {
		costs[i] = cost(i + 1)
	}
	return prefixcode.WithPenalty(prefixcode.Table(costs...))
}
