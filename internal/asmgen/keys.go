package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

func packKeys(ascending Mem) {
	kernel("packKeysAVX2", "func(keys, counts []uint32, symbolBits uint32, gather *[256]uint64) (n int, union, total uint32)")
	keys, counts, end, gather := sliceStart("keys"), sliceStart("counts"), sliceEnd("counts", 4), pointer("gather")
	shift := broadcast(Load(Param("symbolBits"), GP32()))

	Comment("The low bits of a key count down from all ones.")
	zero, ones := YMM(), YMM()
	VPXOR(zero, zero, zero)
	VPCMPEQD(ones, ones, ones)
	low, minusEight := apply(VPSLLVD, ones, shift), apply(VPSLLD, ones, U8(3))
	VPXOR(ones, low, low)
	VPSUBD(ascending, low, low)
	union, total, n := load(zero), load(zero), GP64()
	XORQ(n, n)
	loopOver(counts, end, 32, func() {
		count := load(counts)
		VPOR(count, union, union)
		VPADDD(count, total, total)
		unused, order := GP64(), YMM()
		VMOVMSKPS(apply(VPCMPEQD, count, zero), unused.As32())
		VPMOVZXBD(gather.Idx(unused, 8), order)
		key := apply(VPSLLVD, count, shift)
		VPOR(low, key, key)
		store(permute(order, key), keys.Idx(n, 4))
		XORL(U32(255), unused.As32())
		POPCNTL(unused.As32(), unused.As32())
		ADDQ(unused, n)
		VPADDD(minusEight, low, low)
	})

	Store(n, Return("n"))
	Store(reduce(variadic(VPOR), union), Return("union"))
	Store(reduce(VPADDD, total), Return("total"))
	leaveVectorKernel()
}

func unpackCounts() {
	kernel("unpackCountsAVX2", "func(counts, keys *[64]uint32, symbolBits uint32)")
	counts, keys := pointer("counts"), pointer("keys")
	shift := broadcast(Load(Param("symbolBits"), GP32()))
	for i := range 8 {
		store(apply(VPSRLVD, load(keys.Offset(32*i)), shift), counts.Offset(32*i))
	}
	leaveVectorKernel()
}
