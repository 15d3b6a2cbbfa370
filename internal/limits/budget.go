package limits

import (
	"cmp"
	"slices"
)

// slack returns the digits of 1 − Σ counts[l] × radix^−l, and whether that is 0 or more.
func slack(radix int, counts []int64) (digits []int64, fits bool) {
	digits = make([]int64, len(counts))
	base, borrow := int64(radix), int64(0)
	for length := len(counts) - 1; length > 0; length-- {
		owed := counts[length] + borrow
		borrow = (owed + base - 1) / base
		digits[length] = borrow*base - owed
	}
	digits[0] = 1 - borrow
	return digits, borrow <= 1
}

// reserved returns the counts for slack before any symbol is placed.
func (p Problem) reserved() []int64 {
	counts := make([]int64, p.Levels[len(p.Levels)-1].Length+1)
	if p.Incomplete {
		counts[len(counts)-1] = 1
	}
	return counts
}

// budget returns the slack with every symbol at its last level, as a number of coins for each length.
func (p Problem) budget() (digits []int64, fits bool) {
	counts := p.reserved()
	for _, r := range p.Ranges {
		counts[p.Levels[r.Last].Length]++
	}
	digits, fits = slack(p.Radix, counts)
	base, remainder := int64(p.Radix), int64(0)
	for length, digit := range digits { // a coin is radix − 1 codewords of its length
		digit += remainder * base
		digits[length], remainder = digit/(base-1), digit%(base-1)
	}
	return digits, fits
}

// Overfill returns the fewest symbols that do not fit even at their last levels,
// shallowest first, or nil if all of them fit.
func Overfill(p Problem) []int {
	order := make([]int, len(p.Ranges))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(p.Ranges[a].Last, p.Ranges[b].Last) })
	free, length := int64(1), 0
	for placed, i := range order {
		for ; length < p.Levels[p.Ranges[i].Last].Length; length++ {
			free = min(free*int64(p.Radix), int64(len(order))+1)
		}
		free--
		if free < 0 || free == 0 && p.Incomplete {
			return order[:placed+1]
		}
	}
	return nil
}
