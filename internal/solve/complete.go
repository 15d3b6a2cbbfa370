package solve

import (
	"context"
	"math"
	"slices"

	"github.com/prefixcode/prefixcode/internal/wide"
)

// Completion asks for a binary code whose Kraft sum is exactly 1. Its lengths are 30 at most.
type Completion struct {
	Fillers          int // the most weightless codewords that may be added
	Fringe, Distinct int // limits that hold for the fillers too
}

// Vacant returns how many codewords of its last length a binary profile leaves
// free. No other way to fill it up takes fewer without moving a symbol.
func (p Problem) Vacant(profile Profile) int {
	free, length := 1, 0
	for level, count := range profile {
		free = free<<(p.Levels[level].Length-length) - count
		length = p.Levels[level].Length
	}
	return free
}

// Complete returns the best profile that leaves at most c.Fillers codewords
// [Problem.Vacant], or nil if there is none. It takes any penalty and any set of
// lengths, in O(n²LG) time for each window of lengths that the fringe allows.
//
// An outlook drops the stumps that cannot finish below a ceiling, which is raised until a code does.
//
// It grows the tree a level at a time. Weights 99 1 1 1 1 1 with two lengths start
// from 2 leaves of length 1. One takes the 99, and the other splits into 2, 4 and
// then 8, which is the first time that the other five fit. That leaves 3 vacant.
func Complete(ctx context.Context, p Problem, c Completion) (Profile, error) {
	p = p.Summed()
	prices := newMarket(&p, len(p.Levels), nil)
	var growths []growth
	end := 0
	for start, shortest := range p.Levels {
		previousEnd := end
		for end < len(p.Levels) && p.Levels[end].Length-shortest.Length <= c.Fringe {
			end++
		}
		if end == previousEnd {
			continue // the window before held this one
		}
		g := growth{Problem: p, market: prices, mostLeaves: len(p.Weights) + c.Fillers, start: start, lastLevel: end - 1, counts: 1}
		if c.Distinct <= g.lastLevel-start {
			g.counts, g.lengthCost = c.Distinct, 1 // the last level needs a length too, so a stump has fewer
		}
		if 1<<shortest.Length <= g.mostLeaves {
			g.outlook = g.bestOutlook()
			growths = append(growths, g)
		}
	}
	for _, ceiling := range p.ceilings(growths) {
		best := champion{cost: ceiling}
		for _, g := range growths {
			g.best = &best
			if err := g.run(ctx); err != nil {
				return nil, err
			}
		}
		if best.profile != nil {
			return best.profile, nil
		}
	}
	return nil, nil
}

// ceilings returns rising costs to search below. The first are so near the bound
// that few stumps pass, and the last is above every code.
func (p Problem) ceilings(growths []growth) (ceilings []wide.Int) {
	aboveAll := p.tails.after(0).Mul(p.Levels[len(p.Levels)-1].Cost).Add(wide.FromInt(1))
	least := aboveAll
	for _, g := range growths {
		if bound := g.outlook.bound(g.start, 0, 0, 1<<p.Levels[g.start].Length); !math.IsInf(bound, 1) {
			cost := p.tails.after(0).Mul(p.Levels[g.start].Cost).Add(wide.Ceil(max(bound, 0), g.market.shift))
			if cost.Less(least) {
				least = cost
			}
		}
	}
	for share := 1 << 14; share >= 1<<4; share /= 4 {
		ceilings = append(ceilings, least.Add(least.Div(wide.FromInt(share))))
	}
	return append(ceilings, aboveAll)
}

// A stump is a full tree cut off at a level, with the heaviest symbols on the leaves above that.
type stump struct {
	placed int
	cost   wide.Int // with all other symbols charged for this level
	parent *stump   // the same tree, cut off a level higher
}

// A layer holds the cheapest stumps of one level, by the number of lengths in
// use, then by the number of leaves, and then in ascending order of placed.
type layer [][][]stump

// A growth searches one window of levels.
type growth struct {
	Problem
	market     *market
	outlook    *outlook
	mostLeaves int
	start      int
	counts     int // of lengths in use that are told apart
	lastLevel  int
	lengthCost int // 1 if lengths in use are counted, and 0 if the limit cannot bind
	best       *champion
}

func (g *growth) run(ctx context.Context) error {
	start, counts := g.start, g.counts
	roots := 1 << g.Levels[start].Length
	stumps := g.newLayer(counts)
	stumps[0][roots] = []stump{{cost: g.tails.after(0).Mul(g.Levels[start].Cost)}}
	for level := start; ; level++ {
		g.finish(stumps, level)
		if level == g.lastLevel {
			return nil
		}
		deeper := g.newLayer(counts)
		for leaves := range len(g.Weights) {
			if err := ctx.Err(); err != nil {
				return err
			}
			g.split(stumps, deeper, level, leaves)
		}
		stumps = deeper
	}
}

func (g *growth) newLayer(counts int) layer {
	stumps := make(layer, counts)
	for used := range stumps {
		stumps[used] = make([][]stump, g.mostLeaves+1)
	}
	return stumps
}

// finish ends the stumps that have a leaf for every symbol. Growing those would only cost more.
func (g *growth) finish(stumps layer, level int) {
	for leaves := len(g.Weights); leaves <= g.mostLeaves; leaves++ {
		for _, byLeaves := range stumps {
			for i := range byLeaves[leaves] {
				if s := &byLeaves[leaves][i]; g.promising(s.cost) {
					g.best.profile, g.best.cost = s.profile(level, len(g.Weights)), s.cost
				}
			}
		}
	}
}

func (g *growth) promising(cost wide.Int) bool {
	return cost.Less(g.best.cost)
}

func (s *stump) profile(level, symbols int) Profile {
	profile := make(Profile, level+1)
	for ; s != nil; s, level = s.parent, level-1 {
		profile[level] = symbols - s.placed
		symbols = s.placed
	}
	return profile
}

// split takes the stumps with so many leaves a level down: some leaves get symbols, and the others branch.
func (g *growth) split(stumps, deeper layer, level, leaves int) {
	waiting := make([][]stump, len(stumps)) // those with placed symbols or more
	for used := range stumps {
		waiting[used] = stumps[used][leaves]
	}
	if !slices.ContainsFunc(waiting, func(s []stump) bool { return len(s) > 0 }) {
		return
	}
	passed := make([]*stump, len(stumps)) // the cheapest with fewer, which can put the rest on this level
	length, step := g.Levels[level].Length, g.Step(level+1)
	for placed := range leaves {
		deeperLeaves := placed + (leaves-placed)<<(g.Levels[level+1].Length-length)
		room := placed + (leaves-placed)<<(g.Levels[g.lastLevel].Length-length)
		if room < len(g.Weights) {
			return
		}
		extra := g.tails.after(placed).Mul(step)
		var rival *stump // the cheapest that uses fewer lengths
		for used := range stumps {
			var parent *stump
			if used >= g.lengthCost {
				parent = passed[used-g.lengthCost]
			}
			parent = cheaper(parent, headAt(waiting[used], placed))
			if deeperLeaves > g.mostLeaves || cheaper(rival, parent) == rival {
				continue
			}
			rival = parent
			if cost := parent.cost.Add(extra); g.hopeful(cost, level+1, used, placed, deeperLeaves) {
				deeper[used][deeperLeaves] = append(deeper[used][deeperLeaves], stump{placed, cost, parent})
			}
		}
		for used := range stumps {
			if head := headAt(waiting[used], placed); head != nil {
				passed[used] = cheaper(passed[used], head)
				waiting[used] = waiting[used][1:]
			}
		}
	}
}

// headAt returns the first stump if it has placed so many symbols.
func headAt(stumps []stump, placed int) *stump {
	if len(stumps) == 0 || stumps[0].placed != placed {
		return nil
	}
	return &stumps[0]
}

// cheaper prefers a in a tie. Either may be nil.
func cheaper(a, b *stump) *stump {
	if a == nil || b != nil && b.cost.Less(a.cost) {
		return b
	}
	return a
}
