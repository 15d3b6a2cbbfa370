package main

// gatherTable has, for each set of the four lanes, the shuffle that moves them to the front.
func gatherTable() (data []byte) {
	for set := range 16 {
		var row []byte
		for lane := range uint8(4) {
			if set>>lane&1 == 1 {
				row = append(row, countFrom(4*lane, 4)...)
			}
		}
		data = append(data, row...)
		data = append(data, make([]byte, 16-len(row))...)
	}
	return data
}

// packKeys makes a key of each count that is not 0, with the count above its symbol's bits.
func packKeys() {
	gather := readOnly("gather", gatherTable())
	// The weights of the lanes in use add up to their row of gather, with the bytes that they fill above that.
	packing := readOnly("packing", littleEndian(0, 1, 2, 3, 0x410, 0x420, 0x440, 0x480))
	valueKernel("packKeysNEON", 72, func() {
		start := sliceStart("keys", 0)
		rows := compute("MOVD", gather)
		symbolBits := compute("MOVWU", frame("symbolBits", 48))
		keys := compute("MOVD", start)
		constants := loadPairs(compute("MOVD", packing), 0, 2)
		counts, end := wordSlice("counts", 24)
		ascending, weights := constants[0], constants[1]
		shift := s4.make("VDUP", symbolBits)
		comment("The low bits of a key count down from all ones.")
		allOnes := compute("SUB", immediate(1), compute("LSL", symbolBits, compute("MOVD", immediate(1))))
		low := s4.apply("VSUB", s4.make("VDUP", allOnes), ascending)
		four := s4.make("VDUP", compute("MOVD", immediate(4)))
		seen, total := everyByte(0), everyByte(0)
		valueLoop(counts, end, func() {
			count, row := nextValue(counts), newValue()
			b16.update("VORR", seen, count)
			s4.update("VADD", total, count)
			inUse := s4.total(b16.apply("VAND", s4.apply("VCMTST", count, count), weights))
			loadAt(rows, compute("AND", immediate(0xF0), inUse), row.held())
			packed := shuffled(b16.apply("VORR", s4.apply("VUSHL", count, shift), low), row)
			emit("FMOVQ", packed.held().scalar(), keys.at(0))
			emit("ADD", inUse.shiftedRight(8), keys)
			s4.update("VSUB", low, four)
		})
		emit("MOVD", compute("LSR", immediate(2), compute("SUB", start, keys)), frame("n", 56))
		emit("MOVW", union(seen), frame("union", 64))
		emit("MOVW", s4.total(total), frame("total", 68))
	})
}

func unpackCounts() {
	valueKernel("unpackCounts", 20, func() {
		rightward := s4.make("VDUP", compute("NEG", compute("MOVWU", frame("symbolBits", 16))))
		keys := loadPairs(argument("keys", 8), 0, blockRegisters)
		for _, key := range keys {
			s4.update("VUSHL", key, rightward)
		}
		storePairs(argument("counts", 0), 0, keys...)
	})
}
