package main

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
