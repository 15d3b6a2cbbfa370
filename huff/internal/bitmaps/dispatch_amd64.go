//go:build gc && !purego

package bitmaps

import "golang.org/x/sys/cpu"

const (
	portable = iota
	avx2
	avx512
)

// instructionSet is the best that this CPU has. Tests run through all up to it.
var instructionSet = func() int {
	switch x := &cpu.X86; {
	case !x.HasAVX2 || !x.HasPOPCNT:
		return portable
	case x.HasAVX512F && x.HasAVX512BW && x.HasAVX512VL && x.HasAVX512VBMI && x.HasAVX512VBMI2 &&
		x.HasAVX512GFNI && x.HasAVX512BITALG && x.HasAVX512VPOPCNTDQ:
		return avx512
	}
	return avx2
}()

func count(counts *[256]uint32, tallies *[8][256]uint16, src []byte) {
	if instructionSet == portable {
		countPortable(counts, tallies, src)
	} else {
		countAVX2(counts, tallies, src)
	}
}

// countWindow adds the count of each value of the window to its sums, and marks
// the other bytes in outside. It reports false if there is no kernel to do so.
func countWindow(sums *[Window][4]uint64, outside []uint32, src []byte, first uint8) bool {
	if instructionSet == portable {
		return false
	}
	countWindowAVX2(sums, outside[:len(src)/32], src, first)
	return true
}

// translate takes bytes below 16 × rows.
func translate(dst, src []byte, table *[256]uint8, rows int) {
	dst = dst[:len(src)]
	switch {
	case instructionSet == avx512:
		translateAVX512(dst, src, table)
	case instructionSet == avx2 && rows <= 8:
		translateLowAVX2(dst, src, table)
	case instructionSet == avx2:
		translateAVX2(dst, src, table)
	default:
		translatePortable(dst, src, table)
	}
}

func listCoded(list *[256]uint8, lengths *Lengths) int {
	if instructionSet == portable {
		return listCodedPortable(list, lengths)
	}
	return listCodedAVX2(list, (*[256]uint8)(lengths), &placesOfOnes)
}

func total(counts *[256]uint32) (sum, most uint32) {
	if instructionSet == portable {
		return totalPortable(counts)
	}
	return totalAVX2(counts)
}

func cost(lengths *Lengths, counts *[256]uint32) (bits, codewords uint32) {
	if instructionSet == portable {
		return costPortable(lengths, counts)
	}
	return costAVX2((*[256]uint8)(lengths), counts)
}

func countOnes(src []byte) int {
	switch instructionSet {
	case avx512:
		return countOnesAVX512(src)
	case avx2:
		return countOnesPOPCNT(src)
	}
	return countOnesPortable(src)
}

func prefetch(src []byte) { prefetchLines(src) }

// merge also brings as many bytes of cold into the cache as it writes.
func merge(dst, bitmap, left, right, cold []byte) int {
	bitmap = bitmap[:len(dst)/8]
	switch instructionSet {
	case avx512:
		return mergeAVX512(dst, bitmap, left, right, cold)
	case avx2:
		return mergeAVX2(dst, bitmap, left, right, cold)
	}
	return mergePortable(dst, bitmap, left, right)
}

// canSpread tells whether there is a kernel for spread. Its portable twin is merge, on a left child that is written out.
func canSpread() bool { return instructionSet != portable }

// spread is a merge whose left child is a single byte.
func spread(dst, bitmap []byte, left uint8, right, cold []byte) int {
	bitmap = bitmap[:len(dst)/8]
	if instructionSet == avx512 {
		return spreadAVX512(dst, bitmap, left, right, cold)
	}
	return spreadAVX2(dst, bitmap, left, right, cold)
}

func split(bitmap, left, right, ranks []byte, pivot uint8) {
	switch instructionSet {
	case avx512:
		splitAVX512(bitmap, left, right, ranks, pivot)
	case avx2:
		markAVX2(bitmap, ranks, pivot)
		splitAVX2(bitmap, left, right, ranks, &splitOrder)
	default:
		splitPortable(bitmap, left, right, ranks, pivot)
	}
}

// splitBytes is translate and split in one pass. It returns how many bytes it took, which is none without a kernel, and how many of them went right.
func splitBytes(bitmap, left, right, src []byte, ranks *[256]uint8, pivot uint8) (done, sent int) {
	if instructionSet != avx512 {
		return 0, 0
	}
	done = len(src) &^ (vectorSize - 1)
	return done, splitBytesAVX512(bitmap[:done/8], left, right, src, pivot, ranks)
}

func pack(dst, ranks []byte, first, width uint8) {
	switch instructionSet {
	case avx512:
		packAVX512(dst, ranks, first, uint64(width), &fieldShapes[width].compact)
	case avx2:
		packAVX2(dst, ranks, first, uint64(width), &fieldShapes[width].compact)
	default:
		packPortable(dst, ranks, first, width)
	}
}

func unpack(dst, fields []byte, table *[256]uint8, width uint8) {
	switch shape := &fieldShapes[width]; {
	case instructionSet == avx512:
		unpackAVX512(dst, fields, table, uint64(width), &shape.spread, shape.offsets)
	case instructionSet == avx2 && width > 4:
		unpackWideAVX2(dst, fields, table, uint64(width), &shape.pairs, &shape.raise)
		translateLowAVX2(dst, dst, table)
	case instructionSet == avx2 && width > 0:
		unpackNarrowAVX2(dst, fields, table, uint64(width), &shape.pairs, &shape.raise)
	default:
		unpackPortable(dst, fields, table, width)
	}
}
