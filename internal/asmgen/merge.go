package main

import (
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

// row returns the number of a bitmap's byte, doubled: at a scale of 8 that finds a row of 16 bytes. Its ones are as many.
func row(b Mem) reg.GPVirtual {
	r := GP64()
	MOVBLZX(b, r.As32())
	ADDL(r.As32(), r.As32())
	return r
}

func mergeKernels() {
	finish := func(s sides) {
		SUBQ(sliceStart("right").Base, s.right.Base)
		Store(s.right.Base, ReturnIndex(0))
		leaveVectorKernel()
	}

	flaggedPlaces := lanes("flaggedPlaces", 0x83828180, 0x87868584, 0x8b8a8988, 0x8f8e8d8c)
	kernel("mergeAVX2", "func(dst, bitmap, left, right, cold []byte, order *[2][256][16]uint8) int")
	dst, bitmap, end, s, order := sliceStart("dst"), sliceStart("bitmap"), sliceEnd("bitmap", 1), loadSides(), pointer("order")
	warm, places := warmer(), YMM()
	VBROADCASTI128(flaggedPlaces, places)
	loopOver(bitmap, end, 8, func() {
		warm()
		for i := range 2 { // each half of a register merges 16 bytes
			halves := [2]vector{YMM(), YMM()}
			for j, half := range halves {
				VMOVDQU(order.Idx(row(bitmap.Offset(4*i+2*j)), 8), half.AsX())
				VPADDB(order.Offset(256*16).Idx(row(bitmap.Offset(4*i+2*j+1)), 8), half.AsX(), half.AsX())
			}
			indexes, left, right, taken, both := halves[0], YMM(), YMM(), GP64(), GP64()
			VINSERTI128(U8(1), halves[1].AsX(), indexes, indexes)
			MOVL(bitmap.Offset(4*i), both.As32())
			MOVWLZX(both.As16(), taken.As32())
			POPCNTL(taken.As32(), taken.As32())
			VMOVDQU(s.right, right.AsX())
			VINSERTI128(U8(1), s.right.Idx(taken, 1), right, right)
			NEGQ(taken)
			VMOVDQU(s.left.Offset(32*i), left.AsX())
			VINSERTI128(U8(1), s.left.Offset(32*i+16).Idx(taken, 1), left, left)
			VPSHUFB(indexes, right, right)
			VPSUBB(indexes, places, indexes)
			VPSHUFB(indexes, left, left)
			VPOR(left, right, right)
			store(right, dst.Offset(32*i))
			s.advance(both)
		}
		s.nextVector(dst)
	})
	finish(s)

	kernel("mergeAVX512", "func(dst, bitmap, left, right, cold []byte) int")
	dst, bitmap, end, s = sliceStart("dst"), sliceStart("bitmap"), sliceEnd("bitmap", 1), loadSides()
	warm = warmer()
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
	finish(s)
}

func splitKernels() {
	backwards := lanes("backwards", 0x0c0d0e0f, 0x08090a0b, 0x04050607, 0x00010203)
	kernel("splitAVX2", "func(bitmap, left, right, ranks []byte, pivot uint8, order *[2][257][16]uint8)")
	bitmap, end, s, ranks, order := sliceStart("bitmap"), sliceEnd("bitmap", 1), loadSides(), sliceStart("ranks"), pointer("order")
	pivot, reverse := fill(YMM(), VPBROADCASTB, byteArgument("pivot")), XMM()
	VMOVDQU(backwards, reverse)
	loopOver(bitmap, end, 8, func() {
		for half := range 2 {
			mask := GP64()
			VPMOVMSKB(apply(VPCMPEQB, apply(VPMINUB, pivot, ranks.Offset(32*half)), pivot), mask.As32())
			MOVL(mask.As32(), bitmap.Offset(4*half))
		}
		for i := range 4 {
			low, high, indexes, bytes := row(bitmap.Offset(2*i)), row(bitmap.Offset(2*i+1)), XMM(), XMM()
			VMOVDQU(order.Idx(low, 8), indexes)
			POPCNTL(low.As32(), low.As32())
			inner := Mem{Base: GP64()}
			LEAQ(order.Idx(low, 1), inner.Base)
			VPOR(inner.Offset(257*16).Idx(high, 8), indexes, indexes)
			VMOVDQU(ranks.Offset(16*i), bytes)
			VPSHUFB(indexes, bytes, bytes)
			VMOVDQU(bytes, s.left.Offset(16*i))
			VPSHUFB(reverse, bytes, bytes)
			VMOVDQU(bytes, s.right)
			POPCNTL(high.As32(), high.As32())
			ADDL(high.As32(), low.As32())
			ADDQ(low, s.right.Base)
			SUBQ(low, s.left.Base)
		}
		s.nextVector(ranks)
	})
	leaveVectorKernel()

	kernel("splitAVX512", "func(bitmap, left, right, ranks []byte, pivot uint8)")
	bitmap, end, s, ranks = sliceStart("bitmap"), sliceEnd("bitmap", 1), loadSides(), sliceStart("ranks")
	pivot = fill(ZMM(), VPBROADCASTB, byteArgument("pivot"))
	loopOver(bitmap, end, 8, func() {
		const notLess = 5
		word, ones, zeros, lower, higher := GP64(), K(), K(), load512(ranks), load512(ranks)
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
		s.nextVector(ranks)
	})
	leaveVectorKernel()
}
