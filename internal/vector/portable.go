package vector

import (
	"math/bits"
	"slices"
)

// The portable twins say what each kernel does, and the tests hold the kernels to them.

// packKeysPortable writes a key for each count that is not zero, numbering the
// symbols from first. It returns how many, and the bitwise or and the sum of the counts.
func packKeysPortable(keys, counts []uint32, symbolBits uint32, first int) (n int, union, total uint32) {
	low := uint32(1)<<symbolBits - 1 - uint32(first)
	for _, count := range counts {
		keys[n] = count<<(symbolBits&31) | low
		n += int((uint64(count) + 1<<32 - 1) >> 32)
		union |= count
		total += count
		low--
	}
	return n, union, total
}

// sortBlockPortable sorts largest first. It is also the twin of the kernel that
// takes only keys in bitonic order.
func sortBlockPortable(keys *[blockSize]uint32) {
	slices.Sort(keys[:])
	slices.Reverse(keys[:])
}

func mirrorBlocksPortable(first, second *[blockSize]uint32) {
	for i, a := range first {
		b := &second[blockSize-1-i]
		first[i], *b = max(a, *b), min(a, *b)
	}
}

func splitBlocksPortable(first, second *[blockSize]uint32) {
	for i, a := range first {
		first[i], second[i] = max(a, second[i]), min(a, second[i])
	}
}

// pairBlocksPortable merges blocks × 64 items from the start of leaves and the
// end of deeper. From the end of formed it writes the sum of each pair, capped
// at heaviest, and then a block of zeros.
func pairBlocksPortable(formed, leaves, deeper []uint32, blocks int, heaviest uint32) {
	next := func() (item uint32) {
		if last := len(deeper) - 1; leaves[0] > deeper[last] {
			item, leaves = leaves[0], leaves[1:]
		} else {
			item, deeper = deeper[last], deeper[:last]
		}
		return item
	}
	end := len(formed) - blocks*blockSize/2
	for i := len(formed) - 1; i >= end; i-- {
		formed[i] = min(next()+next(), heaviest)
	}
	clear(formed[end-blockSize : end])
}

func unpackCountsPortable(counts, keys *[blockSize]uint32, symbolBits uint32) {
	for i, key := range keys {
		counts[i] = key >> symbolBits
	}
}

// countHeavierPortable returns how many leaves in a row outweigh their rivals.
func countHeavierPortable(leaves, rivals *[halfBlock]uint32) (n int) {
	for n < halfBlock && leaves[n] > rivals[n] {
		n++
	}
	return n
}

// rankLengthsPortable adds to counts[l−1] the symbols of length l, and gives each
// the count before it as its rank. The ranks are for spell alone: a kernel may store
// those of a group in any order, and anything for length 0 or if a length is too long.
func rankLengthsPortable(ranks []uint16, lengths []uint8, counts *[longestWord]uint16) (tooLong bool) {
	for i, length := range lengths {
		if length > longestWord {
			return true
		}
		if length > 0 {
			ranks[i] = counts[length-1]
			counts[length-1]++
		}
	}
	return false
}

func spellPortable(dst []uint32, ranks []uint16, lengths []uint8, first *[longestWord]uint16, reversed bool) {
	for i, length := range lengths {
		var word uint16
		if length > 0 {
			word = first[length-1] + ranks[i]
		}
		if reversed {
			word = bits.Reverse16(word << (longestWord - length))
		}
		dst[i] = uint32(word)
	}
}
