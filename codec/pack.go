package codec

import (
	"encoding/binary"
	"math/bits"

	"github.com/prefixcode/prefixcode"
)

const runSymbols = 6

// A packer appends bits, first bit highest. It grows bytes only when they are full.
type packer struct {
	bytes   []byte
	pending uint64 // its low `held` bits follow bytes
	held    uint   // below 8
}

// put takes up to wordBits. Each %64 only spares a check of the shift.
func (p *packer) put(value uint64, width uint) {
	p.pending = p.pending<<(width%64) | value
	p.held += width
	for p.held >= 8 {
		p.held -= 8
		p.bytes = append(p.bytes, byte(p.pending>>(p.held%64)))
	}
}

func (p *packer) pad(with byte) {
	width := -p.held % 8
	p.put(uint64(with)>>(8-width), width)
}

// pack stops at a symbol with no codeword, and returns how many it packed.
func pack[S Symbol](p *packer, t *bitTables, symbols []S) int {
	for i := 0; ; {
		packed := packRuns(p, t.codewords, symbols[i:])
		i += packed
		if i == len(symbols) {
			return i
		}
		if packed > 2*runSymbols {
			continue
		}
		stop := min(i+8*runSymbols, len(symbols)) // the codewords may all be long
		i += packSingly(p, t.codewords, symbols[i:stop])
		if i < stop {
			if !p.putAny(t, uint(symbols[i])) {
				return i
			}
			i++
		}
	}
}

// putAny needs no room and takes any codeword. It reports whether the symbol has one.
func (p *packer) putAny(t *bitTables, symbol uint) bool {
	if symbol >= uint(len(t.codewords)) {
		return false
	}
	switch c := t.codewords[symbol]; c.length {
	case noCodeword:
		return false
	case inPieces:
		for _, piece := range t.long[c.bits] {
			p.put(uint64(piece.bits), uint(piece.length))
		}
	default:
		p.put(uint64(c.bits), uint(c.length))
	}
	return true
}

// packSingly packs while p has room to store a whole word and the codewords are in one piece. It returns how many it packed.
func packSingly[S Symbol](p *packer, codewords []codeword, symbols []S) int {
	out, size, pending, held := p.bytes[:cap(p.bytes)], len(p.bytes), p.pending, uint32(p.held)
	i := 0
	for ; i < len(symbols) && size <= len(out)-8; i++ {
		symbol := uint(symbols[i])
		if symbol >= uint(len(codewords)) || codewords[symbol].length > pieceBits {
			break
		}
		pending, held = codewords[symbol].after(pending, held)
		size = store(out, size, pending, held)
		held %= 8
	}
	p.bytes, p.pending, p.held = p.bytes[:size], pending, uint(held)
	return i
}

// packRuns is packSingly with one store for six symbols and one for the last few, while they fit in a word.
func packRuns[S Symbol](p *packer, codewords []codeword, symbols []S) int {
	_ = codewords[255] // so bytes need no check
	known := uint(len(codewords))
	out, size, pending, held := p.bytes[:cap(p.bytes)], len(p.bytes), p.pending, uint32(p.held)
	symbols = symbols[:min(len(symbols), (len(out)-size)/8*runSymbols)]
	rest := symbols
	for ; len(rest) > runSymbols; rest = rest[runSymbols:] {
		if uint(rest[0]) >= known || uint(rest[1]) >= known || uint(rest[2]) >= known {
			break
		}
		word, width := codewords[uint(rest[0])].after(pending, held)
		word, width = codewords[uint(rest[1])].after(word, width)
		word, width = codewords[uint(rest[2])].after(word, width)
		if width > 64 || uint(rest[3]) >= known || uint(rest[4]) >= known || uint(rest[5]) >= known {
			break
		}
		word, width = codewords[uint(rest[3])].after(word, width)
		word, width = codewords[uint(rest[4])].after(word, width)
		word, width = codewords[uint(rest[5])].after(word, width)
		if width > 64 {
			break
		}
		size = store(out, size, word, width)
		pending, held = word, width%8
	}

	done := len(symbols) - len(rest)
	for _, symbol := range rest {
		if uint(symbol) >= known || held+codewords[uint(symbol)].length > 64 {
			break
		}
		pending, held = codewords[uint(symbol)].after(pending, held)
		done++
	}
	if held >= 8 {
		size = store(out, size, pending, held)
	}
	p.bytes, p.pending, p.held = p.bytes[:size], pending, uint(held%8)
	return done
}

// store writes the low bits of a word at out[size:], and 8 bytes in all. It returns the size with the whole bytes among them.
func store(out []byte, size int, word uint64, width uint32) int {
	binary.BigEndian.PutUint64(out[size:size+8], bits.RotateLeft64(word, -int(width)))
	return size + int(width/8)
}

// after appends the codeword to the low bits of a value. The %64 only spares a check of the shift.
func (c *codeword) after(value uint64, width uint32) (uint64, uint32) {
	return value<<(c.length%64) | uint64(c.bits), width + c.length
}

// inOrder turns packed bytes around if their first bit is to be lowest.
func inOrder(packed []byte, order prefixcode.BitOrder) {
	if order == prefixcode.LSBFirst {
		mirror(packed)
	}
}

func mirror(packed []byte) {
	for ; len(packed) >= 8; packed = packed[8:] {
		binary.BigEndian.PutUint64(packed, bits.Reverse64(binary.LittleEndian.Uint64(packed)))
	}
	for i, b := range packed {
		packed[i] = bits.Reverse8(b)
	}
}
