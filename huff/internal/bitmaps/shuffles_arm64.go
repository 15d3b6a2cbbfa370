//go:build gc && !purego

package bitmaps

import "math/bits"

// mergeOrder has a row for each of two bytes of a bitmap. The distance between the rows gives,
// for each of 16 places, an index into 16 bytes of the right followed by 16 of the left.
// In the last eight places the first row holds its byte's ones, which
// raise the indexes into the right and lower those into the left.
var mergeOrder = func() (order [2][256][16]int8) {
	for b := range 256 {
		for i := range int8(8) {
			ones := int8(bits.OnesCount(uint(b & (1<<i - 1))))
			if b>>i&1 == 1 {
				order[0][b][i], order[1][b][8+i] = ones, -ones
			} else {
				order[0][b][i], order[1][b][8+i] = 16+i-ones, 24+i-ones
			}
			order[0][b][8+i] = int8(bits.OnesCount(uint(b)))
		}
	}
	return order
}()

// splitOrder gathers, for a byte of a bitmap and each half of a vector,
// the left's bytes from place 0 on and the right's from place 8.
var splitOrder = func() (order [2][256][16]uint8) {
	for b := range 256 {
		next := [2]uint8{0, 8}
		for i := range uint8(8) {
			to := &next[b>>i&1]
			order[0][b][*to], order[1][b][*to] = i, 8+i
			*to++
		}
	}
	return order
}()

// The kernels load the members of these shapes in order. Each is for 16 fields of one width.

type packShape struct {
	shifts  [3][16]int8  // bring the upper half of lanes of 2, 4 and 8 bytes down to the fields of the lower
	masks   [3][16]uint8 // keep the fields of the lower half
	compact [16]uint8    // takes the first `width` bytes of every eight
	size    int          // in bytes
}

type unpackShape struct {
	pairs  [32]uint8 // the two bytes that hold each field
	shifts [8]int16  // move each of eight fields to the low end of its pair
	size   int       // in bytes
}

type fieldShape struct {
	pack   packShape
	unpack unpackShape
}

// fieldShapes are for widths of 5 and up. Two fields of 3 bits go as one of 6.
var fieldShapes = func() (shapes [widestField + 1]fieldShape) {
	for width := 5; width < len(shapes); width++ {
		p, u := &shapes[width].pack, &shapes[width].unpack
		p.size, u.size = 2*width, 2*width
		for i := range 16 {
			for round := range p.shifts {
				lowerFields := uint64(1)<<(width<<round) - 1
				p.shifts[round][i] = int8((width - 8) << round)
				p.masks[round][i] = uint8(lowerFields >> (8 * (i % (2 << round))))
			}
			p.compact[i] = uint8(i/width*8 + i%width)
			u.pairs[2*i], u.pairs[2*i+1] = uint8(i*width/8), uint8(i*width/8+1)
			u.shifts[i%8] = -int16(i * width % 8)
		}
	}
	return shapes
}()
