package oracle

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSearchMatchesEnumeration(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	solved := 0
	for range 1000 {
		p := Problem{Radix: 2 + random.IntN(3), Fringe: random.IntN(6) - 2, Distinct: random.IntN(4), Incomplete: random.IntN(4) == 0}
		for weight, n := 30, 1+random.IntN(8); len(p.Weights) < n; weight -= random.IntN(weight + 1) {
			p.Weights = append(p.Weights, big.NewInt(int64(weight)))
		}
		for length, cost := 0, 0; len(p.Lengths) == 0 || random.IntN(5) > 0 && length < 7; {
			length += 1 + random.IntN(2)
			cost += 1 + random.IntN(4)
			p.Lengths = append(p.Lengths, length)
			p.Costs = append(p.Costs, big.NewInt(int64(cost)))
		}
		got, want := Search(p), Enumerate(p)
		if (got == nil) != (want == nil) || want != nil && (got.Cost.Cmp(want.Cost) != 0 || !slices.Equal(got.Lengths, want.Lengths)) {
			t.Fatalf("%+v: search gives %v, enumeration %v", p, got, want)
		}
		if want != nil {
			solved++
		}
	}
	if solved < 500 {
		t.Errorf("only %d problems had a solution", solved)
	}
}
