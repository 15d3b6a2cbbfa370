//go:build gc && !purego

package vector

import "math/bits"

const hasNarrowKernels = true

// narrowLengths is packageMerge and assign for counts below 2^16.
func (s *Solver) narrowLengths(dst []uint8, counts []uint32, n, depth int, symbolBits uint32) {
	var placed [maxDepth + 1]int
	s.narrowMerge(&placed, n, depth, symbolBits)
	const treeSize = 16
	if depth > treeSize || len(counts) < groupSize {
		s.assign(dst, placed[:depth], n, symbolBits)
		return
	}
	// A key below a length's bound gets a longer codeword. The bounds go in a
	// search tree whose root, for length 8, is node 1, and where node i has children 2i and 2i+1.
	var tree [treeSize]uint32
	for length := 1; length < depth; length++ {
		node := (treeSize + length) >> (bits.TrailingZeros(uint(length)) + 1)
		tree[node] = s.keys[placed[length]] + 1
	}
	searchLengthsAVX2(dst, counts, &tree, symbolBits)
}

// narrowMerge is packageMerge for counts below 2^16, with twice the items in a register.
func (s *Solver) narrowMerge(placed *[maxDepth + 1]int, n, depth int, symbolBits uint32) {
	stride := narrowStride(n)
	if size := (depth+1)*stride + blockSize; len(s.narrow) < size {
		s.narrow = make([]uint16, size)
	}
	leaves, lists := s.narrow[:stride], s.narrow[stride:]
	narrowCountsAVX2(leaves, s.keys[:(n+15)&^15], symbolBits)
	var windows [maxDepth + 1]uint32
	items, oddLists := formListsAVX2(lists, leaves, &windows, n, depth, stride)
	walkListsAVX2(placed, lists, leaves, &windows, depth, stride, items-(2*n-2), oddLists)
}

// narrowStride is the room for a list and the blocks around it, in whole cache lines.
func narrowStride(n int) int { return n&^31 + 3*blockSize }
