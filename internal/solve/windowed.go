package solve

import (
	"context"

	"github.com/prefixcode/prefixcode/internal/wide"
)

// windows is the bookkeeping of package-merge run from the heavy end.
//
// The size of every level's list is known before any merging, and with it which
// items fall into which package. The optimal coins are a prefix of each list,
// so it is enough to find the heavy items that are left out. There are about
// radix^level of those at most, and only that window of each list is merged.
type windows struct {
	forest
	levels []window // the first level has no list
	trail  []uint32
}

// A window is the heavy end of one level's list.
type window struct {
	spare    int // heaviest items, too few to fill a package
	packages int // packages to form, heaviest first, from the items after those
	trailAt  int // trail[trailAt+k] counts the leaves that precede package k
}

// plan sizes the windows, and makes room for their trails.
func (w *windows) plan(f forest, levels int) { w.trail = grow(w.trail, w.size(f, levels)) }

// size sets the windows, and returns the length of all their trails.
func (w *windows) size(f forest, levels int) (trail int) {
	w.forest = f
	w.levels = grow(w.levels, levels)
	packages := 0
	for level := levels - 1; level > 0; level-- {
		items := f.leaves + packages
		packages = items / f.radix
		w.levels[level] = window{spare: items - packages*f.radix, packages: packages}
	}
	// The code takes one package of the top list for each internal node.
	leftOut := packages - f.branches
	for level := 1; level < levels; level++ {
		v := &w.levels[level]
		v.packages = min(v.packages, leftOut)
		v.trailAt = trail
		trail += v.packages + 1
		leftOut = v.spare + f.radix*v.packages
	}
	return trail
}

func (w *windows) trailOf(level int) []uint32 {
	v := w.levels[level]
	return w.trail[v.trailAt:][:v.packages+1]
}

// leavesBefore counts the leaves that precede one of a window's packages.
func (w *windows) leavesBefore(level, packages int) int { return int(w.trailOf(level)[packages]) }

// widest returns the most packages that any level forms.
func (w *windows) widest() int {
	widest := 0
	for _, v := range w.levels[1:] {
		widest = max(widest, v.packages)
	}
	return widest
}

// walkBack follows the items left out from the top list down. A leaf left out
// of a level's list stops above that level.
func (w *windows) walkBack(buffer []int, leavesBefore func(level, packages int) int) Profile {
	placed := buffer[:0]
	leftOut := w.levels[1].packages
	for level := 1; level < len(w.levels); level++ {
		leaves := leavesBefore(level, leftOut)
		placed = append(placed, leaves)
		leftOut = w.levels[level].spare + w.radix*leftOut - leaves
	}
	return fromCumulative(append(placed, w.leaves), w.symbols)
}

// windowed is the windowed package-merge for any radix, penalty and weights.
func windowed(ctx context.Context, p Problem) (Profile, error) {
	var w windows
	w.plan(p.forest(), len(p.Levels))
	deeper, formed := make([]wide.Int, 0, w.widest()), make([]wide.Int, 0, w.widest())
	for level := len(p.Levels) - 1; level > 0; level-- {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		step, trail := p.Step(level), w.trailOf(level)
		leaf, coin, head := 0, p.Weight(0).Mul(step), 0
		take := func(items int) (sum wide.Int) {
			for range items {
				// Leaves come before packages on a tie, so from this end they come after.
				if leaf < w.leaves && (head == len(deeper) || deeper[head].Less(coin)) {
					sum = sum.Add(coin)
					leaf++
					coin = p.Weight(leaf).Mul(step)
				} else {
					sum = sum.Add(deeper[head])
					head++
				}
			}
			return sum
		}
		take(w.levels[level].spare)
		trail[0] = uint32(leaf)
		for k := 1; k < len(trail); k++ {
			formed = append(formed, take(w.radix))
			trail[k] = uint32(leaf)
		}
		deeper, formed = formed, deeper[:0]
	}
	return w.walkBack(nil, w.leavesBefore), nil
}
