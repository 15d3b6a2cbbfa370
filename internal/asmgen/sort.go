package main

func sortKernels() {
	reversed := lanes("reversed", 7, 6, 5, 4, 3, 2, 1, 0)
	reverser := func() func(vector) vector {
		indexes := load(reversed)
		return func(v vector) vector { return permute(indexes, v) }
	}

	// Keys are numbered down the columns until the end, which keeps most stages free of shuffles.
	kernel("sortBlockAVX2", "func(keys *[64]uint32)")
	keys := pointer("keys")
	b := loadBlock(keys)
	b.sortColumns()
	b.mirrorColumns(shuffle(swapNeighbours), 0b10101010)
	b.settleColumns()
	b.mirrorColumns(shuffle(reverseFours), 0b11001100)
	b.splitColumns(shuffle(swapNeighbours), 0b10101010)
	b.settleColumns()
	b.mirrorColumns(reverser(), 0b11110000)
	b.splitColumns(shuffle(swapPairs), 0b11001100)
	b.splitColumns(shuffle(swapNeighbours), 0b10101010)
	b.settleColumns()
	b.transpose()
	b.store(keys)
	leaveVectorKernel()

	kernel("settleBlockAVX2", "func(keys *[64]uint32)")
	keys = pointer("keys")
	b = loadBlock(keys)
	b.settleColumns()
	for i := 0; i < 8; i += 2 {
		b[i], b[i+1] = zip128(zip64(zip32(order(settlePairs(order, b[i], b[i+1])))))
	}
	b.store(keys)
	leaveVectorKernel()

	kernel("mirrorBlocksAVX2", "func(first, second *[64]uint32)")
	exchange(reverser(), func(i int) int { return 7 - i })

	kernel("splitBlocksAVX2", "func(first, second *[64]uint32)")
	exchange(func(v vector) vector { return v }, func(i int) int { return i })
}

// exchange orders each register of the first block with its partner in the second.
func exchange(align func(vector) vector, partner func(int) int) {
	first, second := pointer("first"), pointer("second")
	for i := range 8 {
		here, there := first.Offset(32*i), second.Offset(32*partner(i))
		larger, smaller := order(load(here), align(load(there)))
		store(larger, here)
		store(align(smaller), there)
	}
	leaveVectorKernel()
}
