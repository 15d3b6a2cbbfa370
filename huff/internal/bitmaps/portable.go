package bitmaps

import (
	"encoding/binary"
	"math/bits"
)

// Bitmaps and fields are packed first bit lowest. Callers round the work up to whole vectors.
// Each % in this file changes no value, and only spares a check of an index or a shift.

func translatePortable(dst, src []byte, table *[256]uint8) {
	dst = dst[:len(src)]
	for i, b := range src {
		dst[i] = table[b]
	}
}

func countOnesPortable(src []byte) (ones int) {
	for ; len(src) >= 8; src = src[8:] {
		ones += bits.OnesCount64(binary.LittleEndian.Uint64(src))
	}
	return ones
}

// A network merges eight bytes within a word. The bytes from the left start at
// the low end, and those from the right at the high end, backwards. From there,
// swaps at a distance of four, two and one bytes reach any merged order, and the
// same swaps in reverse undo it.
type network struct {
	lefts      uint64 // masks the bytes from the left
	fours      uint64 // masks the bytes to swap
	twos, ones uint64 // mask the lower byte of each pair to swap
	rights     uint
}

var networks = func() (networks [256]network) {
	for b := range networks {
		var goals [8]int // of the byte at each place
		low, high := 0, 7
		for goal := range goals {
			if b>>goal&1 == 0 {
				goals[low] = goal
				low++
			} else {
				goals[high] = goal
				high--
			}
		}
		swaps := func(distance int) (mask uint64) {
			for i := range goals {
				if i&distance == 0 && goals[i]&distance != 0 {
					goals[i], goals[i+distance] = goals[i+distance], goals[i]
					mask |= 0xff << (8 * i)
				}
			}
			return mask
		}
		networks[b] = network{1<<(8*low) - 1, swaps(4) * (1<<32 + 1), swaps(2), swaps(1), uint(8 - low)}
	}
	return networks
}()

func swap(word, mask uint64, distance uint) uint64 {
	differences := (word>>distance ^ word) & mask
	return word ^ differences ^ differences<<distance
}

func swapFours(word, mask uint64) uint64 { return word ^ (word^bits.RotateLeft64(word, 32))&mask }

// A window is what one vector may touch of a child. Its fixed size spares the bounds checks.
type window = [vectorSize + 8]byte

// mergePortable fills dst from left for each 0 of the bitmap and from right for
// each 1, and returns how many it took from right.
func mergePortable(dst, bitmap, left, right []byte) (taken int) {
	for at := 0; at < len(dst); at += vectorSize {
		taken += mergeVector((*[vectorSize]byte)(dst[at:]), (*[8]byte)(bitmap[at/8:]), (*window)(left[at-taken:]), (*window)(right[taken:]))
	}
	return taken
}

func mergeVector(dst *[vectorSize]byte, bitmap *[8]byte, left, right *window) int {
	var taken uint
	for i := range uint(8) {
		n, l, r := &networks[bitmap[i]], (8*i-taken)%vectorSize, taken%vectorSize
		word := binary.BigEndian.Uint64(right[r : r+8])
		word ^= (word ^ binary.LittleEndian.Uint64(left[l:l+8])) & n.lefts
		binary.LittleEndian.PutUint64(dst[8*i:], swap(swap(swapFours(word, n.fours), n.twos, 16), n.ones, 8))
		taken += n.rights
	}
	return int(taken)
}

const lowBits, highBits = 0x0101010101010101, 0x8080808080808080

// splitPortable sends the ranks below the pivot to left and the others to right, and records which in the bitmap.
// left may start where ranks does.
func splitPortable(bitmap, left, right, ranks []byte, pivot uint8) {
	for at, sent := 0, 0; at < 8*len(bitmap); at += vectorSize {
		sent += splitVector((*[8]byte)(bitmap[at/8:]), (*window)(left[at-sent:]), (*window)(right[sent:]), (*[vectorSize]byte)(ranks[at:]), uint64(-pivot)*lowBits)
	}
}

func splitVector(bitmap *[8]byte, left, right *window, ranks *[vectorSize]byte, complement uint64) int {
	var sent uint
	for i := range uint(8) {
		// A rank is not below the pivot if adding the pivot's complement carries.
		word := binary.LittleEndian.Uint64(ranks[8*i:])
		carries := (word&complement | (word|complement)&(word&^highBits+complement&^highBits)) & highBits
		b := carries * 0x0002040810204081 >> 56
		n, l, r := &networks[b], (8*i-sent)%vectorSize, sent%vectorSize
		word = swapFours(swap(swap(word, n.ones, 8), n.twos, 16), n.fours)
		binary.LittleEndian.PutUint64(left[l:l+8], word)
		binary.BigEndian.PutUint64(right[r:r+8], word)
		bitmap[i] = uint8(b)
		sent += n.rights
	}
	return int(sent)
}

// packPortable writes each rank less first as a field of the given width.
func packPortable(dst, ranks []byte, first, width uint8) {
	w := uint(width) % 8
	// Only the low bits of each difference count, so no borrow need leave its byte.
	subtrahend, mask := uint64(first&127)*lowBits, (uint64(1)<<w-1)*lowBits
	for at := uint(0); len(ranks) >= 8; at, ranks = at+w, ranks[8:] {
		x := (binary.LittleEndian.Uint64(ranks) | highBits - subtrahend) & mask
		x = x&0x00ff00ff00ff00ff | x&0xff00ff00ff00ff00>>(8-w)
		x = x&0x0000ffff0000ffff | x&0xffff0000ffff0000>>(16-2*w)
		binary.LittleEndian.PutUint64(dst[at:at+8], x&0xffffffff|x>>32<<(4*w))
	}
}

// unpackPortable fills dst with the table's entry for each field.
func unpackPortable(dst, fields []byte, table *[256]uint8, width uint8) {
	w := uint(width) % 8
	switch mask := uint8(1)<<w - 1; {
	case w == 0:
		for filled := copy(dst, table[:1]); filled < len(dst); {
			filled += copy(dst[filled:], dst[:filled])
		}
	case w <= 4 && len(dst) >= 4<<(2*w):
		unpackPairs(dst, fields, table, w)
	default:
		for at := uint(0); len(dst) >= 8; at, dst = at+w, dst[8:] {
			x := binary.LittleEndian.Uint64(fields[at : at+8 : at+8])
			next := func() (b uint8) {
				b = table[uint8(x)&mask]
				x >>= w
				return b
			}
			dst[0], dst[1], dst[2], dst[3], dst[4], dst[5], dst[6], dst[7] = next(), next(), next(), next(), next(), next(), next(), next()
		}
	}
}

// unpackPairs looks up two narrow fields at once.
func unpackPairs(dst, fields []byte, table *[256]uint8, width uint) {
	var pairs [256]uint16
	pairBits := 2 * width % 16
	for i := range pairs[:1<<pairBits] {
		pairs[i] = uint16(table[uint8(i)&(1<<width-1)]) | uint16(table[uint8(i>>width)])<<8
	}
	mask := uint8(1)<<pairBits - 1
	for at := uint(0); len(dst) >= 16; at, dst = at+pairBits, dst[16:] {
		x := binary.LittleEndian.Uint64(fields[at : at+8 : at+8])
		next := func(i int) {
			binary.LittleEndian.PutUint16(dst[2*i:], pairs[uint8(x)&mask])
			x >>= pairBits
		}
		next(0)
		next(1)
		next(2)
		next(3)
		next(4)
		next(5)
		next(6)
		next(7)
	}
}
