//go:build gc && !purego

package vector

const hasNarrowMerge = true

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

// narrowStride is the room for a list and its zeros, in whole cache lines.
func narrowStride(n int) int { return n&^31 + 3*blockSize }
