//go:build gc && !purego

package bitmaps

const (
	frequentBytes = 32
	frequentRound = 8 * vectorSize     // is what the kernel takes at a time
	frequentBatch = 31 * frequentRound // a round adds up to 8 to the kernel's counters, which are bytes
	notFrequent   = 0xff
)

// A frequentCounter counts the 32 most frequent bytes with AVX-512, at half the cost of dealing them into bins.
// They are nine tenths of a text and three quarters of a program. A poor choice costs only time.
type frequentCounter struct {
	pays   bool
	bytes  [frequentBytes]uint8
	slots  [256]uint8 // each byte's place in bytes, or notFrequent
	others *[frequentBatch + vectorSize]byte
}

var noSlots = func() (slots [256]uint8) {
	for b := range slots {
		slots[b] = notFrequent
	}
	return slots
}()

// choose takes the counts of a sample.
func (c *frequentCounter) choose(counts *[256]uint32) {
	const rare, plenty = sampleSize / 512, sampleSize / frequentBytes
	var room [256]uint8
	n := 0
	for b, count := range counts {
		room[uint8(n)] = uint8(b)
		n += int((rare - count) >> 31)
	}
	candidates := room[:n]

	// A counting sort, by count, gives each candidate its slot.
	var places [plenty + 1]uint8
	for _, b := range candidates {
		places[min(counts[b], plenty)]++
	}
	var ahead uint8
	for count := plenty; count > rare; count-- {
		places[count], ahead = ahead, ahead+places[count]
	}
	c.slots = noSlots
	var covered uint32
	for _, b := range candidates {
		place := &places[min(counts[b], plenty)]
		if *place < frequentBytes {
			c.slots[b], c.bytes[*place] = *place, b
			covered += counts[b]
			*place++
		}
	}
	c.pays = covered > sampleSize/2
}

// add counts the frequent bytes of at most a batch of whole rounds, and fetches as many bytes from ahead on.
// It returns the other bytes for the caller to count, padded to whole vectors.
func (c *frequentCounter) add(counts *[256]uint32, tally *[256]uint16, src, ahead []byte) []byte {
	if c.others == nil {
		c.others = new([frequentBatch + vectorSize]byte)
	}
	var found [frequentBytes]uint16
	n := countFrequentAVX512(&found, c.others[:], src, ahead, &c.slots)
	for slot, b := range c.bytes {
		counts[b] += uint32(found[slot])
		tally[b] += found[slot]
	}
	c.pays = n < len(src)/2

	// The padding is counted with the rest, so it is taken off here.
	padding := wholeVectors(n) - n
	clear(c.others[n:][:vectorSize])
	counts[0] -= uint32(padding)
	tally[0] -= uint16(padding)
	return c.others[:n+padding]
}
