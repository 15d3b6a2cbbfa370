package solve

import "math/bits"

// Binary is Bounded tuned for radix 2, the linear penalty and weights below
// 2^62. It keeps its buffers between calls, and the zero value is ready.
//
// A sum is only ever compared with a leaf, and the leaf wins a tie. Sums can
// therefore stop at the heaviest weight, and 64 bits are always enough.
type Binary struct {
	windows
	sums    [2][]uint64
	profile []int
}

// beyondAll outweighs every item, and two of them still add without overflow.
const beyondAll = 1 << 62

func (p Problem) binaryNarrow() bool {
	return p.Radix == 2 && p.Shifts == nil && p.Weights[0] < beyondAll
}

// Solve returns the best profile over the lengths from 1 to maxLen, for more
// than two weights. It lasts until the next call.
func (b *Binary) Solve(weights []uint64, maxLen int) Profile {
	f := newForest(len(weights), 2, 1)
	if !likelyBinds(weights, maxLen) {
		b.profile = b.huffman(f, weights)
		if len(b.profile) <= maxLen {
			return b.profile
		}
	}
	return b.windowed(f, weights, maxLen)
}

func (b *Binary) windowed(f forest, weights []uint64, levels int) Profile {
	b.plan(f, levels)
	var deeper []uint64
	for level := levels - 1; level > 0; level-- {
		b.sums[level%2] = grow(b.sums[level%2], b.widest())
		formed := b.sums[level%2][:b.levels[level].packages]
		pairHeaviest(formed, b.trailOf(level), weights, deeper, b.levels[level].spare)
		deeper = formed
	}
	b.profile = b.walkBack(b.profile, b.leavesBefore)
	return b.profile
}

// likelyBinds guesses whether Huffman's code is longer than maxLen, from the
// share of the total that the two lightest symbols have. A wrong guess costs time only.
func likelyBinds(weights []uint64, maxLen int) bool {
	var total uint64
	for _, w := range weights {
		total += w
	}
	lightest := weights[len(weights)-1] + weights[len(weights)-2]
	return lightest > 0 && total>>maxLen > lightest
}

// less returns 1 if a < b and 0 if not, without a branch.
func less(a, b uint64) int {
	_, borrow := bits.Sub64(a, b, 0)
	return int(borrow)
}

// huffman makes each merge in one branchless step: the two lightest items are
// two leaves, two sums or one of each, whichever weighs least.
func (b *Binary) huffman(f forest, weights []uint64) Profile {
	b.sums[0], b.trail = grow(b.sums[0], f.branches+2), grow(b.trail, f.branches+1)
	sums, consumed := b.sums[0], b.trail
	sums[0], sums[1] = beyondAll, beyondAll
	leaf, head, merges := len(weights)-1, 0, 0
	for ; merges < f.branches && leaf > 0; merges++ {
		leaf0, leaf1, sum0, sum1 := weights[leaf], weights[leaf-1], sums[head], sums[head+1]
		sums[merges] = min(leaf0+min(leaf1, sum0), sum0+sum1, weights[0])
		sums[merges+2] = beyondAll
		taken := less(sum0, leaf1) + less(sum1, leaf0)
		leaf, head = leaf-2+taken, head+taken
		consumed[merges+1] = uint32(head)
	}
	for ; merges < f.branches; merges++ { // one leaf is left at most
		sums[merges] = min(sums[head]+sums[head+1], weights[0])
		sums[merges+2] = beyondAll
		if leaf == 0 && (head+1 >= merges || weights[0] <= sums[head+1]) {
			leaf, head = -1, head+1
		} else {
			head += 2
		}
		consumed[merges+1] = uint32(head)
	}
	return f.fromMerges(b.profile, consumed)
}

// pairHeaviest merges leaves with the deeper level's packages, heaviest first,
// passes over the spare item and fills formed with the sums of the next pairs.
func pairHeaviest(formed []uint64, trail []uint32, leaves, deeper []uint64, spare int) {
	leaf, head := 0, 0
	next := func() uint64 {
		if leaf < len(leaves) && (head == len(deeper) || deeper[head] < leaves[leaf]) {
			leaf++
			return leaves[leaf-1]
		}
		head++
		return deeper[head-1]
	}
	if spare > 0 {
		next()
	}
	trail[0] = uint32(leaf)
	k, leaf, head := pairBoth(formed, trail[1:], leaves, deeper, leaf, head)
	for ; k < len(formed); k++ {
		formed[k] = min(next()+next(), leaves[0])
		trail[k+1] = uint32(leaf)
	}
}

// pairBoth is the part of pairHeaviest during which both lists have two items
// left. It returns how far it came in formed, leaves and deeper.
func pairBoth(formed []uint64, trail []uint32, leaves, deeper []uint64, leaf, head int) (int, int, int) {
	heaviest, trail := leaves[0], trail[:len(formed)]
	k := 0
	for ; k < len(formed) && leaf+1 < len(leaves) && head+1 < len(deeper); k++ {
		leaf0, leaf1, sum0, sum1 := leaves[leaf], leaves[leaf+1], deeper[head], deeper[head+1]
		taken := less(sum0, leaf1) + less(sum1, leaf0)
		leaf, head = leaf+taken, head+2-taken
		formed[k] = min(max(leaf0+max(leaf1, sum0), sum0+sum1), heaviest)
		trail[k] = uint32(leaf)
	}
	return k, leaf, head
}
