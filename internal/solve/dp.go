package solve

import (
	"context"
	"fmt"

	"github.com/prefixcode/prefixcode/internal/wide"
)

// dpStates is the most states that the dynamic program visits: under a minute, and 512 MiB.
const dpStates = 1 << 31

// DP returns the dynamic program for reserved lengths (Baer, "Reserved-Length
// Prefix Coding", sections III and IV), for any radix and any increasing
// penalty. It uses at most `distinct` levels, or any number if that is 0.
//
// A state is a level, the symbols placed so far, and the capacity: those plus
// the free nodes of the level. Placing one symbol at a time, where the paper
// places a level's worth, takes O(|Λ|·n²) time and as many bits, times `distinct`.
func DP(distinct int) Method {
	return func(ctx context.Context, p Problem) (Profile, error) {
		if distinct > 0 {
			p = p.withinSteps(distinct)
		}
		if states := p.dpStates(distinct); states > dpStates {
			return nil, TooLargeError(fmt.Sprintf("dp is limited to %d states, and %d symbols at %d lengths need about %.2g; use the default method or fewer lengths",
				int64(dpStates), len(p.Weights), len(p.Levels), states))
		}
		t := newDPTable(p.Summed(), distinct)
		for placed := len(p.Weights) - 1; placed >= 0; placed-- {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			for level := len(p.Levels) - 1; level >= 0; level-- {
				for spare := range t.layers[level] {
					t.update(level, spare, placed)
				}
			}
		}
		return t.trace(), nil
	}
}

// widestAt returns the largest capacity at a level that is short of all symbols.
func (p Problem) widestAt(level int) int {
	return Capacity(p.Radix, p.Levels[level].Length, len(p.Weights)-1)
}

func (p Problem) dpStates(distinct int) (states float64) {
	for level := range p.Levels {
		size := float64(p.widestAt(level) + 1)
		states += float64(size * (size/2 + 64)) // a value takes the room of many choices
	}
	return states * float64(max(1, 2*distinct))
}

// An outcome is the cost of the steps still to take, and the last level they reach.
type outcome struct {
	cost   wide.Int
	height int32 // the level plus one, or 0 if there is no way to finish
}

func (o outcome) noWorseThan(other outcome) bool {
	if o.height == 0 || other.height == 0 {
		return o.height != 0
	}
	order := o.cost.Cmp(other.cost)
	return order < 0 || order == 0 && o.height <= other.height
}

// A dpLayer holds the states of one level that may use `spare` further levels.
// Outcomes are indexed by capacity, for the number placed that is being worked on.
type dpLayer struct {
	open, arriving  []outcome // the level is in use, or may yet be passed over
	descends, skips triangle
}

// A triangle holds a choice for each placed ≤ capacity.
type triangle []uint8

func newTriangle(size int) triangle { return make(triangle, int64(size)*int64(size+1)/16+1) }

// cell keeps the capacities of one number placed side by side.
func cell(size, placed, capacity int) int64 {
	return int64(size-placed)*int64(size-placed-1)/2 + int64(capacity-placed)
}

func (t triangle) set(at int64)      { t[at/8] |= 1 << (at % 8) }
func (t triangle) has(at int64) bool { return t[at/8]>>(at%8)&1 != 0 }

type dpTable struct {
	Problem
	counted int // 1 if the use of a level counts against a limit
	layers  [][]dpLayer
}

func newDPTable(p Problem, distinct int) *dpTable {
	t := &dpTable{Problem: p, counted: min(distinct, 1), layers: make([][]dpLayer, len(p.Levels))}
	for level := range t.layers {
		size := p.widestAt(level) + 1
		for range max(distinct, 1) {
			layer := dpLayer{open: make([]outcome, size), descends: newTriangle(size)}
			layer.arriving = layer.open
			if distinct > 0 {
				layer.arriving, layer.skips = make([]outcome, size), newTriangle(size)
			}
			t.layers[level] = append(t.layers[level], layer)
		}
	}
	return t
}

// update moves a layer from placed+1 to placed. Leaving an outcome as it is
// means placing the next symbol here. Descending wins ties, as in Baer's rule.
func (t *dpTable) update(level, spare, placed int) {
	layer, n := &t.layers[level][spare], len(t.Weights)
	size := len(layer.open)
	if placed >= size || level == len(t.Levels)-1 {
		return
	}
	fanout, toll := t.fanout(level, level+1), t.Step(level+1).Mul(t.tails.after(placed))
	below := func(spare, capacity int) outcome {
		next := outcome{height: int32(level) + 2}
		capacity = descend(capacity, placed, fanout, n)
		if capacity < n {
			next = t.layers[level+1][spare].arriving[capacity]
		}
		return outcome{next.cost.Add(toll), next.height}
	}
	// The paper's inequality (2): past it, one more symbol could have stayed at this level.
	if fullest := min(size-1, placed+1+(n-placed-2)/fanout); spare >= t.counted && n-placed >= 2 {
		for capacity := placed + 1; capacity <= fullest; capacity++ {
			if next := below(spare-t.counted, capacity); next.noWorseThan(layer.open[capacity]) {
				layer.open[capacity] = next
				layer.descends.set(cell(size, placed, capacity))
			}
		}
	}
	for capacity := placed + 1; t.counted > 0 && capacity < size; capacity++ {
		layer.arriving[capacity] = layer.open[capacity]
		if next := below(spare, capacity); next.noWorseThan(layer.open[capacity]) {
			layer.arriving[capacity] = next
			layer.skips.set(cell(size, placed, capacity))
		}
	}
}

// trace follows the recorded choices from the root.
func (t *dpTable) trace() (profile Profile) {
	n, capacity, spare, placed := len(t.Weights), t.roots(), len(t.layers[0])-1, 0
	for level := 0; capacity < n; level++ {
		layer, before := t.layers[level][spare], placed
		if size := len(layer.open); t.counted == 0 || !layer.skips.has(cell(size, placed, capacity)) {
			for !layer.descends.has(cell(size, placed, capacity)) {
				placed++
			}
			spare -= t.counted
		}
		profile = append(profile, placed-before)
		capacity = descend(capacity, placed, t.fanout(level, level+1), n)
	}
	return append(profile, n-placed)
}
