package prefixcode_test

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/internal/test/oracle"
	"github.com/prefixcode/prefixcode/internal/test/testtool"
)

// checkDigitCosts holds one random problem to the oracle.
func checkDigitCosts(t *testing.T, seed uint64) {
	r := rand.New(rand.NewPCG(seed, 0))
	weights, costs := make([]int64, 1+r.IntN(6)), make([]int, 2+r.IntN(3))
	for i := range weights {
		weights[i] = r.Int64N(2 << r.IntN(1+int(seed%5)*10))
	}
	for i := range costs {
		costs[i] = 1 + r.IntN(1+r.IntN(9))
	}
	minLen, maxLen := r.IntN(4), 9
	opts := []prefixcode.Option{prefixcode.DigitCosts(costs...), prefixcode.MinLen(minLen), prefixcode.KeepZeros()}
	if r.IntN(2) == 0 {
		maxLen = max(1, minLen) + r.IntN(3)
		opts = append(opts, prefixcode.MaxLen(maxLen))
	}
	penalty := linearCost
	switch r.IntN(3) {
	case 0:
		penalty = func(cost int) int64 { return int64(cost * (cost + 1)) }
		opts = append(opts, prefixcode.WithPenalty(prefixcode.Quadratic(1)))
	case 1:
		table := []int64{1 + r.Int64N(3)}
		for range r.IntN(20) {
			table = append(table, table[len(table)-1]+1+r.Int64N(9))
		}
		penalty = func(cost int) int64 { return append(table, -1)[min(cost-1, len(table))] }
		opts = append(opts, prefixcode.WithPenalty(prefixcode.Table(table...)))
	}
	want, feasible := oracle.DigitCosts(weights, costs, minLen, maxLen, penalty)
	code, err := prefixcode.New(weights, opts...)
	if !feasible && errors.Is(err, prefixcode.ErrInfeasible) {
		return
	}
	if err != nil {
		t.Fatalf("seed %d, weights %v, costs %v: %v", seed, weights, costs, err)
	}
	var codewords [][]uint16
	var got int64
	for symbol, w := range weights {
		codewords = append(codewords, code.Codeword(symbol))
		sum := 0
		for _, digit := range code.Codeword(symbol) {
			sum += costs[digit]
		}
		got += w * penalty(sum)
	}
	_, err = prefixcode.FromCodewords(codewords, opts...)
	if err != nil || got != want || code.Cost().Cmp(big.NewRat(want, 1)) != 0 || code.Approximate() {
		t.Fatalf("seed %d, weights %v, costs %v: %v costs %d, want %d (%v)", seed, weights, costs, codewords, got, want, err)
	}
}

func TestDigitCostsAgainstOracle(t *testing.T) {
	for seed := range uint64(testtool.Rounds(600)) {
		checkDigitCosts(t, seed)
	}
}

func FuzzDigitCosts(f *testing.F) {
	f.Add(uint64(1))
	f.Fuzz(checkDigitCosts)
}

func TestDigitCostsRefusals(t *testing.T) {
	costs := prefixcode.DigitCosts(1, 2, 3)
	for i, other := range []prefixcode.Option{
		prefixcode.DigitCosts(), prefixcode.DigitCosts(1), prefixcode.DigitCosts(1, 0), prefixcode.Radix(2), prefixcode.Ordered(),
		prefixcode.Fringe(1), prefixcode.Distinct(2), prefixcode.AllowedLengths(2), prefixcode.SymbolLimits(nil, []int{1, 2}),
	} {
		if _, err := prefixcode.New([]int{1, 2}, costs, other); !errors.Is(err, prefixcode.ErrOption) {
			t.Errorf("option %d: got %v", i, err)
		}
	}
	_, lengthsErr := prefixcode.Lengths([]int{1, 2}, costs)
	_, costErr := prefixcode.Cost([]int{1, 2}, []int{1, 1}, costs)
	_, fromErr := prefixcode.FromLengths([]int{1, 1}, costs)
	_, runsErr := prefixcode.RunLengths[int](nil, costs)
	for i, err := range []error{lengthsErr, costErr, fromErr, runsErr} {
		if !errors.Is(err, prefixcode.ErrOption) {
			t.Errorf("function %d: got %v", i, err)
		}
	}
}

func TestDigitCostsKnownOptima(t *testing.T) {
	type optimum struct {
		Weights    []int
		DigitCosts []int `json:"digit_costs"`
		MaxLen     int   `json:"max_len"`
		Cost       int64
	}
	for _, c := range readLines[optimum](t, "testdata/digit_costs.jsonl") {
		code, err := prefixcode.New(c.Weights, prefixcode.DigitCosts(c.DigitCosts...), prefixcode.MaxLen(c.MaxLen))
		if err != nil || code.Cost().Cmp(big.NewRat(c.Cost, 1)) != 0 {
			t.Errorf("digit costs %v: want %d (%v)", c.DigitCosts, c.Cost, err)
		}
	}
}

func TestDigitCostsTolerance(t *testing.T) {
	weights := make([]int, 40)
	for i := range weights {
		weights[i] = 100000 / (i + 1)
	}
	costs := prefixcode.DigitCosts(2, 3, 5)
	best, err := prefixcode.New(weights, costs)
	near, nearErr := prefixcode.New(weights, costs, prefixcode.Tolerance(0.05))
	if err != nil || nearErr != nil {
		t.Fatal(err, nearErr)
	}
	most := new(big.Rat).Add(near.Gap(), big.NewRat(1, 1))
	if near.Gap().Cmp(big.NewRat(1, 20)) > 0 || near.Cost().Cmp(most.Mul(most, best.Cost())) > 0 {
		t.Errorf("cost %v with gap %v, but the optimum is %v", near.Cost(), near.Gap(), best.Cost())
	}
}

// An even number of symbols in radix 3 leaves one child unused, which the relaxation hides.
func TestDigitCostsWithAnUnusedChild(t *testing.T) {
	weights := make([]int, 1000)
	for i := range weights {
		weights[i] = 30000000 / (i + 1)
	}
	if code, err := prefixcode.New(weights, prefixcode.DigitCosts(2, 3, 3)); err != nil || code.Approximate() {
		t.Errorf("no proven optimum: %v", err)
	}
}
