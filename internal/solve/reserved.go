package solve

import (
	"context"
	"errors"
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
