//go:build !(amd64 || arm64) || !gc || purego

package bitmaps

// instructionSet has one value here. Tests run through all up to its own.
var instructionSet = 0

func count(counts *[256]uint32, tallies *[8][256]uint16, src []byte) {
	countPortable(counts, tallies, src)
}

func countWindow(*[Window][4]uint64, []uint32, []byte, uint8) bool { return false }

func translate(dst, src []byte, table *[256]uint8, _ int) { translatePortable(dst, src, table) }

func countOnes(src []byte) int { return countOnesPortable(src) }

func prefetch([]byte) {}

func merge(dst, bitmap, left, right, _ []byte) int { return mergePortable(dst, bitmap, left, right) }

func split(bitmap, left, right, ranks []byte, pivot uint8) {
	splitPortable(bitmap, left, right, ranks, pivot)
}

func pack(dst, ranks []byte, first, width uint8) { packPortable(dst, ranks, first, width) }

func unpack(dst, fields []byte, table *[256]uint8, width uint8) {
	unpackPortable(dst, fields, table, width)
}

func listCoded(list *[256]uint8, lengths *Lengths) int { return listCodedPortable(list, lengths) }

func total(counts *[256]uint32) (sum, most uint32) { return totalPortable(counts) }

func cost(lengths *Lengths, counts *[256]uint32) (bits, codewords uint32) {
	return costPortable(lengths, counts)
}
