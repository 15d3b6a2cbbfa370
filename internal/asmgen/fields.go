package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func fieldKernels() {
	const packSignature = "func(dst, ranks []byte, first uint8, width uint64, compact *[64]uint8)"

	kernel("packAVX2", packSignature)
	dst, ranks, end, width := sliceStart("dst"), sliceStart("ranks"), sliceEnd("ranks", 1), Load(Param("width"), GP64())
	join, compact := fourFields(YMM, width), YMM()
	VBROADCASTI128(pointer("compact"), compact)
	weight, lowHalves := fill(YMM(), VPBROADCASTQ, powerOfTwo(width, 4, 0)), fill(YMM(), VPBROADCASTQ, constant(1<<32-1))
	loopOver(ranks, end, 32, func() {
		fields := join(load(ranks))
		high := apply(VPMULUDQ, apply(VPSRLQ, fields, U8(32)), weight)
		VPAND(lowHalves, fields, fields)
		VPOR(high, fields, fields)
		VPSHUFB(compact, fields, fields)
		VMOVDQU(fields.AsX(), dst)
		VEXTRACTI128(U8(1), fields, dst.Idx(width, 2))
		LEAQ(dst.Idx(width, 4), dst.Base)
	})
	leaveVectorKernel()

	kernel("packAVX512", packSignature)
	dst, ranks, end, width = sliceStart("dst"), sliceStart("ranks"), sliceEnd("ranks", 1), Load(Param("width"), GP64())
	join, compact = fourFields(ZMM, width), load512(pointer("compact"))
	gap := GP64()
	IMUL3Q(U8(4), width, gap)
	NEGQ(gap)
	ADDQ(U8(32), gap)
	gaps, lowFields := fill(ZMM(), VPBROADCASTQ, gap), fill(ZMM(), VPBROADCASTQ, powerOfTwo(width, 4, -1))
	pack := func(part func(vector) reg.Register) {
		loopOver(ranks, end, 64, func() {
			const firstUnderMask = 0xe4
			fields, high := join(load512(ranks)), ZMM()
			VPSRLVQ(gaps, fields, high)
			VPTERNLOGQ(U8(firstUnderMask), lowFields, high, fields)
			VPERMB(fields, compact, fields)
			VMOVDQU64(part(fields), dst)
			LEAQ(dst.Idx(width, 8), dst.Base)
		})
		leaveVectorKernel()
	}
	CMPQ(width, U8(4))
	JA(LabelRef("wide"))
	pack(func(v vector) reg.Register { return v.AsY() })
	Label("wide")
	pack(func(v vector) reg.Register { return v })

	unpackAVX2("unpackNarrowAVX2", true)
	unpackAVX2("unpackWideAVX2", false)
	unpackAVX512()
}

// fourFields returns code that turns every four ranks into four fields at the low end of their 32 bits.
// Garbage after the last rank spoils only higher bits.
func fourFields(newVector func() vector, width reg.Register) func(vector) vector {
	beside := func(times uint8, shift U8) reg.Register { // 1, and above it the weight of the next fields
		pair := powerOfTwo(width, times, 0)
		SHLQ(shift, pair)
		INCQ(pair)
		return pair
	}
	first := fill(newVector(), VPBROADCASTB, smallArgument("first"))
	twos := fill(newVector(), VPBROADCASTW, beside(1, 8))
	fours := fill(newVector(), VPBROADCASTD, beside(2, 16))
	return func(v vector) vector {
		VPSUBB(first, v, v)
		VPMADDUBSW(v, twos, v)
		VPMADDWD(fours, v, v)
		return v
	}
}

// unpackAVX2 gives each half of a register 16 fields, eight at a time. With
// lookUp it takes fields of up to four bits, and writes the table's entry for each.
func unpackAVX2(name string, lookUp bool) {
	kernel(name, "func(dst, fields []byte, table *[256]uint8, width uint64, pairs *[32]uint8, raise *[16]uint16)")
	dst, end, fields, width := sliceStart("dst"), sliceEnd("dst", 1), sliceStart("fields"), Load(Param("width"), GP64())
	mask := fill(YMM(), VPBROADCASTB, powerOfTwo(width, 1, -1))
	pairs, raise := [2]vector{YMM(), YMM()}, YMM()
	VBROADCASTI128(pointer("pairs"), pairs[0])
	VBROADCASTI128(pointer("pairs").Offset(16), pairs[1])
	VBROADCASTI128(pointer("raise"), raise)
	table := YMM()
	if lookUp {
		VBROADCASTI128(pointer("table"), table)
	}
	loopOver(dst, end, 32, func() {
		packed := YMM()
		VMOVDQU(fields, packed.AsX())
		VINSERTI128(U8(1), fields.Idx(width, 2), packed, packed)
		eight := func(i int) vector {
			return apply(VPSRLW, apply(VPMULLW, apply(VPSHUFB, packed, pairs[i]), raise), U8(8))
		}
		unpacked := and(apply(VPACKUSWB, eight(0), eight(1)), mask)
		if lookUp {
			unpacked = apply(VPSHUFB, table, unpacked)
		}
		store(unpacked, dst)
		LEAQ(fields.Idx(width, 4), fields.Base)
	})
	leaveVectorKernel()
}

func unpackAVX512() {
	kernel("unpackAVX512", "func(dst, fields []byte, table *[256]uint8, width uint64, spread *[64]uint8, offsets uint64)")
	dst, end, fields, width := sliceStart("dst"), sliceEnd("dst", 1), sliceStart("fields"), Load(Param("width"), GP64())
	mask := fill(ZMM(), VPBROADCASTB, powerOfTwo(width, 1, -1))
	low, high, spread := load512(pointer("table")), load512(pointer("table").Offset(64)), load512(pointer("spread"))
	offsets := fill(ZMM(), VPBROADCASTQ, Load(Param("offsets"), GP64()))
	loopOver(dst, end, 64, func() {
		v := ZMM()
		VPERMB(fields, spread, v)
		VPMULTISHIFTQB(v, offsets, v)
		VPANDQ(mask, v, v)
		VPERMI2B(high, low, v)
		VMOVDQU64(v, dst)
		LEAQ(fields.Idx(width, 8), fields.Base)
	})
	leaveVectorKernel()
}
