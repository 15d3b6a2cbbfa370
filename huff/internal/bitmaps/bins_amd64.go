//go:build gc && !purego

package bitmaps

import "github.com/prefixcode/prefixcode/huff/internal/planes"

const (
	batchSize = 8 << 10          // is dealt into bins that stay in the first cache
	binSize   = batchSize + 5*64 // as the kernels have it
	// Under these sizes, plain counting is faster.
	minBinned      = 256
	minBinnedLanes = Lanes << 10
)

// A binCounter counts with AVX-512. It deals bytes into four bins by their top two bits, and counts
// 128 bytes of a bin at a time. Its methods return how many of the first bytes they counted, which may be none.
type binCounter struct {
	bins  *[4][binSize]byte
	lanes []byte
}

// count sets counts, unless it returns 0.
func (c *binCounter) count(counts *[256]uint32, src []byte) int {
	if instructionSet != avx512 || len(src) < minBinned {
		return 0
	}
	whole := len(src) &^ (vectorSize - 1)
	var unused [256]uint16
	clear(counts[:])
	c.add(counts, &unused, src[:whole], from(src, batchSize))
	return whole
}

// countLanes also fills tallies that are zero.
func (c *binCounter) countLanes(counts *[256]uint32, tallies *[Lanes][256]uint16, src []byte) int {
	if instructionSet != avx512 || len(src) < minBinnedLanes {
		return 0
	}
	size := len(src) / Lanes &^ (vectorSize - 1)
	pitch := size | vectorSize // an odd number of lines, so that the lanes fall in different cache sets
	c.lanes = resize(c.lanes, Lanes*pitch)
	var lanes [Lanes][]byte
	for i := range lanes {
		lanes[i] = c.lanes[i*pitch:][:size]
	}
	planes.Split(lanes[:], src[:Lanes*size], 0)
	clear(counts[:])
	for i, lane := range lanes {
		c.add(counts, &tallies[i], lane, from(src, len(src)+i*size))
	}
	return Lanes * size
}

// add counts whole vectors, into both counts and tally. Dealing waits for memory and
// counting does not, so that fetches as many bytes from ahead on, for the next batch or call.
func (c *binCounter) add(counts *[256]uint32, tally *[256]uint16, src, ahead []byte) {
	if c.bins == nil {
		c.bins = new([4][binSize]byte)
	}
	for at := 0; at < len(src); at += batchSize {
		var sizes [4]int
		dealAVX512(&sizes, c.bins, src[at:min(at+batchSize, len(src))])
		for i, size := range sizes {
			if size > 0 {
				countBinAVX512((*[64]uint32)(counts[64*i:]), (*[64]uint16)(tally[64*i:]), c.bins[i][:size], ahead)
				ahead = from(ahead, size)
			}
		}
	}
}

// from returns a buffer from some place on, up to its capacity, or else its last byte.
func from(buffer []byte, at int) []byte { return buffer[min(at, cap(buffer)-1):cap(buffer)] }
