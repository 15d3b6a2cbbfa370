package solve

import (
	"slices"

	"github.com/prefixcode/prefixcode/internal/wide"
)

const maxTariffs = 48

// boundScale makes the rounding of rents negligible.
var boundScale = wide.Shifted(1, 32)

// A tariff is a multiplier in whole numbers. It prices Kraft's inequality, after which the cost of a set is a sum
// over its pairs of neighbouring levels. All values are times boundScale.
type tariff struct {
	price wide.Int
	rents []wide.Int   // of a node at each level
	links [][]wide.Int // from each level to the following ones
	rest  [][]wide.Int // by further levels allowed, then level: the least that can follow
}

// learn adds the multiplier that puts this price on the whole code space.
func (s *setWalk) learn(price wide.Int) {
	if slices.ContainsFunc(s.tariffs, func(m tariff) bool { return m.price.Cmp(price) == 0 }) {
		return
	}
	n, levels := len(s.Weights), len(s.Levels)
	m := tariff{price: price, links: make([][]wide.Int, levels), rest: make([][]wide.Int, s.distinct)}
	m.rents = make([]wide.Int, levels)
	whole := price.Mul(boundScale)
	for level, rent, length := 0, whole, 0; level < levels; level++ {
		for ; length < s.Levels[level].Length && rent.Sign() > 0; length++ {
			rent = rent.Div(wide.FromInt(s.Radix))
		}
		m.rents[level] = rent
	}
	hopeless := s.best.cost.Mul(boundScale).Add(whole)
	for further := range m.rest {
		m.rest[further] = make([]wide.Int, levels)
	}
	for from := levels - 1; from >= 0; from-- {
		for to, end := from+1, s.reachFrom(s.Levels[from].Length); to < end; to++ {
			cost, saved := s.Levels[to].Cost.Sub(s.Levels[from].Cost).Mul(boundScale), m.rents[from].Sub(m.rents[to])
			staying := s.heavierThan(saved.Div(cost), 0, n)
			m.links[from] = append(m.links[from], cost.Mul(s.tails.after(staying)).Add(saved.MulInt(staying)))
		}
		if !s.spend(len(m.links[from]) * (2 + s.distinct/4)) {
			return
		}
		for further, rest := range m.rest {
			rest[from] = hopeless
			if s.holdsAll(from) {
				rest[from] = m.rents[from].MulInt(n)
			}
			for i := 0; further > 0 && i < len(m.links[from]); i++ {
				if through := m.links[from][i].Add(m.rest[further-1][from+1+i]); through.Less(rest[from]) {
					rest[from] = through
				}
			}
		}
	}
	s.tariffs = slices.Insert(s.tariffs[:min(len(s.tariffs), maxTariffs-1)], 0, m)
}

// bound returns the least that a code with this prefix can cost, times
// boundScale, and whether that leaves it a chance. A multiplier that rules a
// prefix out moves forward, so the useful ones are tried first and kept longest.
func (s *setWalk) bound(p setStart) (bound wide.Int, promising bool) {
	// Costs are whole numbers, so a better one is less by 1 at least.
	open, allowed := p.chosen[len(p.counts):], s.best.cost.Sub(p.spent).Sub(wide.FromInt(1))
	if allowed.Sign() < 0 || !s.spend(1) {
		return bound, false
	}
	allowed = allowed.Mul(boundScale)
	for i := range s.tariffs {
		m := &s.tariffs[i]
		sum := m.rest[s.distinct-len(p.chosen)][open[len(open)-1]].Sub(m.rents[open[0]].MulInt(p.capacity))
		for link, to := range open[1:] {
			sum = sum.Add(m.links[open[link]][to-open[link]-1])
		}
		if allowed.Less(sum) {
			s.tariffs[i/2], s.tariffs[i] = *m, s.tariffs[i/2]
			s.spend(i * len(open) / 8)
			return bound, false
		}
		if bound.Less(sum) {
			bound = sum
		}
	}
	return bound.Add(p.spent.Mul(boundScale)), s.spend(len(s.tariffs) * len(open) / 8)
}
