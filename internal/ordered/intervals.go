package ordered

import (
	"context"
	"slices"

	"github.com/prefixcode/prefixcode/internal/solve"
	"github.com/prefixcode/prefixcode/internal/wide"
)

// freeIntervals solves the linear problem with no last level in any radix D, in
// O(n³ log D). What a subtree costs does not depend on its depth, so one table serves.
func freeIntervals(ctx context.Context, p Problem) ([]int, error) {
	s, err := newSearch(ctx, p)
	if err != nil {
		return nil, err
	}
	n := len(p.Weights)
	tree := s.newTable(&plan{reach: n})
	forests := s.forests(tree, min(p.Radix, n))
	children := forests[len(forests)-1]
	tree.children = children.plan
	weights := s.lumps(wide.FromInt(1))
	for width := 2; width <= n; width++ {
		for from := 0; from+width <= n; from++ {
			to := from + width
			for _, forest := range forests {
				s.split(forest, from, to)
			}
			s.setSum(tree, from, to, children.span(from, to), weights.span(from, to))
		}
		if err := s.check(); err != nil {
			return nil, err
		}
	}
	levels, _, err := s.plant(tree)
	return levels, err
}

// levelledIntervals solves every problem, in O(n³ L log D). Most codes need far
// fewer levels than they may use, so it tries the first few, and more if need be.
func levelledIntervals(ctx context.Context, p Problem) ([]int, error) {
	s, err := newSearch(ctx, p)
	if err != nil {
		return nil, err
	}
	last := len(p.Levels) - 1
	shape := solve.Problem{Levels: p.Levels}
	depth := solve.FlatLength(p.Radix, uint64(len(p.Weights))) + 6
	if shape.Contiguous() && shape.Linear() {
		depth = last // the free code is known to go deeper
	}
	freeHeight := 0
	for {
		if 3*depth/2 >= last {
			depth = last
		}
		levels, crowded, err := s.downTo(depth)
		if err != nil || !crowded {
			return levels, err
		}
		if freeHeight == 0 {
			free, err := freeIntervals(ctx, Problem{p.Weights, p.Radix, solve.LinearLevels([]int{1}), p.MayRound})
			if err != nil {
				return nil, err
			}
			freeHeight = slices.Max(free) + 1
		}
		if freeHeight > depth { // a good guess, as a convex penalty flattens the code
			depth = min(freeHeight, 4*depth)
		} else {
			depth *= 2
		}
	}
}

// downTo solves with no level past depth. If there are more, that level has room for
// any number of symbols. No true code does better, so the result is optimal unless
// it is crowded: it has more symbols under some node than fit there.
func (s *search) downTo(depth int) (levels []int, crowded bool, err error) {
	tree := s.lumps(s.Levels[depth].Cost)
	tree.room = s.fanout(depth - 1)
	if depth == len(s.Levels)-1 {
		tree.reach = tree.room
	}
	s.setLeaves(tree, s.Levels[depth-1].Cost)
	for level := depth - 2; level >= 0; level-- {
		tree, err = s.forest(tree, s.fanout(level))
		if err != nil {
			return nil, false, err
		}
		// A node costs what its children do, but a lone symbol stays at the node.
		tree.plan = &plan{reach: tree.reach, children: tree.plan}
		s.setLeaves(tree, s.Levels[level].Cost)
	}
	return s.plant(tree)
}

// fanout returns the nodes of the next level under one of this, up to one for each symbol.
func (p Problem) fanout(level int) int {
	return solve.Capacity(p.Radix, p.Levels[level+1].Length-p.Levels[level].Length, len(p.Weights))
}

// plant returns the best levels under the roots, given the table of one root.
func (s *search) plant(tree *table) (levels []int, crowded bool, err error) {
	all, err := s.forest(tree, s.roots())
	if err != nil {
		return nil, false, err
	}
	levels = make([]int, len(s.Weights))
	return levels, !all.follow(levels, 0, len(levels), 0), nil
}

// forests returns empty tables for more and more trees, up to count ≥ 2, by
// doubling and adding one. Each is made of those before it.
func (s *search) forests(tree *table, count int) []*table {
	if count == 1 {
		return nil
	}
	tables := s.forests(tree, count/2)
	half := tree
	if len(tables) > 0 {
		half = tables[len(tables)-1]
	}
	even := s.newForest(half, half)
	if count%2 == 0 {
		return append(tables, even)
	}
	return append(tables, even, s.newForest(even, tree))
}

// forest returns the filled table of up to count ≥ 2 trees.
func (s *search) forest(tree *table, count int) (*table, error) {
	half := tree
	if count >= 4 {
		var err error
		half, err = s.forest(tree, count/2)
		if err != nil {
			return nil, err
		}
	}
	even, err := s.join(half, half)
	if err != nil || count%2 == 0 {
		return even, err
	}
	return s.join(even, tree)
}

func (s *search) join(left, right *table) (*table, error) {
	t, n := s.newForest(left, right), len(s.Weights)
	for from := range n {
		for to := from + 2; to <= min(n, from+t.reach); to++ {
			s.split(t, from, to)
		}
		if err := s.check(); err != nil {
			return nil, err
		}
	}
	t.sides = [2]*table{} // only their plans are needed from here on
	return t, nil
}

// A plan is the choices behind a table: either a node and its children, or a forest in two parts.
// With neither, it is a node whose children are all leaves.
type plan struct {
	reach       int // the most symbols that it holds
	room        int // the leaves that truly fit under it
	children    *plan
	left, right *plan
	splits      []uint16 // for each interval, where the right part starts
}

// follow sets the levels of an interval whose roots are at the given level. It reports whether each symbol has its own node.
func (p *plan) follow(levels []int, from, to, level int) bool {
	switch {
	case to-from == 1:
		levels[from] = level
		return true
	case p.children != nil:
		return p.children.follow(levels, from, to, level+1)
	case p.left == nil:
		for i := from; i < to; i++ {
			levels[i] = level + 1
		}
		return to-from <= p.room
	}
	split := int(p.splits[interval(from, to)])
	return p.left.follow(levels, from, split, level) && p.right.follow(levels, split, to, level)
}
