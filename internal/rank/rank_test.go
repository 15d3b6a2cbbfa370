package rank

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// stableOrder is the plain version of everything in this package.
func stableOrder[W Number](weights []W, keepZeros bool) (symbols, keys []uint64) {
	for symbol, w := range weights {
		if w != 0 || keepZeros {
			symbols = append(symbols, uint64(symbol))
		}
	}
	slices.SortStableFunc(symbols, func(a, b uint64) int { return cmp.Compare(weights[b], weights[a]) })
	for _, symbol := range symbols {
		keys = append(keys, key(weights[symbol]))
	}
	return symbols, keys
}

func checkRanking[W Number](t *testing.T, random *rand.Rand, weights []W, keepZeros bool) {
	t.Helper()
	symbols, keys := stableOrder(weights, keepZeros)
	if got := Descending(weights, keepZeros); !slices.Equal(got, keys) {
		t.Fatalf("weights %v: sorted to %v", weights, got)
	}
	if len(keys) == 0 {
		return
	}
	var tiers []Tier
	want := make([]int, len(weights))
	for len(symbols) > 0 {
		tier := Tier{random.IntN(len(symbols) + 1), len(tiers) + 1}
		for _, symbol := range symbols[:tier.Count] {
			want[symbol] = tier.Value
		}
		tiers = append(tiers, tier)
		symbols = symbols[tier.Count:]
	}
	if got := Assign(weights, keys, tiers); !slices.Equal(got, want) {
		t.Fatalf("weights %v in tiers %v: got %v, want %v", weights, tiers, got, want)
	}
}

func TestMatchesStableSort(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var sorter Sorter
	for round := range 1500 {
		n := random.IntN(1 << random.IntN(13))
		integers, floats, counts := make([]uint64, n), make([]float64, n), make([]uint32, n)
		width, base := random.IntN(65), random.Uint64()>>random.IntN(128)
		for i := range n {
			// Clusters under a few outliers make the sort go round again.
			integers[i] = base + random.Uint64()>>(64-width)>>random.IntN(width+1)
			floats[i] = math.Ldexp(float64(integers[i]), random.IntN(3)*400-500)
			switch random.IntN(16) {
			case 0:
				integers[i], floats[i] = 0, math.Copysign(0, float64(i%2)-1)
			case 1:
				integers[i] = math.MaxUint64 >> (round % 64)
			}
			counts[i] = uint32(integers[i])
		}
		checkRanking(t, random, integers, round%2 == 0)
		checkRanking(t, random, floats, round%2 == 0)

		symbols, sorted := sorter.Sort(counts)
		if wantSymbols, want := stableOrder(counts, false); !slices.Equal(symbols, wantSymbols) || !slices.Equal(sorted, want) {
			t.Fatalf("counts %v: order %v, want %v", counts, symbols, wantSymbols)
		}
	}
}

func TestMostlySmallCounts(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 60 {
		weights := make([]uint32, 1+random.IntN(8000))
		top := random.IntN(1 << random.IntN(24))
		for i := range weights {
			weights[i] = uint32(top / (1 + random.IntN(len(weights))))
		}
		checkRanking(t, random, weights, round%2 == 0)
	}
}
