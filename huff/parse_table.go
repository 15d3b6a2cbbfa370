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
	for token, length := range tokenLengths {
		if length > 0 {
			lookUp.add(uint16(token)<<8|uint16(length), uint(codewords[token]), 1<<(length%8)) // the % only spares a check of the shift
		}
	}

	code.Reset()
	bit := uint(tokens * tokenLenBits)
	b := uint(0)
	room := 1 << bitmaps.MaxLen
	for room > 0 {
		// A word holds six tokens and the size of a gap. The %64 and each %16 only spare a check of a shift.
		word := peek(src, bit)
		for range 6 {
			found := uint(lookUp[word%(1<<maxTokenLen)])
			word >>= found % 64
			bit += found % 256
			token := uint8(found >> 8)
			if token == gapToken {
				k := uint(bits.TrailingZeros64(word|1<<8)) % 16 // 8 makes a gap that is too wide
				b += 1<<k + uint(word>>(k+1))&(1<<k-1)
				bit += 2*k + 1
				break
			}
			code.Add(uint8(b), token)
			b++
			room -= 1 << bitmaps.MaxLen >> (token % 16)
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

// A tokenTable has, for the next bits, the token in the high byte and its length in the low.
type tokenTable [1 << maxTokenLen]uint16

// add writes eight places a round, as most tokens then take one round. It may write a place twice.
func (t *tokenTable) add(entry uint16, first, step uint) {
	const size = uint(len(t))
	for i := first; i < size; i += 8 * step {
		t[i], t[(i+step)%size], t[(i+2*step)%size], t[(i+3*step)%size] = entry, entry, entry, entry
		t[(i+4*step)%size], t[(i+5*step)%size], t[(i+6*step)%size], t[(i+7*step)%size] = entry, entry, entry, entry
	}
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
