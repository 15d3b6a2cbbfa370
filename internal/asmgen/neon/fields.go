package main

import "fmt"

// The kernels here are for fields that cross bytes. They move 16 at a time, as a packShape
// or an unpackShape says. At a width of 3, two neighbours count as one field of 6 bits.

func fieldKernels() {
	fill()
	for _, width := range []int{1, 2, 4} {
		packAligned(width)
		unpackAligned(width)
	}
	pack3()
	unpack3()
	packWide()
	for width := 5; width <= 7; width++ {
		unpackWide(width)
	}
}

// newPacker returns code that writes a vector's bytes as fields.
func newPacker(dst, shape register) func(fields vector) {
	shifts, masks, compact := loadNew(shape, 3), loadNew(shape, 3), loadNew(shape, 1)
	step, upper := compute("MOVD", shape.at(0)), newVector()
	return func(fields vector) {
		// Each round closes the gap between the halves of lanes twice as wide.
		for i, lanes := range []string{"H8", "S4", "D2"} {
			shiftLeft.emitAs(lanes, shifts[i], fields, upper)
			emit("VBIF", masks[i], upper, fields)
		}
		lookUp(compact[0], vectors{fields}, fields)
		emit("VST1.P", vectors{fields}, dst.indexed(step))
	}
}

func pack3() {
	kernel("pack3NEON", 64)
	dst := sliceStart("dst", 0)
	src, end := byteSlice("ranks", 24)
	read, write := newJoiner(src, 3, 2), newPacker(dst, argument("shape", 56))
	loopUntil(src, end, func() {
		write(read())
		write(read())
	})
	emit("RET")
}

func packWide() {
	kernel("packWideNEON", 64)
	dst := sliceStart("dst", 0)
	src, end := byteSlice("ranks", 24)
	first := broadcast(byteArgument("first", 48))
	write, ranks := newPacker(dst, argument("shape", 56)), newVectors(4)
	loopUntil(src, end, func() {
		load(src, ranks...)
		for _, fields := range ranks {
			emit("VSUB", first, fields, fields)
			write(fields)
		}
	})
	emit("RET")
}

// newUnpacker returns code that reads fields into a vector's bytes, with garbage in the bits above them.
func newUnpacker(src, shape register) func(fields vector) {
	pairs, shifts := loadNew(shape, 2), loadNew(shape, 1)
	step, halves := compute("MOVD", shape.at(0)), newVectors(2)
	return func(fields vector) {
		emit("VLD1.P", src.indexed(step), vectors{fields})
		for i, half := range halves {
			lookUp(pairs[i], vectors{fields}, half)
			shiftLeft.emitAs("H8", shifts[0], half, half)
		}
		emit("VUZP1", halves[1], halves[0], fields)
	}
}

func unpack3() {
	kernel("unpack3NEON", 64)
	dst, end := byteSlice("dst", 0)
	read := newUnpacker(sliceStart("fields", 24), argument("shape", 56))
	table := loadNew(argument("table", 48), 1)
	mask, neighbours := repeated(7), newVectors(2)
	loopUntil(dst, end, func() {
		for range 2 {
			read(neighbours[0])
			emit("VUSHR", immediate(3), neighbours[0], neighbours[1])
			for _, fields := range neighbours {
				emit("VAND", mask, fields, fields)
				lookUp(fields, table, fields)
			}
			emit("VST2.P", neighbours, dst.at(32))
		}
	})
	emit("RET")
}

func unpackWide(width int) {
	kernel(fmt.Sprintf("unpack%dNEON", width), 64)
	dst, end := byteSlice("dst", 0)
	read := newUnpacker(sliceStart("fields", 24), argument("shape", 56))
	table := loadNew(argument("table", 48), 1<<width/16)
	mask, sixtyFour := repeated(1<<width-1), repeated(64)
	fields, scratch, results := newVector(), newVector(), newVectors(4)
	loopUntil(dst, end, func() {
		for _, result := range results {
			read(fields)
			emit("VAND", mask, fields, fields)
			lookUp(fields, table[:min(len(table), 4)], result)
			if len(table) > 4 {
				lookUpMore(fields, table[4:], sixtyFour, scratch, result)
			}
		}
		store(dst, results...)
	})
	emit("RET")
}
