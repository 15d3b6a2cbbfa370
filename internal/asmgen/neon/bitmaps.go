package main

// These serve the kernels that make or follow a bitmap.

const eachByte = 0x0101010101010101

// bitWeights has 1, 2, 4, … 128 in each half.
func bitWeights() vector { return constant(0x8040201008040201, 0x8040201008040201) }

// gatherBits turns two or four vectors of comparisons into a bitmap, at the low end of the first.
func gatherBits(masks vectors, weights vector) {
	for _, mask := range masks {
		emit("VAND", weights, mask, mask)
	}
	first, second := masks[0], masks[0]
	emit("VADDP", masks[1], first, first)
	if len(masks) == 4 {
		second = masks[2]
		emit("VADDP", masks[3], second, second)
	}
	emit("VADDP", second, first, first)
	emit("VADDP", first, first, first)
}

// An orderTable is a [2][256][16]uint8, with a row for each even and each odd byte of a bitmap.
type orderTable struct {
	halves          [2]register
	rowMask, offset register
}

func newOrderTable(start register) orderTable {
	return orderTable{
		halves:  [2]register{start, compute("ADD", immediate(256*16), start)},
		rowMask: compute("MOVD", immediate(0xff*16)),
		offset:  newRegister(),
	}
}

// loadRow loads the row for byte i of the bits.
func (t orderTable) loadRow(bits register, i int, dst vector) {
	emit("AND", bits.shiftedRight(8*i-4), t.rowMask, t.offset)
	loadAt(t.halves[i%2], t.offset, dst)
}

func extractByte(i int, src, dst register) { emit("UBFX", immediate(8*i), src, immediate(8), dst) }
