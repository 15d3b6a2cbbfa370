package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// A block is 64 keys in eight registers. Every network puts the larger key first.
type block [8]vector

// Controls for VPSHUFD.
const (
	swapNeighbours = 0b10_11_00_01
	swapPairs      = 0b01_00_11_10
	reverseFours   = 0b00_01_10_11
)

func loadBlock(from Mem) (b block) {
	for i := range b {
		b[i] = load(from.Offset(32 * i))
	}
	return b
}

func (b *block) store(to Mem) {
	for i, v := range b {
		VMOVDQU(v, to.Offset(32*i))
	}
}

func order(a, b vector) (larger, smaller vector) {
	return apply(VPMAXUD, a, b), apply(VPMINUD, a, b)
}

// sortColumns sorts each lane down the registers with the 19-comparator network for eight keys.
func (b *block) sortColumns() {
	for _, pair := range [][2]int{
		{0, 2}, {1, 3}, {4, 6}, {5, 7}, {0, 4}, {1, 5}, {2, 6}, {3, 7}, {0, 1}, {2, 3},
		{4, 5}, {6, 7}, {2, 4}, {3, 5}, {1, 4}, {3, 6}, {1, 2}, {3, 4}, {5, 6},
	} {
		b[pair[0]], b[pair[1]] = order(b[pair[0]], b[pair[1]])
	}
}

// settleColumns runs the three bitonic stages that compare whole registers.
func (b *block) settleColumns() {
	for distance := 4; distance > 0; distance /= 2 {
		for i := range b {
			if i&distance == 0 {
				b[i], b[i+distance] = order(b[i], b[i+distance])
			}
		}
	}
}

func shuffle(control U8) func(vector) vector {
	return func(v vector) vector { return apply(VPSHUFD, v, control) }
}

// mirrorColumns starts the merge of neighbouring groups of sorted columns:
// each key meets its mirror image, and the later lanes get the smaller one.
func (b *block) mirrorColumns(mirror func(vector) vector, later U8) {
	for i := range 4 {
		larger, smaller := order(b[i], mirror(b[7-i]))
		b[i], b[7-i] = blend(larger, smaller, later), mirror(blend(smaller, larger, later))
	}
}

// splitColumns is a bitonic stage between the lanes of each register.
func (b *block) splitColumns(partner func(vector) vector, later U8) {
	for i, v := range b {
		larger, smaller := order(v, partner(v))
		b[i] = blend(larger, smaller, later)
	}
}

func (b *block) transpose() {
	for i := 0; i < 8; i += 4 {
		low01, high01 := zip32(b[i], b[i+1])
		low23, high23 := zip32(b[i+2], b[i+3])
		b[i], b[i+1] = zip64(low01, low23)
		b[i+2], b[i+3] = zip64(high01, high23)
	}
	for i := range 4 {
		b[i], b[i+4] = zip128(b[i], b[i+4])
	}
}

// settlePairs runs all but the last bitonic stage within two registers. Pair k
// of the 16 keys ends up in lane 0, 2, 1, 3, 4, 6, 5, 7 of the results, for k from 0 to 7.
func settlePairs(order func(a, b vector) (vector, vector), a, b vector) (first, second vector) {
	a, b = order(zip128(a, b))
	a, b = order(zip64(a, b))
	first, second = YMM(), YMM()
	VSHUFPS(U8(0b10_00_10_00), b, a, first)
	VSHUFPS(U8(0b11_01_11_01), b, a, second)
	return first, second
}
