package main

import "fmt"

// merge makes 16 bytes with one look-up in the next 16 of each child.
func merge() {
	kernel("mergeNEON", 112)
	dst, end := byteSlice("dst", 0)
	bitmap, left, right := sliceStart("bitmap", 24), sliceStart("left", 48), sliceStart("right", 72)
	order := newOrderTable(argument("order", 96))
	summing := compute("MOVD", immediate(eachByte))
	places := compute("MOVD", immediate(0x4038302820181008)) // 8, 16, … 64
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
