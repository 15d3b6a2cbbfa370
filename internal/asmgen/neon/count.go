package main

// countBytes keeps a 16-bit tally for each byte of a word, so that repeats do not wait for each other, and then adds them up.
func countBytes() {
	const lanes, tallyBytes = 8, 2 * 256
	kernel("countNEON", 40)
	counts := argument("counts", 0)
	tallies := []register{argument("tallies", 8)}
	for lane := 1; lane < lanes; lane++ {
		tallies = append(tallies, compute("ADD", immediate(lane*tallyBytes), tallies[0]))
	}
	src, end := byteSlice("src", 16)
	doubledByte := compute("MOVD", immediate(0xff<<1))
	words := [2]register{newRegister(), newRegister()}
	var offsets, values [4]register
	for i := range offsets {
		offsets[i], values[i] = newRegister(), newRegister()
	}
	sixteen := func() {
		emit("LDP.P", src.at(16), textf("(%v, %v)", words[0], words[1]))
		for first := 0; first < 16; first += len(offsets) {
			// Loads go before stores, so that a core that runs in order need not wait for each.
			for i, offset := range offsets {
				lane := (first + i) % lanes
				emit("AND", words[first/8].shiftedRight(8*lane-1), doubledByte, offset)
				emit("MOVHU", tallies[lane].indexed(offset), values[i])
			}
			for i, offset := range offsets {
				emit("ADD", immediate(1), values[i])
				emit("MOVH", values[i], tallies[(first+i)%lanes].indexed(offset))
			}
		}
	}
	loopUntil(src, wholeSteps(src, end, 64), func() {
		for range 4 {
			sixteen()
		}
	})
	loopUntil(src, end, sixteen)

	part, sums := newVector(), newVectors(2)
	emit("ADD", immediate(4*256), counts, end)
	loopUntil(counts, end, func() {
		load(tallies[0], part)
		emit("VUXTL", part.as("H4"), sums[0].as("S4"))
		emit("VUXTL2", part.as("H8"), sums[1].as("S4"))
		for _, tally := range tallies[1:] {
			load(tally, part)
			emit("VUADDW", part.as("H4"), sums[0].as("S4"), sums[0].as("S4"))
			emit("VUADDW2", part.as("H8"), sums[1].as("S4"), sums[1].as("S4"))
		}
		store(counts, sums...)
	})
	emit("RET")
}

// countWindow counts two values of the window in each byte of a counter, four bits each.
func countWindow() {
	const window, steps = 16, 15
	kernel("countWindowNEON", 57)
	sums, outside := argument("sums", 0), sliceStart("outside", 8)
	src, end := byteSlice("src", 32)
	first, size, weights := broadcast(byteArgument("first", 56)), repeated(window), bitWeights()
	var increments vectors
	for pair := range window / 2 {
		var halves [2]uint64
		halves[pair/4] = 0x1001 << (16 * (pair % 4)) // 1 for the even value, and 16 for the odd
		increments = append(increments, constant(halves[0], halves[1]))
	}
	counters := [2]vectors{newVectors(len(increments)), newVectors(len(increments))}
	indexes, scratch := newVectors(2), newVectors(2)
	blockEnd, sum, part := newRegister(), newRegister(), newRegister()
	addUp := func(v vector, value int) {
		emit("VUADDLV", v, v.whole())
		emit("VMOV", v.as("H[0]"), part)
		emit("MOVD", sums.at(32*value), sum)
		emit("ADD", part, sum)
		emit("MOVD", sum, sums.at(32*value))
	}
	loopUntil(src, end, func() {
		for pair := range increments {
			emit("VMOVI", immediate(0), counters[0][pair])
			emit("VMOVI", immediate(0), counters[1][pair])
		}
		emit("ADD", immediate(32*steps), src, blockEnd)
		loopUntil(src, blockEnd, func() {
			load(src, indexes...)
			for half, index := range indexes {
				emit("VSUB", first, index, index)
				for pair, counter := range counters[half] {
					lookUp(index, increments[pair:pair+1], scratch[pair%2])
					emit("VADD", scratch[pair%2], counter, counter)
				}
				atLeast.emit(size, index, index)
			}
			gatherBits(indexes, weights)
			emit("FMOVS.P", indexes[0].scalar(), outside.at(4))
		})
		nibble := indexes[0]
		emit("VMOVI", immediate(15), nibble)
		for pair := range increments {
			a, b := counters[0][pair], counters[1][pair]
			emit("VUSHR", immediate(4), a, scratch[0])
			emit("VUSRA", immediate(4), b, scratch[0])
			addUp(scratch[0], 2*pair+1)
			emit("VAND", nibble, a, a)
			emit("VAND", nibble, b, b)
			emit("VADD", a, b, b)
			addUp(b, 2*pair)
		}
	})
	emit("RET")
}

func countOnes() {
	kernel("countOnesNEON", 32)
	src, end := byteSlice("src", 0)
	parts, total := newVectors(4), repeated(0)
	addUp := func(lanes string) {
		emit("VUADDLV", parts[0].as(lanes), parts[0].whole())
		emit("VADD", parts[0].as("D2"), total.as("D2"), total.as("D2"))
	}
	loopUntil(src, wholeSteps(src, end, 64), func() {
		load(src, parts...)
		for _, part := range parts {
			emit("VCNT", part, part)
		}
		emit("VADD", parts[1], parts[0], parts[0])
		emit("VADD", parts[3], parts[2], parts[2])
		emit("VADD", parts[2], parts[0], parts[0])
		addUp("B16")
	})
	loopUntil(src, end, func() {
		emit("FMOVD.P", src.at(8), parts[0].scalar())
		emit("VCNT", parts[0].as("B8"), parts[0].as("B8"))
		addUp("B8")
	})
	emit("MOVD", compute("VMOV", total.as("D[0]")), frame("ret", 24))
	emit("RET")
}
