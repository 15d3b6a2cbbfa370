package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// countFrequent looks up each byte's slot, and copies the bytes that have none to others. For each
// group of eight slots, a second look-up turns the slot into one bit of a byte, which adders count.
func countFrequent(transposition Mem) {
	const groups, digits, vectors = 4, 3, 8
	var entries [groups * 16]uint32
	for slot := range 8 * groups {
		entries[slot/8*16+slot/4] |= 1 << (slot % 8) << (slot % 4 * 8)
	}
	slotBits := lanes("slotBits", entries[:]...)

	kernel("countFrequentAVX512", "func(found *[32]uint16, others, src, ahead []byte, slots *[256]uint8) int")
	others, src, end, ahead := sliceStart("others"), sliceStart("src"), sliceEnd("src", 1), sliceStart("ahead")
	table, censor := loadTable512(pointer("slots")), newCensor(transposition)
	overflows := AllocLocal(64 * groups) // the sums of their censuses, for which no registers are left
	var counters [groups]adders
	for g := range counters {
		counters[g] = newAdders(digits)
		VMOVDQU64(counters[g][0], overflows.Offset(64*g))
	}
	loopOver(src, end, 0, func() {
		var slots [vectors]vector
		for i := range slots {
			PREFETCHT1(ahead.Offset(64 * i))
			slots[i] = table.lookUp(src.Offset(64 * i))
			bytes, rare, n := load512(src.Offset(64*i)), K(), GP64()
			VPMOVB2M(slots[i], rare)
			VPCOMPRESSB(bytes, rare, bytes)
			VMOVDQU64(bytes, others)
			KMOVQ(rare, n)
			POPCNTQ(n, n)
			ADDQ(n, others.Base)
		}
		for g, counter := range counters {
			overflow := counter.add(func(i int) vector {
				bits := ZMM()
				VPERMB(slotBits.Offset(64*g), slots[i], bits)
				return bits
			}, 0)
			VPADDB(overflows.Offset(64*g), censor.census(overflow), overflow)
			VMOVDQU64(overflow, overflows.Offset(64*g))
		}
		ADDQ(U32(64*vectors), src.Base)
		ADDQ(U32(64*vectors), ahead.Base)
	})

	Comment("A census has a row of eight slots for each place in a word. Add up the rows.")
	found := pointer("found")
	for g, counter := range counters {
		whole, rest := widen(load512(overflows.Offset(64*g))), widen(counter.rest(censor))
		sum, upper := whole[0], YMM()
		VPADDW(whole[1], sum, sum)
		VPSLLW(U8(digits), sum, sum)
		VPADDW(rest[0], sum, sum)
		VPADDW(rest[1], sum, sum)
		VEXTRACTI64X4(U8(1), sum, upper)
		VPADDW(sum.AsY(), upper, upper)
		VEXTRACTI32X4(U8(1), upper, sum.AsX())
		VPADDW(upper.AsX(), sum.AsX(), sum.AsX())
		VMOVDQU64(sum.AsX(), found.Offset(16*g))
	}
	SUBQ(sliceStart("others").Base, others.Base)
	Store(others.Base, ReturnIndex(0))
	leaveVectorKernel()
}
