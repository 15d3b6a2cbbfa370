package solve

import (
	"sort"

	"github.com/prefixcode/prefixcode/internal/wide"
)

// A ladder is a problem seen as a knapsack: a symbol at some level takes up that
// level's size, and all must fit under the nodes that are free.
//
// Take weights 9 7 6 3 2 2 2 and lengths 2, 3 and 5, whose sizes are 8, 4 and 1.
// The code has room for 32, and with all symbols at length 5 there are 25 left.
//
//   - Edges. Moving up from 5 to 3 takes 3 of room and gains twice the weight.
//     From 3 to 2 it takes 4 and gains the weight once.
//   - Rungs. By gain for the room, 9, 7 and 6 move to length 3, 9 goes on to 2, 3
//     moves to length 3, and 7 and 6 go on to 2. So the rungs hold 3 and 4 symbols,
//     at a cost of 83, with 1 of room left.
//   - Price. A third of a 2 could move next, and gain 4/3. That is the price of a
//     unit of room, and the bound is 83 − 4/3, rounded up to 82.
//   - Branches. With three symbols at length 2 the bound is still 82, and the code
//     3 1 3 costs 83. With two it is 83, so fewer need no trying. Four do not fit.
//
// [multiplier] reaches the same bound by rents.
type ladder struct {
	Problem
	fanouts   []int      // from each level to the next
	sizes     []wide.Int // of a node at each level, in nodes of the last
	edges     []edge     // from each level, along the lower convex hull of (size, cost)
	rungSteps int        // the charge for trying a rung, which grows with the numbers
}

// An edge is a move down to the level `to`, which frees room at a cost for each unit of weight.
type edge struct {
	to         int
	cost, room wide.Int
}

// newLadder takes a Summed problem. With bottomless set, one node of the last
// level but one holds every symbol at the last, which relaxes all deeper levels.
func newLadder(p Problem, bottomless bool) *ladder {
	last := len(p.Levels) - 1
	l := &ladder{p, make([]int, last), make([]wide.Int, last+1), make([]edge, last), 0}
	l.sizes[last] = wide.FromInt(1)
	between := func(from, to int) edge {
		return edge{to, p.Levels[to].Cost.Sub(p.Levels[from].Cost), l.sizes[from].Sub(l.sizes[to])}
	}
	for level := last - 1; level >= 0; level-- {
		l.fanouts[level] = p.fanout(level, level+1)
		if bottomless && level == last-1 {
			l.fanouts[level] = len(p.Weights)
		}
		l.sizes[level] = l.sizes[level+1].MulInt(l.fanouts[level])
		e := between(level, level+1)
		for e.to < last && !e.cost.Mul(l.edges[e.to].room).Less(l.edges[e.to].cost.Mul(e.room)) {
			e = between(level, l.edges[e.to].to)
		}
		l.edges[level] = e
	}
	l.rungSteps = rungSteps * slowdown(p.Weight(0).BitLen()+p.Levels[last].Cost.BitLen()+l.sizes[0].BitLen())
	return l
}

// A node of the search is a level that is about to be filled.
type node struct {
	level    int
	placed   int // symbols at the levels above
	capacity int // those and the free nodes of this level
}

// A relaxation is the best way to finish from a node if one symbol may be split
// between two levels. The Lagrange multiplier of Kraft's inequality there is
// price ÷ perRoom: what a unit of room is worth.
type relaxation struct {
	feasible       bool
	bound          wide.Int // on the cost of the steps below the node's level, rounded up
	price, perRoom wide.Int
	rungs          []rung
}

// A rung is a level on the hull, with bounds on the symbols at that level or above.
type rung struct {
	level          int
	placed, atMost int
	trial          int
}

// relax starts with every symbol at the last level, and moves symbols up edges
// in order of gain for the room used, until the room is gone. Each edge's gains
// are sorted already, so this is a selection in a few sorted lists.
func (l *ladder) relax(at node, e *effort) (r relaxation) {
	n, last := len(l.Weights), len(l.Levels)-1
	if at.capacity >= n {
		return relaxation{feasible: true}
	}
	room := l.sizes[at.level].MulInt(at.capacity - at.placed).Sub(wide.FromInt(n - at.placed))
	if room.Sign() < 0 {
		return r
	}
	r.feasible, r.perRoom = true, wide.FromInt(1)
	positive := max(l.Positive(), at.placed)
	for level := at.level; level < last; level = l.edges[level].to {
		fit := room.Div(l.sizes[level].Sub(l.sizes[last])).Clamp(n) + 1
		r.rungs = append(r.rungs, rung{level: level, placed: at.placed, atMost: at.placed + min(positive-at.placed, fit)})
	}

	left := room
	for e.spend(len(r.rungs) * l.rungSteps) {
		widest := 0
		for i, g := range r.rungs {
			if g.atMost-g.placed > r.rungs[widest].atMost-r.rungs[widest].placed {
				widest = i
			}
		}
		g := &r.rungs[widest]
		if g.placed == g.atMost {
			break
		}
		pivot, edge := g.placed+(g.atMost-g.placed)/2, l.edges[g.level]
		price := l.Weight(pivot).Mul(edge.cost)
		used := l.try(r.rungs, widest, pivot, price, at.placed)
		fits := !room.Less(used)
		for i := range r.rungs {
			if fits {
				r.rungs[i].placed = r.rungs[i].trial
			} else {
				r.rungs[i].atMost = r.rungs[i].trial
			}
		}
		if fits {
			left = room.Sub(used)
		} else {
			g.atMost = pivot
			r.price = price
			r.perRoom = edge.room
		}
	}
	for _, g := range r.rungs {
		r.bound = r.bound.Add(l.edges[g.level].cost.Mul(l.tails.after(g.placed)))
	}
	r.bound = r.bound.Sub(left.Mul(r.price).Div(r.perRoom))
	return r
}

// try sets each rung's trial to the moves that come no later than the pivot, and
// returns the room that they use. Of equal gains, the deeper edge comes first.
func (l *ladder) try(rungs []rung, pivotRung, pivot int, price wide.Int, above int) (used wide.Int) {
	perRoom := l.edges[rungs[pivotRung].level].room
	for i := range rungs {
		g := &rungs[i]
		edge := l.edges[g.level]
		g.trial = g.placed
		switch {
		case i == pivotRung:
			g.trial = pivot + 1
		case g.placed < g.atMost:
			worth := price.Mul(edge.room)
			if i > pivotRung {
				worth = worth.Sub(wide.FromInt(1))
			}
			g.trial = l.heavierThan(worth.Div(edge.cost.Mul(perRoom)), g.placed, g.atMost)
		}
		used = used.Add(edge.room.MulInt(g.trial - above))
	}
	return used
}

// heavierThan returns how many symbols outweigh the threshold, kept within from and to.
func (p *Problem) heavierThan(threshold wide.Int, from, to int) int {
	return from + sort.Search(to-from, func(i int) bool { return !threshold.Less(p.Weight(from + i)) })
}
