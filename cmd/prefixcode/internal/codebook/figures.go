package codebook

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
)

// DecimalText writes a number exactly if up to 24 decimals or a whole number do, and to 15 digits if not.
func DecimalText(value *big.Rat) string {
	if decimals, exact := value.FloatPrec(); exact && decimals <= 24 {
		return value.FloatString(decimals)
	}
	return rounded(new(big.Float).SetRat(value), 15)
}

// Percent writes a share with its sign, and never rounds one that is not zero to zero.
func Percent(share *big.Rat) string {
	value, _ := share.Float64()
	if value > 0 && value < 5e-7 {
		return fmt.Sprintf("%+.1e%%", 100*value)
	}
	return fmt.Sprintf("%+.4f%%", 100*value)
}

// KraftText writes a Kraft sum exactly where that is short, and never rounds one to 1.
func KraftText(sum *big.Rat) string {
	if sum.Denom().BitLen() <= 64 {
		return sum.RatString()
	}
	gap := new(big.Float).SetInt(new(big.Int).Sub(sum.Num(), sum.Denom()))
	gap.Quo(gap, new(big.Float).SetInt(sum.Denom()))
	if distance, _ := gap.Float64(); math.Abs(distance) < 0.001 {
		if gap.Sign() > 0 {
			return "about 1+" + rounded(gap, 6)
		}
		return "about 1" + rounded(gap, 6)
	}
	return "about " + rounded(new(big.Float).SetRat(sum), 6)
}

// rounded writes a number that is not zero. Past the range of a float64 it goes
// by logarithms, as math/big takes seconds over such exponents.
func rounded(value *big.Float, digits int) string {
	mantissa := new(big.Float)
	if exponent := value.MantExp(mantissa); exponent < -1000 || exponent > 1000 {
		fraction, _ := mantissa.Float64()
		logarithm := math.Log10(math.Abs(fraction)) + float64(exponent)*math.Log10(2)
		power := math.Floor(logarithm)
		return fmt.Sprintf("%.6ge%+.0f", math.Copysign(math.Pow(10, logarithm-power), fraction), power)
	}
	nearest, _ := value.Float64()
	return strconv.FormatFloat(nearest, 'g', digits, 64)
}
