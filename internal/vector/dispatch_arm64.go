//go:build gc && !purego

package vector

// Available is true here, as every arm64 CPU has NEON.
const Available = true

func packKeys(keys, counts []uint32, symbolBits uint32) (n int, union, total uint32) {
	whole := len(counts) &^ 3
	n, union, total = packKeysNEON(keys[:whole], counts[:whole], symbolBits)
	restN, restUnion, restTotal := packKeysPortable(keys[n:], counts[whole:], symbolBits, whole)
	return n + restN, union | restUnion, total + restTotal
}

func rankLengths(ranks []uint16, lengths []uint8, counts *[longestWord]uint16) (tooLong bool) {
	return rankLengthsNEON(ranks, lengths, counts)&tooLongBits != 0
}

func spell(dst []uint32, ranks []uint16, lengths []uint8, first *[longestWord]uint16, reversed bool) {
	if reversed {
		spellReversedNEON(dst, ranks, lengths, first)
	} else {
		spellNEON(dst, ranks, lengths, first)
	}
}

func pairBlocks(formed, leaves, deeper []uint32, blocks int, heaviest uint32) {
	pairBlocksNEON(formed, leaves, deeper, blocks, heaviest)
}

// The ranking kernel returns the bitwise or of the lengths less one, spread over four bytes.
const tooLongBits = 0xF0F0F0F0
