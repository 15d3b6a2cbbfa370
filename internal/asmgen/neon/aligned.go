package main

import "fmt"

// The kernels here are for fields that never cross a byte. Interleaving loads and stores do most of the moving.

func fill() {
	kernel("fillNEON", 25)
	dst, end := byteSlice("dst", 0)
	value := byteArgument("value", 24)
	copies := vectors{broadcast(value), broadcast(value), broadcast(value), broadcast(value)}
	loopUntil(dst, end, func() { store(dst, copies...) })
	emit("RET")
}

// newJoiner returns code that reads ranks, and makes a byte of the fields of each two or four neighbours.
func newJoiner(src register, width, neighbours int) func() vector {
	ranks, scales, sum := newVectors(neighbours), vectors{}, 1
	for i := 1; i < neighbours; i++ {
		scales = append(scales, repeated(1<<(i*width)))
		sum += 1 << (i * width)
	}
	// Taking this from the first rank takes the group's first from every field at once.
	firsts := broadcast(compute("MUL", byteArgument("first", 48), compute("MOVD", immediate(sum))))
	return func() vector {
		emit(fmt.Sprintf("VLD%d.P", neighbours), src.at(16*neighbours), ranks)
		emit("VSUB", firsts, ranks[0], ranks[0])
		for i, scale := range scales {
			multiplyAdd.emit(scale, ranks[i+1], ranks[0])
		}
		return ranks[0]
	}
}

func packAligned(width int) {
	kernel(fmt.Sprintf("pack%dNEON", width), 49)
	dst := sliceStart("dst", 0)
	src, end := byteSlice("ranks", 24)
	read, odd := newJoiner(src, width, min(8/width, 4)), newVector()
	loopUntil(src, end, func() {
		if width > 1 {
			for range width / 2 {
				store(dst, read())
			}
			return
		}
		nibbles := read()
		emit("VUZP2", nibbles, nibbles, odd)
		emit("VUZP1", nibbles, nibbles, nibbles)
		emit("VSLI", immediate(4), odd, nibbles)
		emit("FMOVD.P", nibbles.scalar(), dst.at(8))
	})
	emit("RET")
}

// unpackAligned looks each nibble up in one table for each of its fields.
func unpackAligned(width int) {
	kernel(fmt.Sprintf("unpack%dNEON", width), 56)
	dst, end := byteSlice("dst", 0)
	src, table := sliceStart("fields", 24), loadNew(argument("table", 48), 1)
	var tables vectors
	for shift := 0; shift < 4; shift += width {
		var halves [2]uint64
		for nibble := range 16 {
			field := (nibble >> shift) % (1 << width)
			halves[nibble/8] |= uint64(field) << (nibble % 8 * 8)
		}
		indexes := constant(halves[0], halves[1])
		lookUp(indexes, table, indexes)
		tables = append(tables, indexes)
	}
	mask, low, high, results := repeated(15), newVector(), newVector(), newVectors(min(8/width, 4))
	loopUntil(dst, end, func() {
		for range 4 / len(results) {
			nibbles := vectors{low, high}
			if width == 1 {
				emit("FMOVD.P", src.at(8), low.scalar())
			} else {
				load(src, low)
			}
			emit("VUSHR", immediate(4), low, high)
			emit("VAND", mask, low, low)
			if width == 1 {
				emit("VZIP1", high, low, low)
			}
			for i, result := range results {
				lookUp(nibbles[i/len(tables)], vectors{tables[i%len(tables)]}, result)
			}
			emit(fmt.Sprintf("VST%d.P", len(results)), results, dst.at(16*len(results)))
		}
	})
	emit("RET")
}
