package prefixcode

import (
	"math"
	"math/bits"
	"slices"

	"github.com/prefixcode/prefixcode/internal/rank"
	"github.com/prefixcode/prefixcode/internal/solve"
	"github.com/prefixcode/prefixcode/internal/wide"
)

// Weight is any integer or floating-point type. Only the ratios of weights matter.
type Weight interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 |
		~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr |
		~float32 | ~float64
}

func checkWeights[W Weight](weights []W) error {
	if len(weights) > maxSymbols {
		return errTooManySymbols(len(weights))
	}
	for symbol, w := range weights {
		if !validWeight(w) {
			return errorf(ErrWeight, "symbol %d has weight %v; weights must be finite and not negative", symbol, w)
		}
	}
	return nil
}

func validWeight[W Weight](w W) bool {
	return w >= 0 && (!rank.IsFloat[W]() || float64(w) <= math.MaxFloat64)
}

func errTooManySymbols(n int) error {
	return errorf(ErrTooLarge, "%d symbols are past the limit of %d", n, maxSymbols)
}

// rankedProblem returns a problem with no levels yet, given keys from rank.Descending.
func (s *settings) rankedProblem(sorted []uint64, floats bool) solve.Problem {
	p := solve.Problem{Weights: sorted, Radix: s.radix}
	if floats {
		p.Weights = slices.Clone(sorted)
		p.Shifts = floatsToIntegers(p.Weights, s.penalty.kind == linearPenalty)
	}
	return p
}

// splitFloat returns the odd mantissa and the exponent of a positive float64, given its bits.
func splitFloat(floatBits uint64) (mantissa uint64, exponent int) {
	mantissa, exponent = floatBits&(1<<52-1), int(floatBits>>52)
	if exponent > 0 {
		mantissa |= 1 << 52
	}
	zeros := bits.TrailingZeros64(mantissa)
	return mantissa >> zeros, max(exponent, 1) - 1075 + zeros
}

// floatsToIntegers replaces float64 bits, largest first, with integers in the
// same ratios. Integer i is keys[i] × 2^shifts[i], or keys[i] if shifts is nil.
//
// With mayRound set, it keeps to one word where that leaves the lightest weight 30 bits.
func floatsToIntegers(keys []uint64, mayRound bool) (shifts []uint16) {
	const wordBits, enoughBits = 61, 30
	n := len(keys)
	for len(keys) > 0 && keys[len(keys)-1] == 0 {
		keys = keys[:len(keys)-1]
	}
	if len(keys) == 0 {
		return nil
	}
	magnitude := func(key uint64) int {
		mantissa, exponent := splitFloat(key)
		return exponent + bits.Len64(mantissa)
	}
	unit := math.MaxInt
	for _, key := range keys {
		_, exponent := splitFloat(key)
		unit = min(unit, exponent)
	}
	if wordUnit := magnitude(keys[0]) - wordBits; unit < wordUnit {
		if mayRound && magnitude(keys[len(keys)-1])-wordUnit >= enoughBits {
			unit = wordUnit
		} else {
			shifts = make([]uint16, n)
		}
	}
	for i, key := range keys {
		switch mantissa, exponent := splitFloat(key); {
		case shifts != nil:
			keys[i], shifts[i] = mantissa, uint16(exponent-unit)
		case exponent >= unit:
			keys[i] = mantissa << (exponent - unit)
		default:
			keys[i] = (mantissa>>(unit-exponent-1) + 1) / 2
		}
	}
	return shifts
}

// exactWeights returns integers in the ratios of finite weights of either sign.
func exactWeights[W Weight](weights []W) []wide.Int {
	unit := math.MaxInt
	split := func(w W) (uint64, int) { return splitFloat(math.Float64bits(math.Abs(float64(w)))) }
	for _, w := range weights {
		if _, exponent := split(w); w != 0 {
			unit = min(unit, exponent)
		}
	}
	exact := make([]wide.Int, len(weights))
	for i, w := range weights {
		switch {
		case w == 0:
		case rank.IsFloat[W]():
			mantissa, exponent := split(w)
			exact[i] = wide.Shifted(mantissa, uint(exponent-unit))
		case w < 0:
			exact[i] = wide.FromUint64(-uint64(w))
		default:
			exact[i] = wide.FromUint64(uint64(w))
		}
		if w < 0 {
			exact[i] = wide.Int{}.Sub(exact[i])
		}
	}
	return exact
}

// spreadOf returns a number of bits that the ratio of the total weight to the lightest positive one fits in.
func spreadOf[W Weight](weights []W) int {
	heaviest := slices.Max(weights)
	lightest := heaviest
	for _, w := range weights {
		if w != 0 {
			lightest = min(lightest, w)
		}
	}
	_, high := math.Frexp(float64(heaviest))
	_, low := math.Frexp(float64(lightest))
	return high - low + 2 + bits.Len(uint(len(weights)))
}

// tooWide reports whether exactWeights would take too much memory, as for many floats that are far apart.
func tooWide(symbols, spread int) bool {
	const mostBits = 1 << 30
	return spread > 128 && int64(symbols)*int64(spread) > mostBits
}
