package solve

import (
	"context"
	"sort"

	"github.com/prefixcode/prefixcode/internal/wide"
)

// ClosedForm returns the method for at most `distinct` levels, up to three
// (Baer, "Reserved-Length Prefix Coding", section IV). It tries each of the
// O(log³ n) useful choices of levels, which given cumulative weights take O(1)
// for two levels and a search for three.
func ClosedForm(distinct int) Method {
	return func(ctx context.Context, p Problem) (Profile, error) {
		p = p.Summed()
		var best champion
		var extend func(chosen []int)
		extend = func(chosen []int) {
			if sub := p.subset(chosen); len(chosen) > 0 && sub.holdsAll(len(chosen)-1) {
				best.challenge(p, spread(sub.closedForm(), chosen))
			}
			if len(chosen) < distinct && ctx.Err() == nil {
				for level, end := p.nextLevels(chosen); level < end; level++ {
					extend(append(chosen, level))
				}
			}
		}
		extend(nil)
		return best.profile, ctx.Err()
	}
}

func (p Problem) closedForm() Profile {
	n := len(p.Weights)
	switch {
	case p.holdsAll(0):
		return Profile{n}
	case len(p.Levels) == 2:
		short := mostShort(int64(p.roots()), p.fanout(0, 1), n)
		return Profile{short, n - short}
	}
	return p.threeLengths()
}

// mostShort is the formula for two lengths: how many of n symbols can stay at a
// level of this capacity, when a node there has fanout nodes at the other level.
func mostShort(capacity int64, fanout, n int) int {
	if capacity >= int64(n) {
		return n
	}
	return int((capacity*int64(fanout) - int64(n)) / int64(fanout-1))
}

// threeLengths searches the number of shortest codewords, which fixes the rest.
//
// The paper's binary search can miss, as rounding the middle count down makes
// the cost jagged. The search here is on the cost without rounding, which is
// convex. The rounding repeats with a period, so one period around that minimum
// holds the true one.
func (p Problem) threeLengths() Profile {
	n, roots, upper, lower := len(p.Weights), p.roots(), p.fanout(0, 1), p.fanout(1, 2)
	period := lower - 1
	profile := func(short int) Profile {
		middle := mostShort(int64(descend(roots, short, upper, n)), lower, n)
		return fromCumulative([]int{short, middle, n}, n)
	}
	smooth := func(short int) wide.Int { // the cost without rounding, times the period
		cost := p.cost(profile(short)).MulInt(period)
		room := int64(descend(roots, short, upper, n))*int64(lower) - int64(n)
		saving := p.Weight(int(room / int64(period))).Mul(p.Step(2))
		return cost.Sub(saving.MulInt(int(room % int64(period))))
	}

	var best champion
	fewest, most := 0, mostShort(int64(roots), p.fanout(0, 2), n)
	if p.holdsAll(1) {
		fewest = mostShort(int64(roots), upper, n)
		best.challenge(p, profile(fewest))
	}
	centre := fewest + sort.Search(most-fewest, func(i int) bool { return !smooth(fewest + i + 1).Less(smooth(fewest + i)) })
	best.challenge(p, profile(centre))
	for _, direction := range []int{-1, 1} {
		for short := centre + direction; fewest <= short && short <= most && (short-centre)*direction <= period+1; short += direction {
			if !smooth(short).Less(best.cost.MulInt(period)) {
				break
			}
			best.challenge(p, profile(short))
		}
	}
	return best.profile
}
