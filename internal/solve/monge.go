package solve

import (
	"context"

	"github.com/prefixcode/prefixcode/internal/wide"
)

// Monge solves the linear penalty as a minimum k-link path (Baer, "Twenty (or
// so) Questions", section VIII). A path's vertex at a level is the number of
// internal nodes at that level or below. The edge from a to b, one level up,
// weighs as much as the lightest D·b − a leaves, and has the concave Monge property.
//
// SMAWK finds each level's shortest paths in O(n/D). Keeping only where each
// path crosses the middle level, and recurring on the two halves, gives
// O(n + nL/D) time and O(n) space. That is not the paper's bound, which rests on
// Schieber's algorithm and is lower only once L is far above log n.
func Monge(ctx context.Context, p Problem) (Profile, error) {
	g := mongeGraph{forest: p.forest(), tails: p.tailSums(), path: make([]int, len(p.Levels))}
	g.forbidden = g.tails.after(0).MulInt(len(p.Levels)).Add(wide.FromInt(1))
	g.path[0] = g.branches
	if err := g.split(ctx, 0, len(p.Levels)-1); err != nil {
		return nil, err
	}
	coins := make([]int, len(p.Levels))
	for level := 1; level < len(coins); level++ {
		coins[level] = g.radix*g.path[level-1] - g.path[level]
	}
	return g.fromCoins(coins), nil
}

type mongeGraph struct {
	forest
	tails     *tailSums
	forbidden wide.Int // more than any real path weighs
	path      []int
}

// edge is convex in its count of leaves, impossible counts included, which is the Monge property.
func (g *mongeGraph) edge(from, to int) wide.Int {
	heavier := int64(g.leaves) - int64(g.radix)*int64(to) + int64(from)
	if excess := max(-heavier, heavier-int64(g.leaves)); excess > 0 {
		return g.forbidden.Mul(wide.FromUint64(uint64(excess) + 1))
	}
	return g.tails.after(min(int(heavier), g.symbols))
}

// split fills in the path between two levels at which it is known.
func (g *mongeGraph) split(ctx context.Context, top, bottom int) error {
	if bottom-top < 2 {
		return nil
	}
	middle := (top + bottom) / 2
	crossing, err := g.crossing(ctx, top, middle, bottom)
	if err != nil {
		return err
	}
	g.path[middle] = crossing
	if err := g.split(ctx, top, middle); err != nil {
		return err
	}
	return g.split(ctx, middle, bottom)
}

// crossing returns the middle level's vertex on the shortest path. Taking the
// lowest vertex on every tie gives the code that Baer's rule does.
func (g *mongeGraph) crossing(ctx context.Context, top, middle, bottom int) (int, error) {
	first, size := g.path[bottom], g.path[top]-g.path[bottom]+1
	distance, next := make([]wide.Int, size), make([]wide.Int, size)
	crossed, best, columns := make([]int32, size), make([]int32, size), make([]int32, size, 3*size)
	for v := range distance {
		distance[v] = g.edge(first, first+v)
		crossed[v] = int32(v)
		columns[v] = int32(v)
	}
	through := func(to int, from int32) wide.Int { return distance[from].Add(g.edge(first+int(from), first+to)) }
	for level := bottom - 2; level >= top; level-- {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		smawk(best, 1, columns, through)
		for v, from := range best {
			next[v] = through(v, from)
			if level < middle {
				best[v] = crossed[from]
			}
		}
		if level < middle {
			copy(crossed, best)
		}
		distance, next = next, distance
	}
	return first + int(crossed[size-1]), nil
}

// smawk sets best[row] to the leftmost minimum of rows stride−1, 2·stride−1, …
// of a totally monotone matrix. It works in the spare capacity of columns.
func smawk(best []int32, stride int, columns []int32, entry func(row int, column int32) wide.Int) {
	rows := len(best) / stride
	if rows == 0 {
		return
	}
	kept := columns[len(columns):]
	for _, column := range columns {
		for len(kept) > 0 && entry(len(kept)*stride-1, column).Less(entry(len(kept)*stride-1, kept[len(kept)-1])) {
			kept = kept[:len(kept)-1]
		}
		if len(kept) < rows {
			kept = append(kept, column)
		}
	}
	smawk(best, 2*stride, kept, entry)
	for row, at := stride-1, 0; row < len(best); row += 2 * stride {
		last := kept[len(kept)-1]
		if row+stride < len(best) {
			last = best[row+stride]
		}
		best[row] = kept[at]
		for least := entry(row, kept[at]); kept[at] != last; {
			at++
			if value := entry(row, kept[at]); value.Less(least) {
				best[row], least = kept[at], value
			}
		}
	}
}
