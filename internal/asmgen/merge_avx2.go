package main

import (
	"fmt"
	"math/bits"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A merger holds the constants of the AVX2 kernels, which merge 16 bytes in each half of a register. A place's index is the
// number of ones before it, plus 0x80 where its own bit is 0. That shuffles the right's bytes into place and zeroes the rest.
// Taken from the place plus 0x80, it does the same for the left's. The indexes are looked up by nibble, 128 at a time.
type merger struct {
	flaggedPlaces, nibbleOnes, bitmapOrder, sumBefore Mem
	indexTables                                       [4]Mem
}

func newMerger() merger {
	m := merger{
		flaggedPlaces: bothHalves("flaggedPlaces", func(place int) uint8 { return uint8(0x80 + place) }),
		nibbleOnes:    bothHalves("nibbleOnes", func(nibble int) uint8 { return uint8(bits.OnesCount(uint(nibble))) }),
		// The halves take the bitmap's 16-bit words in turn, and give each byte two places.
		bitmapOrder: byteLanes("bitmapOrder", func(half, place int) int { return place%2*0x80 + place/4*4 + 2*half + place%4/2 }),
		sumBefore:   bothHalves("sumBefore", func(place int) uint8 { return uint8(min(place%4, 1)) }), // multiplies four bytes
	}
	for bit := range m.indexTables {
		m.indexTables[bit] = byteLanes(fmt.Sprint("mergeIndexes", bit), func(_, nibble int) int {
			return bits.OnesCount(uint(nibble&(1<<bit-1))) + 0x80*(1-nibble>>bit&1)
		})
	}
	return m
}

func (m merger) merge() {
	kernel("mergeAVX2", mergeSignature)
	s, places := loadSides(), load(m.flaggedPlaces)
	m.loop(s, func(merged, indexes vector, at int, firstOnes reg.Register) {
		left := loadTwice(s.left.Offset(at))
		NEGQ(firstOnes)
		VINSERTI128(U8(1), s.left.Offset(at+16).Idx(firstOnes, 1), left, left)
		VPSUBB(indexes, places, indexes)
		VPSHUFB(indexes, left, left)
		VPOR(left, merged, merged)
	})
}

func (m merger) spread() {
	kernel("spreadAVX2", spreadSignature)
	left := fill(YMM(), VPBROADCASTB, smallArgument("left"))
	m.loop(sides{left: Mem{Base: constant(0)}, right: sliceStart("right")}, func(merged, indexes vector, _ int, _ reg.Register) {
		VPBLENDVB(indexes, left, merged, merged)
	})
}

// loop emits the rest of a kernel. For each 32 bytes it puts the right's in place, and has addLeft fill the gaps.
// That gets their offset, and the ones among the first 16, which it may spoil.
func (m merger) loop(s sides, addLeft func(merged, indexes vector, at int, firstOnes reg.Register)) {
	dst, bitmap, end := sliceStart("dst"), sliceStart("bitmap"), sliceEnd("bitmap", 1)
	warm, ones := warmer(), load(m.nibbleOnes)
	lowNibbles := fill(YMM(), VPBROADCASTB, constant(15))
	var tables [4]vector
	for bit := range tables {
		tables[bit] = load(m.indexTables[bit])
	}
	merge32 := func(indexes vector, at int) {
		first, both := GP64(), GP64()
		MOVWLZX(bitmap.Offset(at/8), first.As32())
		POPCNTL(first.As32(), first.As32())
		merged := loadTwice(s.right)
		VINSERTI128(U8(1), s.right.Idx(first, 1), merged, merged)
		VPSHUFB(indexes, merged, merged)
		addLeft(merged, indexes, at, first)
		store(merged, dst.Offset(at))
		MOVL(bitmap.Offset(at/8), both.As32())
		s.advance(both)
	}
	// mergeVectors takes their part of the bitmap in both halves of a register.
	mergeVectors := func(vectors int, nibbles vector) {
		VPSHUFB(m.bitmapOrder, nibbles, nibbles)
		VPOR(apply(VPSLLW, nibbles, U8(4)), nibbles, nibbles)
		VPAND(lowNibbles, nibbles, nibbles)
		before := apply(VPMULLD, apply(VPSHUFB, ones, nibbles), m.sumBefore)
		var byBit [4]vector
		for bit, table := range tables {
			byBit[bit] = apply(VPADDB, apply(VPSHUFB, table, nibbles), before)
		}
		for i, interleave := range []func(...Op){VPUNPCKLBW, VPUNPCKHBW}[:vectors] {
			warm()
			low, high := apply(interleave, byBit[0], byBit[1]), apply(interleave, byBit[2], byBit[3])
			merge32(apply(VPUNPCKLWD, low, high), 64*i)
			merge32(apply(VPUNPCKHWD, low, high), 64*i+32)
		}
	}
	SUBQ(U8(8), end.Base)
	loopOver(bitmap, end, 16, func() {
		part := YMM()
		VBROADCASTI128(bitmap, part)
		mergeVectors(2, part)
		SUBQ(I8(-128), s.left.Base)
		SUBQ(I8(-128), dst.Base)
	})
	JNE(LabelRef("done"))
	last := YMM()
	VPBROADCASTQ(bitmap, last)
	mergeVectors(1, last)
	Label("done")
	s.returnTaken()
}
