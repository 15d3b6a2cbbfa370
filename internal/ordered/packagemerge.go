package ordered

import (
	"context"
	"fmt"
	"slices"

	"github.com/prefixcode/prefixcode/internal/solve"
)

// maxCoins bounds symbols × levels, to some seconds and 10 bytes each.
const maxCoins = 1 << 25

// What a level's record holds for an item, unless that is the place of its partner to the right.
const noPackage = -1

// packageMerge is Larmore and Przytycka's method for a binary code, a range of
// lengths and a convex penalty, in O(nL log n) time and O(nL) space.
//
// A symbol has a leaf at each level but the first, whose weight is what it pays
// to move down to there. From the last level up, a row of the leaves and of the
// packages from below is paired off into packages. The lightest packages at the
// top are the inner nodes, and a symbol goes down one level for each leaf in them.
func packageMerge(ctx context.Context, p Problem) ([]int, error) {
	n := len(p.Weights)
	if limit := maxCoins / slowdown(p.costBound().BitLen()); int64(n)*int64(len(p.Levels)-1) > limit {
		return nil, solve.TooLargeError(fmt.Sprintf(
			"an ordered code under a max length or a penalty is limited to %d symbols × lengths for these weights, and this is %d × %d; set a lower max length, or use none and no penalty",
			limit, n, len(p.Levels)-1))
	}
	r := newRow(2*n, n)
	records := make([]record, len(p.Levels))
	packs := make([]pack, 0, n) // in order of place
	for level := len(p.Levels) - 1; level > 0; level-- {
		p.fillRow(r, level, packs, records)
		partners := slices.Repeat([]int32{noPackage}, len(r.items))
		err := r.pairAll(ctx, func(left, right int32) int32 {
			partners[left] = right
			return none
		})
		if err != nil {
			return nil, err
		}
		records[level].partners = partners
		packs = packs[:0]
		for left, right := range partners {
			if right != noPackage {
				packs = append(packs, pack{r.weights[left].Add(r.weights[right]), int32(left), right})
			}
		}
	}
	slices.SortFunc(packs, comparePacks)
	return unpack(records[1:], packs[:n-p.roots()], n), nil
}

// A record is what is kept of one level's row.
type record struct {
	isLeaf   []bool
	partners []int32
}

// fillRow lists a level's leaves, and each package from below after the leaves that were not to its right.
func (p Problem) fillRow(r *row, level int, packs []pack, records []record) {
	step := p.Levels[level].Cost.Sub(p.Levels[level-1].Cost)
	below := slices.Repeat([]bool{true}, len(p.Weights))
	if level+1 < len(records) {
		below = records[level+1].isLeaf
	}
	isLeaf := make([]bool, 0, len(p.Weights)+len(packs))
	r.reset()
	symbol := 0
	for place, leaf := range below {
		if leaf {
			r.addLeaf(p.Weights[symbol].Mul(step))
			isLeaf = append(isLeaf, true)
			symbol++
		}
		if len(packs) > 0 && int(packs[0].place) == place {
			r.addPackage(packs[0].weight)
			isLeaf = append(isLeaf, false)
			packs = packs[1:]
		}
	}
	records[level].isLeaf = isLeaf
}

// unpack counts each symbol's leaves in the chosen packages of the first record.
func unpack(records []record, chosen []pack, n int) []int {
	counts := make([]int, n)
	taken := make([]bool, 2*n)
	for _, c := range chosen {
		taken[c.place] = true
		taken[c.other] = true
	}
	takenBelow := make([]bool, 2*n)
	for level, rec := range records {
		clear(takenBelow)
		symbol, source := 0, -1 // the packages of a row are in the order of their left members below
		for place, leaf := range rec.isLeaf {
			if leaf {
				if taken[place] {
					counts[symbol]++
				}
				symbol++
				continue
			}
			partners := records[level+1].partners
			source++
			for partners[source] == noPackage {
				source++
			}
			takenBelow[source] = taken[place]
			takenBelow[partners[source]] = taken[place]
		}
		taken, takenBelow = takenBelow, taken
	}
	return counts
}
