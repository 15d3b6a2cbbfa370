package solve

import (
	"container/heap"
	"context"
	"encoding/binary"
	"math"
	"slices"

	"github.com/prefixcode/prefixcode/internal/wide"
)

// Distinct returns the default method for at most `distinct` levels: a best-first
// search over the first levels of a set and their counts, under the bounds of a
// market. It hands the whole sets that survive to the ladder of Reserved.
func Distinct(distinct int) Method {
	return func(ctx context.Context, p Problem) (Profile, error) {
		p = p.Summed()
		if !p.Contiguous() || !p.Convex() {
			free, err := p.tryLadder(ctx)
			if err != nil || free != nil && free.Distinct() <= distinct {
				return free, err
			}
		}
		p = p.withinSteps(distinct)
		if p.Goal == nil || p.Goal.Tolerance.Sign() == 0 {
			if profile, err := walkFirst(ctx, p, distinct); profile != nil || err != nil {
				return profile, err
			}
		}
		return searchOrDP(ctx, p, distinct)
	}
}

// A prefix stands for the codes whose first levels are its own, each with a symbol at least.
//
// The counts of the first few are fixed, and the others are open. Fixing a count
// multiplies the prefixes, so it waits until one symbol more or less there would
// hide the differences between the deep levels that are being chosen.
type prefix struct {
	fixed            *fixedCount
	open             []uint16
	placed, capacity int32    // on reaching the first open level
	fewest, most     int32    // symbols at that level or above
	further          int32    // the most levels that follow; one does at least, unless this is 0
	price            int32    // the multiplier that gave the best bound
	climbed          bool     // other prices have been tried
	spent            wide.Int // on reaching the first open level
	least            wide.Int // that any of its codes costs
}

// A fixedCount is the last of a list of levels whose counts are fixed.
type fixedCount struct {
	level, count int32
	above        *fixedCount
}

// A frontier is a heap of prefixes: the least bound first, and of equals the furthest on.
type frontier []*prefix

func (f frontier) Len() int           { return len(f) }
func (f frontier) Less(i, j int) bool { return f[i].before(f[j]) }
func (f frontier) Swap(i, j int)      { f[i], f[j] = f[j], f[i] }
func (f *frontier) Push(p any)        { *f = append(*f, p.(*prefix)) }

func (f *frontier) Pop() any {
	last := (*f)[len(*f)-1]
	*f = (*f)[:len(*f)-1]
	return last
}

func (p *prefix) before(other *prefix) bool {
	if order := p.least.Cmp(other.least); order != 0 {
		return order < 0
	}
	if (p.further == 0) != (other.further == 0) {
		return p.further == 0
	}
	return p.open[len(p.open)-1] > other.open[len(other.open)-1]
}

type setSearch struct {
	chain
	best     *champion
	waiting  frontier
	cheapest map[string]wide.Int // see outdone
	bigSteps int                 // the extra charge for a prefix whose costs are past 128 bits
}

// searchSets finds the best profile of at most `distinct` levels. If it is stopped, e.floor is what it has proven.
func searchSets(distinct int) func(Problem, *effort) Profile {
	return func(p Problem, e *effort) Profile {
		return lowest(p, e, func(p Problem, best *champion) {
			s := setSearch{chain: chain{market: newMarket(&p, distinct, e)}, best: best, cheapest: make(map[string]wide.Int)}
			s.bigSteps = 2 * (slowdown(best.cost.BitLen()) - 1)
			s.run()
		})
	}
}

func (s *setSearch) run() {
	n := len(s.Weights)
	for level := range s.reachFrom(0) {
		p := prefix{capacity: int32(Capacity(s.Radix, s.Levels[level].Length, n)), price: int32(s.usualPrice())}
		p.fewest, p.most = 1, p.capacity-1
		p.spent = s.tails.after(0).Mul(s.Levels[level].Cost)
		p.least = p.spent
		p.further = int32(s.layers)
		s.lengthen(&p, level, s.enqueue)
	}
	// A dive now and then finds the good codes that prune the frontier and meet a tolerance.
	for taken, nextDive := 0, 0; len(s.waiting) > 0 && s.promising(s.waiting[0]); taken++ {
		p := heap.Pop(&s.waiting).(*prefix)
		s.raiseFloor(p.least)
		if taken%64 == 0 {
			s.settle(s.best)
		}
		switch {
		case !p.climbed:
			s.refine(p)
			s.enqueue(p)
		case taken >= nextDive:
			s.dive(p)
			s.enqueue(p)
			nextDive = 2*taken + 16
		case !s.outdone(p):
			s.branch(p, s.enqueue)
		}
	}
}

func (s *setSearch) promising(p *prefix) bool { return s.err == nil && p.least.Less(s.best.cost) }

func (s *setSearch) enqueue(p *prefix) {
	if s.promising(p) && s.spend(visitSteps+4*s.bigSteps) {
		heap.Push(&s.waiting, p)
	}
}

// dive follows the most promising branch down to one code.
func (s *setSearch) dive(p *prefix) {
	for p != nil && s.err == nil {
		var options frontier
		s.branch(p, func(next *prefix) { heap.Push(&options, next) })
		for p = nil; p == nil && len(options) > 0 && s.promising(options[0]); {
			if options[0].climbed {
				p = options[0]
			} else {
				s.refine(options[0])
				heap.Fix(&options, 0)
			}
		}
	}
}

// refine gives a prefix the bound of its own best price. Until it comes up, it has that of its parent's.
func (s *setSearch) refine(p *prefix) {
	p.climbed = true
	s.raise(p, s.climb(p, s.best.cost.Sub(p.spent).Scaled(-s.shift)))
}

func (s *setSearch) raise(p *prefix, bound float64) {
	s.spend(2 + s.bigSteps)
	if math.IsInf(bound, 1) {
		p.least = s.best.cost
	} else if bound > 0 {
		p.least = wide.Max(p.least, p.spent.Add(wide.Ceil(bound, s.shift)))
	}
}

// branch splits the codes of a prefix among longer ones, or solves it.
func (s *setSearch) branch(p *prefix, yield func(*prefix)) {
	s.bound(p, int(p.price))
	switch last := int(p.open[len(p.open)-1]); {
	case len(p.open) > 1 && s.tooCoarse():
		s.fixCount(p, s.blocks[0].staying, yield)
	case p.further == 0:
		s.solve(p)
	default:
		for level, end := last+1, s.reachFrom(s.Levels[last].Length); level < end; level++ {
			s.lengthen(p, level, yield)
		}
	}
}

// tooCoarse reports whether the symbols below the open levels weigh little beside
// the slack of the first: one of its symbols, and the distance between prices.
func (c *chain) tooCoarse() bool {
	first, last := c.blocks[0].staying, c.blocks[len(c.blocks)-1].staying
	const symbols, share = 16, 1.0 / (1 << 16) // as measured; any values give the same cost
	return c.after[last] < float64(symbols*c.weights[first-1])+float64(share*c.after[c.placed])
}

// lengthen adds a level to a prefix: as the last, and as one of more.
func (s *setSearch) lengthen(p *prefix, level int, yield func(*prefix)) {
	next := *p
	next.open = append(slices.Clip(p.open), uint16(level))
	next.further -= int32(s.counted)
	if next.further > 0 && level < len(s.Levels)-1 {
		s.offer(next, yield)
	}
	next.further = 0
	if s.holdsAll(level) {
		s.offer(next, yield)
	}
}

// fixCount splits a prefix into those with fewer than `placed` symbols at the
// first open level or above, with more, and with just so many.
func (s *setSearch) fixCount(p *prefix, placed int, yield func(*prefix)) {
	fewer, more, next := *p, *p, *p
	fewer.most, more.fewest = int32(placed-1), int32(placed+1)
	s.offer(fewer, yield)
	s.offer(more, yield)

	from, to := int(p.open[0]), int(p.open[1])
	next.fixed = &fixedCount{int32(from), int32(placed) - p.placed, p.fixed}
	next.open = p.open[1:]
	next.placed = int32(placed)
	next.capacity = int32(descend(int(p.capacity), placed, s.fanout(from, to), len(s.Weights)))
	next.fewest, next.most = next.placed+1, next.capacity-1
	next.spent = p.spent.Add(s.Levels[to].Cost.Sub(s.Levels[from].Cost).Mul(s.tails.after(placed)))
	next.least = wide.Max(p.least, next.spent)
	s.offer(next, yield)
}

// offer yields a new prefix with its bound, unless it is finished or hopeless.
func (s *setSearch) offer(p prefix, yield func(*prefix)) {
	n, deepest := len(s.Weights), len(s.Levels)-1
	if p.further == 0 {
		deepest = int(p.open[len(p.open)-1])
	}
	if int(p.capacity) == n {
		s.finish(&p, Profile{n - int(p.placed)}, p.spent)
		return
	}
	if p.fewest > p.most || descend(int(p.capacity), int(p.fewest), s.fanout(int(p.open[0]), deepest), n) < n {
		return
	}
	p.climbed = false
	s.raise(&p, s.bound(&p, int(p.price)))
	if s.promising(&p) {
		yield(new(p))
	}
}

// outdone reports whether the same choices have been open at no greater cost, and records them if not.
func (s *setSearch) outdone(p *prefix) bool {
	state := make([]byte, 0, 64)
	for _, v := range [...]int32{p.placed, p.capacity, p.fewest, p.most, p.further} {
		state = binary.AppendUvarint(state, uint64(v))
	}
	for _, level := range p.open {
		state = binary.AppendUvarint(state, uint64(level))
	}
	if spent, seen := s.cheapest[string(state)]; seen && !p.spent.Less(spent) {
		return true
	}
	s.cheapest[string(state)] = p.spent
	return !s.spend(visitSteps)
}

// solve finds the best counts for the open levels of a whole set.
func (s *setSearch) solve(p *prefix) {
	l := newLadder(s.subset(p.levels()), false)
	at := node{placed: int(p.placed), capacity: int(p.capacity)}
	better := champion{cost: s.best.cost}
	l.improve(branch{at, l.relax(at, s.effort), p.spent}, &better, s.effort)
	if better.profile != nil {
		s.finish(p, better.profile, better.cost)
	}
}

func (p *prefix) levels() []int {
	levels := make([]int, len(p.open))
	for i, level := range p.open {
		levels[i] = int(level)
	}
	return levels
}

// finish keeps the code that has these counts at a prefix's open levels, if it is the best so far.
func (s *setSearch) finish(p *prefix, counts Profile, cost wide.Int) {
	if !cost.Less(s.best.cost) {
		return
	}
	profile := spread(counts, p.levels())
	for f := p.fixed; f != nil; f = f.above {
		profile[f.level] = int(f.count)
	}
	*s.best = champion{profile, cost}
	s.settle(s.best)
}
