package main

// A block is 64 keys in 16 registers. Every network puts the larger key first.
type block []value

const blockRegisters = 16

func order(a, b value) (larger, smaller value) {
	return s4.apply("VUMAX", a, b), s4.apply("VUMIN", a, b)
}

func reverse(v value) value {
	swapped := s4.unary("VREV64", v)
	return extract(swapped, swapped, 8)
}

// sortColumns sorts each lane down the registers with Batcher's odd-even merges.
func (b block) sortColumns() {
	for run := 1; run < len(b); run *= 2 {
		for gap := run; gap > 0; gap /= 2 {
			for i := gap % run; i+gap < len(b); i++ {
				j := i + gap
				isUpper, inOneMerge := (i-gap%run)&gap == 0, i/(2*run) == j/(2*run)
				if isUpper && inOneMerge {
					b[i], b[j] = order(b[i], b[j])
				}
			}
		}
	}
}

// settleColumns runs the four bitonic stages that compare whole registers.
func (b block) settleColumns() {
	for gap := len(b) / 2; gap > 0; gap /= 2 {
		for i := range b {
			if i&gap == 0 {
				b[i], b[i+gap] = order(b[i], b[i+gap])
			}
		}
	}
}

// transposed interleaves the even lanes of a and b, and the odd ones.
func transposed(a, b value) (even, odd value) { return s4.both("VTRN", a, b) }

func zipped(a, b value) (low, high value) { return s4.both("VZIP", a, b) }

// settleLanes runs two bitonic stages: it orders a with b, and then neighbouring lanes.
func settleLanes(a, b value) (low, high value) {
	larger, smaller := order(a, b)
	even, odd := transposed(larger, smaller)
	return zipped(order(even, odd))
}

// Keys are numbered down the columns until the end, which keeps most stages free of
// shuffles. The smaller half of a merge comes out backwards, and is bitonic all the same.
func sortBlock() {
	keys := argument("keys", 0)
	b := block(loadPairs(keys, 0, blockRegisters))
	b.sortColumns()
	comment("Merge neighbouring columns.")
	for i := range len(b) / 2 {
		j := len(b) - 1 - i
		b[i], b[j] = order(b[i], s4.unary("VREV64", b[j]))
		b[i], b[j] = transposed(b[i], b[j])
	}
	b.settleColumns()
	comment("Merge the two pairs of columns.")
	for i := range len(b) / 2 {
		j := len(b) - 1 - i
		b[i], b[j] = settleLanes(b[i], reverse(b[j]))
	}
	b.settleColumns()
	comment("Turn columns into rows.")
	rows := make(block, len(b))
	for i := range 4 {
		low02, high02 := zipped(b[4*i], b[4*i+2])
		low13, high13 := zipped(b[4*i+1], b[4*i+3])
		rows[i], rows[4+i] = zipped(low02, low13)
		rows[8+i], rows[12+i] = zipped(high02, high13)
	}
	storePairs(keys, 0, rows...)
}

func settleBlock() {
	keys := argument("keys", 0)
	b := block(loadPairs(keys, 0, blockRegisters))
	b.settleColumns()
	for i := 0; i < len(b); i += 2 {
		b[i], b[i+1] = settleLanes(d2.both("VZIP", b[i], b[i+1]))
		storePairs(keys, 16*i, b[i], b[i+1])
	}
}

// exchange orders each key of the first block with its partner in the second.
func exchange(mirrored bool) {
	firstBlock, secondBlock := argument("first", 0), argument("second", 8)
	for here := 0; here < 256; here += 32 {
		there, align := here, func(pair []value) []value { return pair }
		if mirrored {
			there = 224 - here
			align = func(pair []value) []value { return []value{reverse(pair[1]), reverse(pair[0])} }
		}
		first, second := loadPairs(firstBlock, here, 2), align(loadPairs(secondBlock, there, 2))
		for i := range first {
			first[i], second[i] = order(first[i], second[i])
		}
		storePairs(firstBlock, here, first...)
		storePairs(secondBlock, there, align(second)...)
	}
}

func sortKernels() {
	valueKernel("sortBlock", 8, sortBlock)
	valueKernel("settleBlock", 8, settleBlock)
	valueKernel("mirrorBlocks", 16, func() { exchange(true) })
	valueKernel("splitBlocks", 16, func() { exchange(false) })
}
