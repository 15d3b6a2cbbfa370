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

func (s sides) returnTaken() {
	SUBQ(sliceStart("right").Base, s.right.Base)
	Store(s.right.Base, ReturnIndex(0))
	leaveVectorKernel()
}

const (
	mergeSignature  = "func(dst, bitmap, left, right, cold []byte) int"
	spreadSignature = "func(dst, bitmap []byte, left uint8, right, cold []byte) int" // a merge whose left child is a single byte
)

func mergeKernels() {
	avx2 := newMerger()
	avx2.merge()
	avx2.spread()
	mergeAVX512()
	spreadAVX512()
}

func mergeAVX512() {
	kernel("mergeAVX512", mergeSignature)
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

func spreadAVX512() {
	kernel("spreadAVX512", spreadSignature)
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
