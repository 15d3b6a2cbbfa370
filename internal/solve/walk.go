package solve

import (
	"context"
	"errors"
	"slices"
	"sort"

	"github.com/prefixcode/prefixcode/internal/wide"
)

// walkFirst solves the easy problems of Distinct, and returns nil for the others.
// It walks the sets of levels depth first, and hands those that a Lagrangian bound
// cannot rule out to the ladder. The bound is the best over a few tariffs, which are
// learnt on the way.
//
// Its order decides which of several optimal codes is returned. A program may build
// the same code twice, to encode and to decode, so that order must not change.
func walkFirst(ctx context.Context, p Problem, distinct int) (Profile, error) {
	const leastSteps, statesInStep, mostSteps = 20_000, 8, 1 << 21
	steps := leastSteps + p.dpStates(distinct)/statesInStep
	allowed := float64(min(mostSteps, p.stepsLeft()/8) / int64(slowdown(p.sumBits())))
	e := newEffort(ctx, int64(min(steps, allowed)))
	profile := lowest(p, e, func(p Problem, best *champion) { walkSets(p, distinct, best, e) })
	switch {
	case !errors.Is(e.err, errGaveUp):
		return profile, e.err
	case steps <= allowed:
		return DP(distinct)(ctx, p)
	}
	return nil, nil
}

// walkSets takes turns between a few values of setWalk.coarse with ever
// longer allowances, as each is by far the best for some weights.
func walkSets(p Problem, distinct int, best *champion, e *effort) {
	for allowance := int64(1 << 19); ; allowance *= 4 {
		for _, coarse := range []int{0, 24, 64} {
			steps := min(allowance, e.left)
			part := newEffort(e.ctx, steps)
			s := setWalk{Problem: p, effort: part, distinct: distinct, coarse: coarse, best: best, cheapest: make(map[[4]int]wide.Int)}
			s.learn(p.tails.after(0).Mul(p.Step(sort.Search(len(p.Levels), p.holdsAll))))
			s.extend(setStart{})
			e.nextCheck = e.left
			if !e.spend(int(steps-part.left)+1) || part.err == nil {
				return
			}
		}
	}
}

type setWalk struct {
	Problem
	*effort
	distinct int
	coarse   int // the capacity up to which a level's count is fixed
	best     *champion
	tariffs  []tariff
	cheapest map[[4]int]wide.Int // see outdone
}

// A setStart is the first levels of a set. The counts of the first few are fixed
// as well: at the top of a steep distribution one symbol is too coarse for any
// multiplier, and the slack would hide the differences between deeper levels.
type setStart struct {
	chosen           []int
	counts           []int
	placed, capacity int      // on reaching the first level that has no count
	spent            wide.Int // by then
	least            wide.Int // the bound when it was made
}

// extend tries every set that starts with the prefix. A set that can grow is not
// tried itself, as a code need not use every level of its set.
func (s *setWalk) extend(p setStart) {
	first, end := s.nextLevels(p.chosen)
	if len(p.chosen) == s.distinct || first == end || p.capacity == len(s.Weights) {
		s.solve(p)
		return
	}
	var options []setStart
	for level := first; level < end; level++ {
		for _, next := range s.longer(p, level) {
			least, promising := s.bound(next)
			if promising {
				next.least = least
				options = append(options, next)
			}
		}
	}
	slices.SortStableFunc(options, func(a, b setStart) int { return a.least.Cmp(b.least) })
	for _, next := range options {
		if _, promising := s.bound(next); promising && !s.outdone(next) {
			s.extend(next)
		}
	}
}

// outdone reports whether a prefix that fixes every count it can has already
// been reached at no greater cost, and records it if not.
func (s *setWalk) outdone(p setStart) bool {
	if len(p.counts) != len(p.chosen)-1 {
		return false
	}
	state := [4]int{p.chosen[len(p.counts)], len(p.counts), p.placed, p.capacity}
	if spent, seen := s.cheapest[state]; seen && !p.spent.Less(spent) {
		return true
	}
	s.cheapest[state] = p.spent
	return !s.spend(visitSteps)
}

// longer returns the ways to go on from a prefix to a level.
func (s *setWalk) longer(p setStart, level int) (starts []setStart) {
	n, next := len(s.Weights), p
	next.chosen = append(slices.Clip(p.chosen), level)
	if len(p.chosen) == 0 {
		next.capacity = Capacity(s.Radix, s.Levels[level].Length, n)
		next.spent = s.tails.after(0).Mul(s.Levels[level].Cost)
	}
	if len(p.counts) != len(p.chosen)-1 || p.capacity > s.coarse {
		return []setStart{next}
	}
	from := p.chosen[len(p.counts)]
	for next.placed = p.placed + 1; next.placed < p.capacity; next.placed++ {
		next.counts = append(slices.Clip(p.counts), next.placed-p.placed)
		next.capacity = descend(p.capacity, next.placed, s.fanout(from, level), n)
		next.spent = p.spent.Add(s.Levels[level].Cost.Sub(s.Levels[from].Cost).Mul(s.tails.after(next.placed)))
		starts = append(starts, next)
	}
	return starts
}

func (s *setWalk) solve(p setStart) {
	l := newLadder(s.subset(p.chosen[len(p.counts):]), false)
	l.rungSteps /= rungSteps // the allowances count a rung as one step
	at := node{placed: p.placed, capacity: p.capacity}
	root := branch{at, l.relax(at, s.effort), p.spent}
	if len(root.rungs) > 0 && (len(s.tariffs) < 4 || !root.least().Less(s.best.cost)) {
		nodes := Capacity(s.Radix, l.Levels[0].Length, len(s.Weights))
		s.learn(root.price.Mul(l.sizes[0]).MulInt(nodes).Div(root.perRoom))
	}
	better := champion{cost: s.best.cost}
	l.improve(root, &better, s.effort)
	if better.profile != nil {
		*s.best = champion{spread(slices.Concat(p.counts, better.profile), p.chosen), better.cost}
	}
}
