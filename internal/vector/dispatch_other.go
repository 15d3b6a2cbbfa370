//go:build !(amd64 || arm64) || !gc || purego

package vector

// Available is false here: the portable twins work, but the scalar solver is faster.
const Available = false

func packKeys(keys, counts []uint32, symbolBits uint32) (n int, union, total uint32) {
	return packKeysPortable(keys, counts, symbolBits, 0)
}

func sortBlock(keys *[blockSize]uint32)             { sortBlockPortable(keys) }
func settleBlock(keys *[blockSize]uint32)           { sortBlockPortable(keys) }
func mirrorBlocks(first, second *[blockSize]uint32) { mirrorBlocksPortable(first, second) }
func splitBlocks(first, second *[blockSize]uint32)  { splitBlocksPortable(first, second) }

func pairBlocks(formed, leaves, deeper []uint32, blocks int, heaviest uint32) {
	pairBlocksPortable(formed, leaves, deeper, blocks, heaviest)
}

func unpackCounts(counts, keys *[blockSize]uint32, symbolBits uint32) {
	unpackCountsPortable(counts, keys, symbolBits)
}

func countHeavier(leaves, rivals *[halfBlock]uint32) int { return countHeavierPortable(leaves, rivals) }

func rankLengths(ranks []uint16, lengths []uint8, counts *[longestWord]uint16) (tooLong bool) {
	return rankLengthsPortable(ranks, lengths, counts)
}

func spell(dst []uint32, ranks []uint16, lengths []uint8, first *[longestWord]uint16, reversed bool) {
	spellPortable(dst, ranks, lengths, first, reversed)
}
