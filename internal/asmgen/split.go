package main

import (
	"math/bits"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

func splitKernels() {
	markAVX2()
	splitAVX2()

	kernel("splitAVX512", "func(bitmap, left, right, ranks []byte, pivot uint8)")
	splitAVX512(sliceStart("ranks"), func(ranks Mem) vector { return load512(ranks) })
	leaveVectorKernel()

	kernel("splitBytesAVX512", "func(bitmap, left, right, src []byte, pivot uint8, ranks *[256]uint8) int")
	splitAVX512(sliceStart("src"), loadTable512(pointer("ranks")).lookUp).returnTaken()
}

// markAVX2 is a pass of its own, as the split would wait for a bitmap that has just been stored.
func markAVX2() {
	kernel("markAVX2", "func(bitmap, ranks []byte, pivot uint8)")
	bitmap, end, ranks := sliceStart("bitmap"), sliceEnd("bitmap", 1), sliceStart("ranks")
	pivot := fill(YMM(), VPBROADCASTB, smallArgument("pivot"))
	loopOver(bitmap, end, 8, func() {
		for half := range 2 {
			mask := GP32()
			VPMOVMSKB(apply(VPCMPEQB, apply(VPMINUB, pivot, ranks.Offset(32*half)), pivot), mask)
			MOVL(mask, bitmap.Offset(4*half))
		}
		ADDQ(U8(64), ranks.Base)
	})
	leaveVectorKernel()
}

// splitAVX2 shuffles 16 ranks at a time, by two rows of splitOrder. It finds the rows for
// 256 ranks at once, and so reads up to 24 bytes past the bitmap.
func splitAVX2() {
	backwards := lanes("backwards", 0x0c0d0e0f, 0x08090a0b, 0x04050607, 0x00010203)
	onesOfNibbles := byteLanes("onesOfNibbles", func(_, nibble int) int { return bits.OnesCount(uint(nibble)) })

	kernel("splitAVX2", "func(bitmap, left, right, ranks []byte, order *[2][257][16]uint8)")
	bitmap, end, s, ranks, order := sliceStart("bitmap"), sliceEnd("bitmap", 1), loadSides(), sliceStart("ranks"), pointer("order")
	reverse, nibbleOnes := load(backwards).AsX(), load(onesOfNibbles)
	lowNibbles, lowBytes := fill(YMM(), VPBROADCASTB, constant(15)), fill(YMM(), VPBROADCASTW, constant(255))
	firstRows, secondRows, rights := AllocLocal(32), AllocLocal(32), AllocLocal(32)
	plan := func() {
		words := load(bitmap)
		ones := apply(VPSHUFB, nibbleOnes, and(words, lowNibbles))
		VPADDB(apply(VPSHUFB, nibbleOnes, and(apply(VPSRLW, words, U8(4)), lowNibbles)), ones, ones)
		firstOnes := and(ones, lowBytes)
		store(apply(VPSLLW, and(words, lowBytes), U8(4)), firstRows)
		store(apply(VPADDW, apply(VPSLLW, apply(VPSRLW, words, U8(8)), U8(4)), firstOnes), secondRows)
		store(apply(VPADDW, apply(VPSRLW, ones, U8(8)), firstOnes), rights)
	}
	split16 := func(word, at int) {
		first, second, sent, indexes, bytes := GP64(), GP64(), GP64(), XMM(), XMM()
		MOVWLZX(firstRows.Offset(2*word), first.As32())
		MOVWLZX(secondRows.Offset(2*word), second.As32())
		MOVWLZX(rights.Offset(2*word), sent.As32())
		VMOVDQU(order.Idx(first, 1), indexes)
		VPOR(order.Offset(257*16).Idx(second, 1), indexes, indexes)
		VMOVDQU(ranks.Offset(at), bytes)
		VPSHUFB(indexes, bytes, bytes)
		VMOVDQU(bytes, s.left.Offset(at))
		VPSHUFB(reverse, bytes, bytes)
		VMOVDQU(bytes, s.right)
		ADDQ(sent, s.right.Base)
		SUBQ(sent, s.left.Base)
	}
	loopOver(bitmap, end, 8, func() {
		plan()
		for part := range 4 {
			if part > 0 {
				ADDQ(U8(8), bitmap.Base)
				CMPQ(bitmap.Base, end.Base)
				JGE(LabelRef("done"))
			}
			for i := range 4 {
				split16(4*part+i, 16*i)
			}
			s.nextVector(ranks)
		}
	})
	Label("done")
	leaveVectorKernel()
}

// splitAVX512 emits the loop, which gets each vector of ranks from a place in src.
func splitAVX512(src Mem, ranksAt func(Mem) vector) sides {
	bitmap, end, s := sliceStart("bitmap"), sliceEnd("bitmap", 1), loadSides()
	pivot := fill(ZMM(), VPBROADCASTB, smallArgument("pivot"))
	loopOver(bitmap, end, 8, func() {
		const notLess = 5
		word, ones, zeros, lower, higher := GP64(), K(), K(), ranksAt(src), ZMM()
		VMOVDQA64(lower, higher)
		VPCMPUB(U8(notLess), pivot, lower, ones)
		KNOTQ(ones, zeros)
		// Compressing straight to memory is very slow on some CPUs.
		VPCOMPRESSB(lower, zeros, lower)
		VPCOMPRESSB(higher, ones, higher)
		VMOVDQU64(lower, s.left)
		VMOVDQU64(higher, s.right)
		KMOVQ(ones, word)
		MOVQ(word, bitmap)
		s.advance(word)
		s.nextVector(src)
	})
	return s
}
