package main

import (
	"fmt"
	"math/bits"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// sides are the places reached in a node's children. Only right is kept exact
// within a vector: left falls behind by what right takes, and is read at the
// offset of the whole, until nextVector moves it on.
type sides struct{ left, right Mem }

func loadSides() sides { return sides{sliceStart("left"), sliceStart("right")} }

// advance takes some bits of a bitmap, and spoils them.
func (s sides) advance(bitmap reg.Register) {
	POPCNTQ(bitmap, bitmap)
	ADDQ(bitmap, s.right.Base)
	SUBQ(bitmap, s.left.Base)
}

func (s sides) nextVector(whole Mem) {
	ADDQ(U8(64), s.left.Base)
	ADDQ(U8(64), whole.Base)
}

// warmer returns code that fetches the next line from the argument cold on, unless that is empty.
// It may run past the end, which is harmless.
func warmer() func() {
	cold, step, line := sliceStart("cold"), sliceLen("cold"), constant(64)
	TESTQ(step, step)
	CMOVQNE(line, step)
	return func() {
		PREFETCHT1(cold)
		ADDQ(step, cold.Base)
	}
}

func (s sides) returnTaken() {
	SUBQ(sliceStart("right").Base, s.right.Base)
	Store(s.right.Base, ReturnIndex(0))
	leaveVectorKernel()
}

// mergeAVX2 merges 16 bytes in each half of a register. A place's index is the number of ones before it,
// plus 0x80 where its own bit is 0. That shuffles the right's bytes into place and zeroes the rest. Taken
// from the place plus 0x80, it does the same for the left's. The indexes are looked up by nibble, 128 at a time.
func mergeAVX2() {
	flaggedPlaces := byteLanes("flaggedPlaces", func(_, place int) int { return 0x80 + place })
	nibbleOnes := byteLanes("nibbleOnes", func(_, nibble int) int { return bits.OnesCount(uint(nibble)) })
	// The halves take the bitmap's 16-bit words in turn, and give each byte two places.
	spread := byteLanes("bitmapSpread", func(half, place int) int { return place%2*0x80 + place/4*4 + 2*half + place%4/2 })
	sumBefore := byteLanes("sumBefore", func(_, place int) int { return min(place%4, 1) }) // multiplies four bytes
	var indexTables [4]Mem
	for bit := range indexTables {
		indexTables[bit] = byteLanes(fmt.Sprint("mergeIndexes", bit), func(_, nibble int) int {
			return bits.OnesCount(uint(nibble&(1<<bit-1))) + 0x80*(1-nibble>>bit&1)
		})
	}

	kernel("mergeAVX2", "func(dst, bitmap, left, right, cold []byte) int")
	dst, bitmap, end, s := sliceStart("dst"), sliceStart("bitmap"), sliceEnd("bitmap", 1), loadSides()
	warm, places, ones := warmer(), load(flaggedPlaces), load(nibbleOnes)
	lowNibbles := fill(YMM(), VPBROADCASTB, constant(15))
	var tables [4]vector
	for bit := range tables {
		tables[bit] = load(indexTables[bit])
	}
	merge32 := func(indexes vector, at int) {
		left, right, first, both := YMM(), YMM(), GP64(), GP64()
		MOVWLZX(bitmap.Offset(at/8), first.As32())
		POPCNTL(first.As32(), first.As32())
		VBROADCASTI128(s.right, right)
		VINSERTI128(U8(1), s.right.Idx(first, 1), right, right)
		NEGQ(first)
		VBROADCASTI128(s.left.Offset(at), left)
		VINSERTI128(U8(1), s.left.Offset(at+16).Idx(first, 1), left, left)
		VPSHUFB(indexes, right, right)
		VPSUBB(indexes, places, indexes)
		VPSHUFB(indexes, left, left)
		VPOR(left, right, right)
		store(right, dst.Offset(at))
		MOVL(bitmap.Offset(at/8), both.As32())
		s.advance(both)
	}
	// mergeVectors takes their part of the bitmap in both halves of a register.
	mergeVectors := func(vectors int, nibbles vector) {
		VPSHUFB(spread, nibbles, nibbles)
		VPOR(apply(VPSLLW, nibbles, U8(4)), nibbles, nibbles)
		VPAND(lowNibbles, nibbles, nibbles)
		before := apply(VPMULLD, apply(VPSHUFB, ones, nibbles), sumBefore)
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

func mergeKernels() {
	mergeAVX2()
	spreadAVX512()

	kernel("mergeAVX512", "func(dst, bitmap, left, right, cold []byte) int")
	dst, bitmap, end, s := sliceStart("dst"), sliceStart("bitmap"), sliceEnd("bitmap", 1), loadSides()
	warm := warmer()
	loopOver(bitmap, end, 8, func() {
		warm()
		word, ones, zeros, bytes := GP64(), K(), K(), load512(s.left)
		MOVQ(bitmap, word)
		KMOVQ(bitmap, ones)
		KNOTQ(ones, zeros)
		VPEXPANDB(bytes, zeros, bytes)
		VPEXPANDB(load512(s.right), ones, bytes)
		VMOVDQU64(bytes, dst)
		s.advance(word)
		s.nextVector(dst)
	})
	s.returnTaken()
}

// spreadAVX512 is a merge whose left child is a single byte.
func spreadAVX512() {
	kernel("spreadAVX512", "func(dst, bitmap []byte, left uint8, right, cold []byte) int")
	dst, bitmap, end, right := sliceStart("dst"), sliceStart("bitmap"), sliceEnd("bitmap", 1), sliceStart("right")
	warm, left := warmer(), fill(ZMM(), VPBROADCASTB, smallArgument("left"))
	loopOver(bitmap, end, 8, func() {
		warm()
		taken, ones, bytes := GP64(), K(), ZMM()
		KMOVQ(bitmap, ones)
		VMOVDQA64(left, bytes)
		VPEXPANDB(load512(right), ones, bytes)
		VMOVDQU64(bytes, dst)
		POPCNTQ(bitmap, taken)
		ADDQ(taken, right.Base)
		ADDQ(U8(64), dst.Base)
	})
	sides{right: right}.returnTaken()
}
