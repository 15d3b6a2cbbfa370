// Package wide is exact integer arithmetic that allocates nothing up to 128
// bits and moves to math/big beyond them, so solvers need no overflow analysis.
package wide

import (
	"math/big"
	"math/bits"
)

// Int is an immutable signed integer of any size. The zero value is 0.
type Int struct {
	lo  uint64
	hi  int64
	big *big.Int // set only where the value does not fit hi and lo
}

// FromUint64 returns v as an Int.
func FromUint64(v uint64) Int { return Int{lo: v} }

// FromInt returns v as an Int.
func FromInt(v int) Int { return Int{lo: uint64(v), hi: int64(v) >> 63} }

// FromBig returns v as an Int. The caller must not change v afterwards.
func FromBig(v *big.Int) Int {
	if v.BitLen() > 127 {
		return Int{big: v}
	}
	var x Int
	for i, word := range v.Bits() {
		if at := i * bits.UintSize; at < 64 {
			x.lo |= uint64(word) << at
		} else {
			x.hi |= int64(word) << (at - 64)
		}
	}
	if v.Sign() < 0 {
		x.lo, x.hi = -x.lo, ^x.hi
		if x.lo == 0 {
			x.hi++
		}
	}
	return x
}

// Big returns x as a big.Int, which the caller must not change.
func (x Int) Big() *big.Int {
	if x.big != nil {
		return x.big
	}
	if x.hi >= 0 && bits.UintSize == 64 {
		// One allocation holds the number and its words.
		v := &struct {
			big.Int
			words [2]big.Word
		}{words: [2]big.Word{big.Word(x.lo), big.Word(x.hi)}}
		return v.SetBits(v.words[:])
	}
	v := big.NewInt(x.hi)
	return v.Lsh(v, 64).Add(v, new(big.Int).SetUint64(x.lo))
}

// Add returns x + y.
func (x Int) Add(y Int) Int {
	lo, carry := bits.Add64(x.lo, y.lo, 0)
	hi := x.hi + y.hi + int64(carry)
	if x.big == nil && y.big == nil && (x.hi^hi)&(y.hi^hi) >= 0 {
		return Int{lo: lo, hi: hi}
	}
	return viaBig((*big.Int).Add, x, y)
}

// Sub returns x − y.
func (x Int) Sub(y Int) Int {
	lo, borrow := bits.Sub64(x.lo, y.lo, 0)
	hi := x.hi - y.hi - int64(borrow)
	if x.big == nil && y.big == nil && (x.hi^y.hi)&(x.hi^hi) >= 0 {
		return Int{lo: lo, hi: hi}
	}
	return viaBig((*big.Int).Sub, x, y)
}

// Mul returns x × y.
func (x Int) Mul(y Int) Int {
	if y.hi != 0 {
		x, y = y, x
	}
	if x.big == nil && y.big == nil && x.hi >= 0 && y.hi == 0 {
		middle, lo := bits.Mul64(x.lo, y.lo)
		top, upper := bits.Mul64(uint64(x.hi), y.lo)
		hi, carry := bits.Add64(middle, upper, 0)
		if top|carry|hi>>63 == 0 {
			return Int{lo: lo, hi: int64(hi)}
		}
	}
	return viaBig((*big.Int).Mul, x, y)
}

// MulInt returns x × n.
func (x Int) MulInt(n int) Int { return x.Mul(FromInt(n)) }

// Div returns x ÷ y rounded down, for y > 0.
func (x Int) Div(y Int) Int {
	if x.big == nil && y.big == nil && x.hi >= 0 && y.hi == 0 {
		lo, _ := bits.Div64(uint64(x.hi)%y.lo, x.lo, y.lo)
		return Int{lo: lo, hi: int64(uint64(x.hi) / y.lo)}
	}
	return viaBig((*big.Int).Div, x, y)
}

// Shifted returns v × 2^shift.
func Shifted(v uint64, shift uint) Int {
	if shift < 64 {
		return Int{lo: v << shift, hi: int64(v >> (64 - shift))}
	}
	if shift+uint(bits.Len64(v)) < 128 {
		return Int{hi: int64(v << (shift - 64))}
	}
	z := new(big.Int).SetUint64(v)
	return FromBig(z.Lsh(z, shift))
}

// Cmp returns −1, 0 or +1 as x is less than, equal to or greater than y.
func (x Int) Cmp(y Int) int {
	switch {
	case x.big != nil && y.big != nil:
		return x.big.Cmp(y.big)
	case x.big != nil && x.big.Sign() > 0:
		return 1
	case y.big != nil && y.big.Sign() > 0:
		return -1
	case x.big != nil || y.big != nil:
		return x.Big().Cmp(y.Big())
	case x == y:
		return 0
	case x.hi < y.hi || x.hi == y.hi && x.lo < y.lo:
		return -1
	}
	return 1
}

// Less reports whether x < y.
func (x Int) Less(y Int) bool {
	if x.big != nil || y.big != nil {
		return x.Cmp(y) < 0
	}
	return x.hi < y.hi || x.hi == y.hi && x.lo < y.lo
}

// Max returns the greater of x and y.
func Max(x, y Int) Int {
	if x.Less(y) {
		return y
	}
	return x
}

// Sign returns −1, 0 or +1 as x is negative, zero or positive.
func (x Int) Sign() int { return x.Cmp(Int{}) }

// Clamp returns the int from 0 to limit that is nearest to x.
func (x Int) Clamp(limit int) int {
	switch {
	case x.Sign() < 0:
		return 0
	case FromInt(limit).Less(x):
		return limit
	}
	return int(x.lo)
}

// Saturated returns x ≥ 0, or the largest uint64 if x is more.
func (x Int) Saturated() uint64 {
	if x.hi != 0 || x.big != nil {
		return 1<<64 - 1
	}
	return x.lo
}

// BitLen returns the number of bits in x ≥ 0.
func (x Int) BitLen() int {
	switch {
	case x.big != nil:
		return x.big.BitLen()
	case x.hi != 0:
		return 64 + bits.Len64(uint64(x.hi))
	}
	return bits.Len64(x.lo)
}

// Log2 returns the base-2 logarithm of x > 0 in units of 2^−16. Unlike math.Log2
// it is the same on every CPU.
func (x Int) Log2() int64 {
	log := int64(x.BitLen() - 1)
	mantissa := x.Mul(Shifted(1, 31)).Div(Shifted(1, uint(log))).lo // from 1 to 2, in units of 2^−31
	for range 16 {
		mantissa = mantissa * mantissa >> 31
		carry := mantissa >> 32
		log = log<<1 | int64(carry)
		mantissa >>= carry
	}
	return log
}

// String returns x in decimal.
func (x Int) String() string { return x.Big().String() }

func viaBig(op func(z, x, y *big.Int) *big.Int, x, y Int) Int {
	return FromBig(op(new(big.Int), x.Big(), y.Big()))
}
