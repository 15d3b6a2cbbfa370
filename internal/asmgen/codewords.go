package main

import (
	"math/bits"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// The codeword kernels take 32 lengths a round, as a group of 16 in each half of a register.

// A wordTable holds a 16-bit word for each length from 1 to 16, as low and high bytes.
type wordTable struct{ low, high vector }

// newWordTable takes the words for lengths 1 to 8 and for 9 to 16.
func newWordTable(short, long vector, evenThenOdd Mem) wordTable {
	low, high := zip64(apply(VPSHUFB, short, evenThenOdd), apply(VPSHUFB, long, evenThenOdd))
	return wordTable{low, high}
}

// lookUp gives the words for the first and the last eight of each group. Length 0 has index −1, and gets 0.
func (t wordTable) lookUp(indexes vector) (words [2]vector) {
	words[0], words[1] = zip8(apply(VPSHUFB, t.low, indexes), apply(VPSHUFB, t.high, indexes))
	return words
}

// unlessUnused runs body if any of the lengths or counts is above 0.
func unlessUnused(lengths vector, body func()) {
	VPTEST(lengths, lengths)
	JZ(LabelRef("unused"))
	body()
	Label("unused")
}

func codewordKernels() {
	evenThenOdd := bothHalves("evenThenOdd", func(i int) uint8 { return uint8(i%8*2 + i/8) })
	ones := bothHalves("ones", func(int) uint8 { return 1 })
	rankLengths(evenThenOdd, ones)
	spell := speller{
		evenThenOdd: evenThenOdd,
		ones:        ones,
		scaleLow:    bothHalves("scaleLow", func(i int) uint8 { return uint8(uint16(0x8000) >> i) }),
		scaleHigh:   bothHalves("scaleHigh", func(i int) uint8 { return uint8(0x80 >> i) }),
		nibbles:     bothHalves("nibbles", func(int) uint8 { return 15 }),
		mirrorLow:   bothHalves("mirrorLow", func(i int) uint8 { return bits.Reverse8(uint8(i)) }),
		mirrorHigh:  bothHalves("mirrorHigh", func(i int) uint8 { return bits.Reverse8(uint8(i << 4)) }),
		swapBytes:   bothHalves("swapBytes", func(i int) uint8 { return uint8(i ^ 1) }),
	}
	spell.kernel("spellAVX2", false)
	spell.kernel("spellReversedAVX2", true)
}

// rankLengths compares a group with each of its shifts for the ranks within it, and
// each of its rotations with the lengths 1 to 16 for its histogram.
func rankLengths(evenThenOdd, ones Mem) {
	oneToSixteen := bothHalves("oneToSixteen", func(i int) uint8 { return uint8(i + 1) })
	kernel("rankLengthsAVX2", "func(ranks []uint16, lengths []uint8, counts *[16]uint16) (union uint32)")
	ranks, lengths, end, counts := sliceStart("ranks"), sliceStart("lengths"), sliceEnd("lengths", 1), pointer("counts")
	running := [2]vector{loadTwice(counts), loadTwice(counts.Offset(16))}
	zero, tooLong, each := zero256(), zero256(), load(oneToSixteen)
	loopOver(lengths, end, 32, func() {
		group := load(lengths)
		unlessUnused(group, func() {
			VPOR(apply(VPSUBUSB, group, ones), tooLong, tooLong)
			within, histogram := zero256(), apply(VPSUBB, zero, apply(VPCMPEQB, group, each))
			for distance := U8(1); distance < 16; distance++ {
				rotated := YMM()
				VPALIGNR(distance, group, group, rotated)
				VPSUBB(apply(VPCMPEQB, rotated, each), histogram, histogram)
				VPSUBB(apply(VPCMPEQB, apply(variadic(VPSLLDQ), group, distance), group), within, within)
			}
			var before, added, offsets [2]vector
			added[0], added[1] = zip8(histogram, zero)
			for i := range running {
				first, second := zip128(added[i], added[i])
				before[i] = apply(VPADDW, running[i], blend(zero, first, 0xF0))
				VPADDW(apply(VPADDW, first, second), running[i], running[i])
			}
			offsets[0], offsets[1] = zip8(within, zero)
			for i, base := range newWordTable(before[0], before[1], evenThenOdd).lookUp(apply(VPSUBB, group, ones)) {
				store(apply(VPADDW, base, offsets[i]), ranks.Offset(32*i))
			}
		})
		ADDQ(U8(64), ranks.Base)
	})
	VMOVDQU(running[0].AsX(), counts)
	VMOVDQU(running[1].AsX(), counts.Offset(16))
	Store(reduce(variadic(VPOR), tooLong), Return("union"))
	leaveVectorKernel()
}

// A speller holds the constants of the kernels that turn ranks into codewords.
type speller struct {
	evenThenOdd, ones, scaleLow, scaleHigh, nibbles, mirrorLow, mirrorHigh, swapBytes Mem
}

func (s speller) kernel(name string, reversed bool) {
	kernel(name, "func(dst []uint32, ranks []uint16, lengths []uint8, first *[16]uint16)")
	dst, ranks, first := sliceStart("dst"), sliceStart("ranks"), pointer("first")
	lengths, end, zero := sliceStart("lengths"), sliceEnd("lengths", 1), zero256()
	firsts := newWordTable(loadTwice(first), loadTwice(first.Offset(16)), s.evenThenOdd)
	loopOver(lengths, end, 32, func() {
		group, words := load(lengths), [2]vector{zero256(), zero256()}
		unlessUnused(group, func() {
			indexes := apply(VPSUBB, group, s.ones)
			for i, first := range firsts.lookUp(indexes) {
				VPADDW(ranks.Offset(32*i), first, words[i])
			}
			if reversed {
				// A codeword times 2^(16−length) starts at the top of its word.
				for i, scale := range (wordTable{load(s.scaleLow), load(s.scaleHigh)}).lookUp(indexes) {
					VMOVDQU(s.reverse(apply(VPMULLW, words[i], scale)), words[i])
				}
			} else {
				unused := apply(VPCMPGTB, zero, indexes)
				early, late := zip8(unused, unused)
				VPANDN(words[0], early, words[0])
				VPANDN(words[1], late, words[1])
			}
		})
		for i, v := range words {
			low, high := zip128(apply(VPUNPCKLWD, v, zero), apply(VPUNPCKHWD, v, zero))
			store(low, dst.Offset(32*i))
			store(high, dst.Offset(64+32*i))
		}
		ADDQ(U8(64), ranks.Base)
		ADDQ(U32(128), dst.Base)
	})
	leaveVectorKernel()
}

// reverse reverses the bits of each word.
func (s speller) reverse(words vector) vector {
	low, high := and(words, s.nibbles), and(apply(VPSRLW, words, U8(4)), s.nibbles)
	return apply(VPSHUFB, xor(apply(VPSHUFB, load(s.mirrorLow), low), apply(VPSHUFB, load(s.mirrorHigh), high)), s.swapBytes)
}
