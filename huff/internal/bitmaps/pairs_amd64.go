//go:build gc && !purego

package bitmaps

import "encoding/binary"

const pairsInBlock = 512

// A pairCounter counts with AVX2. One increment counts two bytes, in a table with a row for
// the second and a column for the first. The sums of the rows and columns are the histogram.
//
// A run of one pair would wait on its own stores. So in each block one pair, the last that was
// common, is counted by comparing, and gives way to 16 stand-ins: the numbers 0 to 15.
type pairCounter struct {
	table *[1 << 16]uint8 // is zero between calls
	block [pairsInBlock]uint16
}

// count sets counts, and returns how many of the first bytes it counted.
func (c *pairCounter) count(counts *[256]uint32, src []byte) (done int) {
	if c.table == nil {
		c.table = new([1 << 16]uint8)
	}
	clear(counts[:])
	var standIns [16]uint16
	var common uint16
	var hits uint32
	for ; done+2*pairsInBlock <= len(src); done += 2 * pairsInBlock {
		bytes := (*[2 * pairsInBlock]byte)(src[done:])
		if first := binary.LittleEndian.Uint16(bytes[:]); hits < pairsInBlock/16 {
			common = first
		}
		hits = replacePairAVX2(&c.block, &standIns, bytes, common)
		counts[uint8(common)] += hits
		counts[common>>8] += hits
		countPairs(counts, c.table, &c.block)
	}
	sumPairsAVX2(counts, c.table)
	for pair, count := range standIns {
		counts[pair] -= uint32(count)
		counts[0] -= uint32(count)
	}
	return done
}
