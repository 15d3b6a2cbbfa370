package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// tableKernels each make one pass over a table with an entry for every byte.
func tableKernels() {
	kernel("listCodedAVX2", "func(list *[256]uint8, lengths *[256]uint8, places *[256]uint64) int")
	list, lengths, places, n := pointer("list"), pointer("lengths"), pointer("places"), constant(0)
	first, eight, zero := zero256(), fill(YMM(), VPBROADCASTB, constant(8)), zero256()
	for at := 0; at < 256; at += 32 {
		mask := GP64()
		VPMOVMSKB(apply(VPCMPGTB, load(lengths.Offset(at)), zero), mask.As32())
		for range 4 {
			b, bytes := GP64(), XMM()
			MOVBLZX(mask.As8(), b.As32())
			SHRL(U8(8), mask.As32())
			VMOVQ(places.Idx(b, 8), bytes)
			VPADDB(first.AsX(), bytes, bytes)
			VPADDB(eight, first, first)
			VMOVQ(bytes, list.Idx(n, 1))
			POPCNTL(b.As32(), b.As32())
			ADDQ(b, n)
		}
	}
	Store(n, ReturnIndex(0))
	leaveVectorKernel()

	kernel("totalAVX2", "func(counts *[256]uint32) (sum, most uint32)")
	counts, sum, most := pointer("counts"), zero256(), zero256()
	for at := 0; at < 256; at += 16 {
		a, b := load(counts.Offset(4*at)), load(counts.Offset(4*at+32))
		VPADDD(apply(VPADDD, a, b), sum, sum)
		VPMAXUD(apply(VPMAXUD, a, b), most, most)
	}
	Store(reduce(VPADDD, sum), Return("sum"))
	Store(reduce(VPMAXUD, most), Return("most"))
	leaveVectorKernel()

	kernel("costAVX2", "func(lengths *[256]uint8, counts *[256]uint32) (bits, codewords uint32)")
	lengths, counts = pointer("lengths"), pointer("counts")
	bits, codewords, one := zero256(), zero256(), broadcast(constant(1).As32())
	for at := 0; at < 256; at += 8 {
		wide := YMM()
		VPMOVZXBD(lengths.Offset(at), wide)
		VPADDD(apply(VPMULLD, wide, counts.Offset(4*at)), bits, bits)
		VPADDD(apply(VPMINUD, wide, one), codewords, codewords)
	}
	Store(reduce(VPADDD, bits), Return("bits"))
	Store(reduce(VPADDD, codewords), Return("codewords"))
	leaveVectorKernel()
}
