//go:build gc && !purego

package bitmaps

const (
	portable = iota
	neon
)

// instructionSet is NEON on every arm64 CPU. Tests run through all up to it.
var instructionSet = neon

func count(counts *[256]uint32, tallies *[8][256]uint16, src []byte) {
	if instructionSet == portable {
		countPortable(counts, tallies, src)
	} else {
		countNEON(counts, tallies, src)
	}
}

// countWindow adds the count of each value of the window to its sums, and marks
// the other bytes in outside. It reports false if there is no kernel to do so.
func countWindow(sums *[Window][4]uint64, outside []uint32, src []byte, first uint8) bool {
	if instructionSet == portable {
		return false
	}
	countWindowNEON(sums, outside[:len(src)/32], src, first)
	return true
}

func translate(dst, src []byte, table *[256]uint8, _ int) {
	if instructionSet == portable {
		translatePortable(dst, src, table)
	} else {
		translateNEON(dst[:len(src)], src, table)
	}
}

func countOnes(src []byte) int {
	if instructionSet == portable {
		return countOnesPortable(src)
	}
	return countOnesNEON(src)
}

func prefetch([]byte) {}

func merge(dst, bitmap, left, right, _ []byte) int {
	if instructionSet == portable {
		return mergePortable(dst, bitmap, left, right)
	}
	return mergeNEON(dst, bitmap[:len(dst)/8], left, right, &mergeOrder)
}

func split(bitmap, left, right, ranks []byte, pivot uint8) {
	if instructionSet == portable {
		splitPortable(bitmap, left, right, ranks, pivot)
	} else {
		splitNEON(bitmap, left, right, ranks, pivot, &splitOrder)
	}
}

func pack(dst, ranks []byte, first, width uint8) {
	switch {
	case instructionSet == portable:
		packPortable(dst, ranks, first, width)
	case width == 1:
		pack1NEON(dst, ranks, first)
	case width == 2:
		pack2NEON(dst, ranks, first)
	case width == 3:
		pack3NEON(dst, ranks, first, &fieldShapes[6].pack)
	case width == 4:
		pack4NEON(dst, ranks, first)
	default:
		packWideNEON(dst, ranks, first, &fieldShapes[width].pack)
	}
}

func unpack(dst, fields []byte, table *[256]uint8, width uint8) {
	switch {
	case instructionSet == portable:
		unpackPortable(dst, fields, table, width)
	case width == 0:
		fillNEON(dst, table[0])
	case width == 1:
		unpack1NEON(dst, fields, table)
	case width == 2:
		unpack2NEON(dst, fields, table)
	case width == 3:
		unpack3NEON(dst, fields, table, &fieldShapes[6].unpack)
	case width == 4:
		unpack4NEON(dst, fields, table)
	case width == 5:
		unpack5NEON(dst, fields, table, &fieldShapes[5].unpack)
	case width == 6:
		unpack6NEON(dst, fields, table, &fieldShapes[6].unpack)
	default:
		unpack7NEON(dst, fields, table, &fieldShapes[7].unpack)
	}
}

func listCoded(list *[256]uint8, lengths *Lengths) int {
	if instructionSet == portable {
		return listCodedPortable(list, lengths)
	}
	return listCodedNEON(list, lengths, &splitOrder)
}

func total(counts *[256]uint32) (sum, most uint32) {
	if instructionSet == portable {
		return totalPortable(counts)
	}
	return totalNEON(counts)
}

func cost(lengths *Lengths, counts *[256]uint32) (bits, codewords uint32) {
	if instructionSet == portable {
		return costPortable(lengths, counts)
	}
	return costNEON(lengths, counts)
}
