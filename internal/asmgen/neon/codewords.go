package main

// The codeword kernels take a group of 16 lengths a round.

// A wordTable holds a 16-bit word for each length from 1 to 16, as low and high bytes.
type wordTable struct{ low, high value }

func newWordTable(words []value) wordTable {
	low, high := b16.both("VUZP", words[0], words[1])
	return wordTable{low, high}
}

// lookUp gives the words for the first and the last eight of a group. Length 0 has index 255, and gets 0.
func (t wordTable) lookUp(indexes value) []value {
	return widen(shuffled(t.low, indexes), shuffled(t.high, indexes))
}

// widen makes words of their low and high bytes.
func widen(low, high value) []value {
	early, late := b16.both("VZIP", low, high)
	return []value{early, late}
}

// addEach adds each of the terms to its sum.
func addEach(sums, terms []value) {
	for i, term := range terms {
		h8.update("VADD", sums[i], term)
	}
}

func codewordKernels() {
	oneToSixteen := readOnly("oneToSixteen", countFrom(1, 16))
	valueKernel("rankLengthsNEON", 60, func() { rankLengths(oneToSixteen) })
	valueKernel("spellNEON", 80, func() { spell(false) })
	valueKernel("spellReversedNEON", 80, func() { spell(true) })
}

// rankLengths compares a group with each of its shifts for the ranks within it, and
// each of its rotations with the lengths 1 to 16 for its histogram.
func rankLengths(oneToSixteen text) {
	to, counts := sliceStart("ranks", 0), argument("counts", 48)
	lengths, end := byteSlice("lengths", 24)
	running, each := loadPairs(counts, 0, 2), nextValue(compute("MOVD", oneToSixteen))
	zero, ones, seen := everyByte(0), everyByte(1), everyByte(0)
	valueLoop(lengths, end, func() {
		inUse := compute("ORR", compute("MOVD", lengths.at(0)), compute("MOVD", lengths.at(8)))
		unused := newLabel()
		group := nextValue(lengths)
		emit("CBZ", inUse, unused)
		b16.update("VORR", seen, b16.apply("VSUB", b16.apply("VUMAX", group, ones), ones))
		matches := []value{b16.apply("VCMEQ", group, each)}
		for gap := immediate(1); gap < 16; gap++ {
			matches = append(matches, b16.apply("VCMEQ", extract(group, group, gap), each))
		}
		histogram := b16.apply("VSUB", zero, b16.sum(matches))
		var earlier []value
		for gap := immediate(1); gap < 16; gap++ {
			earlier = append(earlier, b16.apply("VCMEQ", extract(zero, group, gap), group))
		}
		within := b16.apply("VSUB", zero, b16.sum(earlier))
		ranks := newWordTable(running).lookUp(b16.apply("VSUB", group, ones))
		addEach(ranks, widen(within, zero))
		storePairs(to, 0, ranks...)
		addEach(running, widen(histogram, zero))
		place(unused)
		emit("ADD", immediate(32), to)
	})
	storePairs(counts, 0, running...)
	emit("MOVW", union(seen), frame("union", 56))
}

// spell adds each rank to the first codeword of its length.
func spell(reversed bool) {
	dst, ranks, first := sliceStart("dst", 0), sliceStart("ranks", 24), argument("first", 72)
	lengths, end := byteSlice("lengths", 48)
	firsts := newWordTable(loadPairs(first, 0, 2))
	zero, ones, sixteen := everyByte(0), everyByte(1), everyByte(16)
	valueLoop(lengths, end, func() {
		group := nextValue(lengths)
		words := firsts.lookUp(b16.apply("VSUB", group, ones))
		addEach(words, loadPairs(ranks, 0, 2))
		if reversed {
			// A negative count shifts to the right, and length 0 shifts all out.
			for i, shift := range widen(b16.apply("VSUB", group, sixteen), zero) {
				words[i] = h8.apply("VUSHL", b16.unary("VREV16", b16.unary("VRBIT", words[i])), shift)
			}
		} else {
			inUse := b16.apply("VCMTST", group, group)
			for i, mask := range widen(inUse, inUse) {
				b16.update("VAND", words[i], mask)
			}
		}
		for i, v := range words {
			early, late := h8.both("VZIP", v, zero)
			storePairs(dst, 32*i, early, late)
		}
		emit("ADD", immediate(32), ranks)
		emit("ADD", immediate(64), dst)
	})
}
