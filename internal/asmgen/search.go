package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// searchLengths makes each symbol's key again, and finds its length in four steps
// down a search tree. The last round overlaps the one before, so it needs 32 counts.
func searchLengths(ascending Mem) {
	unpacked := lanes("unpacked", 0, 4, 1, 5, 2, 6, 3, 7)
	kernel("searchLengthsAVX2", "func(dst []uint8, counts []uint32, tree *[16]uint32, symbolBits uint32)")
	dst, counts, last, tree := sliceStart("dst"), sliceStart("counts"), sliceLen("counts"), pointer("tree")
	shift, minusOne, at := broadcast(Load(Param("symbolBits"), GP32())), YMM(), constant(0)
	VPCMPEQD(minusOne, minusOne, minusOne)
	firstLow := apply(VPSUBD, xor(apply(VPSLLVD, minusOne, shift), minusOne), ascending)
	minusEight, root := apply(VPSLLD, minusOne, U8(3)), YMM()
	VPBROADCASTD(tree.Offset(4), root)
	second, third := loadTwice(tree.Offset(8)), loadTwice(tree.Offset(16))
	SUBQ(U8(32), last)

	Label("round")
	CMPQ(at, last)
	CMOVQGT(last, at)
	count := func(i int) Mem { return counts.Idx(at, 4).Offset(32 * i) }
	lengths := or(or(load(count(0)), count(1)), or(load(count(2)), count(3)))
	unlessUnused(lengths, func() {
		low := apply(VPSUBD, firstLow, broadcast(at.As32()))
		var found [4]vector
		for i := range found {
			high := apply(VPSLLVD, load(count(i)), shift)
			key := xor(high, low)
			node := apply(VPSRLD, apply(VPCMPGTD, root, key), U8(31))
			descend := func(bound vector) { node = apply(VPSUBD, apply(VPADDD, node, node), apply(VPCMPGTD, bound, key)) }
			descend(apply(VPERMILPS, second, node))
			descend(apply(VPERMILPS, third, node))
			descend(apply(VPERMD, node, tree.Offset(32)))
			// A length is at most 16, and high is 0 or at least 32.
			found[i] = apply(VPMINUD, apply(VPSUBD, node, minusOne), high)
			low = apply(VPADDD, low, minusEight)
		}
		packed := apply(VPACKUSWB, apply(VPACKUSDW, found[0], found[1]), apply(VPACKUSDW, found[2], found[3]))
		VPERMD(packed, load(unpacked), lengths)
	})
	store(lengths, dst.Idx(at, 1))
	CMPQ(at, last)
	LEAQ(Mem{Base: at, Disp: 32}, at)
	JL(LabelRef("round"))
	leaveVectorKernel()
}
