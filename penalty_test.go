package prefixcode_test

import (
	"errors"
	"math"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/internal/test/oracle"
)

// Penalties that are not whole numbers are held, to rounding, to the oracle on their float values.
func TestRealPenaltiesMatchOracle(t *testing.T) {
	concave := func(l int) float64 { return math.Log(float64(l)) }
	penalties := []struct {
		penalty prefixcode.Penalty
		value   func(l int) float64
	}{
		{prefixcode.Exponential(0.3), func(l int) float64 { return math.Pow(2, 0.3*float64(l)) }},
		{prefixcode.Exponential(1.5), func(l int) float64 { return math.Pow(2, 1.5*float64(l)) }},
		{prefixcode.Exponential(1e-4), func(l int) float64 { return math.Pow(2, 1e-4*float64(l)) }},
		{prefixcode.Quadratic(0.1), func(l int) float64 { return float64(l*l) + 0.1*float64(l) }},
		{prefixcode.PenaltyFunc(concave), concave},
	}
	rapid.Check(t, func(t *rapid.T) {
		p := problem{Weights: rapid.SliceOfN(rapid.Uint64Range(1, 1e9), 1, 16).Draw(t, "weights")}
		c := penalties[rapid.IntRange(0, len(penalties)-1).Draw(t, "penalty")]
		o, _ := p.forOracle()
		for i, length := range o.Lengths {
			o.Costs[i], _ = big.NewFloat(math.Ldexp(c.value(length), 60)).Int(nil)
		}
		code, err := prefixcode.New(p.Weights, prefixcode.WithPenalty(c.penalty))
		if err != nil {
			t.Fatal(err)
		}
		got, _ := code.Cost().Float64()
		want, _ := oracle.Search(o).Cost.Float64()
		want = math.Ldexp(want, -60)
		if math.Abs(got-want) > 1e-13*want {
			t.Fatalf("cost %v, want %v", got, want)
		}
	})
}

func TestPenaltyFunc(t *testing.T) {
	weights := fibonacci(20)
	slices.Reverse(weights)
	sameAs := func(known, function prefixcode.Penalty, weights []uint64) {
		t.Helper()
		want, err := prefixcode.Lengths(weights, prefixcode.WithPenalty(known))
		if err != nil {
			t.Fatal(err)
		}
		expectLengths(t, weights, want, prefixcode.WithPenalty(function))
		expectLengths(t, weights, want, prefixcode.WithPenalty(function), prefixcode.Using(prefixcode.Boundary))
	}
	sameAs(prefixcode.Square(), prefixcode.PenaltyFunc(func(l int) int { return l * l }), weights)
	// Rounding makes these slightly concave here and there.
	sameAs(prefixcode.Linear(), prefixcode.PenaltyFunc(func(l int) float64 { return 0.1 * float64(l) }), weights)
	sameAs(prefixcode.Linear(), prefixcode.PenaltyFunc(func(l int) float32 { return 0.1 * float32(l) }), weights)
	// This overflows at a length that 200 symbols could have, but not at one worth having.
	sameAs(prefixcode.Exponential(1), prefixcode.PenaltyFunc(func(l int) int64 { return 1 << l }), slices.Repeat(weights, 10))
	sameAs(prefixcode.Table(1, 2, 3, 4, 5), prefixcode.PenaltyFunc(func(l int) float64 {
		if l > 5 {
			return math.Inf(1)
		}
		return float64(l)
	}), weights)

	// A penalty that flattens out fast enough makes even equal weights a unary code.
	unary := []int{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 19}
	expectLengths(t, slices.Repeat([]int{1}, 20), unary, prefixcode.WithPenalty(prefixcode.PenaltyFunc(func(l int) float64 { return -math.Pow(8, -float64(l)) })))
}

func TestParsePenalty(t *testing.T) {
	for text, want := range map[string]string{
		"linear": "linear", " Square ": "square", "quadratic:-1.50": "quadratic:-1.5", "exp:1e-2": "exp:0.01",
		"expansion:0": "expansion:0", "table:1, 2.5,18446744073709551617": "table:1,2.5,18446744073709551617",
	} {
		if p, err := prefixcode.ParsePenalty(text); err != nil || p.String() != want {
			t.Errorf("%q: got %v, %v", text, p, err)
		}
	}
	for _, text := range []string{
		"", "cubic", "function", "linear:1", "exp", "exp:", "exp:0", "exp:1,2", "exp:nan", "exp:inf", "exp:0x10", "exp:1/2",
		"exp:1e999999999", "exp:1e-999999999", "expansion:-1", "table", "table:2,1", "table:1,1", "table:1,,2",
	} {
		if _, err := prefixcode.ParsePenalty(text); !errors.Is(err, prefixcode.ErrOption) {
			t.Errorf("%q: got %v", text, err)
		}
	}
}

func FuzzOptions(f *testing.F) {
	f.Add("exp:0.5", 3, 1, 9, 4, 3, []byte{2, 4, 7}, uint8(0))
	f.Add("table:1,2,9", 2, 0, math.MaxInt, -1, math.MinInt, []byte{}, uint8(7))
	f.Fuzz(func(t *testing.T, text string, radix, minLen, maxLen, fringe, distinct int, lengths []byte, algorithm uint8) {
		penalty, _ := prefixcode.ParsePenalty(text)
		algorithms := prefixcode.Algorithms()
		opts := []prefixcode.Option{
			prefixcode.WithPenalty(penalty), prefixcode.Radix(radix), prefixcode.MinLen(minLen), prefixcode.MaxLen(maxLen),
			prefixcode.Using(algorithms[int(algorithm)%len(algorithms)]),
		}
		if algorithm&64 != 0 {
			opts = append(opts, prefixcode.Fringe(fringe))
		}
		if algorithm&128 != 0 {
			opts = append(opts, prefixcode.Distinct(distinct))
		}
		var allowed []int
		for _, length := range lengths {
			allowed = append(allowed, int(length))
		}
		if allowed != nil {
			opts = append(opts, prefixcode.AllowedLengths(allowed...))
		}
		code, err := prefixcode.New(fibonacci(14), opts...)
		if errors.Is(err, prefixcode.ErrOption) || errors.Is(err, prefixcode.ErrInfeasible) || errors.Is(err, prefixcode.ErrTooLarge) {
			return
		}
		if err != nil {
			t.Fatal(err)
		}
		if _, err := prefixcode.FromLengths(code.Lengths(), opts...); err != nil {
			t.Fatal(err)
		}
	})
}
