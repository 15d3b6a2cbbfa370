package solve

import (
	"slices"

	"github.com/prefixcode/prefixcode/internal/wide"
)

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
	return branch{next, s.relax(next, s.effort), b.spent.Add(s.Step(next.level).Mul(s.tails.after(placed)))}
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
