package codec

import (
	"encoding/binary"

	"github.com/prefixcode/prefixcode"
)

const (
	windowBytes = 240                // so that the offset of a load, at most 8 past them, fits a byte
	roundRoom   = 3*groupSymbols + 4 // symbols that a round of four look-ups may write
)

// A window is a copy of some packed bits, first bit highest, with room to load a word past their end.
// So the loops below check no load, know one bit order, and take the last bytes like any others.
type window struct {
	bytes [256 + 8]byte
	end   int // bit
}

// unpack decodes from a bit of src until it has want symbols, or meets a codeword that is cut, not in the tables
// or too large for S. It returns the number of symbols and the bit after them. It may overwrite all of dst.
func unpack[S Symbol](t *bitTables, dst []S, want int, src []byte, bit int64, order prefixcode.BitOrder) (n int, next int64) {
	var w window
	for {
		rest := src[bit>>3:]
		needed := min(want-n, windowBytes)*wordBits/8 + 1
		size := copy(w.bytes[:min(needed, windowBytes)], rest)
		inOrder(w.bytes[:size], order)
		w.end = 8 * size

		var stop int
		n, stop = unpackWindow(t, dst, n, want, &w, int(bit&7))
		bit = bit&^7 + int64(stop)
		if n == want || size == len(rest) || stop+wordBits <= w.end {
			return n, bit
		}
	}
}

// unpackWindow is unpack for one window, into dst from n.
func unpackWindow[S Symbol](t *bitTables, dst []S, n, want int, w *window, bit int) (int, int) {
	for n < want && bit < w.end {
		stop := want
		if t.groups != nil && n+roundRoom <= len(dst) {
			before := n
			n, bit = unpackGroups(t.groups, dst, n, want, w, bit)
			if n >= want || bit >= w.end {
				return takeBack(t, dst, n, want, w, bit)
			}
			stop = n + 1
			if n-before < groupSymbols { // long codewords come in runs
				stop = min(n+roundRoom, want)
			}
		}
		n, bit = unpackSingly(t, dst[:stop], n, w, bit)
		if n < stop {
			break
		}
	}
	return n, bit
}

// takeBack drops the symbols past want, and those that end past the window.
// The fast loops may run over both, as this is cheaper than a check for each symbol.
func takeBack[S Symbol](t *bitTables, dst []S, n, want int, w *window, bit int) (int, int) {
	for n > want || bit > w.end {
		n--
		bit -= int(t.codewords[dst[n]].length)
	}
	return n, bit
}

func (w *window) load(offset uint) uint64 {
	return binary.BigEndian.Uint64(w.bytes[offset%256 : offset%256+8]) // %256 only spares a bounds check
}

// start returns a word whose highest `held` bits are those from a bit up to the byte at offset.
// The loops keep this form, and a %64 in them only spares a check of the shift.
func (w *window) start(bit int) (word uint64, held, offset uint) {
	offset = uint(bit) / 8
	return w.load(offset) << (bit & 7), wordBits - uint(bit&7), offset + wordBits/8
}

// topUp raises held to at least wordBits. The offset is known a round ahead, so no look-up waits for the load.
func (w *window) topUp(word uint64, held, offset uint) (uint64, uint, uint) {
	return word | w.load(offset)>>(held%64), held | wordBits, offset + (held^63)/8
}

// unpackGroups decodes into dst from n, in rounds of four look-ups, while dst has room and the table knows the bits.
// Its last round may run past want and past the window's end.
func unpackGroups[S Symbol](table *groupTable, dst []S, n, want int, w *window, bit int) (int, int) {
	word, held, offset := w.start(bit)
	want = min(want, len(dst)-roundRoom+1)
	for {
		word, held, offset = w.topUp(word, held, offset)
		out := (*[roundRoom]S)(dst[n : n+roundRoom])

		// An entry of 0 moves nothing, so the look-ups after it give 0 too.
		group, length := table.lookUp(word)
		word <<= length % 64
		held -= length
		putGroup((*[4]S)(out[:]), group)
		count := group >> countShift

		group, length = table.lookUp(word)
		word <<= length % 64
		held -= length
		putGroup((*[4]S)(out[count:]), group)
		count += group >> countShift

		group, length = table.lookUp(word)
		word <<= length % 64
		held -= length
		putGroup((*[4]S)(out[count:]), group)
		count += group >> countShift

		group, length = table.lookUp(word)
		word <<= length % 64
		held -= length
		putGroup((*[4]S)(out[count:]), group)
		n += int(count + group>>countShift)

		bit = int(8*offset - held)
		if length == 0 || n >= want || bit >= w.end {
			return n, bit
		}
	}
}

// putGroup writes a spare fourth symbol, so that bytes take one store.
func putGroup[S Symbol](out *[4]S, group uint32) {
	out[0] = S(byte(group))
	out[1] = S(byte(group >> 8))
	out[2] = S(byte(group >> 16))
	out[3] = S(byte(group >> 24))
}

// unpackSingly fills dst from n, one symbol a look-up, and stops as unpack does.
func unpackSingly[S Symbol](t *bitTables, dst []S, n int, w *window, bit int) (int, int) {
	for {
		var decoded int
		if t.direct != nil {
			decoded, bit = unpackDirect(t.direct, dst[n:], w, bit)
		} else {
			decoded, bit = unpackIndexed(t, dst[n:], w, bit)
		}
		n += decoded
		if n == len(dst) || bit >= w.end {
			return takeBack(t, dst, n, len(dst), w, bit)
		}
		word, _, _ := w.topUp(w.start(bit))
		s := t.find(word)
		if s.length == 0 || bit+int(s.length) > w.end {
			return n, bit
		}
		symbol := int(t.symbols[s.base+uint32(word>>(64-s.length))])
		if !fits[S](symbol) {
			return n, bit
		}
		dst[n] = S(symbol)
		n++
		bit += int(s.length)
	}
}

// unpackIndexed decodes two symbols a round while the index settles the segment. Its last round may run past the window's end.
func unpackIndexed[S Symbol](t *bitTables, dst []S, w *window, bit int) (int, int) {
	word, held, offset := w.start(bit)
	symbols := t.symbols
	i := 0
	for i < len(dst) && int(8*offset-held) < w.end {
		word, held, offset = w.topUp(word, held, offset)
		place, length := t.lookUp(word)
		if length == 0 || int32(S(symbols[place])) != symbols[place] {
			break
		}
		dst[i] = S(symbols[place])
		i++
		word <<= length % 64
		held -= length

		place, length = t.lookUp(word)
		if i >= len(dst) || length == 0 || int32(S(symbols[place])) != symbols[place] {
			break
		}
		dst[i] = S(symbols[place])
		i++
		word <<= length % 64
		held -= length
	}
	return i, int(8*offset - held)
}

// unpackDirect is unpackIndexed with the symbols in the table, and four to a round.
func unpackDirect[S Symbol](table *directTable, dst []S, w *window, bit int) (int, int) {
	word, held, offset := w.start(bit)
	for i := range dst {
		if i%4 == 0 {
			if int(8*offset-held) >= w.end {
				return i, int(8*offset - held)
			}
			word, held, offset = w.topUp(word, held, offset)
		}
		entry := table[word>>(64-directBits)]
		symbol := entry >> lengthBits
		if entry == 0 || uint32(S(symbol)) != symbol {
			return i, int(8*offset - held)
		}
		dst[i] = S(symbol)
		word <<= entry % 64
		held -= uint(entry % 64)
	}
	return len(dst), int(8*offset - held)
}
