package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The helpers here emit one step on vectors, of 256 bits unless they say otherwise.

type vector = reg.VecVirtual

// lanes declares a constant vector.
func lanes(name string, values ...uint32) Mem {
	table := GLOBL(name, RODATA|NOPTR)
	for i, value := range values {
		DATA(4*i, U32(value))
	}
	return table
}

// byteLanes declares a constant vector of 32 bytes.
func byteLanes(name string, value func(half, place int) int) Mem {
	var words [8]uint32
	for i := range 32 {
		words[i/4] |= uint32(value(i/16, i%16)) << (i % 4 * 8)
	}
	return lanes(name, words[:]...)
}

// bothHalves declares a constant vector whose byte i in each half is value(i).
func bothHalves(name string, value func(i int) uint8) Mem {
	return byteLanes(name, func(_, place int) int { return int(value(place)) })
}

func load(from Op) vector {
	v := YMM()
	VMOVDQU(from, v)
	return v
}

func loadTwice(from Mem) vector {
	v := YMM()
	VBROADCASTI128(from, v)
	return v
}

// load512 is load for AVX-512.
func load512(from Op) vector {
	v := ZMM()
	VMOVDQU64(from, v)
	return v
}

func store(v vector, to Mem) { VMOVDQU(v, to) }

func zero256() vector {
	v := YMM()
	VPXOR(v, v, v)
	return v
}

func zero512() vector {
	v := ZMM()
	VPXORQ(v, v, v)
	return v
}

// fill sets every element of v to the low bits of value, with the given broadcast.
func fill(v vector, instruction func(...Op), value reg.Register) vector {
	VMOVQ(value, v.AsX())
	instruction(v.AsX(), v)
	return v
}

func broadcast(value reg.Register) vector {
	v := YMM()
	VMOVD(value, v.AsX())
	VPBROADCASTD(v.AsX(), v)
	return v
}

// apply emits a two-operand vector instruction, operands in Intel's order, into a new register.
func apply(instruction func(...Op), a, b Op) vector {
	result := YMM()
	instruction(b, a, result)
	return result
}

// variadic gives an instruction that has no masked form the signature of those that do.
func variadic(instruction func(a, b, result Op)) func(...Op) {
	return func(operands ...Op) { instruction(operands[0], operands[1], operands[2]) }
}

func and(a, b Op) vector { return apply(variadic(VPAND), a, b) }

func or(a, b Op) vector { return apply(variadic(VPOR), a, b) }

func xor(a, b Op) vector { return apply(variadic(VPXOR), a, b) }

func permute(indexes, v vector) vector { return apply(VPERMD, indexes, v) }

// blend takes the lanes that mask names from b and the others from a.
func blend(a, b vector, mask U8) vector {
	result := YMM()
	VPBLENDD(mask, b, a, result)
	return result
}

func zip8(a, b vector) (vector, vector) { return apply(VPUNPCKLBW, a, b), apply(VPUNPCKHBW, a, b) }

func zip32(a, b vector) (vector, vector) { return apply(VPUNPCKLDQ, a, b), apply(VPUNPCKHDQ, a, b) }

func zip64(a, b vector) (vector, vector) { return apply(VPUNPCKLQDQ, a, b), apply(VPUNPCKHQDQ, a, b) }

func zip128(a, b vector) (low, high vector) {
	low, high = YMM(), YMM()
	VPERM2I128(U8(0x20), b, a, low)
	VPERM2I128(U8(0x31), b, a, high)
	return low, high
}

// reduce folds the eight lanes of v into one number.
func reduce(instruction func(...Op), v vector) reg.Register {
	other := XMM()
	VEXTRACTI128(U8(1), v, other)
	instruction(other, v.AsX(), v.AsX())
	for _, swap := range []U8{swapPairs, swapNeighbours} {
		VPSHUFD(swap, v.AsX(), other)
		instruction(other, v.AsX(), v.AsX())
	}
	result := GP32()
	VMOVD(v.AsX(), result)
	return result
}
