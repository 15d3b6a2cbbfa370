package vector

const (
	longestWord = 16 // the longest codeword that the kernels spell
	groupSize   = 32 // lengths that they take at a time
)

// Codewords sets dst[:len(lengths)] to the canonical codewords, with their bits
// reversed on request. It declines, and leaves dst alone, if there are more than
// MaxSymbols lengths, if one is above 16, or if no prefix code has them.
func Codewords(dst []uint32, lengths []uint8, reversed bool) (done bool) {
	const usual = 320 // DEFLATE's alphabet fits, and a smaller buffer is quicker to clear
	switch {
	case len(lengths) <= usual:
		var ranks [usual]uint16
		return assignCodewords(dst, ranks[:], lengths, reversed)
	case len(lengths) <= MaxSymbols:
		var ranks [MaxSymbols]uint16
		return assignCodewords(dst, ranks[:], lengths, reversed)
	}
	return false
}

// assignCodewords adds each symbol's rank among those of its length to that length's first codeword.
func assignCodewords(dst []uint32, ranks []uint16, lengths []uint8, reversed bool) bool {
	whole := len(lengths) &^ (groupSize - 1)
	rest := lengths[whole:]
	var padded [groupSize]uint8
	var counts, first [longestWord]uint16
	tooLong := rankLengths(ranks[:whole], lengths[:whole], &counts)
	if len(rest) > 0 {
		copy(padded[:], rest)
		tooLong = rankLengths(ranks[whole:whole+groupSize], padded[:], &counts) || tooLong
	}

	next := uint32(0)
	for i, count := range &counts {
		first[i] = uint16(2 * next)
		next = 2*next + uint32(count)
	}
	if tooLong || next > 1<<longestWord {
		return false
	}

	spell(dst[:whole], ranks[:whole], lengths[:whole], &first, reversed)
	if len(rest) > 0 {
		var words [groupSize]uint32
		spell(words[:], ranks[whole:whole+groupSize], padded[:], &first, reversed)
		copy(dst[whole:len(lengths)], words[:])
	}
	return true
}
