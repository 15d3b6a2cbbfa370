package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// adders count, for each of a vector's 512 bits, how many vectors had it set. Digit i is worth 2^i.
type adders []vector

func newAdders(digits int) adders {
	a := make(adders, digits)
	for i := range a {
		a[i] = zero512()
	}
	return a
}

// add takes 2^len(a) vectors, from input(first) on, and returns what overflows the digits.
func (a adders) add(input func(i int) vector, first int) vector {
	if len(a) == 0 {
		return input(first)
	}
	const parity, carryFromSum = 0x96, 0xd4
	lower, digit := a[:len(a)-1], a[len(a)-1]
	x, y := lower.add(input, first), lower.add(input, first+1<<len(lower))
	VPTERNLOGQ(U8(parity), x, y, digit)
	VPTERNLOGQ(U8(carryFromSum), digit, y, x)
	return x
}

// rest returns the census of what the digits hold, and spoils them.
func (a adders) rest(c censor) vector {
	sum := c.census(a[len(a)-1])
	for i := len(a) - 2; i >= 0; i-- {
		VPADDB(sum, sum, sum)
		VPADDB(c.census(a[i]), sum, sum)
	}
	return sum
}

// A censor holds the constants that a census needs.
type censor struct{ transposition, columns vector }

// byteTransposition declares the shuffle that turns 8 by 8 bytes over.
func byteTransposition() Mem {
	var order [16]uint32
	for i := range 64 {
		order[i/4] |= uint32(i%8*8+i/8) << (i % 4 * 8)
	}
	return lanes("byteTransposition", order[:]...)
}

func newCensor(transposition Mem) censor {
	eachBit := GP64()
	MOVQ(U64(0x8040201008040201), eachBit)
	return censor{load512(transposition), fill(ZMM(), VPBROADCASTQ, eachBit)}
}

// census gives, in byte i, how many of the eight words have bit i. It spoils them.
func (c censor) census(words vector) vector {
	VPERMB(words, c.transposition, words)
	VGF2P8AFFINEQB(U8(0), words, c.columns, words)
	VPOPCNTB(words, words)
	return words
}

// widen turns 64 bytes into two vectors of 16-bit numbers.
func widen(bytes vector) [2]vector {
	low, high := ZMM(), ZMM()
	VPMOVZXBW(bytes.AsY(), low)
	VEXTRACTI64X4(U8(1), bytes, high.AsY())
	VPMOVZXBW(high.AsY(), high)
	return [2]vector{low, high}
}
