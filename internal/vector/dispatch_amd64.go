//go:build gc && !purego

package vector

import "golang.org/x/sys/cpu"

// Available reports whether this CPU runs the kernels. A Solver must not be used if not.
var Available = cpu.X86.HasAVX2 && cpu.X86.HasBMI1 && cpu.X86.HasPOPCNT

// gatherNonzero lists, for each set of lanes that hold zero, the other lanes.
var gatherNonzero = func() (table [256]uint64) {
	for zeros := range table {
		for lane := 7; lane >= 0; lane-- {
			if zeros>>lane&1 == 0 {
				table[zeros] = table[zeros]<<8 | uint64(lane)
			}
		}
	}
	return table
}()

func packKeys(keys, counts []uint32, symbolBits uint32) (n int, union, total uint32) {
	whole := len(counts) &^ 7
	n, union, total = packKeysAVX2(keys[:whole], counts[:whole], symbolBits, &gatherNonzero)
	restN, restUnion, restTotal := packKeysPortable(keys[n:], counts[whole:], symbolBits, whole)
	return n + restN, union | restUnion, total + restTotal
}

func sortBlock(keys *[blockSize]uint32)             { sortBlockAVX2(keys) }
func settleBlock(keys *[blockSize]uint32)           { settleBlockAVX2(keys) }
func mirrorBlocks(first, second *[blockSize]uint32) { mirrorBlocksAVX2(first, second) }
func splitBlocks(first, second *[blockSize]uint32)  { splitBlocksAVX2(first, second) }

func pairBlocks(formed, leaves, deeper []uint32, blocks int, heaviest uint32) {
	pairBlocksAVX2(formed, leaves, deeper, blocks, heaviest)
}

func unpackCounts(counts, keys *[blockSize]uint32, symbolBits uint32) {
	unpackCountsAVX2(counts, keys, symbolBits)
}

func countHeavier(leaves, rivals *[halfBlock]uint32) int { return countHeavierAVX2(leaves, rivals) }

func rankLengths(ranks []uint16, lengths []uint8, counts *[longestWord]uint16) (tooLong bool) {
	return rankLengthsAVX2(ranks, lengths, counts)&tooLongBits != 0
}

func spell(dst []uint32, ranks []uint16, lengths []uint8, first *[longestWord]uint16, reversed bool) {
	if reversed {
		spellReversedAVX2(dst, ranks, lengths, first)
	} else {
		spellAVX2(dst, ranks, lengths, first)
	}
}

// The ranking kernel returns the bitwise or of the lengths less one, spread over four bytes.
const tooLongBits = 0xF0F0F0F0
