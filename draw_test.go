package prefixcode_test

import (
	"fmt"
	"math"
	"math/rand/v2"

	"pgregory.net/rapid"
)

func fibonacci(n int) []uint64 {
	weights := []uint64{1, 1}
	for len(weights) < n {
		weights = append(weights, weights[len(weights)-1]+weights[len(weights)-2])
	}
	return weights[:n]
}

func zipfCounts(n int) []int {
	counts := make([]int, n)
	for i := range counts {
		counts[i] = 1e9 / (i + 1)
	}
	return counts
}

func logNormal(n int, sigma float64) []float64 {
	random, weights := rand.New(rand.NewPCG(1, 1)), make([]float64, n)
	for i := range weights {
		weights[i] = math.Exp(sigma * random.NormFloat64())
	}
	return weights
}

func drawWeights(t *rapid.T, most int) []uint64 {
	n := rapid.IntRange(1, most).Draw(t, "n")
	if rapid.IntRange(0, 9).Draw(t, "fibonacci") == 9 {
		return rapid.Permutation(fibonacci(min(n, 93))).Draw(t, "weights")
	}
	powers := rapid.Map(rapid.IntRange(0, 63), func(shift int) uint64 { return 1 << shift })
	weight := rapid.SampledFrom([]*rapid.Generator[uint64]{
		rapid.Uint64Range(0, 4), rapid.Uint64Range(1, 1000), rapid.Uint64(), powers,
		rapid.SampledFrom([]uint64{1, 1, 1, 1, 2, 4, 4, 8, 16, 64}),
		rapid.OneOf(rapid.Uint64Range(math.MaxUint64-3, math.MaxUint64), rapid.Uint64Range(1<<62-2, 1<<62+1), rapid.Uint64Range(0, 3)),
	}).Draw(t, "kind")
	return rapid.SliceOfN(weight, n, n).Draw(t, "weights")
}

// drawBounded draws Baer's problem: a radix, bounds and a penalty.
func drawBounded(t *rapid.T, most int) problem {
	p := problem{
		Weights:   drawWeights(t, most),
		Radix:     rapid.SampledFrom([]int{2, 2, 2, 2, 3, 3, 4, 5, 10, 65536}).Draw(t, "radix"),
		MinLen:    rapid.SampledFrom([]int{0, 0, 0, 1, 2, 3}).Draw(t, "min"),
		Penalty:   rapid.SampledFrom([]string{"", "", "", "square", "quadratic:3", "quadratic:-2", "exp:1", "exp:9", "expansion:2", "table:0,1,2,4,6,9,20"}).Draw(t, "penalty"),
		KeepZeros: rapid.Bool().Draw(t, "zeros"),
	}
	if rapid.IntRange(0, 3).Draw(t, "limited") > 0 {
		p.MaxLen = max(p.MinLen, 1) + rapid.SampledFrom([]int{4, 5, 3, 6, 2, 7, 1, 10, 0}).Draw(t, "range")
	}
	return p
}

// drawProblem draws any combination of constraints.
func drawProblem(t *rapid.T, most int) problem {
	p := drawBounded(t, most)
	if rapid.Bool().Draw(t, "reserved") {
		p.Allowed = rapid.SliceOfN(rapid.IntRange(1, 12), 2, 9).Draw(t, "allowed")
	}
	if rapid.IntRange(0, 2).Draw(t, "fringed") == 0 {
		p.Fringe = new(rapid.IntRange(0, 6).Draw(t, "fringe"))
	}
	p.Distinct = rapid.SampledFrom([]int{0, 0, 0, 2, 3, 4, 1, 6}).Draw(t, "distinct")
	if rapid.IntRange(0, 2).Draw(t, "table") == 0 {
		p.Penalty = "table:0"
		cost := 0
		for _, step := range rapid.SliceOfN(rapid.SampledFrom([]int{1, 2, 4, 8, 50}), 4, 20).Draw(t, "steps") {
			cost += step
			p.Penalty += fmt.Sprint(",", cost)
		}
	}
	return p
}

func newRandom(t *rapid.T) *rand.Rand {
	return rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
}
