package solve

import (
	"math"

	"github.com/prefixcode/prefixcode/internal/wide"
)

// An outlook bounds what a stump has still to pay, under one multiplier.
type outlook struct {
	rents []float64
	least [][][]float64 // by level, lengths in use and symbols placed: tolls and rents to come
}

// bestOutlook searches for the price that gives the highest bound at the root.
func (g *growth) bestOutlook() *outlook {
	const octaves = 64
	start := g.start
	o := &outlook{least: make([][][]float64, g.lastLevel+1)}
	for level := start; level <= g.lastLevel; level++ {
		for range g.counts {
			o.least[level] = append(o.least[level], make([]float64, len(g.Weights)))
		}
	}
	atRoot := func(price int) float64 {
		g.price(o, price)
		return o.bound(start, 0, 0, 1<<g.Levels[start].Length)
	}
	low, high := g.market.usualPrice()-octaves*pricesPerOctave, g.market.usualPrice()+octaves*pricesPerOctave
	for high-low > 2 {
		third := (high - low) / 3
		if atRoot(low+third) < atRoot(high-third) {
			low += third
		} else {
			high -= third
		}
	}
	g.price(o, low+1)
	return o
}

// price fills in the outlook from the last level up.
func (g *growth) price(o *outlook, price int) {
	m := g.market
	o.rents = m.rentsAt(price)
	for level := g.lastLevel; level >= g.start; level-- {
		for used, least := range o.least[level] {
			placing := math.Inf(1) // the best way on with more symbols at this level
			if g.holdsAll(level) {
				placing = float64(o.rents[level] * float64(len(g.Weights)))
			}
			for placed := len(least) - 1; placed >= 0; placed-- {
				least[placed] = placing
				if level == g.lastLevel {
					continue
				}
				link := m.link(m.tolls[level][0], o.rents[level]-o.rents[level+1], placed)
				least[placed] = min(placing, link+o.least[level+1][used][placed])
				if more := used + g.lengthCost; more < g.counts {
					placing = min(placing, link+o.least[level+1][more][placed])
				}
			}
		}
	}
}

func (o *outlook) bound(level, used, placed, leaves int) float64 {
	return safely(o.least[level][used][placed], float64(o.rents[level]*float64(leaves)))
}

// hopeful reports whether a stump of this cost might finish below the best so far.
func (g *growth) hopeful(cost wide.Int, level, used, placed, leaves int) bool {
	return g.promising(cost) && g.outlook.bound(level, used, placed, leaves) < g.best.cost.Sub(cost).Scaled(-g.market.shift)
}
