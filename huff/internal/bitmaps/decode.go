package bitmaps

import "math/bits"

// A Decoder keeps its buffers between calls. The zero value is ready.
type Decoder struct {
	tree
	src     []byte    // what is left to read
	cold    []byte    // of the output, which is written last and all at once, what is not yet in the cache
	buffers [2][]byte // a node's bytes go to one and its children's to the other
	padded  []byte
}

// Decode fills dst from src, and reports whether src is exactly that much data.
// The lengths must be a complete code.
func (d *Decoder) Decode(dst, src []byte, lengths *Lengths) bool {
	prefetch(src)
	if d.reshape(lengths); d.nodes[d.root].width > widestField {
		return false
	}
	size := len(dst) + 2*vectorSize
	d.src, d.cold, d.buffers[0], d.buffers[1] = src, dst, resize(d.buffers[0], size), resize(d.buffers[1], size)
	ok := d.decodeRoot(dst) && len(d.src) == 0
	d.src, d.cold = nil, nil
	return ok
}

// decodeRoot is decode with no write past the end of dst.
func (d *Decoder) decodeRoot(dst []byte) bool {
	n := d.nodes[d.root]
	if n.left == 0 {
		return d.decode(d.root, 0, 0, len(dst)) && copy(dst, d.buffers[0]) == len(dst)
	}
	bitmap, left, right, ok := d.decodeChildren(n, 0, 0, len(dst))
	if !ok {
		return false
	}
	whole := len(dst) &^ (vectorSize - 1)
	taken := merge(dst[:whole], bitmap, left, right, d.cold)
	if whole < len(dst) {
		last := d.buffers[0][:vectorSize]
		merge(last, d.readable(bitmap[whole/8:], vectorSize/8), left[whole-taken:], right[taken:], last)
		copy(dst[whole:], last)
	}
	return true
}

// decode puts a node's count bytes at start in the given buffer. Nodes are
// finished from left to right, so it may spoil what lies after them.
func (d *Decoder) decode(i uint8, side, start, count int) bool {
	n, out := d.nodes[i], d.buffers[side][start:][:wholeVectors(count)]
	if n.left != 0 {
		bitmap, left, right, ok := d.decodeChildren(n, side, start, count)
		if ok {
			merge(out, d.readable(bitmap, len(out)/8), left, right, d.cold)
			d.cold = d.cold[min(len(out)/2, len(d.cold)):]
		}
		return ok
	}
	fields, ok := d.take(count * int(n.width))
	if ok {
		unpack(out, d.readable(fields, packedSize(len(out), n.width)+vectorSize), (*[256]uint8)(d.byLength[n.from:]), n.width)
	}
	return ok
}

// decodeChildren returns a node's bitmap and its children's bytes, each with whatever follows it.
func (d *Decoder) decodeChildren(n node, side, start, count int) (bitmap, left, right []byte, ok bool) {
	if bitmap, ok = d.take(count); !ok {
		return nil, nil, nil, false
	}
	words := (count + 7) / 8 &^ 7
	ones := countOnes(bitmap[:words])
	for _, b := range bitmap[words : (count+7)/8] {
		ones += bits.OnesCount8(b)
	}
	middle, children := start+count-ones, d.buffers[1-side]
	ok = d.decode(n.left, 1-side, start, count-ones) && d.decode(n.right, 1-side, middle, ones)
	return bitmap, children[start:], children[middle:], ok
}

// take passes over some bits and their padding, which must be zero. It returns the input from where they start.
func (d *Decoder) take(bits int) (from []byte, ok bool) {
	size := (bits + 7) / 8
	if size > len(d.src) || bits%8 != 0 && d.src[size-1]>>(bits%8) != 0 {
		return nil, false
	}
	from, d.src = d.src, d.src[size:]
	return from, true
}

// readable returns size bytes that start with src, which near the end of the input takes a copy.
func (d *Decoder) readable(src []byte, size int) []byte {
	if len(src) >= size {
		return src[:size]
	}
	if cap(d.padded) < size {
		d.padded = make([]byte, cap(d.buffers[0]))
	}
	copy(d.padded[:size], src)
	return d.padded[:size]
}
