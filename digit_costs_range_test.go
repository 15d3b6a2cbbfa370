package prefixcode_test

import (
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/internal/test/oracle"
)

func linearCost(cost int) int64 { return int64(cost) }

// The optimum for weights a×2^k + b, with k large, is the optimum for a, with ties settled by b.
// So the oracle's answer for a small k tells the one for a k past the precision of a float.
func TestDigitCostsWithHugeWeights(t *testing.T) {
	const small, large = 20, 61
	r := rand.New(rand.NewPCG(1, 0))
	for range 60 {
		n, costs := 2+r.IntN(5), []int{1 + r.IntN(3), 1 + r.IntN(7), 1 + r.IntN(7)}[:2+r.IntN(2)]
		modest, huge := make([]int64, n), make([]uint64, n)
		for i := range huge {
			a, b := r.Int64N(8), 1+r.Int64N(50)
			modest[i], huge[i] = a<<small+b, uint64(a)<<large+uint64(b)
		}
		least, _ := oracle.DigitCosts(modest, costs, 0, 9, linearCost)
		want := new(big.Int).Lsh(big.NewInt(least>>small), large)
		want.Add(want, big.NewInt(least%(1<<small)))
		code, err := prefixcode.New(huge, prefixcode.DigitCosts(costs...))
		if err != nil || code.Cost().Cmp(new(big.Rat).SetInt(want)) != 0 {
			t.Fatalf("weights %v, costs %v: want %v (%v)", huge, costs, want, err)
		}
	}
}

func TestDigitCostsWithFloats(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 0))
	for range 60 {
		n, costs, exponent := 2+r.IntN(5), []int{1 + r.IntN(3), 1 + r.IntN(7)}, r.IntN(1800)-900
		whole, floats := make([]int64, n), make([]float64, n)
		for i := range whole {
			whole[i] = 1 + r.Int64N(1<<52)
			floats[i] = math.Ldexp(float64(whole[i]), exponent)
		}
		least, _ := oracle.DigitCosts(whole, costs, 0, 9, linearCost)
		want := new(big.Rat).SetFloat64(math.Ldexp(1, exponent))
		want.Mul(want, big.NewRat(least, 1))
		code, err := prefixcode.New(floats, prefixcode.DigitCosts(costs...))
		if err != nil || code.Cost().Cmp(want) != 0 {
			t.Fatalf("weights %v, costs %v: want %v (%v)", floats, costs, want, err)
		}
	}
}

func fallingWeights(n int, ratio float64) []uint64 {
	weights, weight := make([]uint64, n), 1e15
	for i := range weights {
		weights[i] = uint64(max(1, weight))
		weight *= ratio
	}
	return weights
}

func TestDigitCostsProveWideWeights(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 0))
	random := make([]uint64, 600)
	for i := range random {
		random[i] = r.Uint64()
	}
	for _, c := range []struct {
		weights []uint64
		costs   []int
		maxLen  int
	}{
		{fallingWeights(60, 0.6), []int{3, 5, 7}, 65535},
		{fallingWeights(40, 0.8), []int{1, 50}, 65535},
		{random, []int{1, 2}, 10},
	} {
		code, err := prefixcode.New(c.weights, prefixcode.DigitCosts(c.costs...), prefixcode.MaxLen(c.maxLen))
		if err != nil || code.Approximate() {
			t.Errorf("digit costs %v: no proven optimum: %v", c.costs, err)
		}
	}
}

func TestDigitCostsPastTheLimit(t *testing.T) {
	_, err := prefixcode.New(fallingWeights(3000, 0.99), prefixcode.DigitCosts(1, 5000))
	if !errors.Is(err, prefixcode.ErrTooLarge) || !strings.Contains(err.Error(), "smaller digit costs") {
		t.Errorf("got %v", err)
	}
}

func TestDigitCostsRefusalNamesAUsefulGap(t *testing.T) {
	if testing.Short() {
		t.Skip("it uses up the search's steps")
	}
	_, err := prefixcode.New(fallingWeights(2000, 0.98), prefixcode.DigitCosts(6, 7))
	if !errors.Is(err, prefixcode.ErrTooLarge) || !strings.Contains(err.Error(), "e-0") {
		t.Errorf("want a refusal with a tiny gap, got %v", err)
	}
}

func TestEqualDigitCostsMatchHuffman(t *testing.T) {
	weights := fallingWeights(100, 0.6)
	code, err := prefixcode.New(weights, prefixcode.DigitCosts(1, 1))
	huffman, huffmanErr := prefixcode.New(weights)
	if err != nil || huffmanErr != nil {
		t.Fatal(err, huffmanErr)
	}
	if code.Cost().Cmp(huffman.Cost()) != 0 {
		t.Errorf("got %v, want %v", code.Cost(), huffman.Cost())
	}
}
