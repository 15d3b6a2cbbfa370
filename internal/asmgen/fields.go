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
	join, compact := fieldJoiner(YMM, variadic(VPAND), variadic(VPOR), width), YMM()
	VBROADCASTI128(pointer("compact"), compact)
	loopOver(ranks, end, 32, func() {
		fields := join(load(ranks))
		VPSHUFB(compact, fields, fields)
		VMOVDQU(fields.AsX(), dst)
		VEXTRACTI128(U8(1), fields, dst.Idx(width, 2))
		LEAQ(dst.Idx(width, 4), dst.Base)
	})
	leaveVectorKernel()

	kernel("packAVX512", packSignature)
	dst, ranks, end, width = sliceStart("dst"), sliceStart("ranks"), sliceEnd("ranks", 1), Load(Param("width"), GP64())
	join, compact = fieldJoiner(ZMM, VPANDQ, VPORQ, width), load512(pointer("compact"))
	pack := func(part func(vector) reg.Register) {
		loopOver(ranks, end, 64, func() {
			fields := join(load512(ranks))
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

// powerOfTwo returns 2^(width × times) + plus.
func powerOfTwo(width reg.Register, times uint8, plus int) reg.Register {
	exponent, power := GP64(), GP64()
	IMUL3Q(U8(times), width, exponent)
	XORL(power.As32(), power.As32())
	BTSQ(exponent, power)
	LEAQ(Mem{Base: power, Disp: plus}, power)
	return power
}

// fieldJoiner returns code that turns every eight ranks into eight fields at the low end of their word.
func fieldJoiner(newVector func() vector, and, or func(...Op), width reg.Register) func(vector) vector {
	beside := func(times uint8, shift U8) reg.Register { // 1, and above it the weight of the next fields
		pair := powerOfTwo(width, times, 0)
		SHLQ(shift, pair)
		INCQ(pair)
		return pair
	}
	first := fill(newVector(), VPBROADCASTB, byteArgument("first"))
	mask := fill(newVector(), VPBROADCASTB, powerOfTwo(width, 1, -1))
	twos := fill(newVector(), VPBROADCASTW, beside(1, 8))
	fours := fill(newVector(), VPBROADCASTD, beside(2, 16))
	eights := fill(newVector(), VPBROADCASTQ, powerOfTwo(width, 4, 0))
	lowHalves := fill(newVector(), VPBROADCASTQ, constant(1<<32-1))
	return func(v vector) vector {
		high := newVector()
		VPSUBB(first, v, v)
		and(mask, v, v)
		VPMADDUBSW(v, twos, v)
		VPMADDWD(fours, v, v)
		VPSRLQ(U8(32), v, high)
		VPMULUDQ(eights, high, high)
		and(lowHalves, v, v)
		or(high, v, v)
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
		unpacked := apply(variadic(VPAND), apply(VPACKUSWB, eight(0), eight(1)), mask)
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
