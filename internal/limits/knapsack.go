package limits

import (
	"math/bits"

	"github.com/prefixcode/prefixcode/internal/wide"
)

// A shelf is one level of the knapsack. Its items are coins and packages, dearest first.
type shelf struct {
	digit   int      // items that the budget takes before any are packed
	coins   int      // symbols that have a coin here
	items   int      // as many as there are, or as the whole budget could take
	changes bool     // the symbols with a coin are not those of the level below
	isCoin  []uint64 // a bit for each item
}

// A packer holds the values of the packages of one level at a time.
type packer interface {
	// load lists the weights of the symbols that have a coin at the level.
	load(level int32)
	// merge marks the coins among the shelf's items, and packs those after its digit.
	merge(s *shelf, step wide.Int)
}

// knapsack solves a range of lengths under a convex penalty, in O(nL) time and as many bits.
func (p Problem) knapsack(e *effort, budget []int64) ([]int32, error) {
	shelves, words := p.shelves(budget)
	deepest := len(shelves) - 1
	if deepest == 0 {
		return make([]int32, len(p.Ranges)), nil
	}
	dearest := p.Weight(0).Mul(p.Step(deepest))
	var steps int64
	for _, s := range shelves[1:] {
		steps += int64(len(p.Ranges)) + int64(s.items)*mergeSteps/2*slowdown(dearest.BitLen())
		steps = min(steps, mostSteps+1)
	}
	if err := e.spend(steps); err != nil {
		return nil, err
	}
	values := p.newPacker(dearest)
	marks := make([]uint64, words)
	for level := deepest; level > 0; level-- {
		if err := e.ctx.Err(); err != nil {
			return nil, err
		}
		s := &shelves[level]
		s.isCoin, marks = marks[:s.items/64+1], marks[s.items/64+1:]
		if s.changes {
			values.load(int32(level))
		}
		values.merge(s, p.Step(level))
	}
	return p.unpack(shelves), nil
}

func (r Range) hasCoin(level int32) bool { return uint32(level-r.First-1) < uint32(r.Last-r.First) }

// shelves sizes each level, and returns the words that their bits need.
func (p Problem) shelves(budget []int64) (shelves []shelf, words int64) {
	shelves = make([]shelf, len(p.Levels))
	for _, r := range p.Ranges {
		shelves[r.Last].coins++
		shelves[r.First].coins--
		shelves[r.Last].changes, shelves[r.First].changes = true, true
	}
	// No level has more than 2n + 1 items, so more room than that is as good as any.
	room, plenty := int64(0), 2*int64(len(p.Ranges))+2
	for length, digit := range budget {
		room = min(room*int64(p.Radix)+digit, plenty)
		level := length - p.Levels[0].Length
		if level == 1 {
			digit = room // nothing is packed above this
		}
		if level > 0 {
			shelves[level].digit, shelves[level].items = int(digit), int(room)
		}
	}
	coins, packages := 0, 0
	for level := len(shelves) - 1; level > 0; level-- {
		s := &shelves[level]
		coins += s.coins
		s.coins = coins
		s.items = min(s.items, coins+packages)
		packages = (max(s.items-s.digit, 0) + p.Radix - 1) / p.Radix
		words += int64(s.items/64 + 1)
	}
	return shelves, words
}

// unpack follows the packages that are taken down the levels. A symbol rises a
// level for each of its coins: were those not its deepest, the deepest would be smaller and worth no less.
func (p Problem) unpack(shelves []shelf) []int32 {
	levels := make([]int32, len(p.Ranges))
	for i, r := range p.Ranges {
		levels[i] = r.Last
	}
	packages := 0
	for level := 1; level < len(shelves); level++ {
		s := &shelves[level]
		taken := int(min(int64(s.digit)+int64(packages)*int64(p.Radix), int64(s.items)))
		coins := bits.OnesCount64(s.isCoin[taken/64] & (1<<(taken%64) - 1))
		for _, word := range s.isCoin[:taken/64] {
			coins += bits.OnesCount64(word)
		}
		packages = taken - coins
		for i := 0; coins > 0; i++ {
			has := oneIf(p.Ranges[i].hasCoin(int32(level)))
			levels[i] -= int32(has)
			coins -= has
		}
	}
	return levels
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
