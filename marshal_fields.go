package prefixcode

import (
	"fmt"
	"math"
)

// A fieldWriter packs numbers, first bit lowest. The last byte is always padded with zeros.
type fieldWriter struct {
	data []byte
	free int // bits in the last byte
}

func (w *fieldWriter) write(values []uint16, width int) {
	for _, value := range values {
		if w.free > 0 {
			w.data[len(w.data)-1] |= byte(value << (8 - w.free))
		}
		for ; w.free < width; w.free += 8 {
			w.data = append(w.data, byte(value>>w.free))
		}
		w.free -= width
	}
}

// A fieldReader reads what a fieldWriter packed.
type fieldReader struct {
	data    []byte
	pending uint32 // its `held` bits come before data
	held    int
}

// read allocates only for numbers that are there.
func (r *fieldReader) read(count int64, width int, what string) ([]uint16, error) {
	if room := (8*int64(len(r.data)) + int64(r.held)) / int64(width); count > min(room, math.MaxInt/2) {
		return nil, fmt.Errorf("it needs %d %s, and has room for %d", count, what, room)
	}
	values := make([]uint16, count)
	for i := range values {
		for ; r.held < width; r.held += 8 {
			r.pending |= uint32(r.data[0]) << r.held
			r.data = r.data[1:]
		}
		values[i] = uint16(r.pending & (1<<width - 1))
		r.pending >>= width
		r.held -= width
	}
	return values, nil
}
