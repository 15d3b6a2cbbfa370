package prefixcode

import (
	"math/big"

	"github.com/prefixcode/prefixcode/internal/solve"
	"github.com/prefixcode/prefixcode/internal/wide"
)

const (
	powerPrecision = 256     // bits carried in an irrational power
	stepPrecision  = 48      // bits of it that the solvers get, which keeps their sums within 128
	maxPowerBits   = 1 << 16 // the largest exponential penalty is 2 to this
)

// A costFunc is a Penalty bound to one problem. No cost means that the length is not allowed.
type costFunc func(length int) (cost *big.Rat, err error)

// costs binds the penalty to a code of n symbols, and reports whether its values are exact.
func (s *settings) costs(n uint64) (cost costFunc, exact bool) {
	p := s.penalty
	// The built-in polynomial forms are all a + parameter × b.
	var terms func(l int64) (a, b int64)
	switch p.kind {
	case functionPenalty:
		return p.function, true
	case exponentialPenalty:
		return exponential(s.radix, p.parameter)
	case tablePenalty:
		return func(length int) (*big.Rat, error) {
			if length > len(p.table) {
				return nil, nil
			}
			return p.table[length-1], nil
		}, true
	case squarePenalty:
		terms = func(l int64) (int64, int64) { return (l - int64(s.minLen)) * (l - int64(s.minLen)), 0 }
	case quadraticPenalty:
		terms = func(l int64) (int64, int64) { return l * l, l }
	case expansionPenalty:
		flat := int64(solve.FlatLength(s.radix, n))
		terms = func(l int64) (int64, int64) { return l, max(0, l-flat) }
	default:
		terms = func(l int64) (int64, int64) { return l, 0 }
	}
	return func(length int) (*big.Rat, error) {
		a, b := terms(int64(length))
		value := new(big.Rat).SetInt64(a)
		if b != 0 {
			extra := new(big.Rat).SetInt64(b)
			value.Add(value, extra.Mul(extra, p.parameter))
		}
		return value, nil
	}, true
}

// exponential avoids math.Pow, whose last bit differs between CPUs.
func exponential(radix int, t *big.Rat) (cost costFunc, exact bool) {
	bitsPerDigit, _ := t.Float64()
	bitsPerDigit *= float64(solve.FlatLength(2, uint64(radix)))
	base := newPowerFloat(1)
	if bitsPerDigit <= maxPowerBits {
		base = power(radix, t)
	}
	whole, accuracy := new(big.Float).SetPrec(powerPrecision - 32).Set(base).Int(nil)
	exact = accuracy == big.Exact && base.MantExp(nil) < powerPrecision/2
	return func(length int) (*big.Rat, error) {
		if bitsPerDigit*float64(length) > maxPowerBits {
			return nil, errorf(ErrTooLarge, "the exp penalty of length %d passes 2^%d; use a smaller t or set a max length", length, maxPowerBits)
		}
		if exact {
			return new(big.Rat).SetInt(new(big.Int).Exp(whole, big.NewInt(int64(length)), nil)), nil
		}
		value, _ := wholePower(base, uint64(length)).Rat(nil)
		return value, nil
	}, exact
}

func newPowerFloat(v int) *big.Float {
	return new(big.Float).SetPrec(powerPrecision).SetInt64(int64(v))
}

// power returns base^exponent, with a square root for each binary digit of the fraction.
func power(base int, exponent *big.Rat) *big.Float {
	whole, fraction := new(big.Int).QuoRem(exponent.Num(), exponent.Denom(), new(big.Int))
	root := newPowerFloat(base)
	result := wholePower(root, whole.Uint64())
	for digit := 0; digit < powerPrecision && fraction.Sign() > 0; digit++ {
		root.Sqrt(root)
		fraction.Lsh(fraction, 1)
		if fraction.Cmp(exponent.Denom()) >= 0 {
			fraction.Sub(fraction, exponent.Denom())
			result.Mul(result, root)
		}
	}
	return result
}

func wholePower(base *big.Float, exponent uint64) *big.Float {
	result, square := newPowerFloat(1), new(big.Float).Set(base)
	for ; exponent > 0; exponent /= 2 {
		if exponent%2 == 1 {
			result.Mul(result, square)
		}
		square.Mul(square, square)
	}
	return result
}

// flattensOut reports whether a float function that fails to rise past these
// costs has only run out of precision: the next is within rounding of the last,
// and the step before had already shrunk to half the digits.
func (p Penalty) flattensOut(costs []*big.Rat, next *big.Rat) bool {
	if p.precision == 0 || len(costs) < 2 {
		return false
	}
	last := costs[len(costs)-1]
	dip, step := new(big.Rat).Sub(last, next), new(big.Rat).Sub(last, costs[len(costs)-2])
	return dip.Cmp(sizeOver(last, p.precision-3)) <= 0 && step.Cmp(sizeOver(last, p.precision/2)) <= 0
}

// justAbove returns a cost that is higher by far less than the function's rounding.
func (p Penalty) justAbove(cost *big.Rat) *big.Rat {
	const finer = 8
	value := new(big.Float).SetRat(cost)
	step, _ := new(big.Float).SetMantExp(big.NewFloat(1), value.MantExp(nil)-int(p.precision)-finer).Rat(nil)
	return step.Add(step, cost)
}

// sizeOver returns |value| ÷ 2^bits.
func sizeOver(value *big.Rat, bits uint) *big.Rat {
	size := new(big.Rat).Abs(value)
	return size.Quo(size, new(big.Rat).SetUint64(1<<bits))
}

// integerLevels scales the costs to integers that start at 0, which changes no comparison.
func (p Penalty) integerLevels(lengths []int, costs []*big.Rat, exact bool) []solve.Level {
	scale := big.NewInt(1)
	for _, cost := range costs {
		shared := new(big.Int).GCD(nil, nil, scale, cost.Denom())
		scale.Mul(scale, shared.Quo(cost.Denom(), shared))
	}
	scaled := func(cost *big.Rat) *big.Int {
		v := new(big.Int).Quo(scale, cost.Denom())
		return v.Mul(v, cost.Num())
	}

	levels := make([]solve.Level, len(lengths))
	levels[0].Length = lengths[0]
	previous := scaled(costs[0])
	lastStep := new(big.Int)
	dropped := uint(0)
	for i := 1; i < len(levels); i++ {
		value := scaled(costs[i])
		step := new(big.Int).Sub(value, previous)
		if !exact {
			if i == 1 {
				dropped = uint(max(0, step.BitLen()-stepPrecision))
			}
			step.Lsh(step, 1).Rsh(step, dropped).Add(step, big.NewInt(1)).Rsh(step, 1)
		}
		// Rounding in a float function such as 0.1·l must not hide that it is convex.
		if p.precision > 0 && scale.BitLen() > 1 && step.Cmp(lastStep) < 0 {
			dip := new(big.Int).Sub(lastStep, step)
			dip.Lsh(dip, p.precision-3)
			if dip.CmpAbs(value) <= 0 {
				step = lastStep
			}
		}
		levels[i] = solve.Level{Length: lengths[i], Cost: levels[i-1].Cost.Add(wide.FromBig(step))}
		previous, lastStep = value, step
	}
	return levels
}
