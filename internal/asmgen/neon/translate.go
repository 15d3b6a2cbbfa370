package main

// lookUpMore adds to dst the look-up in the next 64 bytes of a table. It moves
// the indexes on to those. TBX would do the same, but is slower on Neoverse cores.
func lookUpMore(indexes vector, table vectors, sixtyFour, scratch, dst vector) {
	emit("VSUB", sixtyFour, indexes, indexes)
	lookUp(indexes, table, scratch)
	emit("VORR", scratch, dst, dst)
}

// translate leaves out the table's upper half for 64 bytes that are all ASCII.
func translate() {
	kernel("translateNEON", 56)
	dst := sliceStart("dst", 0)
	src, end := byteSlice("src", 24)
	table := loadNew(argument("table", 48), 16)
	indexes, results := newVectors(4), newVectors(4)
	sixtyFour, scratch, tops := repeated(64), newVector(), newRegister()
	quarter := func(n int) {
		for i, index := range indexes {
			lookUpMore(index, table[4*n:4*n+4], sixtyFour, scratch, results[i])
		}
	}
	loopUntil(src, end, func() {
		load(src, indexes...)
		emit("VORR", indexes[0], indexes[1], scratch)
		emit("VORR", indexes[2], scratch, scratch)
		emit("VORR", indexes[3], scratch, scratch)
		pairMaxima.emit(scratch, scratch, scratch)
		emit("FMOVD", scratch.scalar(), tops)
		for i, index := range indexes {
			lookUp(index, table[:4], results[i])
		}
		quarter(1)
		ascii := newLabel()
		emit("TST", text("$0x8080808080808080"), tops)
		emit("BEQ", ascii)
		quarter(2)
		quarter(3)
		place(ascii)
		store(dst, results...)
	})
	emit("RET")
}
