package prefixcode_test

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/internal/test/oracle"
)

func ExampleDigitCosts() {
	code, _ := prefixcode.New([]int{5, 2, 1}, prefixcode.DigitCosts(1, 2))
	fmt.Println(code.Codeword(0), code.Codeword(1), code.Codeword(2), code.Cost().RatString())
	// Output: [0] [1 0] [1 1] 15
}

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
	penalty := func(cost int) int64 { return int64(cost) }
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
	if _, err = prefixcode.FromCodewords(codewords, opts...); err != nil || got != want || code.Cost().Cmp(big.NewRat(want, 1)) != 0 || code.Approximate() {
		t.Fatalf("seed %d, weights %v, costs %v: %v costs %d, want %d (%v)", seed, weights, costs, codewords, got, want, err)
	}
}

func TestDigitCostsAgainstOracle(t *testing.T) {
	for seed := range uint64(600) {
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
	for _, c := range []struct {
		weights, costs []int
		maxLen         int
		want           int64
	}{
		{[]int{2000, 1050, 720, 654, 630, 590, 550, 540, 520, 470, 350, 290, 230, 225, 225, 210, 175, 120, 120, 110, 105, 80, 30, 20, 10, 10, 10}, []int{1, 2}, 99, 58599},
		{[]int{2000, 1050, 720, 654, 630, 590, 550, 540, 520, 470, 350, 290, 230, 225, 225, 210, 175, 120, 120, 110, 105, 80, 30, 20, 10, 10, 10}, []int{2, 3, 3}, 99, 67324},
		{[]int{1, 1, 1, 1, 1, 1, 1, 1, 1, 1}, []int{2, 2, 5}, 99, 59},
		{[]int{9, 6, 5, 3, 3, 3, 3, 2, 2, 2, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1}, []int{1, 1, 2}, 99, 191},
		{[]int{33, 1, 1, 1, 1, 1, 1, 1, 1}, []int{1, 5}, 99, 135},
		{[]int{34, 34, 34, 3, 1, 1, 1, 1, 1}, []int{1, 2, 3}, 99, 279},
		{[]int{1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1}, []int{1, 5}, 99, 137},
		{[]int{151, 110, 71, 67, 64, 61, 58, 56, 51, 44, 37, 33, 27, 26, 25, 20, 20, 16, 13, 11, 8, 5, 5, 5, 5, 4, 3, 3, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1}, []int{1, 1, 2, 3, 4, 5, 6}, 99, 3162},
		{[]int{3, 2, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1}, []int{1, 2, 3}, 99, 234},
		{[]int{13488, 11480, 7761, 5018, 4011, 3507, 3307, 3272, 3213, 3174, 2609, 2448, 1991, 1665, 1521, 1304, 1141, 1077, 1000, 941, 831, 798, 631, 498, 455, 434, 399, 361, 300, 300, 278, 277, 243, 242, 231, 218, 206, 193, 159, 159, 152, 134, 126, 115, 106, 102, 79, 72, 68, 66, 37, 32, 32, 28, 28, 27, 25, 24, 24, 21, 21, 20, 16, 13, 9, 8, 7, 7, 7, 6, 5, 3, 3, 3, 2, 2, 2, 2, 1, 1, 1, 1}, []int{1, 1, 1, 1, 1, 1, 1, 2, 3, 4}, 99, 134559},
		{[]int{33, 27, 13, 13, 12, 11, 11, 10, 10, 9, 7, 7, 7, 6, 6, 6, 5, 5, 5, 5, 5, 4, 4, 4, 4, 4, 4, 4, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1}, []int{1, 1, 2, 2, 3}, 99, 3287},
		{[]int{173, 139, 138, 126, 123, 119, 112, 111, 108, 105, 89, 83, 81, 79, 72, 72, 68, 67, 61, 61, 60, 52, 46, 46, 42, 39, 36, 35, 33, 31, 31, 30, 30, 29, 27, 26, 26, 26, 25, 23, 23, 23, 22, 20, 20, 20, 18, 18, 18, 17, 17, 17, 17, 17, 16, 16, 15, 15, 15, 14, 14, 14, 13, 13, 13, 13, 12, 12, 12, 11, 11, 10, 10, 10, 10, 10, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 8, 8, 8, 8, 8, 8, 8, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1}, []int{1, 2, 3, 4}, 99, 36597},
		{[]int{1000, 500, 333, 250, 200, 166, 142, 125, 111, 100, 90, 83, 76, 71, 66, 62, 58, 55, 52, 50, 47, 45, 43, 41, 40, 38, 37, 35, 34, 33, 32, 31, 30, 29, 28, 27, 27, 26, 25, 25, 24, 23, 23, 22, 22, 21, 21, 20, 20, 20, 19, 19, 18, 18, 18, 17, 17, 17, 16, 16, 16, 16, 15, 15, 15, 15, 14, 14, 14, 14, 14, 13, 13, 13, 13, 13, 12, 12, 12, 12, 12, 12, 12, 11, 11, 11, 11, 11, 11, 11, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5}, []int{2, 2, 3, 3, 4, 4, 5}, 3, 36534},
		{[]int{1000, 500, 333, 250, 200, 166, 142, 125, 111, 100, 90, 83, 76, 71, 66, 62, 58, 55, 52, 50, 47, 45, 43, 41, 40, 38, 37, 35, 34, 33, 32, 31, 30, 29, 28, 27, 27, 26, 25, 25, 24, 23, 23, 22, 22, 21, 21, 20, 20, 20, 19, 19, 18, 18, 18, 17, 17, 17, 16, 16}, []int{1, 1, 2, 2, 3, 3, 4, 5, 5}, 2, 14944},
	} {
		code, err := prefixcode.New(c.weights, prefixcode.DigitCosts(c.costs...), prefixcode.MaxLen(c.maxLen))
		if err != nil || code.Cost().Cmp(big.NewRat(c.want, 1)) != 0 {
			t.Errorf("digit costs %v: want %d (%v)", c.costs, c.want, err)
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
