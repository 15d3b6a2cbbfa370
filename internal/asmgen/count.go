package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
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

// countWindow looks each byte up in eight tables. Table i gives 1 for the value 2i and 16 for
// the value 2i+1, so a byte of its sum holds two counters. Those are emptied every 15 vectors.
func countWindow() {
	const tables, vectors = 8, 15
	var entries []uint32
	for i := range tables {
		var table [4]uint32
		table[i/2] = 0x1001 << (16 * (i % 2))
		entries = append(entries, table[:]...)
	}
	increments := lanes("windowIncrements", entries...)

	kernel("countWindowAVX2", "func(sums *[16][4]uint64, outside []uint32, src []byte, first uint8)")
	sums, outside, src, end := pointer("sums"), sliceStart("outside"), sliceStart("src"), sliceEnd("src", 1)
	first := fill(YMM(), VPBROADCASTB, smallArgument("first"))
	beyond := fill(YMM(), VPBROADCASTB, constant(0x70)) // sets the top bit of an index past 15, which looks up zero
	nibble := fill(YMM(), VPBROADCASTB, constant(15))
	scratch, blockEnd := YMM(), Mem{Base: GP64()}
	loopOver(src, end, 0, func() {
		var counters [tables]vector
		for i := range counters {
			counters[i] = YMM()
			VPXOR(counters[i], counters[i], counters[i])
		}
		LEAQ(src.Offset(32*vectors), blockEnd.Base)
		loopOver(src, blockEnd, 32, func() {
			indexes, mask := load(src), GP32()
			VPSUBB(first, indexes, indexes)
			VPADDUSB(beyond, indexes, indexes)
			VPMOVMSKB(indexes, mask)
			MOVL(mask, outside)
			ADDQ(U8(4), outside.Base)
			for i, counter := range counters {
				VBROADCASTI128(increments.Offset(16*i), scratch)
				VPSHUFB(indexes, scratch, scratch)
				VPADDB(scratch, counter, counter)
			}
		})
		zero := YMM()
		VPXOR(zero, zero, zero)
		for value := range 2 * tables {
			counter := counters[value/2]
			if value%2 == 1 {
				VPSRLW(U8(4), counter, counter)
			}
			VPAND(nibble, counter, scratch)
			VPSADBW(zero, scratch, scratch)
			VPADDQ(sums.Offset(32*value), scratch, scratch)
			store(scratch, sums.Offset(32*value))
		}
	})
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
			ones := make([]reg.GPVirtual, n) // a register each, as some CPUs wait for POPCNT's destination
			for i := range ones {
				ones[i] = GP64()
				POPCNTQ(src.Offset(8*i), ones[i])
			}
			for _, word := range ones {
				ADDQ(word, total)
			}
		}
	}
	SUBQ(U8(56), end.Base)
	loopOver(src, end, 64, words(8))
	ADDQ(U8(56), end.Base)
	loopOver(src, end, 8, words(1))
	Store(total, ReturnIndex(0))
	RET()

	kernel("countOnesAVX512", "func(src []byte) int")
	src, end = sliceStart("src"), sliceEnd("src", 1)
	sums, ones := zero512(), ZMM()
	SUBQ(U8(64), end.Base)
	loopOver(src, end, 64, func() {
		VPOPCNTQ(src, ones)
		VPADDQ(ones, sums, sums)
	})
	Comment("Up to eight words are left.")
	rest, mask := constant(0), K()
	SUBQ(src.Base, end.Base)
	ADDQ(U8(64), end.Base)
	SHRQ(U8(3), end.Base)
	BTSQ(end.Base, rest)
	DECQ(rest)
	KMOVW(rest.As32(), mask)
	VPOPCNTQ_Z(src, mask, ones)
	VPADDQ(ones, sums, sums)
	low := YMM()
	VPMOVQD(sums, low)
	MOVL(reduce(VPADDD, low), rest.As32())
	Store(rest, ReturnIndex(0))
	leaveVectorKernel()
}
