package karp

import (
	"math"
	"sort"

	"github.com/prefixcode/prefixcode/internal/wide"
)

const fractionBits = 44

var one = wide.Shifted(1, fractionBits)

// fixedPoint returns about v × one. Any number will do as a multiplier, so one that is not finite becomes 0.
func fixedPoint(v float64) wide.Int {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return wide.Int{}
	}
	fraction, exponent := math.Frexp(math.Abs(v))
	mantissa, shift := uint64(fraction*(1<<53)), exponent-53+fractionBits
	size := wide.Shifted(mantissa>>max(0, -shift), uint(max(0, shift)))
	if v < 0 {
		return wide.Int{}.Sub(size)
	}
	return size
}

// times multiplies the sizes, as a negative factor would take the slow path of wide.Int.
func times(x wide.Int, n int64) wide.Int {
	if x.Sign() < 0 {
		x, n = wide.Int{}.Sub(x), -n
	}
	product := x.Mul(wide.FromUint64(uint64(max(n, -n))))
	if n < 0 {
		return wide.Int{}.Sub(product)
	}
	return product
}

// bound returns a cost that no solution within the spans is below, whatever the slopes.
// It is Lagrange's: each row takes the value at which its cost less slope × value is
// least, and each variable the end of its span at which the slopes charge it least.
// For a ray the costs count as 0, so that a positive bound proves that there is no solution.
func (s *search) bound(slopes []float64, ray bool) wide.Int {
	var total wide.Int
	charges := make([]wide.Int, len(s.parents))
	for i := len(charges); i < len(s.rows); i++ {
		r, values := &s.rows[i], s.limits[i]
		var slope wide.Int
		if !s.relaxed.settled[i] {
			slope = fixedPoint(slopes[i])
		}
		weights, step := r.weights, r.step.Mul(one)
		if ray {
			weights = noWeights
		}
		piece := sort.Search(len(weights.weight), func(k int) bool { return step.Mul(weights.weight[k]).Add(slope).Sign() <= 0 })
		value := values.clamp(weights.start[piece])
		total = total.Add(step.Mul(weights.after(value))).Sub(times(slope, value))
		if slope.Sign() == 0 {
			s.work -= 60
			continue
		}
		for _, t := range r.terms {
			charges[t.variable] = charges[t.variable].Add(times(slope, t.factor))
		}
		steps := 12 * (len(r.terms) + 30)
		if slope.BitLen() > 110 {
			steps *= 12 // past 128 bits, the sums allocate
		}
		s.work -= int64(steps)
	}
	for variable, charge := range charges {
		value := s.limits[variable].low
		if charge.Sign() < 0 {
			value = s.limits[variable].high
		}
		total = total.Add(times(charge, value))
	}
	if total.Sign() <= 0 {
		return wide.Int{}
	}
	return total.Add(one).Sub(wide.FromInt(1)).Div(one) // costs are whole, so round up
}
