package prefixcode_test

import (
	"errors"
	"math"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/prefixcode/prefixcode"
)

func TestEveryAlgorithmMatchesOracle(t *testing.T) {
	taken := make(map[prefixcode.Algorithm]int)
	for _, draw := range []func(*rapid.T, int) problem{drawBounded, drawProblem} {
		rapid.Check(t, func(t *rapid.T) {
			for _, algorithm := range checkEveryAlgorithm(t, draw(t, 28)) {
				taken[algorithm]++
			}
		})
	}
	for _, algorithm := range prefixcode.Algorithms() {
		if taken[algorithm] < 100 {
			t.Errorf("%s took only %d problems", algorithm, taken[algorithm])
		}
	}
}

func FuzzEveryAlgorithm(f *testing.F) {
	f.Add(make([]byte, 1024))
	f.Fuzz(rapid.MakeFuzz(func(t *rapid.T) { checkEveryAlgorithm(t, drawProblem(t, 36)) }))
}

// Builder takes the vector path where it can, and Lengths with float weights never does.
func TestBuilderMatchesPlainPackageMerge(t *testing.T) {
	var builder prefixcode.Builder
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.SampledFrom([]int{256, 286, 19, 30, 64, 65, 704, 1024, 1025, 2, 1, 0}).Draw(t, "n")
		width, sparse := rapid.IntRange(1, 32).Draw(t, "width"), rapid.IntRange(1, 8).Draw(t, "sparse")
		random, counts, floats := newRandom(t), make([]uint32, n), make([]float64, n)
		for i := range counts {
			if random.IntN(sparse) == 0 {
				counts[i] = random.Uint32() >> (32 - width) >> random.IntN(width)
			}
			floats[i] = float64(counts[i])
		}
		limit := rapid.SampledFrom([]int{11, 15, 7, 8, 9, 10, 12, 20, 32, 255, math.MaxInt, 5, 1, 0}).Draw(t, "limit")

		want, wantErr := prefixcode.Lengths(counts, prefixcode.MaxLen(limit), prefixcode.Using(prefixcode.PackageMerge))
		dst := slices.Repeat([]uint8{99}, n+1)
		err := builder.Lengths(dst, counts, limit)
		if wantErr != nil {
			if !errors.Is(err, prefixcode.ErrInfeasible) || err.Error() != wantErr.Error() || slices.Min(dst) != 99 {
				t.Fatalf("error %v and lengths %v, want %v", err, dst, wantErr)
			}
			return
		}
		if err != nil || dst[n] != 99 || !slices.EqualFunc(dst[:n], want, func(a uint8, b int) bool { return int(a) == b }) {
			t.Fatalf("counts %v: Builder gives %v, %v; want %v", counts, dst, err, want)
		}
		expectLengths(t, counts, want, prefixcode.MaxLen(limit))
		expectLengths(t, floats, want, prefixcode.MaxLen(limit))
	})
}

func TestRunLengthsMatchesLengths(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := drawBounded(t, 8)
		var runs []prefixcode.Run[uint64]
		var weights []uint64
		for _, w := range p.Weights {
			count := rapid.SampledFrom([]int{1, 2, 3, 0, 7, 16, 45}).Draw(t, "count")
			runs = append(runs, prefixcode.Run[uint64]{Weight: w, Count: uint64(count)})
			weights = append(weights, slices.Repeat([]uint64{w}, count)...)
		}
		want, wantErr := prefixcode.Lengths(weights, p.options(t)...)
		split, err := prefixcode.RunLengths(runs, p.options(t)...)
		var got []int
		for _, run := range slices.Concat(split...) {
			got = append(got, slices.Repeat([]int{run.Length}, int(run.Count))...)
		}
		if (err == nil) != (wantErr == nil) || !slices.Equal(got, want) {
			t.Fatalf("got %v, %v; want %v, %v", got, err, want, wantErr)
		}
	})
}

func TestEachDistinctMatchesSingleCalls(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := drawProblem(t, 20)
		codes, err := prefixcode.EachDistinct(p.Weights, 5, p.options(t)...)
		for p.Distinct = 1; p.Distinct <= 5; p.Distinct++ {
			want, wantErr := prefixcode.New(p.Weights, p.options(t)...)
			if (err == nil) != (wantErr == nil) {
				t.Fatalf("error %v, want %v", err, wantErr)
			}
			if err != nil {
				return
			}
			got := codes[p.Distinct-1]
			if _, err := prefixcode.FromLengths(got.Lengths(), p.options(t)...); err != nil || got.Cost().Cmp(want.Cost()) != 0 || got.MaxLen() != want.MaxLen() {
				t.Fatalf("%d lengths: got %v, want %v (%v)", p.Distinct, got.Lengths(), want.Lengths(), err)
			}
		}
	})
}

// Scaling by a power of two is exact, so floats of any size must give the integers' code.
func TestFloatsMatchIntegers(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := drawProblem(t, 20)
		scale := rapid.SampledFrom([]int{0, -1074, -60, 950}).Draw(t, "scale")
		floats := make([]float64, len(p.Weights))
		for i, w := range p.Weights {
			p.Weights[i] = w >> 11 // which a float holds exactly
			if p.Penalty != "" {
				p.Weights[i] = w &^ 2047 // only the linear penalty may round
			}
			floats[i] = math.Ldexp(float64(p.Weights[i]), scale)
		}
		want := p.solveIfFeasible(t)
		if want == nil {
			return
		}
		got, err := prefixcode.New(floats, p.options(t)...)
		if err != nil {
			t.Fatal(err)
		}
		cost, _ := prefixcode.Cost(p.Weights, got.Lengths(), p.options(t)...)
		unit, _ := new(big.Float).SetMantExp(big.NewFloat(1), scale).Rat(nil)
		if cost.Cmp(want.Cost()) != 0 || got.MaxLen() != want.MaxLen() || got.Cost().Cmp(cost.Mul(cost, unit)) != 0 {
			t.Fatalf("got %v, want %v", got.Lengths(), want.Lengths())
		}
	})
}

func TestCollectCoinsMatchesEnumeration(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		radix := rapid.IntRange(2, 4).Draw(t, "radix")
		coins := make([]prefixcode.Coin[int], rapid.IntRange(0, 9).Draw(t, "n"))
		for i := range coins {
			coins[i] = prefixcode.Coin[int]{Exponent: rapid.IntRange(-2, 1).Draw(t, "exponent"), Weight: rapid.IntRange(-3, 9).Draw(t, "weight")}
		}
		// measure returns the width, in the narrowest possible coins, and the weight of a set.
		measure := func(set int) (width, weight int) {
			for i, coin := range coins {
				width += set >> i & 1 * int(math.Pow(float64(radix), float64(coin.Exponent+2)))
				weight += set >> i & 1 * coin.Weight
			}
			return width, weight
		}
		total, _ := measure(rapid.IntRange(0, 511).Draw(t, "set"))
		total += rapid.SampledFrom([]int{0, 0, 1, 500}).Draw(t, "more")
		want := math.MaxInt
		for set := range 1 << len(coins) {
			if width, weight := measure(set); width == total {
				want = min(want, weight)
			}
		}
		chosen, err := prefixcode.CollectCoins(coins, big.NewRat(int64(total), int64(radix*radix)), prefixcode.Radix(radix))
		if want == math.MaxInt && errors.Is(err, prefixcode.ErrInfeasible) {
			return
		}
		set := 0
		for _, i := range chosen {
			set |= 1 << i
		}
		if width, weight := measure(set); err != nil || width != total || weight != want {
			t.Fatalf("chose %v (%v) of width %d and weight %d; want %d and %d", chosen, err, width, weight, total, want)
		}
	})
}
