package main

import "fmt"

const eachByte = 0x0101010101010101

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

// merge makes 16 bytes with one look-up in the next 16 of each child.
func merge() {
	kernel("mergeNEON", 112)
	dst, end := byteSlice("dst", 0)
	bitmap, left, right := sliceStart("bitmap", 24), sliceStart("left", 48), sliceStart("right", 72)
	order := newOrderTable(argument("order", 96))
	summing, places := compute("MOVD", immediate(eachByte)), compute("MOVD", immediate(0x4038302820181008))
	words := [2]register{newRegister(), newRegister()}
	rights, lefts, offset := newRegister(), newRegister(), newRegister()
	ones, odd, merged, children := newVector(), newVector(), newVectors(4), newVectors(2)
	mergeWord := func(half int) {
		// Byte i of rights and lefts is how many bytes each child gives, up to the end of the word's byte i.
		emit("VMOV", ones.as(fmt.Sprintf("D[%d]", half)), rights)
		emit("MUL", summing, rights)
		emit("SUB", rights, places, lefts)
		for i, result := range merged {
			order.loadRow(words[half], 2*i, result)
			order.loadRow(words[half], 2*i+1, odd)
			distance.emit(odd, result, result)
			if i == 0 {
				emit("FMOVQ", right.at(0), children[0].scalar())
				emit("FMOVQ", left.at(0), children[1].scalar())
			} else {
				extractByte(2*i-1, rights, offset)
				loadAt(right, offset, children[0])
				extractByte(2*i-1, lefts, offset)
				loadAt(left, offset, children[1])
			}
			lookUp(result, children, result)
		}
		emit("ADD", rights.shiftedRight(56), right)
		emit("ADD", lefts.shiftedRight(56), left)
		store(dst, merged...)
	}
	loopUntil(dst, wholeSteps(dst, end, 128), func() {
		emit("FMOVQ", bitmap.at(0), ones.scalar())
		emit("LDP.P", bitmap.at(16), textf("(%v, %v)", words[0], words[1]))
		emit("VCNT", ones, ones)
		mergeWord(0)
		mergeWord(1)
	})
	done := newLabel()
	emit("CMP", end, dst)
	emit("BHS", done)
	emit("FMOVD", bitmap.at(0), ones.scalar())
	emit("MOVD", bitmap.at(0), words[0])
	emit("VCNT", ones, ones)
	mergeWord(0)
	place(done)
	emit("SUB", sliceStart("right", 72), right)
	emit("MOVD", right, frame("ret", 104))
	emit("RET")
}

// split sorts eight ranks at a time into the two halves of a vector, and stores one for each child.
func split() {
	kernel("splitNEON", 112)
	bitmap, end := byteSlice("bitmap", 0)
	left, right, src := sliceStart("left", 24), sliceStart("right", 48), sliceStart("ranks", 72)
	pivot, weights := broadcast(byteArgument("pivot", 96)), bitWeights()
	order := newOrderTable(argument("order", 104))
	eights := compute("MOVD", immediate(8*eachByte))
	bits, rights, lefts, step := newRegister(), newRegister(), newRegister(), newRegister()
	ranks, masks, sorted := newVectors(4), newVectors(4), newVectors(8)
	loopUntil(bitmap, end, func() {
		load(src, ranks...)
		for i, mask := range masks {
			atLeast.emit(pivot, ranks[i], mask)
		}
		gatherBits(masks, weights)
		emit("FMOVD", masks[0].scalar(), bits)
		emit("VCNT", masks[0].as("B8"), masks[0].as("B8"))
		emit("FMOVD", masks[0].scalar(), rights)
		emit("MOVD.P", bits, bitmap.at(8))
		emit("SUB", rights, eights, lefts)
		for i, halves := range sorted {
			order.loadRow(bits, i, halves)
			lookUp(halves, ranks[i/2:i/2+1], halves)
		}
		for i, halves := range sorted {
			extractByte(i, lefts, step)
			emit("VST1.P", vectors{halves}.as("B8"), left.indexed(step))
			extractByte(i, rights, step)
			emit("VST1.P", halves.as("D[1]"), right.indexed(step))
		}
	})
	emit("RET")
}
