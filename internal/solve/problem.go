// Package solve finds optimal codeword lengths: sorted weights go in, and the
// number of codewords of each length comes out. Each method of the literature
// has one file, and the tuned methods stand beside them.
//
// All arithmetic is exact. Callers have turned float weights and fractional
// penalties into integers, and have checked that a code exists.
package solve

import (
	"context"
	"math/bits"
	"slices"
	"sort"

	"github.com/prefixcode/prefixcode/internal/wide"
)

// A Level is an allowed codeword length and the penalty for it.
type Level struct {
	Length int
	Cost   wide.Int
}

// A Problem asks for the level of each symbol that minimises Σ weight × cost.
type Problem struct {
	Weights []uint64 // heaviest first
	Shifts  []uint16 // if not nil, weight i is Weights[i] × 2^Shifts[i]
	Radix   int
	Levels  []Level   // lengths and costs both rise strictly
	Goal    *Goal     // if nil, a search is exact or fails
	tails   *tailSums // see Summed
}

// A Profile counts the symbols at each level; heavier symbols take the earlier
// levels. It ends at the last level in use.
type Profile []int

// A Method solves a problem whose symbols do not all fit at its first level
// and do fit at its last.
type Method func(context.Context, Problem) (Profile, error)

// Run applies the method to any problem that has a solution.
func (method Method) Run(ctx context.Context, p Problem) (Profile, error) {
	if p.holdsAll(0) {
		return Profile{len(p.Weights)}, ctx.Err()
	}
	return method(ctx, p)
}

// Capacity returns radix^length, or limit if that is less.
func Capacity[N int | uint64](radix, length int, limit N) N {
	capacity := N(1)
	for ; length > 0 && capacity < limit; length-- {
		if capacity > limit/N(radix) {
			return limit
		}
		capacity *= N(radix)
	}
	return min(capacity, limit)
}

// FlatLength returns ⌈log_radix n⌉, the length of the shortest fixed-length code.
func FlatLength(radix int, n uint64) int {
	length := 0
	for ; n > 1; length++ {
		n = (n-1)/uint64(radix) + 1
	}
	return length
}

// holdsAll reports whether the level has room for every symbol.
func (p Problem) holdsAll(level int) bool {
	return Capacity(p.Radix, p.Levels[level].Length, len(p.Weights)) == len(p.Weights)
}

// Weight returns the weight of symbol i. Dummy symbols follow the real ones and weigh nothing.
func (p *Problem) Weight(i int) wide.Int {
	switch {
	case i >= len(p.Weights):
		return wide.Int{}
	case p.Shifts != nil:
		return wide.Shifted(p.Weights[i], uint(p.Shifts[i]))
	}
	return wide.FromUint64(p.Weights[i])
}

// Step returns what a unit of weight pays to move down to the level from the one before.
func (p *Problem) Step(level int) wide.Int {
	return p.Levels[level].Cost.Sub(p.Levels[level-1].Cost)
}

// Contiguous reports whether the lengths form a range with no gap.
func (p Problem) Contiguous() bool {
	return p.Levels[len(p.Levels)-1].Length-p.Levels[0].Length == len(p.Levels)-1
}

// Convex reports whether no step costs less than the one before.
func (p Problem) Convex() bool {
	for level := 2; level < len(p.Levels); level++ {
		if p.Step(level).Less(p.Step(level - 1)) {
			return false
		}
	}
	return true
}

// Linear reports whether all steps cost the same.
func (p Problem) Linear() bool {
	return p.Convex() && (len(p.Levels) < 3 || p.Step(1).Cmp(p.Step(len(p.Levels)-1)) == 0)
}

// fromCumulative turns the number of symbols at each level or above into a
// Profile, in place. Symbols past n are dummies.
func fromCumulative(placed []int, n int) Profile {
	last := slices.IndexFunc(placed, func(count int) bool { return count >= n })
	placed[last] = n
	for level := last; level > 0; level-- {
		placed[level] -= placed[level-1]
	}
	return placed[:last+1]
}

// A forest is the shape of a length-bounded code: one full tree under each node
// of the first level.
type forest struct {
	radix    int
	symbols  int
	leaves   int // symbols and the dummies that make every tree full
	branches int // internal nodes
}

func newForest(symbols, radix, minLen int) forest {
	roots := Capacity(radix, minLen, symbols)
	branches := (symbols - roots + radix - 2) / (radix - 1)
	return forest{radix: radix, symbols: symbols, leaves: roots + branches*(radix-1), branches: branches}
}

func (p Problem) forest() forest { return newForest(len(p.Weights), p.Radix, p.Levels[0].Length) }

// fromCoins returns the profile in which, at each level, the lightest
// coins[level] leaves reach that level or a deeper one. coins[0] is ignored.
func (f forest) fromCoins(coins []int) Profile {
	placed := make([]int, len(coins))
	for level := range coins[1:] {
		placed[level] = f.leaves - coins[level+1]
	}
	placed[len(coins)-1] = f.leaves
	return fromCumulative(placed, f.symbols)
}

func grow[T int | uint32 | uint64 | window](buffer []T, n int) []T {
	return slices.Grow(buffer[:0], n)[:n]
}

// LinearLevels returns levels that cost their length.
func LinearLevels(lengths []int) []Level {
	levels := make([]Level, len(lengths))
	for i, length := range lengths {
		levels[i] = Level{length, wide.FromInt(length)}
	}
	return levels
}

// Positive returns how many weights are not zero.
func (p Problem) Positive() int {
	return sort.Search(len(p.Weights), func(i int) bool { return p.Weights[i] == 0 })
}

// Spread returns a number of bits that the ratio of the total weight to the
// lightest positive one fits in.
func (p Problem) Spread() int {
	heaviest, lightest := p.Weight(0), p.Weight(max(p.Positive(), 1)-1)
	return heaviest.BitLen() - lightest.BitLen() + 1 + bits.Len(uint(len(p.Weights)))
}
