package wide

import (
	"math"
	"math/big"
)

// Scaled returns x × 2^exponent, to within two roundings.
func (x Int) Scaled(exponent int) float64 {
	if x.big == nil && x.hi >= 0 {
		return math.Ldexp(float64(float64(x.hi)*(1<<64))+float64(x.lo), exponent)
	}
	value := new(big.Float).SetPrec(53).SetInt(x.Big())
	scaled, _ := value.SetMantExp(value, exponent).Float64()
	return scaled
}

// Ceil returns v × 2^exponent rounded up, for a finite v ≥ 0.
func Ceil(v float64, exponent int) Int {
	const mantissaBits = 53
	fraction, bits := math.Frexp(v)
	bits += exponent
	if bits <= mantissaBits {
		return FromUint64(uint64(math.Ceil(math.Ldexp(fraction, bits))))
	}
	return Shifted(uint64(math.Ldexp(fraction, mantissaBits)), uint(bits-mantissaBits))
}
