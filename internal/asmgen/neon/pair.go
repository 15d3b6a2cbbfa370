package main

import "slices"

// pairBlocks merges 64 items a round. The larger of leaf k and package 63−k,
// for each k, are the 64 heaviest items, in bitonic order, and the number of
// packages among them says where the next round starts.
func pairBlocks() {
	valueKernel("pairBlocksNEON", 84, func() {
		_, formed := wordSlice("formed", 0)
		_, deeper := wordSlice("deeper", 48)
		leaves, heaviest := sliceStart("leaves", 24), s4.make("VDUP", compute("MOVWU", frame("heaviest", 80)))
		round, rounds := compute("MOVD", immediate(0)), argument("blocks", 72)
		valueLoop(round, rounds, func() {
			var b block
			var taken []value
			for at := 0; at < 256; at += 64 {
				counts, packages := loadPairs(leaves, at, 4), loadPairs(deeper, at-256, 4)
				for i, sum := range packages {
					b = append(b, s4.apply("VUMAX", counts[i], sum))
					packages[i] = s4.apply("VCMEQ", b[len(b)-1], sum)
				}
				taken = append(taken, s4.sum(packages))
			}
			comment("Each package taken counts as -1.")
			back := textf("%v.SXTW<<2", s4.total(s4.sum(taken)))
			emit("ADD", immediate(256), leaves)
			emit("ADD", back, leaves)
			emit("ADD", back, deeper)
			emit("SUB", immediate(128), formed)
			emit("ADD", immediate(1), round)

			b.settleColumns()
			var sums []value
			for i := 0; i < len(b); i += 2 {
				// With the operands swapped, the four pairs come out lightest first.
				larger, smaller := order(d2.both("VZIP", b[i+1], b[i]))
				first, second := transposed(smaller, larger)
				sums = append(sums, s4.apply("VUMIN", s4.apply("VADD", first, second), heaviest))
			}
			slices.Reverse(sums)
			storePairs(formed, 0, sums...)
		})
		storePairs(formed, -256, slices.Repeat([]value{everyByte(0)}, blockRegisters)...)
	})
}

// countHeavier makes a mask of four bits for each leaf that does not outweigh its rival, and finds the first.
func countHeavier() {
	valueKernel("countHeavier", 24, func() {
		leaves, rivals := argument("leaves", 0), argument("rivals", 8)
		var runs [2]register
		for half := range runs {
			beaten := loadPairs(rivals, 64*half, 4)
			for i, leaf := range loadPairs(leaves, 64*half, 4) {
				s4.update("VCMHS", beaten[i], leaf)
			}
			mask := b16.apply("VUZP1", h8.apply("VUZP1", beaten[0], beaten[1]), h8.apply("VUZP1", beaten[2], beaten[3]))
			mask = h8.make("VUSHR", immediate(4), h8.of(mask))
			runs[half] = compute("FMOVD", b16.apply("VUZP1", mask, mask).held().scalar())
			emit("RBIT", runs[half], runs[half])
			emit("CLZ", runs[half], runs[half])
		}
		both := compute("ADD", runs[0], runs[1])
		emit("CMP", immediate(64), runs[0])
		emit("MOVD", compute("LSR", immediate(2), compute("CSEL", text("EQ"), both, runs[0])), frame("ret", 16))
	})
}
