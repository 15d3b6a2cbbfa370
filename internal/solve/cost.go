package solve

import (
	"math/bits"

	"github.com/prefixcode/prefixcode/internal/wide"
)

// tailSums holds cumulative weights, in one word each where the total allows.
type tailSums struct {
	narrow []uint64
	wide   []wide.Int
}

// after returns the weight of all symbols but the i heaviest.
func (t *tailSums) after(i int) wide.Int {
	if t.narrow != nil {
		return wide.FromUint64(t.narrow[i])
	}
	return t.wide[i]
}

func (p Problem) tailSums() *tailSums {
	if p.tails != nil {
		return p.tails
	}
	n := len(p.Weights)
	if p.Shifts == nil {
		sums, overflow := make([]uint64, n+1), uint64(0)
		for i := n - 1; i >= 0 && overflow == 0; i-- {
			sums[i], overflow = bits.Add64(sums[i+1], p.Weights[i], 0)
		}
		if overflow == 0 {
			return &tailSums{narrow: sums}
		}
	}
	sums := make([]wide.Int, n+1)
	for i := n - 1; i >= 0; i-- {
		sums[i] = sums[i+1].Add(p.Weight(i))
	}
	return &tailSums{wide: sums}
}

// Summed returns the problem with its cumulative weights worked out, for
// callers that solve it under several sets of levels.
func (p Problem) Summed() Problem {
	p.tails = p.tailSums()
	return p
}

// cost returns Σ weight × penalty. The problem has been Summed.
func (p Problem) cost(profile Profile) (total wide.Int) {
	placed := 0
	for level, count := range profile {
		total = total.Add(p.tails.after(placed).Sub(p.tails.after(placed + count)).Mul(p.Levels[level].Cost))
		placed += count
	}
	return total
}

// A champion is the best profile seen: the cheapest, and of those the lowest.
type champion struct {
	profile Profile
	cost    wide.Int
}

func (c *champion) challenge(p Problem, profile Profile) {
	cost := p.cost(profile)
	if order := cost.Cmp(c.cost); c.profile == nil || order < 0 || order == 0 && len(profile) < len(c.profile) {
		c.profile, c.cost = profile, cost
	}
}

// Distinct returns the number of levels in use.
func (profile Profile) Distinct() (used int) {
	for _, count := range profile {
		used += min(count, 1)
	}
	return used
}
