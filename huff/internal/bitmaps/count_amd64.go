//go:build gc && !purego

package bitmaps

import "github.com/prefixcode/prefixcode/huff/internal/planes"

// Under these sizes, each way of counting loses to a simpler one.
const (
	minBinned      = 256
	minBinnedLanes = Lanes << 10
	minFrequent    = 24 << 10
	minPaired      = 24 << 10
)

// sampleSize is how many of the first bytes tell which are frequent.
const sampleSize = 2 << 10

// A fastCounter picks the histogram that suits the CPU and the size. Its
// methods return how many of the first bytes they counted, which may be none.
type fastCounter struct {
	bins     binCounter
	frequent frequentCounter
	pairs    pairCounter
	lanes    []byte
}

// count sets counts, unless it returns 0.
func (c *fastCounter) count(counts *[256]uint32, src []byte) int {
	if instructionSet == avx2 && len(src) >= minPaired {
		return c.pairs.count(counts, src)
	}
	if instructionSet != avx512 || len(src) < minBinned {
		return 0
	}
	whole := len(src) &^ (vectorSize - 1)
	var unused [256]uint16
	rest := c.begin(counts, &unused, src[:whole], len(src))
	c.add(counts, &unused, rest, from(rest, batchSize))
	return whole
}

// countLanes also fills tallies that are zero.
func (c *fastCounter) countLanes(counts *[256]uint32, tallies *[Lanes][256]uint16, src []byte) int {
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
	lanes[0] = c.begin(counts, &tallies[0], lanes[0], len(src))
	for i, lane := range lanes {
		c.add(counts, &tallies[i], lane, from(src, len(src)+i*size))
	}
	return Lanes * size
}

// begin clears counts. If the total is large, it counts a sample of src and picks the frequent bytes. It returns the rest of src.
func (c *fastCounter) begin(counts *[256]uint32, tally *[256]uint16, src []byte, total int) []byte {
	clear(counts[:])
	c.frequent.pays = false
	if total < minFrequent {
		return src
	}
	c.bins.add(counts, tally, src[:sampleSize], src[sampleSize-1:])
	c.frequent.choose(counts)
	return src[sampleSize:]
}

// add counts whole vectors, into both counts and tally, and fetches as many bytes from ahead on.
func (c *fastCounter) add(counts *[256]uint32, tally *[256]uint16, src, ahead []byte) {
	for c.frequent.pays && len(src) >= frequentRound {
		size := min(len(src), frequentBatch) &^ (frequentRound - 1)
		others := c.frequent.add(counts, tally, src[:size], ahead)
		c.bins.add(counts, tally, others, others)
		src, ahead = src[size:], from(ahead, size)
	}
	c.bins.add(counts, tally, src, ahead)
}

// from returns a buffer from some place on, up to its capacity, or else its last byte.
func from(buffer []byte, at int) []byte { return buffer[min(at, cap(buffer)-1):cap(buffer)] }
