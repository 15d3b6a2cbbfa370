package codec

import (
	"encoding/binary"
	"math"
	"math/bits"
	"sort"

	"github.com/prefixcode/prefixcode"
)

const (
	longestFast = 56 // longer codewords go a bit at a time
	directBits  = 13 // a code this short gets a table of symbols: 32 KiB
	indexBits   = 11
	lengthBits  = 6
	lengthMask  = 1<<lengthBits - 1
)

// bitTables are the fast tables of a binary code. They look at a word of the
// next bits, first bit highest. What they do not hold is left to the trie.
type bitTables struct {
	codewords []uint64 // by symbol: the codeword above its length, or 0
	perWord   int      // codewords that one load is sure to hold

	// For a short code, direct holds the symbol above the length, by the first bits.
	direct []uint32
	// For a longer one, index holds the first segment that those bits can start.
	// With few lengths there are few segments, and that is nearly always the one.
	index    []indexEntry
	segments []segment
	symbols  []int32
	shift    uint
}

type indexEntry struct {
	segment uint32
	length  uint8 // a copy of the segment's, so that the next codeword need not wait for that
}

// A segment is consecutive codewords of one length, or with length 0, the words between such.
type segment struct {
	last   uint64 // word
	base   uint64 // added to a codeword, gives its place in symbols
	length uint8
}

func newBitTables(code *prefixcode.Code, symbols []int32) *bitTables {
	longest := max(1, min(code.MaxLen(), longestFast))
	t := &bitTables{codewords: make([]uint64, code.Len()), perWord: 57 / longest}
	var digits []uint16
	for _, symbol := range symbols {
		if digits = code.AppendCodeword(digits[:0], int(symbol)); len(digits) <= longestFast {
			var codeword uint64
			for _, bit := range digits {
				codeword = codeword<<1 | uint64(bit)
			}
			t.codewords[symbol] = codeword<<lengthBits | uint64(len(digits))
		}
	}
	if longest <= directBits && code.Len() <= 1<<(32-lengthBits) {
		t.fillDirect(symbols, uint(longest))
	} else {
		t.fillIndex(symbols)
	}
	return t
}

func (t *bitTables) fillDirect(symbols []int32, width uint) {
	t.direct, t.shift = make([]uint32, 1<<width), 64-width
	for _, symbol := range symbols {
		codeword, length := t.codewords[symbol]>>lengthBits, uint(t.codewords[symbol]&lengthMask)
		stretch := t.direct[codeword<<(width-length):][:1<<(width-length)]
		for i := range stretch {
			stretch[i] = uint32(symbol)<<lengthBits | uint32(length)
		}
	}
}

func (t *bitTables) fillIndex(symbols []int32) {
	t.symbols, t.shift = symbols, 64-indexBits
	var next uint64 // the first word that no segment covers
	for place, symbol := range symbols {
		codeword, length := t.codewords[symbol]>>lengthBits, uint8(t.codewords[symbol]&lengthMask)
		if length == 0 {
			continue
		}
		first := codeword << (64 - length)
		if first != next {
			t.segments = append(t.segments, segment{last: first - 1})
		}
		next = first + 1<<(64-length)
		if last := len(t.segments) - 1; last >= 0 && t.segments[last].length == length {
			t.segments[last].last = next - 1
		} else {
			t.segments = append(t.segments, segment{next - 1, uint64(place) - codeword, length})
		}
	}
	if next != 0 || len(t.segments) == 0 {
		t.segments = append(t.segments, segment{last: math.MaxUint64})
	}
	t.index = make([]indexEntry, 1<<indexBits)
	for i := range t.index {
		at := t.find(uint64(i)<<t.shift, 0)
		t.index[i] = indexEntry{uint32(at), t.segments[at].length}
	}
}

// find returns the segment of a word, which is not before from.
func (t *bitTables) find(word uint64, from int) int {
	for end := from + 4; from < end; from++ {
		if word <= t.segments[from].last {
			return from
		}
	}
	return from + sort.Search(len(t.segments)-from, func(i int) bool { return word <= t.segments[from+i].last })
}

// decode fills dst for as long as src holds a whole word and the tables know it.
// It returns the number of symbols and the bit after them.
func decode[S Symbol](t *bitTables, dst []S, src []byte, bit int, order prefixcode.BitOrder) (n, next int) {
	for n < len(dst) && bit/8+8 <= len(src) {
		word := binary.BigEndian.Uint64(src[bit/8:])
		if order == prefixcode.LSBFirst {
			word = bits.Reverse64(bits.ReverseBytes64(word))
		}
		word <<= uint(bit) % 8
		if end := min(n+t.perWord, len(dst)); t.direct != nil {
			for direct, shift := t.direct, t.shift%64; n < end; n++ {
				e := direct[word>>shift]
				if e == 0 || !fits[S](int(e>>lengthBits)) {
					return n, bit
				}
				dst[n], word, bit = S(e>>lengthBits), word<<(e&lengthMask), bit+int(e&lengthMask)
			}
		} else {
			for index := (*[1 << indexBits]indexEntry)(t.index); n < end; n++ {
				e := index[word>>(64-indexBits)]
				s, length := &t.segments[e.segment], e.length
				if word > s.last {
					s = &t.segments[t.find(word, int(e.segment)+1)]
					length = s.length
				}
				if length == 0 || !fits[S](int(t.symbols[s.base+word>>(-length%64)])) {
					return n, bit
				}
				dst[n], word, bit = S(t.symbols[s.base+word>>(-length%64)]), word<<(length%64), bit+int(length)
			}
		}
	}
	return n, bit
}
