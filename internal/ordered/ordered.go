// Package ordered finds optimal prefix codes whose codewords sort as their
// symbols do, which the literature calls alphabetic codes.
//
// Take the weights 1, 5, 1, 2. Huffman's code joins the two 1s first, but the 5
// stands between them. Hu and Tucker's method joins the lightest pair that no
// unjoined symbol parts: 1+2, then 1+5, then 6+3. So every length is 2, and the
// cost is 18 where Huffman's is 15. The weights 5, 1, 1, 2 lose nothing: they get
// the lengths 1, 3, 3, 2, which a [Layout] spells as 0, 100, 101, 11.
//
// All comparisons are exact, unless a Problem allows rounding.
package ordered

import (
	"context"
	"slices"

	"github.com/prefixcode/prefixcode/internal/solve"
	"github.com/prefixcode/prefixcode/internal/wide"
)

// A Problem asks for the level of each symbol that minimises Σ weight × cost.
// The last level has room for every symbol.
type Problem struct {
	Weights  []wide.Int // in the order that the codewords are to keep
	Radix    int
	Levels   []solve.Level // lengths and costs both rise strictly, and no cost is negative
	MayRound bool          // the interval DP may add in floating point
}

// Solve returns each symbol's length in an optimal code. It may change the weights.
func Solve(ctx context.Context, p Problem) ([]int, error) {
	lengths, err := p.bestLevels(ctx)
	if err != nil {
		return nil, err
	}
	for i, level := range lengths {
		lengths[i] = p.Levels[level].Length
	}
	return lengths, ctx.Err()
}

// bestLevels returns an index of Levels for each symbol, as every method does.
func (p Problem) bestLevels(ctx context.Context) ([]int, error) {
	if p.roots() == len(p.Weights) {
		return make([]int, len(p.Weights)), nil
	}
	p.liftZeros()
	shape := solve.Problem{Levels: p.Levels}
	if shape.Contiguous() && shape.Linear() {
		unlimited := freeIntervals
		if p.Radix == 2 {
			unlimited = huTucker
		}
		levels, err := unlimited(ctx, p)
		if err != nil || slices.Max(levels) < len(p.Levels) {
			return levels, err
		}
	}
	if p.Radix == 2 && shape.Contiguous() && shape.Convex() {
		return packageMerge(ctx, p)
	}
	return levelledIntervals(ctx, p)
}

// roots returns the nodes of the first level, up to one for each symbol.
func (p Problem) roots() int { return solve.Capacity(p.Radix, p.Levels[0].Length, len(p.Weights)) }

func (p Problem) lastCost() wide.Int { return p.Levels[len(p.Levels)-1].Cost }

// liftZeros gives weightless symbols a weight too small to change what the
// others cost. A run of them then makes a balanced tree and not a chain.
func (p Problem) liftZeros() {
	zeros := 0
	for _, w := range p.Weights {
		if w == (wide.Int{}) {
			zeros++
		}
	}
	if zeros == 0 {
		return
	}
	scale := p.lastCost().MulInt(zeros)
	for i, w := range p.Weights {
		if w == (wide.Int{}) {
			p.Weights[i] = wide.FromInt(1)
		} else {
			p.Weights[i] = w.Mul(scale)
		}
	}
}

// costBound returns a cost that no code passes.
func (p Problem) costBound() wide.Int {
	var total wide.Int
	for _, w := range p.Weights {
		total = total.Add(w)
	}
	return total.Mul(p.lastCost())
}

// slowdown is about how many times longer sums of so many bits take than those that stay out of math/big.
func slowdown(bits int) int64 {
	if bits < 128 {
		return 1
	}
	return 6 + int64(bits)/256
}
