package bitmaps

import "math/bits"

// Lanes is the number of tallies that a Counter keeps.
const Lanes = 8

// A Counter counts bytes. The zero value is ready.
type Counter struct {
	// Neighbouring bytes go to different tallies, or a run of one value would wait on its own stores.
	tallies [Lanes][256]uint16
	outside []uint32 // a bit for each byte that countWindow left out
	fast    fastCounter
}

// Count sets counts to the histogram of src, which is under 512 KiB long. It leaves no Tallies.
func (c *Counter) Count(counts *[256]uint32, src []byte) {
	done := c.fast.count(counts, src)
	if done == 0 {
		c.CountLanes(counts, src)
		return
	}
	for _, b := range src[done:] {
		counts[b]++
	}
}

// CountLanes is Count that also leaves Tallies.
func (c *Counter) CountLanes(counts *[256]uint32, src []byte) {
	clear(c.tallies[:])
	done := c.fast.countLanes(counts, &c.tallies, src)
	if done == 0 {
		done = len(src) &^ 15
		count(counts, &c.tallies, src[:done])
	}
	for i, b := range src[done:] {
		counts[b]++
		c.tallies[i%Lanes][b]++
	}
}

// Tallies returns the last CountLanes' histogram for each position modulo Lanes.
func (c *Counter) Tallies() *[Lanes][256]uint16 { return &c.tallies }

// Window is how many neighbouring values CountNear is fast for.
const Window = 16

// windowBlock is 15 vectors of 32 bytes: as many as counters of four bits can take.
const windowBlock = 15 * 32

// CountNear is Count for bytes that nearly all lie in the Window from first on, which must end by 256. It leaves no Tallies.
func (c *Counter) CountNear(counts *[256]uint32, src []byte, first uint8) {
	whole := len(src) - len(src)%windowBlock
	if len(c.outside) < whole/32 {
		c.outside = make([]uint32, len(src)/32+windowBlock)
	}
	var sums [Window][4]uint64
	outside := c.outside[:whole/32]
	if !countWindow(&sums, outside, src[:whole], first) {
		c.Count(counts, src)
		return
	}
	clear(counts[:])
	for i, parts := range &sums {
		counts[int(first)+i] = uint32(parts[0] + parts[1] + parts[2] + parts[3])
	}
	for i, word := range outside {
		for ; word != 0; word &= word - 1 {
			counts[src[32*i+bits.TrailingZeros32(word)]]++
		}
	}
	for _, b := range src[whole:] {
		counts[b]++
	}
}

// countPortable takes a multiple of 16 bytes, and tallies that are zero.
func countPortable(counts *[256]uint32, tallies *[8][256]uint16, src []byte) {
	for ; len(src) >= 8; src = src[8:] {
		tallies[0][src[0]]++
		tallies[1][src[1]]++
		tallies[2][src[2]]++
		tallies[3][src[3]]++
		tallies[4][src[4]]++
		tallies[5][src[5]]++
		tallies[6][src[6]]++
		tallies[7][src[7]]++
	}
	for b := range counts {
		counts[b] = uint32(tallies[0][b]) + uint32(tallies[1][b]) + uint32(tallies[2][b]) + uint32(tallies[3][b]) +
			uint32(tallies[4][b]) + uint32(tallies[5][b]) + uint32(tallies[6][b]) + uint32(tallies[7][b])
	}
}
