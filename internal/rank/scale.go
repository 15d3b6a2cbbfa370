package rank

import (
	"math"
	"math/bits"
)

// A logScale deals keys into buckets of about equal ratio, heaviest first.
type logScale struct {
	top, last uint64
	shift     uint
	floats    bool
}

// newLogScale spreads the keys from lightest to heaviest over about the given number of buckets.
func newLogScale[W Number](lightest, heaviest uint64, buckets int) logScale {
	s := logScale{floats: IsFloat[W]()}
	s.top = s.position(heaviest)
	span := s.top - s.position(lightest)
	s.shift = uint(max(bits.Len64(span)-min(bits.Len(uint(buckets)), maxDigitBits), 0))
	s.last = span >> s.shift
	return s
}

// position is the float64 bits of the weight, which grow like its logarithm.
func (s logScale) position(key uint64) uint64 {
	if s.floats {
		return key
	}
	return math.Float64bits(float64(int64(min(key, math.MaxInt64))))
}

// bucket takes a key from the lightest to the heaviest. The mask only spares a check of the shift.
func (s logScale) bucket(key uint64) uint64 { return (s.top - s.position(key)) >> (s.shift & 63) }
