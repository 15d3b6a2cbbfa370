package huff

import (
	"encoding/binary"
	"math/bits"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/huff/internal/bitmaps"
)

// A table is written as one token for each byte that has a codeword, its length,
// and one for each gap between them. It ends when the code is complete. The
// tokens have a small code of their own, whose lengths come first.
const (
	gapToken     = 0 // followed by the size of the gap in a gamma code: k zeros, a one, and the k bits below its highest
	tokens       = bitmaps.MaxLen + 1
	tokenLenBits = 3
	maxTokenLen  = 1<<tokenLenBits - 1
	maxTableSize = (tokens*tokenLenBits+256*(maxTokenLen+1))/8 + 4
)

// gammaCodes has the code of each gap in its low 16 bits, and the code's width above. No gap has no code.
var gammaCodes = func() (codes [256]uint32) {
	for gap := uint32(1); gap < 256; gap++ {
		k := uint32(bits.Len32(gap) - 1)
		codes[gap] = (2*k+1)<<16 | (2*(gap-1<<k)+1)<<k
	}
	return codes
}()

// tokenCodewords returns the canonical codewords, first bit lowest, and whether the code is complete.
func tokenCodewords(lengths *[tokens]uint8) (codewords [tokens]uint8, complete bool) {
	var next [maxTokenLen + 2]int
	for _, length := range lengths {
		next[length+1] += 2
	}
	next[1] = 0
	for length := 1; length <= maxTokenLen; length++ {
		next[length+1] += 2 * next[length]
	}
	for token, length := range lengths {
		codewords[token] = bits.Reverse8(uint8(next[length])) >> (8 - length)
		next[length]++
	}
	return codewords, next[maxTokenLen+1] == 2<<maxTokenLen
}

func appendTable(dst []byte, lengths *bitmaps.Lengths, builder *prefixcode.Builder) []byte {
	var room [256]uint8
	coded := lengths.Coded(&room)
	var counts [16]uint32
	gaps, next := uint32(0), uint8(0)
	for _, b := range coded {
		counts[lengths[b]%16]++ // each %16 only spares a bounds check
		gaps += (uint32(b-next) + 255) >> 8
		next = b + 1
	}
	counts[gapToken] = gaps
	if int(counts[lengths[coded[0]]%16]) == len(coded) {
		counts[gapToken] = max(gaps, 1) // a lone token needs a partner
	}
	var tokenLengths [tokens]uint8
	mustSolve(builder.Lengths(tokenLengths[:], counts[:tokens], maxTokenLen))

	var table [512 + 8]byte
	size := writeTokens(&table, coded, lengths, &tokenLengths)
	return append(dst, table[:size]...)
}

// writeTokens returns the bytes that it wrote. Gaps are hard to predict, so it does not branch on them.
func writeTokens(table *[512 + 8]byte, coded []uint8, lengths *bitmaps.Lengths, tokenLengths *[tokens]uint8) int {
	codewords, _ := tokenCodewords(tokenLengths)
	var values, widths [16]uint64
	var pending uint64 // the bits from the last whole byte on
	for token, length := range tokenLengths {
		values[token], widths[token] = uint64(codewords[token]), uint64(length)
		pending |= uint64(length) << (tokenLenBits * token)
	}
	binary.LittleEndian.PutUint64(table[:], pending)
	bit, next := uint64(tokens*tokenLenBits), uint8(0)
	pending >>= bit &^ 7
	// Each % below only spares a check.
	for _, b := range coded {
		token, gamma := lengths[b]%16, uint64(gammaCodes[b-next])
		next = b + 1
		value, width := values[token], widths[token]
		gapValue, gapWidth := gamma&0xffff<<(widths[gapToken]%64)|values[gapToken], gamma>>16+widths[gapToken]
		ifGap := uint64(-int64(gamma) >> 63)
		gapValue, gapWidth = gapValue&ifGap, gapWidth&ifGap
		pending |= (value<<(gapWidth%64) | gapValue) << (bit % 8)
		binary.LittleEndian.PutUint64(table[bit/8%512:], pending)
		pending >>= (bit%8 + gapWidth + width) & 56
		bit += gapWidth + width
	}
	return int(bit+7) / 8
}

// mustSolve takes the error of a solve that cannot fail, as its alphabet fits its limit.
func mustSolve(err error) {
	if err != nil {
		panic(err)
	}
}
