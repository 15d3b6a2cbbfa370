package main

import (
	"math"
	"math/rand/v2"
)

func tabulate[W uint32 | uint64 | float64](n int, weight func(i int) W) []W {
	weights := make([]W, n)
	for i := range weights {
		weights[i] = weight(i)
	}
	return weights
}

// zipf returns top/1, top/2, … top/n in a fixed random order.
func zipf[W uint32 | uint64 | float64](n int, top W) []W {
	weights := tabulate(n, func(i int) W { return top / W(i+1) })
	rand.New(rand.NewPCG(1, 2)).Shuffle(n, func(i, j int) { weights[i], weights[j] = weights[j], weights[i] })
	return weights
}

func logNormal(n int, sigma float64) []float64 {
	random := rand.New(rand.NewPCG(1, 1))
	return tabulate(n, func(int) float64 { return math.Exp(sigma * random.NormFloat64()) })
}
