package bitmaps

import (
	"encoding/binary"
	"math/bits"
)

// decodeSlack is what a buffer holds beyond the data: each depth rounds
// a left child up to whole vectors, and a merge reads past its children.
const decodeSlack = (MaxLen + 3) * vectorSize

// A Decoder keeps its buffers between calls. The zero value is ready.
type Decoder struct {
	tree
	code    *Code
	src     []byte    // what is left to read
	cold    []byte    // of the output, which is written last and all at once, what is not yet in the cache
	next    []byte    // follows src in the caller's buffer, and is most likely what it will decode next
	buffers [2][]byte // a node's bytes go to one and its children's to the other
	padded  []byte
}

// Decode fills dst from src, and reports whether src is exactly that much data.
// The code must be complete.
func (d *Decoder) Decode(dst, src []byte, code *Code) bool {
	prefetch(src)
	d.reshape(code)
	if d.root == 0 {
		return false
	}
	size := len(dst) + decodeSlack
	d.buffers[0], d.buffers[1] = resize(d.buffers[0], size), resize(d.buffers[1], size)
	if d.cold == nil {
		d.cold = dst
	}
	d.code = code
	d.src = src
	d.next = src[len(src):min(cap(src), 2*len(src))]
	ok := d.decodeRoot(dst, d.buffers[0], d.buffers[1]) && len(d.src) == 0
	d.code, d.src, d.cold, d.next = nil, nil, nil, nil
	return ok
}

// Warm has the next Decode bring out into the cache, in place of a dst that is there already. Nil cancels that.
func (d *Decoder) Warm(out []byte) { d.cold = out }

// decodeRoot is decode with no write past the end of dst.
func (d *Decoder) decodeRoot(dst, out, spare []byte) bool {
	left := d.lefts[d.root]
	if left == 0 {
		ok := d.decode(d.root, len(dst), out, spare)
		if ok {
			copy(dst, out)
		}
		return ok
	}
	bitmap, ok := d.take(len(dst))
	if !ok {
		return false
	}
	ones := onesIn(bitmap, len(dst))
	right := spare[wholeVectors(len(dst)-ones):]
	if !d.spreads(left) && !d.decode(left, len(dst)-ones, spare, out) {
		return false
	}
	if !d.decode(left+1, ones, right, out) {
		return false
	}
	whole := len(dst) &^ (vectorSize - 1)
	taken := d.join(dst[:whole], bitmap, left, spare, right)
	if whole < len(dst) {
		last := out[:vectorSize]
		d.join(last, d.readable(bitmap[whole/8:], vectorSize/8), left, spare[whole-taken:], right[taken:])
		copy(dst[whole:], last)
	}
	return true
}

// join merges a node's children, and returns how many bytes it took from the right.
// decode does the same in line, as one more call for each node slows small chunks by 5%.
func (d *Decoder) join(dst, bitmap []byte, left uint8, lefts, rights []byte) int {
	if d.spreads(left) {
		return spread(dst, bitmap, d.bytesOf(left, d.code)[0], rights, d.toWarm(len(dst)))
	}
	return merge(dst, bitmap, lefts, rights, d.toWarm(len(dst)))
}

// spreads tells whether a left child is a single byte that need not be written out. No right child is one unless the left is.
func (d *Decoder) spreads(left uint8) bool { return canSpread() && d.lefts[left]|d.widths[left] == 0 }

// decode puts a node's count bytes at the start of out. It may spoil the rest of that, and all of spare.
// The children go to spare, and use out as theirs, so the work stays in few lines of the cache.
func (d *Decoder) decode(i uint8, count int, out, spare []byte) bool {
	left, size := d.lefts[i], wholeVectors(count)
	if left == 0 {
		width := d.widths[i]
		fields, ok := d.take(count * int(width))
		if ok {
			unpack(out[:size], d.readable(fields, packedSize(size, width)+vectorSize), d.bytesOf(i, d.code), width)
		}
		return ok
	}
	bitmap, ok := d.take(count)
	if !ok {
		return false
	}
	ones := onesIn(bitmap, count)
	if d.spreads(left) {
		ok = d.decode(left+1, ones, spare, out)
		if ok {
			spread(out[:size], d.readable(bitmap, size/8), d.bytesOf(left, d.code)[0], spare, d.toWarm(size))
		}
		return ok
	}
	right := spare[wholeVectors(count-ones):]
	if !d.decode(left, count-ones, spare, out) || !d.decode(left+1, ones, right, out) {
		return false
	}
	merge(out[:size], d.readable(bitmap, size/8), spare, right, d.toWarm(size))
	return true
}

// toWarm returns what a merge of size bytes is to bring into the cache. Merges leave the way to memory idle.
func (d *Decoder) toWarm(size int) []byte {
	if len(d.cold) == 0 {
		d.cold, d.next = d.next, nil
	}
	cold := d.cold
	d.cold = cold[min(size, len(cold)):]
	return cold
}

// onesIn counts the ones among the first n bits, which have passed take.
func onesIn(bitmap []byte, n int) int {
	words := n / 64 * 8
	ones, rest := 0, bitmap[words:]
	if words > 0 {
		ones = countOnes(bitmap[:words])
	}
	if len(rest) >= 8 {
		return ones + bits.OnesCount64(binary.LittleEndian.Uint64(rest)&(1<<(uint(n)%64)-1))
	}
	for _, b := range rest[:(n%64+7)/8] {
		ones += bits.OnesCount8(b)
	}
	return ones
}

// take passes over some bits and their padding, which must be zero. It returns the input from where they start.
func (d *Decoder) take(bits int) (from []byte, ok bool) {
	size := (bits + 7) >> 3
	if size > len(d.src) || size > 0 && d.src[size-1]>>((bits-1)&7) > 1 {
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
