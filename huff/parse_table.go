package huff

import (
	"encoding/binary"
	"math/bits"

	"github.com/prefixcode/prefixcode/huff/internal/bitmaps"
)

// parseTable reads a complete code and returns the bytes that it took.
func parseTable(code *bitmaps.Code, src []byte) (int, error) {
	var tokenLengths [tokens]uint8
	word := peek(src, 0)
	for token := range tokenLengths {
		tokenLengths[token] = uint8(word & maxTokenLen)
		word >>= tokenLenBits
	}
	codewords, complete := tokenCodewords(&tokenLengths)
	if !complete {
		return 0, errTable
	}
	var lookUp tokenTable
	lookUp.fill(&tokenLengths, &codewords)

	code.Reset()
	bit := uint(tokens * tokenLenBits)
	b := uint(0)
	room := 1 << bitmaps.MaxLen
	for room > 0 {
		// A word holds six entries and the size of a gap. Each % only spares a check.
		word := peek(src, bit)
		for range 6 {
			found := lookUp[word%(1<<maxTokenLen)]
			word >>= found % 64
			bit += uint(found % 256)
			token, bytes := uint8(found>>8), uint(found>>16)
			if bytes == 0 {
				gap, width := readGamma(word)
				b += gap
				bit += width
				break
			}
			code.Add(uint8(b), token)
			b += bytes
			room -= int(rooms[token%16])
			if room <= 0 {
				break
			}
		}
		if b > 256 {
			return 0, errTable
		}
	}
	if size := int(bit+7) / 8; room == 0 && size <= len(src) {
		return size, nil
	}
	return 0, errTable
}

// rooms has how many of the 2^MaxLen longest codewords each token uses up.
var rooms = [16]uint16{gapToken: 0, 1024, 512, 256, 128, 64, 32, 16, 8, 4, 2, 1}

// readGamma returns the number that a word starts with, and its width. One that is too wide for a gap gives 256 or more.
func readGamma(word uint64) (number, width uint) {
	k := uint(bits.TrailingZeros64(word|1<<8)) % 16 // the % only spares a check
	return 1<<k + uint(word>>(k+1))&(1<<k-1), 2*k + 1
}

// peek returns 57 bits or more of src from the given one on, with zeros past the end.
func peek(src []byte, bit uint) uint64 {
	src = src[min(bit/8, uint(len(src))):]
	if len(src) < 8 {
		var padded [8]byte
		copy(padded[:], src)
		src = padded[:]
	}
	return binary.LittleEndian.Uint64(src) >> (bit % 8)
}
