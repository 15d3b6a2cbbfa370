package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

func countBytes() {
	const tallies, tallySize = 8, 2 * 256
	kernel("countAVX2", "func(counts *[256]uint32, tallies *[8][256]uint16, src []byte)")
	counts, tally, src, end := pointer("counts"), pointer("tallies"), sliceStart("src"), sliceEnd("src", 1)
	loopOver(src, end, 16, func() {
		for i := range 16 {
			b := GP64()
			MOVBLZX(src.Offset(i), b.As32())
			INCW(tally.Idx(b, 2).Offset(i % tallies * tallySize))
		}
	})

	Comment("Add up the tallies, eight bytes' worth at a time.")
	at := GP64()
	MOVQ(U32(256-8), at)
	Label("sum")
	sum := YMM()
	VPXOR(sum, sum, sum)
	for i := range tallies {
		part, place := YMM(), tally.Idx(at, 2).Offset(i*tallySize)
		VPMOVZXWD(place, part)
		VPADDD(part, sum, sum)
	}
	store(sum, counts.Idx(at, 4))
	SUBQ(U8(8), at)
	JGE(LabelRef("sum"))
	leaveVectorKernel()
}

func prefetch() {
	kernel("prefetchLines", "func(src []byte)")
	src := sliceStart("src")
	loopOver(src, sliceEnd("src", 1), 64, func() { PREFETCHT1(src) })
	RET()
}

func countOnes() {
	kernel("countOnesPOPCNT", "func(src []byte) int")
	src, end, total := sliceStart("src"), sliceEnd("src", 1), GP64()
	XORL(total.As32(), total.As32())
	words := func(n int) func() {
		return func() {
			for i := range n {
				ones := GP64()
				MOVQ(src.Offset(8*i), ones) // some CPUs wait for POPCNT's destination
				POPCNTQ(ones, ones)
				ADDQ(ones, total)
			}
		}
	}
	SUBQ(U8(56), end.Base)
	loopOver(src, end, 64, words(8))
	ADDQ(U8(56), end.Base)
	loopOver(src, end, 8, words(1))
	Store(total, ReturnIndex(0))
	RET()
}
