package prefixcode

import (
	"cmp"
	"errors"
	"math/big"
	"slices"

	"github.com/prefixcode/prefixcode/internal/solve"
	"github.com/prefixcode/prefixcode/internal/wide"
)

// A Coin has a width of radix^Exponent and a weight, which may be negative.
type Coin[W Weight] struct {
	Exponent int // from −65,535 to 65,535
	Weight   W
}

// CollectCoins solves the Coin Collector's problem, which underlies
// length-limited coding: of all sets of coins whose widths add up to total, it
// returns the lightest, as ascending indexes. If there is no solution, the error
// matches [ErrInfeasible]. Of the options, it reads [Radix] and [WithContext].
func CollectCoins[W Weight](coins []Coin[W], total *big.Rat, opts ...Option) ([]int, error) {
	s, err := newSettings(opts)
	if err != nil {
		return nil, err
	}
	if total == nil || total.Sign() < 0 {
		return nil, errorf(ErrOption, "the total width must be 0 or more; got %v", total)
	}
	weights, order := make([]W, len(coins)), make([]int, len(coins))
	narrowest, widest := maxLength, -maxLength
	for i, coin := range coins {
		if !validWeight(max(coin.Weight, -coin.Weight, 0)) {
			return nil, errorf(ErrWeight, "coin %d has weight %v; weights must be finite", i, coin.Weight)
		}
		if coin.Exponent < -maxLength || coin.Exponent > maxLength {
			return nil, errorf(ErrOption, "coin %d has exponent %d, outside ±%d", i, coin.Exponent, maxLength)
		}
		weights[i] = coin.Weight
		order[i] = i
		narrowest, widest = min(narrowest, coin.Exponent), max(widest, coin.Exponent)
	}
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(coins[a].Exponent, coins[b].Exponent), cmp.Compare(weights[a], weights[b]))
	})
	if len(coins) == 0 {
		narrowest, widest = 0, 0
	}
	byWidth := make([][]int, widest-narrowest+1)
	for _, i := range order {
		byWidth[coins[i].Exponent-narrowest] = append(byWidth[coins[i].Exponent-narrowest], i)
	}

	noSolution := errorf(ErrInfeasible, "no solution: no set of these coins has a total width of %s", total.RatString())
	digits, ok := widthDigits(total, s.radix, narrowest, len(byWidth), len(coins))
	if !ok {
		return nil, noSolution
	}
	exact := exactWeights(weights)
	denominations := make([]solve.Denomination, len(byWidth))
	for width, lightestFirst := range byWidth {
		weight := func(rank int) wide.Int { return exact[lightestFirst[rank]] }
		denominations[width] = solve.Denomination{Coins: len(lightestFirst), Weight: weight, Digit: digits[width]}
	}
	taken, err := solve.CollectCoins(s.ctx, s.radix, denominations)
	if errors.Is(err, solve.ErrNoSolution) {
		return nil, noSolution
	}
	if err != nil {
		return nil, err
	}
	chosen := []int{}
	for width, count := range taken {
		chosen = append(chosen, byWidth[width][:count]...)
	}
	slices.Sort(chosen)
	return chosen, nil
}

// widthDigits writes total in the radix, from radix^narrowest up, with all that
// remains in the last digit. It is not ok if that many coins cannot pay it.
func widthDigits(total *big.Rat, radix, narrowest, count, coins int) (digits []int, ok bool) {
	base := big.NewInt(int64(radix))
	unit := new(big.Rat).SetInt(new(big.Int).Exp(base, big.NewInt(int64(max(narrowest, -narrowest))), nil))
	if narrowest > 0 {
		unit.Inv(unit)
	}
	unit.Mul(unit, total)
	if !unit.IsInt() {
		return nil, false
	}
	rest, digit := unit.Num(), new(big.Int)
	for range count - 1 {
		rest.QuoRem(rest, base, digit)
		digits = append(digits, int(digit.Int64()))
	}
	return append(digits, int(rest.Int64())), rest.Cmp(big.NewInt(int64(coins))) <= 0
}
