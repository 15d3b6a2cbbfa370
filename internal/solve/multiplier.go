package solve

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/prefixcode/prefixcode/internal/wide"
)

// A market prices Kraft's inequality in floating point, which only ever rules
// codes out: bounds are lowered by more than their rounding error, and the costs
// that they are compared with are exact. Products go through float64(), which
// keeps them from being fused, so that all CPUs search alike.
type market struct {
	*Problem
	*effort
	layers      int // the limit on lengths, or 1 if it cannot bind
	counted     int // 1 if the use of a level counts against a limit
	flat        int // the first level that holds all symbols
	shift       int // floats are in units of 2^shift
	weights     []float64
	after       []float64              // the weight of all symbols but the i heaviest
	costs       []wide.Int             // of the levels, with steps cut down to largestBits
	tolls       [][]float64            // from each level to those in its reach and one more
	multipliers map[[2]int]*multiplier // by price and band
	stored      int                    // the words that those hold
}

const (
	largestBits     = 400   // of a weight or a step, which keeps their products finite
	roundingError   = 1e-12 // as a share of the terms of a bound
	pricesPerOctave = 64
	dearest         = 1000 * pricesPerOctave
)

// A multiplier charges each symbol a rent for the room that it takes, in place
// of holding them to the room there is. The best set of levels is then a shortest path.
//
// In the example of [ladder], a price of 4/3 makes the rents 32/3, 16/3 and 4/3.
// A symbol stays at length 2 if it weighs more than the 16/3 that it would save, as
// three do, and at 3 or above if twice its weight is more than 4, as four do. They
// cost 83 and pay 124/3 in rent. The four nodes of length 2 earn 128/3, which
// leaves the bound 83 − 4/3. The next price up on the market's scale gives 81.66.
type multiplier struct {
	rents []float64 // of a node at each level
	exits []exits   // from the levels of a band, and those below it that pay any rent
	first int       // level of the band
}

// exits are the links from one level, in rising order of the symbols that stay.
type exits struct {
	stayAt  []int32   // by the level that the link goes to
	staying []int32   // sorted
	least   []float64 // by link and further levels allowed: the cheapest way on, by that link or a later one
}

func newMarket(p *Problem, distinct int, e *effort) *market {
	n, levels := len(p.Weights), len(p.Levels)
	m := &market{Problem: p, effort: e, layers: 1, multipliers: make(map[[2]int]*multiplier)}
	if distinct < levels {
		m.layers, m.counted = distinct, 1
	}
	m.flat = sort.Search(levels, p.holdsAll)
	m.shift = max(0, p.tails.after(0).BitLen()-largestBits)
	m.weights, m.after = make([]float64, n), make([]float64, n+1)
	lost := 0.0 // Kahan's sum, whose error does not grow with n
	for i := n - 1; i >= 0; i-- {
		m.weights[i] = float64(p.Weights[i])
		if p.Shifts != nil {
			m.weights[i] = math.Ldexp(m.weights[i], int(p.Shifts[i])-m.shift)
		}
		term := m.weights[i] - lost
		m.after[i] = m.after[i+1] + term
		lost = (m.after[i] - m.after[i+1]) - term
	}
	m.costs, m.tolls = make([]wide.Int, levels), make([][]float64, levels)
	for level := 1; level < levels; level++ {
		step := p.Step(level)
		if step.BitLen() > largestBits {
			step = wide.Shifted(1, largestBits)
		}
		m.costs[level] = m.costs[level-1].Add(step)
	}
	for from := range levels {
		for to, end := from+1, min(p.reachFrom(p.Levels[from].Length)+1, levels); to < end; to++ {
			m.tolls[from] = append(m.tolls[from], m.costs[to].Sub(m.costs[from]).Scaled(0))
		}
	}
	return m
}

// toll returns what a unit of weight pays to move down from one level to another.
func (m *market) toll(from, to int) float64 {
	if to-from <= len(m.tolls[from]) {
		return m.tolls[from][to-from-1]
	}
	return m.costs[to].Sub(m.costs[from]).Scaled(0)
}

// far reports whether the level is the last that a link goes to, and stands for
// deeper ones too. It then has no rent, and nothing follows it.
func (m *market) far(from, to int) bool {
	return to-from == len(m.tolls[from]) && to < len(m.Levels)-1
}

// stay returns how many symbols would rather not pay a toll to save so much rent. One always moves.
func (m *market) stay(toll, saved float64) int {
	return sort.Search(len(m.weights)-1, func(i int) bool { return float64(m.weights[i]*toll) <= saved })
}

// link returns the toll of the symbols that move, and the extra rent of those that stay.
func (m *market) link(toll, saved float64, staying int) float64 {
	return float64(toll*m.after[staying]) + float64(saved*float64(staying))
}

// usualPrice returns one to start from: the first step of all the weight, shared among the first level's nodes.
func (m *market) usualPrice() int {
	if len(m.Levels) == 1 {
		return 0
	}
	_, octave := math.Frexp(m.after[0] * m.tolls[0][0] / float64(m.roots()))
	return octave * pricesPerOctave
}

// rentsAt returns the rents that start from about 2^(price ÷ pricesPerOctave) for a node of the first level.
func (m *market) rentsAt(price int) []float64 {
	octave, part := (price+dearest)/pricesPerOctave-dearest/pricesPerOctave, (price+dearest)%pricesPerOctave
	rent := math.Ldexp(1+float64(float64(part)/pricesPerOctave), octave)
	rents, length := make([]float64, len(m.Levels)), m.Levels[0].Length
	for level := range rents {
		for ; length < m.Levels[level].Length && rent > 0; length++ {
			rent /= float64(m.Radix)
		}
		rents[level] = rent
	}
	return rents
}

// safely returns outlay − income, less all that rounding and underflow may have added.
func safely(outlay, income float64) float64 {
	const underflow = 1e-150
	return float64(outlay*(1-roundingError)) - float64(income*(1+roundingError)) - underflow
}

// at returns the multiplier for a price, for use at a level and below. It is
// shared by a band of levels, and leaves out the rents that are negligible there.
func (m *market) at(price, level int) *multiplier {
	const band, negligible, mostStored = 32, 0x1p-64, 1 << 23
	key := [2]int{price, level / band}
	if known := m.multipliers[key]; known != nil {
		return known
	}
	if m.stored > mostStored {
		clear(m.multipliers)
		m.stored = 0
	}
	levels := len(m.Levels)
	u := &multiplier{rents: m.rentsAt(price), first: level - level%band}
	end := min(u.first+band, levels)
	for least := u.rents[end-1] * negligible; end < levels && u.rents[end] > least; {
		end++
	}
	clear(u.rents[end:])
	u.exits = make([]exits, end-u.first)
	for from := min(end-1, levels-2); from >= u.first; from-- {
		// Where the lightest symbol would not move to save all its rent, no way on beats stopping.
		if !m.holdsAll(from) || float64(m.weights[len(m.weights)-1]*m.tolls[from][0]) < u.rents[from] {
			u.exits[from-u.first] = m.exitsFrom(u, from)
		}
	}
	m.spend(levels)
	m.stored += levels + 10*len(u.exits)
	m.multipliers[key] = u
	return u
}

func (u *multiplier) exitsAt(level int) *exits {
	if level-u.first >= len(u.exits) {
		return &noExits
	}
	return &u.exits[level-u.first]
}

var noExits exits

func (m *market) exitsFrom(u *multiplier, from int) exits {
	links := len(m.tolls[from])
	x := exits{make([]int32, links), make([]int32, links), make([]float64, links*m.layers)}
	order := make([]int, links)
	for i, toll := range m.tolls[from] {
		order[i] = i
		x.stayAt[i] = int32(m.stay(toll, m.saved(u, from, from+1+i, m.far(from, from+1+i))))
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(x.stayAt[a], x.stayAt[b]) })
	for rank, i := range slices.Backward(order) {
		to, staying, far := from+1+i, int(x.stayAt[i]), m.far(from, from+1+i)
		x.staying[rank] = x.stayAt[i]
		link := m.link(m.tolls[from][i], m.saved(u, from, to, far), staying)
		stop, onward := m.stop(u, to), m.onward(u, to, staying)
		if far {
			stop, onward = 0, nil
		}
		for further := range m.layers {
			least := stop
			if onward != nil && further >= m.counted {
				least = min(least, onward[further-m.counted])
			}
			least += link
			if rank+1 < links {
				least = min(least, x.least[(rank+1)*m.layers+further])
			}
			x.least[rank*m.layers+further] = least
		}
	}
	m.spend(links * (8 + m.layers/3))
	m.stored += links * (1 + m.layers)
	return x
}

func (m *market) saved(u *multiplier, from, to int, far bool) float64 {
	if far {
		return u.rents[from]
	}
	return u.rents[from] - u.rents[to]
}

// stop returns the rent that is left to pay if the level is the last.
func (m *market) stop(u *multiplier, level int) float64 {
	if level < m.flat && u.rents[level] > 0 {
		return math.Inf(1)
	}
	return float64(u.rents[level] * float64(len(m.weights)))
}

// onward returns the cheapest ways on from a level that keep so many symbols at
// it or above, by the levels allowed after the next. It is nil if there are none.
// Without that condition, a symbol could skip a dear step and take a cheap one below it.
func (m *market) onward(u *multiplier, level, placed int) []float64 {
	x := u.exitsAt(level)
	for rank, staying := range x.staying {
		if int(staying) >= placed {
			return x.least[rank*m.layers:][:m.layers]
		}
	}
	return nil
}
