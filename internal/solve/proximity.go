package solve

import "github.com/prefixcode/prefixcode/internal/wide"

// proximity bounds how many symbols more, or fewer, than its relaxation a node
// need place on its level to find a finish within gap of the bound, if there is
// one. Without it, long runs of equal weights give endless branches of one bound.
//
// Take the optimal finish that is nearest the relaxation on this level. The room
// by which the two differ there is made up by symbols that moved the other way
// deeper down, and those are few:
//
//   - A move costs its symbol's reduced cost, and all those together stay within gap.
//   - Moves along one edge of the hull make up less than the least common multiple
//     of that edge's room and this level's. Otherwise that much of both could be
//     undone, which leaves the Kraft sum as it is and costs nothing.
func (l *ladder) proximity(at node, r relaxation, gap wide.Int) (fewer, more int) {
	n, last := len(l.Weights), len(l.Levels)-1
	own := l.edges[at.level].room
	var up, down, offHull wide.Int // room made up by moves up an edge, down one, or otherwise
	start, above := at.placed, -1
	for i := 0; i <= len(r.rungs); i++ {
		from, end, below := last, n, -1
		if i < len(r.rungs) {
			from, end, below = r.rungs[i].level, r.rungs[i].placed, l.edges[r.rungs[i].level].to
		}
		for to := at.level; to <= last && start < end; to++ {
			if to == from {
				continue
			}
			reach, bounded := l.reach(r, gap, from, to, start, end)
			if to != above && to != below {
				if !bounded {
					return n, n
				}
				if offHull.Less(reach) {
					offHull = reach
				}
				continue
			}
			upper := min(from, to)
			if upper == at.level {
				continue
			}
			if exchange := lcm(own, l.edges[upper].room); !bounded || exchange.Less(reach) {
				reach = exchange
			}
			if to == above {
				up = up.Add(reach)
			} else {
				down = down.Add(reach)
			}
		}
		start, above = end, from
	}
	// Neither the relaxation nor an optimal finish leaves a node of this level unused.
	// Moves off the hull count thrice: as making up room, and at half size from this level.
	slack := l.sizes[at.level].Add(offHull.MulInt(3))
	return up.Add(slack).Div(own).Clamp(n), down.Add(slack).Div(own).Clamp(n)
}

// reach returns the most room that symbols start to end can shift within gap, by
// moving between two levels. It is not bounded if the move costs one of them nothing.
func (l *ladder) reach(r relaxation, gap wide.Int, from, to, start, end int) (room wide.Int, bounded bool) {
	upper, lower := min(from, to), max(from, to)
	room = l.sizes[upper].Sub(l.sizes[lower])
	cost, worth := l.Levels[lower].Cost.Sub(l.Levels[upper].Cost).Mul(r.perRoom), room.Mul(r.price)
	reduced := worth.Sub(cost.Mul(l.Weight(start)))
	if to > from {
		reduced = cost.Mul(l.Weight(end - 1)).Sub(worth)
	}
	if reduced.Sign() <= 0 {
		return wide.Int{}, false
	}
	return room.Mul(gap).Mul(r.perRoom).Div(reduced), true
}

func lcm(a, b wide.Int) wide.Int {
	divisor, rest := a, b
	for rest.Sign() != 0 {
		divisor, rest = rest, divisor.Sub(divisor.Div(rest).Mul(rest))
	}
	return a.Div(divisor).Mul(b)
}
