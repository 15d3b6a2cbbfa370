package main

// The kernels here take tables with an entry for each of the 256 bytes.

// listCoded is a split of the numbers from 0 to 255 that keeps only the right.
func listCoded() {
	kernel("listCodedNEON", 32)
	list, src := argument("list", 0), argument("lengths", 8)
	order, weights := newOrderTable(argument("order", 16)), bitWeights()
	bits, ones, step := newRegister(), newRegister(), newRegister()
	lengths, places, first, sixteen := newVectors(4), newVector(), repeated(0), repeated(16)
	loopUntil(src, compute("ADD", immediate(256), src), func() {
		load(src, lengths...)
		for _, v := range lengths {
			emit("VCMTST", v, v, v)
		}
		gatherBits(lengths, weights)
		emit("FMOVD", lengths[0].scalar(), bits)
		emit("VCNT", lengths[0].as("B8"), lengths[0].as("B8"))
		emit("FMOVD", lengths[0].scalar(), ones)
		for i := range 8 {
			order.loadRow(bits, i, places)
			emit("VADD", first, places, places)
			extractByte(i, ones, step)
			emit("VST1.P", places.as("D[1]"), list.indexed(step))
			if i%2 == 1 {
				emit("VADD", sixteen, first, first)
			}
		}
	})
	emit("SUB", argument("list", 0), list)
	emit("MOVD", list, frame("ret", 24))
	emit("RET")
}

// returnSum adds up the 32-bit lanes of v as a result.
func returnSum(v vector, result text) {
	emit("VADDV", v.as("S4"), v.whole())
	emit("FMOVS", v.scalar(), result)
}

// total finds the sum of the counts, and the largest.
func total() {
	kernel("totalNEON", 16)
	src := argument("counts", 0)
	counts, sum, most, pairs := newVectors(4), repeated(0), repeated(0), newVectors(2)
	combine := func(name string, a, b, dst vector) { emit(name, a.as("S4"), b.as("S4"), dst.as("S4")) }
	fold := func(name string, dst vector) {
		combine(name, counts[0], counts[1], pairs[0])
		combine(name, counts[2], counts[3], pairs[1])
		combine(name, pairs[0], pairs[1], pairs[0])
		combine(name, pairs[0], dst, dst)
	}
	loopUntil(src, compute("ADD", immediate(4*256), src), func() {
		load(src, counts...)
		fold("VADD", sum)
		fold("VUMAX", most)
	})
	returnSum(sum, frame("sum", 8))
	pairMaxima.emitAs("S4", most, most, most)
	pairMaxima.emitAs("S4", most, most, most)
	emit("FMOVS", most.scalar(), frame("most", 12))
	emit("RET")
}

// cost finds Σ count × length, and the number of lengths that are not 0.
func cost() {
	kernel("costNEON", 24)
	src, countsAt := argument("lengths", 0), argument("counts", 8)
	lengths, halves, quarters, counts := newVector(), newVectors(2), newVectors(4), newVectors(4)
	bits, codewords := vectors{repeated(0), repeated(0), repeated(0), repeated(0)}, repeated(0)
	widen := func(v vector, lowLanes, lanes, wider string, dst vectors) {
		emit("VUXTL", v.as(lowLanes), dst[0].as(wider))
		emit("VUXTL2", v.as(lanes), dst[1].as(wider))
	}
	loopUntil(src, compute("ADD", immediate(256), src), func() {
		load(src, lengths)
		load(countsAt, counts...)
		widen(lengths, "B8", "B16", "H8", halves)
		widen(halves[0], "H4", "H8", "S4", quarters[:2])
		widen(halves[1], "H4", "H8", "S4", quarters[2:])
		for i, sum := range bits {
			multiplyAdd.emitAs("S4", quarters[i], counts[i], sum)
		}
		emit("VCMTST", lengths, lengths, lengths)
		emit("VSUB", lengths, codewords, codewords)
	})
	for _, sum := range bits[1:] {
		emit("VADD", sum.as("S4"), bits[0].as("S4"), bits[0].as("S4"))
	}
	returnSum(bits[0], frame("bits", 16))
	emit("VUADDLV", codewords, codewords.whole())
	emit("FMOVS", codewords.scalar(), frame("codewords", 20))
	emit("RET")
}
