package bitmaps

// Lengths are the codeword lengths of the bytes in a complete code, with 0 for no codeword.
type Lengths [256]uint8

// Coded returns the bytes that have a codeword, in order, at the start of room.
func (l *Lengths) Coded(room *[256]uint8) []uint8 { return room[:listCoded(room, l)] }

// Cost returns the bits that the counted bytes take, and the number of codewords.
func (l *Lengths) Cost(counts *[256]uint32) (bits, codewords int) {
	b, c := cost(l, counts)
	return int(b), int(c)
}

// Total returns the sum of some counts, and the largest.
func Total(counts *[256]uint32) (sum, most uint32) { return total(counts) }

// A Code lists the bytes of each codeword length, in order.
type Code struct {
	counts [MaxLen + 1 + widestField]uint8 // 256 of one length count as none
	bytes  [16 * 256]uint8                 // a row for each length; a look-up may read a whole table from anywhere in one
}

// Reset empties the code.
func (c *Code) Reset() { clear(c.counts[:]) }

// Add gives a codeword to a byte that is above all so far. A length of 0 gives none.
func (c *Code) Add(b, length uint8) {
	row := uint(length % 16) // spares the bounds checks
	count := c.counts[row]
	c.bytes[256*row+uint(count)] = b
	c.counts[row] = count + 1
}

// Set replaces the code.
func (c *Code) Set(lengths *Lengths) {
	var room [256]uint8
	c.Reset()
	for _, b := range lengths.Coded(&room) {
		c.Add(b, lengths[b])
	}
}

func listCodedPortable(list *[256]uint8, lengths *Lengths) (n int) {
	for b, length := range lengths {
		list[uint8(n)] = uint8(b)
		n += int(length+15) / 16
	}
	return n
}

func totalPortable(counts *[256]uint32) (sum, most uint32) {
	for _, count := range counts {
		sum += count
		most = max(most, count)
	}
	return sum, most
}

func costPortable(lengths *Lengths, counts *[256]uint32) (bits, codewords uint32) {
	for b, length := range lengths {
		bits += uint32(length) * counts[b]
		codewords += uint32(length+15) / 16
	}
	return bits, codewords
}
