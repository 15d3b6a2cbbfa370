package karp

import (
	"math"
	"slices"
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

// multipliers returns the slopes in fixed point.
func (s *search) multipliers(slopes []float64) []wide.Int {
	fixed := make([]wide.Int, len(s.rows))
	for i := len(s.parents); i < len(s.rows); i++ {
		if !s.relaxed.settled[i] {
			fixed[i] = fixedPoint(slopes[i])
		}
	}
	return fixed
}

// polished returns the slopes of the relaxation's basis to more bits than a float has,
// which it takes to prove a total of more than 53 bits. The method is iterative refinement.
func (s *search) polished() []wide.Int {
	l := s.relaxed
	slopes := make([]wide.Int, len(s.rows))
	for i := len(s.parents); i < len(s.rows); i++ {
		if r := &s.rows[i]; l.isBasic[i] {
			slopes[i] = fixedPoint(l.slope[i])
		} else {
			slopes[i] = times(r.step.Mul(one).Mul(r.weights.weight[l.piece[i]]), -1)
		}
	}
	residue := make([]float64, len(s.parents))
	for range 2 {
		for variable, charge := range s.charges(slopes) {
			if !l.isBasic[variable] {
				residue[variable] = charge.Scaled(0) / (1 << fractionBits)
			}
		}
		for j, i := range l.basis {
			slopes[i] = slopes[i].Sub(fixedPoint(dot(l.inverse[j], residue)))
		}
		s.work -= int64(len(residue) * (len(residue) + 60))
	}
	return slopes
}

// charges returns what the slopes of the other rows charge for each variable.
func (s *search) charges(slopes []wide.Int) []wide.Int {
	charges := make([]wide.Int, len(s.parents))
	slopes = slices.Clone(slopes)
	for i := len(s.rows) - 1; i >= len(charges); i-- {
		slope, terms := slopes[i], s.rows[i].added
		if slope.Sign() == 0 {
			continue
		}
		if earlier := s.rows[i].extends; earlier >= 0 {
			slopes[earlier] = slopes[earlier].Add(slope)
		}
		for _, t := range terms {
			charges[t.variable] = charges[t.variable].Add(times(slope, t.factor))
		}
		steps := 12 * (len(terms) + 25)
		if slope.BitLen() > 110 {
			steps *= 12 // past 128 bits, the sums allocate
		}
		s.work -= int64(steps)
	}
	return charges
}

// bound returns a cost that no solution within the spans is below, whatever the slopes.
// It is Lagrange's: each row takes the value at which its cost less slope × value is
// least, and each variable the end of its span at which the slopes charge it least.
// For a ray the costs count as 0, so that a positive bound proves that there is no solution.
func (s *search) bound(slopes []wide.Int, ray bool) wide.Int {
	var total wide.Int
	for i := len(s.parents); i < len(s.rows); i++ {
		r, values, slope := &s.rows[i], s.limits[i], slopes[i]
		weights, step := r.weights, r.step.Mul(one)
		if ray {
			weights = noWeights
		}
		piece := sort.Search(len(weights.weight), func(k int) bool { return step.Mul(weights.weight[k]).Add(slope).Sign() <= 0 })
		value := values.clamp(weights.start[piece])
		total = total.Add(step.Mul(weights.after(value))).Sub(times(slope, value))
		s.work -= 60
	}
	for variable, charge := range s.charges(slopes) {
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
