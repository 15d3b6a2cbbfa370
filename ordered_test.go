package prefixcode_test

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/internal/test/oracle"
	"github.com/prefixcode/prefixcode/internal/test/testtool"
)

// orderedMix draws options, and the penalty that they give each length up to the longest of use to n symbols.
func orderedMix(r *rand.Rand, n int) (opts []prefixcode.Option, radix int, costs []*big.Rat) {
	radix = []int{2, 2, 2, 2, 3, 4, 5, 7}[r.IntN(8)]
	shortest, longest := 1, n+4
	opts = []prefixcode.Option{prefixcode.Ordered(), prefixcode.Radix(radix)}
	if r.IntN(3) == 0 {
		shortest = 1 + r.IntN(4)
		opts = append(opts, prefixcode.MinLen(shortest))
	}
	if r.IntN(2) == 0 {
		longest = shortest + r.IntN(7)
		opts = append(opts, prefixcode.MaxLen(longest))
	}
	table := make([]int64, longest)
	const convex, jagged, square = 0, 1, 2 // and the other kinds are linear
	kind, step, sum := r.IntN(6), int64(1), int64(0)
	for i := range table {
		switch kind {
		case convex:
			step += r.Int64N(3) * r.Int64N(9)
		case jagged:
			step = 1 + r.Int64N(9)
		case square:
			step = int64(2*i + 1)
		}
		sum += step
		table[i] = sum
	}
	switch kind {
	case convex, jagged:
		opts = append(opts, prefixcode.WithPenalty(prefixcode.Table(table...)))
	case square:
		opts = append(opts, prefixcode.WithPenalty(prefixcode.Quadratic(0)))
	}
	gaps := r.IntN(6) == 0
	var allowed []int
	costs = make([]*big.Rat, longest+1)
	for length := shortest; length <= longest; length++ {
		if !gaps || length == longest || r.IntN(2) == 0 {
			costs[length] = big.NewRat(table[length-1], 1)
			allowed = append(allowed, length)
		}
	}
	if gaps {
		opts = append(opts, prefixcode.AllowedLengths(allowed...))
	}
	return opts, radix, costs
}

func holdOrderedToOracle[W uint64 | float64](t *testing.T, r *rand.Rand, weights []W) {
	t.Helper()
	opts, radix, costs := orderedMix(r, len(weights))
	keepZeros := r.IntN(2) == 0
	if keepZeros {
		opts = append(opts, prefixcode.KeepZeros())
	}
	var exact []*big.Rat
	for _, w := range weights {
		if w != 0 || keepZeros {
			value, _ := new(big.Rat).SetString(fmt.Sprintf("%#x", w))
			exact = append(exact, value)
		}
	}
	want := oracle.Ordered(exact, radix, costs)
	code, err := prefixcode.New(weights, opts...)
	if want == nil && errors.Is(err, prefixcode.ErrInfeasible) {
		return
	}
	if err != nil || want == nil || !isOrderedOptimum[W](code.Cost(), want) {
		t.Fatalf("weights %v, radix %d, costs %v, zeros %v: got %v, %v; want the cost %v", weights, radix, costs, keepZeros, code, err, want)
	}
	codewords := orderedCodewords(t, code)
	if _, err := prefixcode.FromCodewords(codewords, opts...); err != nil {
		t.Fatalf("weights %v: %v", weights, err)
	}
	again, err := prefixcode.FromLengths(code.Lengths(), opts...)
	if err != nil || !slices.EqualFunc(orderedCodewords(t, again), codewords, slices.Equal) {
		t.Fatalf("weights %v: the lengths give other codewords, or %v", weights, err)
	}
}

// isOrderedOptimum allows float weights their rounding.
func isOrderedOptimum[W uint64 | float64](got, want *big.Rat) bool {
	if isInteger := W(1)/2 == 0; isInteger {
		return got.Cmp(want) == 0
	}
	return got.Cmp(want) >= 0 && got.Cmp(new(big.Rat).Mul(want, big.NewRat(1<<40+1, 1<<40))) <= 0
}

// orderedCodewords fails unless the codewords rise.
func orderedCodewords(t *testing.T, code *prefixcode.Code) [][]uint16 {
	t.Helper()
	codewords := codewordsOf(code)
	var previous []uint16
	for symbol, digits := range codewords {
		if digits == nil {
			continue
		}
		if slices.Compare(previous, digits) >= 0 {
			t.Fatalf("symbol %d has %v after %v", symbol, digits, previous)
		}
		previous = digits
	}
	return codewords
}

func TestOrderedMatchesOracle(t *testing.T) {
	r := rand.New(rand.NewPCG(13, 1))
	for round := range testtool.Rounds(1000) {
		most := 12
		if round%50 == 49 {
			most = 22
		}
		weights := make([]uint64, r.IntN(most))
		floats := make([]float64, len(weights))
		kind := r.IntN(6)
		for i := range weights {
			weights[i] = []uint64{r.Uint64N(3), 1 + r.Uint64N(4), r.Uint64N(100), 1 << r.IntN(20), r.Uint64() >> r.IntN(64), math.MaxUint64 - r.Uint64N(3)}[kind]
			floats[i] = math.Ldexp(float64(weights[i]), r.IntN(1+round%3*950)-1000)
		}
		if round%10 == 0 {
			holdOrderedToOracle(t, r, floats)
		} else {
			holdOrderedToOracle(t, r, weights)
		}
	}
}

func FuzzOrdered(f *testing.F) {
	f.Add([]byte{1, 5, 1, 2, 0, 200}, uint64(1))
	f.Fuzz(func(t *testing.T, data []byte, seed uint64) {
		weights := make([]uint64, min(len(data), 16))
		for i := range weights {
			weights[i] = uint64(data[i]&7) << (data[i] >> 3)
		}
		holdOrderedToOracle(t, rand.New(rand.NewPCG(seed, 0)), weights)
	})
}

func TestOrderedKnownOptima(t *testing.T) {
	letters := []int{186, 64, 13, 22, 32, 103, 21, 15, 47, 57, 1, 5, 32, 20, 57, 63, 15, 1, 48, 51, 80, 23, 8, 18, 1, 16, 1}
	for want, opts := range map[int64][]prefixcode.Option{
		4200: nil,
		4201: {prefixcode.MaxLen(7)},
		4231: {prefixcode.MaxLen(6)},
		4445: {prefixcode.MaxLen(5)},
		2726: {prefixcode.Radix(3)},
		2204: {prefixcode.Radix(4), prefixcode.MaxLen(3)},
		479:  {prefixcode.MinLen(4), prefixcode.WithPenalty(prefixcode.Square())},
	} {
		code, err := prefixcode.New(letters, append(opts, prefixcode.Ordered())...)
		if err != nil || code.Cost().Cmp(big.NewRat(want, 1)) != 0 {
			t.Errorf("got %v, %v; want the cost %d", code, err, want)
		}
	}
}

func TestOrderedZerosStayShallow(t *testing.T) {
	weights := make([]int, 1<<17)
	weights[1000] = 1
	code, err := prefixcode.New(weights, prefixcode.Ordered(), prefixcode.KeepZeros())
	if err != nil || code.Length(1000) != 2 || code.MaxLen() > 19 {
		t.Fatalf("got the lengths %d to %d, %v", code.MinLen(), code.MaxLen(), err)
	}
}

func TestOrderedRefusals(t *testing.T) {
	ordered := prefixcode.Ordered()
	refused := func(err, kind error, text string) {
		t.Helper()
		if !errors.Is(err, kind) || !strings.Contains(err.Error(), text) {
			t.Errorf("got %v; want %v with %q", err, kind, text)
		}
	}
	for name, other := range map[string]prefixcode.Option{
		"SymbolLimits": prefixcode.SymbolLimits(nil, []int{1, 1}),
		"Fringe":       prefixcode.Fringe(2), "Distinct": prefixcode.Distinct(2), "For": prefixcode.For(prefixcode.JPEG), "Using": prefixcode.Using(prefixcode.DP),
	} {
		_, err := prefixcode.New([]int{1, 2}, ordered, other)
		refused(err, prefixcode.ErrOption, "Ordered")
		refused(err, prefixcode.ErrOption, name)
	}
	_, err := prefixcode.EachDistinct([]int{1, 2}, 2, ordered)
	refused(err, prefixcode.ErrOption, "Ordered")
	_, err = prefixcode.RunLengths([]prefixcode.Run[int]{{Weight: 1, Count: 3}}, ordered)
	refused(err, prefixcode.ErrOption, "New")
	_, err = prefixcode.FromLengths([]int{2, 1, 2}, ordered)
	refused(err, prefixcode.ErrInfeasible, "symbol 2")
	_, err = prefixcode.FromCodewords([][]uint16{{1, 0}, nil, {0}}, ordered)
	refused(err, prefixcode.ErrInfeasible, "symbol 2 is out of order")
	_, err = prefixcode.New(slices.Repeat([]int{1}, 5000), ordered, prefixcode.Radix(3))
	refused(err, prefixcode.ErrTooLarge, "1024 symbols")
}
