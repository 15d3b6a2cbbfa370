package solve

import (
	"context"
	"errors"
	"slices"
	"sort"

	"github.com/prefixcode/prefixcode/internal/wide"
)

// Reserved is the default method for any set of lengths and any increasing
// penalty: branch and bound on the number of symbols at each level, top down,
// under the bound that a Lagrange multiplier on Kraft's inequality gives. Its
// work grows with the number of levels and hardly with n.
func Reserved(ctx context.Context, p Problem) (Profile, error) {
	p = p.Summed()
	profile, err := p.tryLadder(ctx)
	if profile != nil || err != nil {
		return profile, err
	}
	return searchOrDP(ctx, p, len(p.Levels))
}

// tryLadder gives the ladder a share of the budget, and returns nil if that is
// not enough. The search over sets, which can stop at a proven gap, then takes over.
func (p Problem) tryLadder(ctx context.Context) (Profile, error) {
	steps := min(p.stepsLeft()/8, p.stepsOfDP(0))
	e := newEffort(ctx, steps)
	profile := deepening(p, e)
	p.charge(steps - e.left)
	if e.err != nil {
		return nil, ctx.Err()
	}
	return profile, nil
}

// stepsOfDP returns about how many steps of a search the dynamic program takes.
func (p Problem) stepsOfDP(distinct int) int64 {
	const leastSteps = 100_000
	return int64(min(leastSteps+p.dpStates(distinct)*float64(slowdown(p.sumBits()))/2, 1e15))
}

// searchOrDP gives the search over sets about as long as the dynamic program would take, and then runs that.
func searchOrDP(ctx context.Context, p Problem, distinct int) (Profile, error) {
	counted := distinct
	if distinct >= len(p.Levels) {
		counted = 0
	}
	dpSteps := p.stepsOfDP(counted)
	steps := min(p.stepsLeft()*3/4, dpSteps) // another window of lengths may need the rest
	e := newEffort(ctx, steps)
	e.nearEnough = p.nearEnough
	profile := searchSets(distinct)(p, e)
	p.charge(steps - e.left)
	gaveUp := errors.Is(e.err, errGaveUp)
	switch {
	case !gaveUp && !errors.Is(e.err, errNearEnough):
		return profile, e.err
	case gaveUp && dpSteps <= 2*p.stepsLeft() && !p.nearEnough(p.cost(profile), e.floor):
		p.charge(dpSteps / 2)
		return DP(counted)(ctx, p)
	case p.Goal == nil:
		return nil, e.err
	}
	p.Goal.record(e.floor)
	return profile, nil
}

// deepening searches the first levels only, with a bottomless one standing for
// the rest. If the best code has no use for that, it has none for them either.
func deepening(p Problem, e *effort) Profile {
	const margin = 6
	flat := sort.Search(len(p.Levels), p.holdsAll)
	for beyond := 2; ; beyond *= 2 {
		top, depth := p, flat+beyond+margin
		if depth < len(p.Levels) {
			// A bottomless level that even the relaxation uses would make for a long and idle search.
			top.Levels = p.Levels[:depth-margin+1]
			if rungs := newLadder(top, true).root(e).rungs; rungs[len(rungs)-1].placed < p.Positive() && e.err == nil {
				continue
			}
		}
		top.Levels = p.Levels[:min(depth, len(p.Levels))]
		profile := lowest(top, e, func(sub Problem, best *champion) {
			l := newLadder(sub, len(sub.Levels) == depth && depth < len(p.Levels))
			l.improve(l.root(e), best, e)
		})
		if e.err != nil || len(profile) < depth || depth >= len(p.Levels) {
			return profile
		}
	}
}

// lowest finds the optimal profile of least height, given a search that replaces
// best with the cheapest profile, if any is cheaper.
func lowest(p Problem, e *effort, improve func(Problem, *champion)) Profile {
	flat := make(Profile, sort.Search(len(p.Levels), p.holdsAll)+1)
	flat[len(flat)-1] = len(p.Weights)
	best := champion{flat, p.cost(flat)}
	improve(p, &best)
	// Until it is known that no lower code ties with it, it does not pass for optimal.
	floor := best.cost.Sub(wide.FromInt(1))
	if e.err != nil && e.floor.Less(floor) {
		floor = e.floor
	}
	e.nearEnough = nil
	for len(best.profile) > len(flat) && e.err == nil {
		p.Levels = p.Levels[:len(best.profile)-1]
		tie := champion{cost: best.cost.Add(wide.FromInt(1))}
		improve(p, &tie)
		if tie.profile == nil {
			break
		}
		best = tie
	}
	e.floor = floor
	return best.profile
}

// A branching is one search of a ladder.
type branching struct {
	*ladder
	*effort
	best    *champion
	counts  Profile
	visited map[[2]int][]visit // by level and capacity
}

// A visit has tried every count from `placed` up, after spending this much.
type visit struct {
	placed int
	spent  wide.Int
}

// A branch is a node with the cost of getting there and the bound on finishing.
type branch struct {
	node
	relaxation
	spent wide.Int
}

func (b branch) least() wide.Int { return b.spent.Add(b.bound) }

func (l *ladder) root(e *effort) branch {
	root := node{capacity: l.roots()}
	return branch{root, l.relax(root, e), l.tails.after(0).Mul(l.Levels[0].Cost)}
}

// improve replaces best with the cheapest finish from root, if any is cheaper.
func (l *ladder) improve(root branch, best *champion, e *effort) {
	s := branching{l, e, best, make(Profile, len(l.Levels)), make(map[[2]int][]visit)}
	if s.promising(root) {
		s.explore(root)
	}
}

func (s *branching) promising(b branch) bool {
	return b.feasible && s.err == nil && b.least().Less(s.best.cost)
}

// explore tries counts for a level outward from the relaxation's. The bound is
// convex in the count, so each direction ends at its first hopeless one.
func (s *branching) explore(b branch) {
	n := len(s.Weights)
	if b.capacity >= n {
		s.counts[b.level] = n - b.placed
		*s.best = champion{slices.Clone(s.counts[:b.level+1]), b.spent}
		s.settle(s.best)
		return
	}
	relaxed := b.rungs[0].placed
	lowest := b.placed
	highest := s.notYetTried(b)
	if highest < lowest {
		return
	}
	fewer := s.child(b, min(relaxed, highest), lowest, highest)
	more := s.child(b, relaxed+1, lowest, highest)
	var boundedAt wide.Int
	for tried := 0; s.promising(b); tried++ {
		if tried >= 2 && boundedAt.Cmp(s.best.cost) != 0 && s.spend(len(b.rungs)*len(s.Levels)*s.rungSteps/4) {
			below, above := s.proximity(b.node, b.relaxation, s.best.cost.Sub(b.least()))
			lowest = max(lowest, relaxed-below)
			highest = relaxed + min(highest-relaxed, above)
			boundedAt = s.best.cost
		}
		canLower := fewer.placed >= lowest && s.promising(fewer)
		canRaise := more.placed <= highest && s.promising(more)
		if !canLower && !canRaise {
			break
		}
		next, direction := &fewer, -1
		if !canLower || canRaise && more.least().Less(fewer.least()) {
			next, direction = &more, 1
		}
		s.counts[b.level] = next.placed - b.placed
		s.explore(*next)
		*next = s.child(b, next.placed+direction, lowest, highest)
	}
	// If the symbols above never held the count up, the visit stands for any number of them.
	if relaxed > b.placed && fewer.placed >= b.placed {
		b.placed = 0
	}
	s.record(b)
}

// child returns the branch that has `placed` symbols at b's level or above. It is not feasible outside the range.
func (s *branching) child(b branch, placed, lowest, highest int) branch {
	if placed < lowest || placed > highest {
		return branch{node: node{placed: placed}}
	}
	next := node{b.level + 1, placed, descend(b.capacity, placed, s.fanouts[b.level], len(s.Weights))}
	return branch{next, s.relax(next, s.effort), b.spent.Add(s.step(next.level).Mul(s.tails.after(placed)))}
}

// notYetTried returns the most symbols worth placing down to b's level, given
// the earlier visits that had the same capacity and were no dearer.
func (s *branching) notYetTried(b branch) (highest int) {
	highest = b.capacity - 1
	for _, earlier := range s.visited[[2]int{b.level, b.capacity}] {
		if !b.spent.Less(earlier.spent) {
			highest = min(highest, earlier.placed-1)
		}
	}
	return highest
}

func (s *branching) record(b branch) {
	key := [2]int{b.level, b.capacity}
	visits := slices.DeleteFunc(s.visited[key], func(v visit) bool { return v.placed >= b.placed && !v.spent.Less(b.spent) })
	s.visited[key] = append(visits, visit{b.placed, b.spent})
	s.spend(visitSteps + len(visits))
}
