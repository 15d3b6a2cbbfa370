package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// pairBlocks merges 64 items a round. The larger of leaf k and package 63−k,
// for each k, are the 64 heaviest items, in bitonic order, and the number of
// leaves among them says where the next round starts.
func pairBlocks(backwards Mem) {
	kernel("pairBlocksAVX2", "func(formed, leaves, deeper []uint32, blocks int, heaviest uint32)")
	formed, leaves, deeper := sliceEnd("formed", 4), sliceStart("leaves"), sliceEnd("deeper", 4)
	blocks := Load(Param("blocks"), GP64())
	heaviest, indexes := broadcast(Load(Param("heaviest"), GP32())), load(backwards)
	JMP(LabelRef("test"))

	Label("loop")
	SUBQ(U32(256), deeper.Base)
	var b block
	heavier := func(i int) vector {
		leaf, sum := load(leaves.Offset(32*i)), load(deeper.Offset(32*i))
		b[i] = apply(VPMAXUD, leaf, sum)
		return apply(VPCMPGTD, leaf, sum)
	}
	taken := [2]Op{}
	for half := range taken {
		i, count := 4*half, GP64()
		VPMOVMSKB(apply(VPACKSSWB, apply(VPACKSSDW, heavier(i), heavier(i+1)), apply(VPACKSSDW, heavier(i+2), heavier(i+3))), count.As32())
		POPCNTL(count.As32(), count.As32())
		taken[half] = count
	}
	ADDQ(taken[1], taken[0])
	SHLQ(U8(2), taken[0])
	ADDQ(taken[0], leaves.Base)
	ADDQ(taken[0], deeper.Base)

	b.settleColumns()
	SUBQ(U32(128), formed.Base)
	for i := range 4 {
		first, second := settlePairs(order, b[2*i], b[2*i+1])
		sums := apply(VPMINUD, apply(VPADDD, first, second), heaviest)
		store(permute(indexes, sums), formed.Offset(96-32*i))
	}
	Label("test")
	DECQ(blocks)
	JGE(LabelRef("loop"))

	VPXOR(heaviest, heaviest, heaviest)
	for i := 1; i <= 8; i++ {
		store(heaviest, formed.Offset(-32*i))
	}
	leaveVectorKernel()
}

func countHeavier() {
	kernel("countHeavierAVX2", "func(leaves, rivals *[32]uint32) int")
	leaves, rivals, heavier := pointer("leaves"), pointer("rivals"), GP64()
	XORL(heavier.As32(), heavier.As32())
	for i := range 4 {
		mask := GP32()
		VMOVMSKPS(apply(VPCMPGTD, load(leaves.Offset(32*i)), load(rivals.Offset(32*i))), mask)
		SHLL(U8(8*i), mask)
		ORL(mask, heavier.As32())
	}
	NOTQ(heavier)
	TZCNTQ(heavier, heavier)
	Store(heavier, ReturnIndex(0))
	leaveVectorKernel()
}
