package solve

import (
	"cmp"
	"context"
	"slices"

	"github.com/prefixcode/prefixcode/internal/wide"
)

// WithFringe returns a method for the best code whose longest and shortest
// lengths differ by at most fringe. It tries each window of that width (Baer,
// "Twenty (or so) Questions", section IX), from every level up to the first that
// holds all symbols: with reserved lengths that can lie past the paper's range.
func (method Method) WithFringe(fringe int) Method {
	return func(ctx context.Context, p Problem) (Profile, error) {
		p = p.Summed()
		var best champion
		bestFirst := 0
		for _, w := range p.fringeWindows(ctx, fringe) {
			if best.profile != nil && best.cost.Less(w.least) {
				break
			}
			profile, err := w.run(ctx, method)
			if err != nil {
				return nil, err
			}
			profile = append(make(Profile, w.first), profile...)
			cost := p.cost(profile)
			// Of equal codes, the one from the earliest window wins, whatever the order of trying.
			if best.profile == nil || cmp.Or(cost.Cmp(best.cost), len(profile)-len(best.profile), w.first-bestFirst) < 0 {
				best, bestFirst = champion{profile, cost}, w.first
			}
		}
		return best.profile, ctx.Err()
	}
}

// A fringeWindow is a problem with only the levels that lie within the fringe of its first.
type fringeWindow struct {
	Problem
	first int
	least wide.Int // that any of its codes costs
}

// fringeWindows returns the windows worth trying, the most promising first.
func (p Problem) fringeWindows(ctx context.Context, fringe int) (windows []fringeWindow) {
	e := newEffort(ctx, searchSteps/50)
	for first := range p.Levels {
		w := fringeWindow{p, first, p.tails.after(0).Mul(p.Levels[first].Cost)}
		w.Levels = p.Levels[first:]
		if end := slices.IndexFunc(w.Levels, func(l Level) bool { return l.Length-p.Levels[first].Length > fringe }); end >= 0 {
			w.Levels = w.Levels[:end]
		}
		if !w.holdsAll(len(w.Levels) - 1) {
			continue
		}
		const fewSymbols, mostLevels = 1000, 128 // beyond which the bound takes as long as the code
		if len(p.Weights) > fewSymbols && len(w.Levels) <= mostLevels {
			if root := newLadder(w.Problem, false).root(e); e.err == nil {
				w.least = root.least()
			}
		}
		windows = append(windows, w)
		if p.holdsAll(first) || first+len(w.Levels) == len(p.Levels) {
			break // every later window is worse, or lies inside this one
		}
	}
	slices.SortStableFunc(windows, func(a, b fringeWindow) int { return a.least.Cmp(b.least) })
	return windows
}

// run solves the window under a goal of its own, so that its bound can stand in for a weaker proof.
func (w fringeWindow) run(ctx context.Context, method Method) (Profile, error) {
	shared := w.Goal
	if shared == nil {
		return method.Run(ctx, w.Problem)
	}
	w.Goal = new(*shared)
	w.Goal.Forget()
	profile, err := method.Run(ctx, w.Problem)
	shared.spent = w.Goal.spent
	if w.Goal.stopped {
		shared.record(wide.Max(w.Goal.floor, w.least))
	}
	return profile, err
}

// Fringe returns the longest length in use less the shortest.
func (p Problem) Fringe(profile Profile) int {
	first := slices.IndexFunc(profile, func(count int) bool { return count > 0 })
	return p.Levels[len(profile)-1].Length - p.Levels[first].Length
}
