//go:build gc && !purego

package vector

// The kernels are in kernels_arm64.s. Each does what its portable twin does.

//go:noescape
func packKeysNEON(keys, counts []uint32, symbolBits uint32) (n int, union, total uint32)

//go:noescape
func sortBlock(keys *[blockSize]uint32)

//go:noescape
func settleBlock(keys *[blockSize]uint32)

//go:noescape
func mirrorBlocks(first, second *[blockSize]uint32)

//go:noescape
func splitBlocks(first, second *[blockSize]uint32)

//go:noescape
func pairBlocksNEON(formed, leaves, deeper []uint32, blocks int, heaviest uint32)

//go:noescape
func unpackCounts(counts, keys *[blockSize]uint32, symbolBits uint32)

//go:noescape
func countHeavier(leaves, rivals *[halfBlock]uint32) int

//go:noescape
func rankLengthsNEON(ranks []uint16, lengths []uint8, counts *[longestWord]uint16) (union uint32)

//go:noescape
func spellNEON(dst []uint32, ranks []uint16, lengths []uint8, first *[longestWord]uint16)

//go:noescape
func spellReversedNEON(dst []uint32, ranks []uint16, lengths []uint8, first *[longestWord]uint16)
