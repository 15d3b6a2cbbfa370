package vector

// maxDepth is the deepest code that a 32-bit total can call for.
const maxDepth = 48

// packageMerge sets placed[l] to the number of symbols of length l or less, for l below depth.
//
// It is the windowed package-merge of package solve: list l has at most 2^l − 1
// items that the code leaves out, all at its heavy end, and only those are merged.
func (s *Solver) packageMerge(placed *[maxDepth + 1]int, n, depth int, symbolBits uint32) {
	blocks := (n + blockSize - 1) / blockSize
	for i := range blocks {
		unpackCounts(blockAt(s.leaves, i), blockAt(s.keys, i), symbolBits)
	}
	*blockAt(s.leaves, blocks) = [blockSize]uint32{}

	// The packages that go into list l end at s.lists[l*stride].
	stride := n + 2*blockSize
	if len(s.lists) < depth*stride+halfBlock {
		s.lists = make([]uint32, depth*stride+halfBlock)
	}
	var packages [maxDepth + 1]int32
	var oddLists uint64

	deeper := s.lists[:depth*stride]
	*blockAt(deeper[len(deeper)-blockSize:], 0) = [blockSize]uint32{}
	items, heaviest := n, s.leaves[0]
	for level := depth - 1; level > 0; level-- {
		// The heaviest item of an odd list goes into no package.
		spare := items & 1
		spareLeaf := spare & int((deeper[len(deeper)-1]-heaviest)>>31)
		window := min(items/2, 1<<min(level, 30)-1)
		formed := s.lists[:level*stride]
		pairBlocks(formed, s.leaves[spareLeaf:], deeper[:len(deeper)-spare+spareLeaf], (window+halfBlock-1)/halfBlock, heaviest)
		packages[level] = int32(window)
		oddLists = oddLists<<1 | uint64(spare)
		deeper = formed
		items = n + items/2
	}

	leftOut, leaves := items-(2*n-2), 0
	for level := 1; level <= depth; level++ {
		// Leaf i is among those left out if it outweighs the package it would displace.
		rivals := level*stride - leftOut
		leaves = max(leaves, leftOut-int(packages[level]))
		for run := halfBlock; run == halfBlock && leaves < leftOut; leaves = min(leaves+run, leftOut) {
			run = countHeavier((*[halfBlock]uint32)(s.leaves[leaves:]), (*[halfBlock]uint32)(s.lists[rivals+leaves:]))
		}
		placed[level-1] = leaves
		leftOut = 2*(leftOut-leaves) + int(oddLists&1)
		oddLists >>= 1
	}
}
