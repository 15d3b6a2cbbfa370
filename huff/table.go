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

// A bitWriter appends bits, first bit lowest.
type bitWriter struct {
	bytes   []byte
	pending uint64
	held    uint
}

func (w *bitWriter) write(value uint64, width uint) {
	w.pending, w.held = w.pending|value<<(w.held%64), w.held+width
	if w.held >= 32 {
		w.bytes = binary.LittleEndian.AppendUint32(w.bytes, uint32(w.pending))
		w.pending, w.held = w.pending>>32, w.held-32
	}
}

// finish pads with zeros to a whole byte.
func (w *bitWriter) finish() []byte {
	return binary.LittleEndian.AppendUint32(w.bytes, uint32(w.pending))[:len(w.bytes)+int(w.held+7)/8]
}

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
	// An item is a token in the low four bits, and the size of a gap above them.
	var items [256]uint16
	var counts [16]uint32
	n, gap := 0, uint16(0)
	for _, length := range lengths {
		if length == 0 {
			gap++
			continue
		}
		if gap > 0 {
			items[n%256], n, gap = gap<<4|gapToken, n+1, 0
			counts[gapToken]++
		}
		items[n%256], n = uint16(length), n+1
		counts[length%16]++
	}
	counts[gapToken] = max(counts[gapToken], counts[items[n-1]%16]/uint32(n)) // a lone token needs a partner
	var tokenLengths [tokens]uint8
	mustSolve(builder.Lengths(tokenLengths[:], counts[:tokens], maxTokenLen))
	codewords, _ := tokenCodewords(&tokenLengths)

	w := bitWriter{bytes: dst}
	for _, length := range tokenLengths {
		w.write(uint64(length), tokenLenBits)
	}
	for _, item := range items[:n] {
		w.write(uint64(codewords[item%16]), uint(tokenLengths[item%16]))
		if gap := uint64(item >> 4); gap > 0 {
			k := uint(bits.Len64(gap) - 1)
			w.write((2*(gap-1<<k)+1)<<k, 2*k+1)
		}
	}
	return w.finish()
}

// mustSolve takes the error of a solve that cannot fail, as its alphabet fits its limit.
func mustSolve(err error) {
	if err != nil {
		panic(err)
	}
}

// parseTable reads a complete code and returns the bytes that it took.
func parseTable(lengths *bitmaps.Lengths, src []byte) (int, error) {
	var tokenLengths [tokens]uint8
	word := peek(src, 0)
	for token := range tokenLengths {
		tokenLengths[token], word = uint8(word&maxTokenLen), word>>tokenLenBits
	}
	codewords, complete := tokenCodewords(&tokenLengths)
	if !complete {
		return 0, errTable
	}
	var lookUp [1 << maxTokenLen]uint8 // the token in the high four bits, its length in the low
	for token, length := range tokenLengths {
		for i := int(codewords[token]); length > 0 && i < len(lookUp); i += 1 << length {
			lookUp[i] = uint8(token)<<4 | length
		}
	}

	*lengths = bitmaps.Lengths{}
	bit, held, room := tokens*tokenLenBits, 0, 1<<bitmaps.MaxLen
	for b := 0; room > 0; {
		if held < maxTokenLen+15 {
			word, held = peek(src, bit), 57
		}
		found := lookUp[word%uint64(len(lookUp))]
		token, taken := found>>4, int(found%16)
		switch {
		case b >= len(lengths):
			return 0, errTable
		case token == gapToken:
			k := min(bits.TrailingZeros64(word>>taken), 8) // 8 makes a gap that is too wide
			b, taken = b+1<<k+int(word>>(taken+k+1)&(1<<k-1)), taken+2*k+1
		default:
			lengths[b], b, room = token, b+1, room-1<<bitmaps.MaxLen>>token
		}
		word, bit, held = word>>(taken&63), bit+taken, held-taken
	}
	if size := (bit + 7) / 8; room == 0 && size <= len(src) {
		return size, nil
	}
	return 0, errTable
}

// peek returns 57 bits or more of src from the given one on, with zeros past the end.
func peek(src []byte, bit int) uint64 {
	src = src[min(uint(bit)/8, uint(len(src))):]
	if len(src) < 8 {
		var padded [8]byte
		copy(padded[:], src)
		src = padded[:]
	}
	return binary.LittleEndian.Uint64(src) >> (uint(bit) % 8)
}
