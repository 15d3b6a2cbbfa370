package solve

import (
	"context"

	"github.com/prefixcode/prefixcode/internal/wide"
)

// LinearSpace is package-merge in O(nL) time and O(n) space, by divide and
// conquer on the levels (Baer, "Twenty (or so) Questions", section VI, after
// Larmore and Hirschberg). The penalty must be convex.
func LinearSpace(ctx context.Context, p Problem) (Profile, error) {
	f := p.forest()
	s := nodesets{Problem: p, forest: f, coins: make([]int, len(p.Levels)), opened: make([]int, len(p.Levels))}
	s.packages = make([]summary, 0, f.leaves/(f.radix-1))
	s.formed = make([]summary, 0, f.leaves/(f.radix-1))
	s.opened[0] = f.branches
	if err := s.split(ctx, 1, len(p.Levels)-1, 0, f.leaves); err != nil {
		return nil, err
	}
	return f.fromCoins(s.coins), nil
}

// nodesets holds what is known of the optimal nodeset. The paper's widths are
// long fractions; here the width of the nodes below a level is counted in
// packages of that level, of which it is always a whole number.
type nodesets struct {
	Problem
	forest           forest
	coins            []int // nodes of each level in the nodeset
	opened           []int // width of the nodeset below each level
	packages, formed []summary
}

// A summary is all that is kept of a package.
type summary struct {
	weight wide.Int
	coins  int32 // its nodes on the middle level
	opened int32 // the width of its nodes below the middle level
}

// split settles the levels from top to bottom, given the widths below top−1 and
// below bottom. The lightest `sure` leaves are known to have nodes on all of
// those levels, and no leaf past the lightest `limit` has any.
func (s *nodesets) split(ctx context.Context, top, bottom, sure, limit int) error {
	if top > bottom {
		return nil
	}
	middle := (top + bottom + 1) / 2
	// At each level, `held` is the width already known to lie on it and below.
	held := s.opened[bottom]
	var found summary
	packages, formed := s.packages[:0], s.formed[:0]
	for level := bottom; level >= top; level-- {
		if err := ctx.Err(); err != nil {
			return err
		}
		held += sure
		if level == middle {
			found.coins, found.opened = int32(sure), int32(held-sure)
		}
		step, rank := s.Step(level), sure
		next := func() (item summary) {
			if rank < limit {
				item.weight = s.Weight(s.forest.leaves - 1 - rank).Mul(step)
			}
			isCoin := rank < limit && (len(packages) == 0 || !packages[0].weight.Less(item.weight))
			if isCoin {
				rank++
			} else {
				item, packages = packages[0], packages[1:]
			}
			if level == middle && isCoin {
				item.coins = 1
			} else if level == middle {
				item.opened = 1
			}
			return item
		}
		items, spent := limit-sure+len(packages), packages[:0]
		for ; held%s.Radix != 0; held++ {
			found = found.plus(next())
			items--
		}
		held /= s.Radix
		for ; items >= s.Radix; items -= s.Radix {
			var sum summary
			for range s.Radix {
				sum = sum.plus(next())
			}
			formed = append(formed, sum)
		}
		packages, formed = formed, spent
	}
	for _, item := range packages[:s.opened[top-1]-held] {
		found = found.plus(item)
	}

	coins := int(found.coins)
	s.coins[middle], s.opened[middle] = coins, int(found.opened)
	s.opened[middle-1] = (coins + s.opened[middle]) / s.Radix
	if err := s.split(ctx, top, middle-1, coins, limit); err != nil {
		return err
	}
	return s.split(ctx, middle+1, bottom, sure, coins)
}

func (a summary) plus(b summary) summary {
	return summary{a.weight.Add(b.weight), a.coins + b.coins, a.opened + b.opened}
}
