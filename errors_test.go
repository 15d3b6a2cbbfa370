package prefixcode_test

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	pc "github.com/prefixcode/prefixcode"
)

func errorOf[R []int | []uint64 | *pc.Code | []*pc.Code | [][]pc.LengthRun | *big.Rat](_ R, err error) error {
	return err
}

func TestErrors(t *testing.T) {
	many := slices.Repeat([]int{1}, 300)
	with := func(opts ...pc.Option) error { return errorOf(pc.Lengths(many, opts...)) }
	ternary, _ := pc.FromLengths([]int{1, 1}, pc.Radix(3))
	long, _ := pc.FromLengths([]int{1, 65})
	var builder pc.Builder
	var noContext context.Context
	for _, c := range []struct {
		err, kind error
		says      string
	}{
		{with(pc.MaxLen(8)), pc.ErrInfeasible, "300 symbols need a max length of at least 9 in radix 2; got 8"},
		{errorOf(pc.Lengths([]int{0, 7}, pc.MaxLen(0))), pc.ErrInfeasible, "1 symbol needs a max length of at least 1"},
		{with(pc.MinLen(12), pc.MaxLen(11)), pc.ErrInfeasible, "min length 12 is above the max length 11"},
		{with(pc.AllowedLengths(3, 5)), pc.ErrInfeasible, "allowed length of at least 9"},
		{with(pc.AllowedLengths(3, 12), pc.MaxLen(10)), pc.ErrInfeasible, "within the max length 10"},
		{with(pc.WithPenalty(pc.Table(1, 2, 3))), pc.ErrInfeasible, "reach length 9"},
		{errorOf(pc.Lengths([]int8{1, 2, -3})), pc.ErrWeight, "symbol 2 has weight -3"},
		{errorOf(pc.Lengths([]int64{1, -1 << 32})), pc.ErrWeight, "symbol 1"},
		{errorOf(pc.Lengths([]float64{math.NaN()})), pc.ErrWeight, "symbol 0 has weight NaN"},
		{errorOf(pc.New([]float32{1, float32(math.Inf(1))})), pc.ErrWeight, "symbol 1 has weight +Inf"},
		{with(pc.Radix(1)), pc.ErrOption, "radix"},
		{with(pc.Radix(65537)), pc.ErrOption, "radix"},
		{with(pc.MaxLen(-1)), pc.ErrOption, "negative"},
		{with(pc.MinLen(math.MaxInt)), pc.ErrOption, "65535"},
		{with(pc.Fringe(-1)), pc.ErrOption, "fringe"},
		{with(pc.Distinct(0)), pc.ErrOption, "distinct"},
		{with(pc.AllowedLengths()), pc.ErrOption, "allowed lengths"},
		{with(pc.AllowedLengths(0, 9)), pc.ErrOption, "allowed lengths"},
		{with(pc.WithContext(noContext)), pc.ErrOption, "context"},
		{with(pc.WithPenalty(pc.Quadratic(-9))), pc.ErrOption, "must increase"},
		{with(pc.WithPenalty(pc.Exponential(math.NaN()))), pc.ErrOption, "finite"},
		{with(pc.WithPenalty(pc.Exponential(1e300))), pc.ErrTooLarge, "smaller t"},
		{with(pc.WithPenalty(pc.PenaltyFunc[int](nil))), pc.ErrOption, "nil"},
		{with(pc.WithPenalty(pc.PenaltyFunc(func(int) float64 { return math.NaN() }))), pc.ErrOption, "length 1 is NaN"},
		{with(pc.Using("quick")), pc.ErrOption, "package-merge"},
		{with(pc.Using(pc.Lloyd)), pc.ErrOption, "distinct"},
		{with(pc.Using(pc.ClosedForm)), pc.ErrOption, "three"},
		{with(pc.Using(pc.Lazy), pc.AllowedLengths(7, 9)), pc.ErrOption, "no gaps"},
		{with(pc.Using(pc.Boundary), pc.Distinct(2)), pc.ErrOption, "distinct"},
		{with(pc.Using(pc.Monge), pc.WithPenalty(pc.Square())), pc.ErrOption, "linear"},
		{with(pc.Using(pc.PackageMerge), pc.WithPenalty(pc.Table(1, 3, 4, 5, 6, 7, 8, 9, 10))), pc.ErrOption, "convex"},
		{errorOf(pc.Lengths(fibonacci(9), pc.Using(pc.Huffman), pc.MaxLen(5))), pc.ErrOption, "reaches 8"},
		{errorOf(pc.Lengths(zipfCounts(1e5), pc.Using(pc.DP))), pc.ErrTooLarge, "use the default"},
		{errorOf(pc.EachDistinct(many, 0)), pc.ErrOption, "distinct"},
		{errorOf(pc.EachDistinct(many, math.MaxInt)), pc.ErrOption, "65535"},
		{builder.Lengths(make([]uint8, 2), make([]uint32, 3), 9), pc.ErrOption, "dst holds 2"},
		{pc.CanonicalBits(nil, []uint8{1}, pc.MSBFirst), pc.ErrOption, "dst holds 0"},
		{pc.CanonicalBits(make([]uint32, 1), []uint8{33}, pc.MSBFirst), pc.ErrOption, "length 33"},
		{builder.Lengths(nil, nil, -1), pc.ErrOption, "negative"},
		{errorOf(pc.FromLengths([]int{1, 2, 2, 3})), pc.ErrInfeasible, "length 3 has room for 0"},
		{errorOf(pc.FromLengths([]int{1, -1})), pc.ErrOption, "symbol 1"},
		{errorOf(pc.FromLengths([]int{1, 3}, pc.MaxLen(2))), pc.ErrInfeasible, "symbol 1 has length 3"},
		{errorOf(pc.FromLengths([]int{1, 3}, pc.Fringe(1))), pc.ErrInfeasible, "fringe of 2"},
		{errorOf(pc.FromLengths([]int{1, 3}, pc.Distinct(1))), pc.ErrInfeasible, "2 distinct"},
		{errorOf(ternary.Bits(pc.MSBFirst)), pc.ErrOption, "radix 3"},
		{errorOf(long.Bits(pc.LSBFirst)), pc.ErrOption, "65 bits"},
		{errorOf(pc.Cost([]int{1, 2}, []int{1, 0})), pc.ErrInfeasible, "symbol 1"},
		{errorOf(pc.Cost([]int{1, 2}, []int{1})), pc.ErrOption, "2 weights"},
		{errorOf(pc.RunLengths([]pc.Run[int]{{1, 1 << 62}, {1, 1}})), pc.ErrTooLarge, "run 1"},
		{errorOf(pc.RunLengths([]pc.Run[int]{{-1, 1}})), pc.ErrWeight, "run 0"},
		{errorOf(pc.RunLengths([]pc.Run[int]{{1, 1 << 45}}, pc.MaxLen(44))), pc.ErrInfeasible, "at least 45"},
		{errorOf(pc.RunLengths([]pc.Run[int]{{1, 9}}, pc.Distinct(2))), pc.ErrOption, "use Lengths"},
		{errorOf(pc.CollectCoins([]pc.Coin[int]{{0, 1}}, big.NewRat(1, 3))), pc.ErrInfeasible, "no solution"},
		{errorOf(pc.CollectCoins([]pc.Coin[float64]{{0, math.Inf(-1)}}, new(big.Rat))), pc.ErrWeight, "coin 0"},
		{errorOf(pc.CollectCoins([]pc.Coin[int]{}, nil)), pc.ErrOption, "total"},
	} {
		if !errors.Is(c.err, c.kind) || !strings.Contains(c.err.Error(), c.says) {
			t.Errorf("got %v, want a %q that says %q", c.err, c.kind, c.says)
		}
	}
}

// An expiring context is done once it has been asked a few times, which is inside the solver.
type expiring struct {
	context.Context
	patience *int
}

func (e expiring) Err() error {
	*e.patience--
	if *e.patience < 0 {
		return context.Canceled
	}
	return nil
}

func TestSolversStopWhenCancelled(t *testing.T) {
	weights := zipfCounts(3000)
	for _, algorithm := range pc.Algorithms() {
		opts := []pc.Option{pc.Using(algorithm), pc.WithContext(expiring{t.Context(), new(1)})}
		if slices.Contains([]pc.Algorithm{pc.Auto, pc.DP, pc.ClosedForm, pc.Lloyd}, algorithm) {
			opts = append(opts, pc.Distinct(3))
		}
		if _, err := pc.Lengths(weights, opts...); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", algorithm, err)
		}
	}
}
