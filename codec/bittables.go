package codec

import (
	"math"
	"slices"
	"sort"

	"github.com/prefixcode/prefixcode"
)

const (
	wordBits       = 56 // that one load or store is sure to move, wherever in a byte they start
	pieceBits      = 32 // a longer codeword is written in pieces
	indexBits      = 12
	directBits     = 13 // four look-ups fit in wordBits
	longestIndexed = wordBits / 2
	lengthBits     = 6
	lengthMask     = 1<<lengthBits - 1
	placeMask      = 1<<(32-lengthBits) - 1

	// These stand for a length, and are too long for any fast path.
	inPieces   = 65
	noCodeword = 66
)

// bitTables are the fast tables of a binary code. Those that decode look at a word
// of the next bits, first bit highest, and leave codewords above wordBits to the trie.
type bitTables struct {
	codewords []codeword   // by symbol, and at least one for each byte
	long      [][]codeword // the pieces of those above pieceBits
	shortest  int          // at least 1

	// index goes by the first bits. If they settle the segment, it holds that one's base above its
	// length, as is nearly always so in a canonical code. If not, the first segment they can start, above 0.
	index    [1 << indexBits]uint32
	segments []segment
	symbols  []int32 // in the order of their codewords

	groups *groupTable  // nil if it would not pay
	direct *directTable // for a short code with no groups, else nil
}

// A directTable holds the symbol above its length, by the first bits, or 0.
type directTable [1 << directBits]uint32

type codeword struct {
	bits   uint32 // or with the length inPieces, its place in long
	length uint32
}

// A segment is consecutive codewords of one length, or with length 0, the words between such.
type segment struct {
	last   uint64 // word
	base   uint32 // added to a codeword's low 32 bits, gives its place in symbols
	length uint8
}

// newBitTables returns tables that are ready after an add for each of the symbols, and finish.
func newBitTables(code *prefixcode.Code, symbols []int32) *bitTables {
	return &bitTables{
		codewords: slices.Repeat([]codeword{{length: noCodeword}}, max(code.Len(), 256)),
		shortest:  max(code.MinLen(), 1),
		symbols:   symbols,
	}
}

func (t *bitTables) add(place int, digits []uint16) {
	value := number(digits)
	if len(digits) <= pieceBits {
		t.codewords[t.symbols[place]] = codeword{uint32(value), uint32(len(digits))}
	} else {
		t.addPieces(t.symbols[place], digits)
	}
	if len(digits) <= wordBits {
		t.addToSegments(place, value, uint8(len(digits)))
	}
}

func (t *bitTables) finish(maxLen int) {
	if t.uncovered() != 0 || len(t.segments) == 0 {
		t.segments = append(t.segments, segment{last: math.MaxUint64})
	}
	t.fillIndex()
	t.groups = newGroupTable(t.codewords[:256])
	if t.groups == nil && maxLen <= directBits && len(t.codewords) <= placeMask {
		t.fillDirect()
	}
}

func (t *bitTables) fillDirect() {
	t.direct = new(directTable)
	for _, symbol := range t.symbols {
		c := t.codewords[symbol]
		entries := t.direct[c.bits<<(directBits-c.length):][:1<<(directBits-c.length)]
		for i := range entries {
			entries[i] = uint32(symbol)<<lengthBits | c.length
		}
	}
}

func number(digits []uint16) (value uint64) {
	for _, bit := range digits {
		value = value<<1 | uint64(bit)
	}
	return value
}

func (t *bitTables) addPieces(symbol int32, digits []uint16) {
	pieces := make([]codeword, 0, (len(digits)+pieceBits-1)/pieceBits)
	for piece := range slices.Chunk(digits, pieceBits) {
		pieces = append(pieces, codeword{uint32(number(piece)), uint32(len(piece))})
	}
	t.codewords[symbol] = codeword{uint32(len(t.long)), inPieces}
	t.long = append(t.long, pieces)
}

// uncovered returns the first word that no segment covers, or 0 if all are.
func (t *bitTables) uncovered() uint64 {
	if len(t.segments) == 0 {
		return 0
	}
	return t.segments[len(t.segments)-1].last + 1
}

func (t *bitTables) addToSegments(place int, value uint64, length uint8) {
	first := value << (64 - length)
	if first != t.uncovered() {
		t.segments = append(t.segments, segment{last: first - 1})
	}
	last := first + 1<<(64-length) - 1
	if top := len(t.segments) - 1; top >= 0 && t.segments[top].length == length {
		t.segments[top].last = last
	} else {
		t.segments = append(t.segments, segment{last, uint32(place) - uint32(value), length})
	}
}

func (t *bitTables) fillIndex() {
	const shift = 64 - indexBits
	next := uint64(0) // the first entry that is not set
	for at, s := range t.segments {
		end := s.last >> shift
		if end < next {
			continue
		}
		unsettled := uint32(min(at, placeMask)) << lengthBits
		entry := unsettled
		if s.length > 0 && s.length <= longestIndexed && len(t.symbols) <= placeMask {
			entry = s.base<<lengthBits | uint32(s.length)
		}
		for i := next; i <= end; i++ {
			t.index[i] = entry
		}
		if (s.last+1)<<indexBits != 0 { // the next segment starts with the same bits
			t.index[end] = unsettled
		}
		next = end + 1
	}
}

// lookUp returns the place in symbols and the length of a word's first codeword, or a length of 0 if that needs find.
// The length is entry%64, so -entry%64 is 64 less the length.
func (t *bitTables) lookUp(word uint64) (place uint32, length uint) {
	entry := t.index[word>>(64-indexBits)]
	return (entry>>lengthBits + uint32(word>>(-entry%64))) & placeMask, uint(entry % 64)
}

// find returns the segment of a word.
func (t *bitTables) find(word uint64) *segment {
	from, step := 0, 1
	if entry := t.index[word>>(64-indexBits)]; entry&lengthMask == 0 {
		from = int(entry >> lengthBits)
	}
	for from+step < len(t.segments) && t.segments[from+step-1].last < word {
		from += step
		step *= 2
	}
	near := t.segments[from:min(from+step, len(t.segments))]
	return &near[sort.Search(len(near)-1, func(i int) bool { return word <= near[i].last })]
}
