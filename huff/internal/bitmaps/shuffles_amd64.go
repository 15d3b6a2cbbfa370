//go:build gc && !purego

package bitmaps

// splitOrder has a row for each of two bytes of a bitmap. Together they gather the left's bytes
// from place 0 up and the right's from place 15 down. The first byte's row fills both ends, and leaves
// a hole of eight places. The second's falls into it when read as many places late as the first has ones.
var splitOrder = func() (order [2][257][16]uint8) {
	for b := range 256 {
		lefts, rights := 0, 0
		for i := range uint8(8) {
			if b>>i&1 == 0 {
				order[0][b][lefts], order[1][b][8+lefts] = i, 8+i
				lefts++
			} else {
				order[0][b][15-rights], order[1][b][15-rights] = i, 8+i
				rights++
			}
		}
	}
	return order
}()

// A fieldShape holds the shuffles for one width. Eight fields take `width` bytes.
type fieldShape struct {
	compact [64]uint8  // takes the first `width` bytes of every eight
	spread  [64]uint8  // is the inverse
	offsets uint64     // in bits, of each of eight fields
	pairs   [32]uint8  // the two bytes that hold each of 16 fields
	raise   [16]uint16 // moves each of those to the high byte of its pair
}

var fieldShapes = func() (shapes [widestField + 1]fieldShape) {
	for width := 1; width < len(shapes); width++ {
		s := &shapes[width]
		for i := range s.compact {
			s.compact[i] = uint8(i/width*8 + i%width)
			s.spread[i] = uint8(i/8*width + i%8)
		}
		for i := range s.raise {
			s.offsets |= uint64(i%8*width) << (i % 8 * 8)
			s.pairs[2*i] = uint8(i * width / 8)
			s.pairs[2*i+1] = uint8(i*width/8 + 1)
			s.raise[i] = 256 >> (i * width % 8)
		}
	}
	return shapes
}()
