package codec

import (
	"cmp"
	"io"
	"math/bits"
	"slices"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/internal/strictio"
)

// A Reader decodes packed bits from a stream. It may read ahead of them. After
// an error, every call returns that error.
type Reader struct {
	coder   *Coder
	first   *Coder // whose options hold for the stream
	src     io.Reader
	buffer  []byte
	at      int64 // bit in buffer
	dropped int64 // bits before buffer
	left    int64 // symbols; negative for UntilEnd
	srcErr  error
	err     error
}

// NewReader returns a Reader of count symbols, or of all with [UntilEnd]. The code must be binary.
func (c *Coder) NewReader(r io.Reader, count int64) *Reader { return new(c.reader(r, count)) }

func (c *Coder) reader(src io.Reader, count int64) Reader {
	r := Reader{first: c, src: src, left: max(count, UntilEnd)}
	r.Use(c)
	if src == nil {
		r.srcErr = io.EOF
	}
	return r
}

// Use switches to another binary code, for formats that mix several. The bit order and padding stay.
func (r *Reader) Use(c *Coder) {
	r.coder = c
	if r.err == nil {
		r.err = c.needBits()
	}
	if r.err == nil && r.left < 0 && c.trie.completedBy(r.first.pad) {
		r.err = ErrNeedCount
	}
}

// Read decodes up to len(symbols) symbols, and returns [io.EOF] after the last.
// It waits for the source only if it has no symbol to return. It may overwrite all of symbols.
func (r *Reader) Read(symbols []int) (n int, err error) { return read(r, symbols) }

func read[S Symbol](r *Reader, symbols []S) (n int, err error) {
	if r.left == 0 && r.err == nil {
		return 0, io.EOF
	}
	if r.left > 0 {
		symbols = symbols[:min(int64(len(symbols)), r.left)]
	}
	for n < len(symbols) && r.err == nil {
		var decoded int
		decoded, r.at = unpack(r.coder.binary, symbols[n:], len(symbols)-n, r.buffer, r.at, r.first.order)
		n += decoded
		if n == len(symbols) {
			break
		}
		symbol := r.readSlowly(n == 0)
		if symbol < 0 {
			break
		}
		if !fits[S](symbol) {
			r.at -= int64(r.coder.code.Length(symbol))
			r.err = r.fault(errTooLarge[S](symbol))
			break
		}
		symbols[n] = S(symbol)
		n++
	}
	if r.left > 0 {
		r.left -= int64(n)
	}
	if n > 0 {
		return n, nil
	}
	return 0, r.err
}

// readSlowly decodes one symbol a bit at a time. It returns a negative number on
// an error, or if it would have to wait for the source and may not.
func (r *Reader) readSlowly(mayWait bool) int {
	have := func(bits int) bool { return r.buffered(bits) || mayWait && r.fetch(bits) }
	if r.left < 0 && (!have(1) || r.atPadding() && !have(8)) {
		if mayWait {
			r.err = r.srcErr
		}
		return unfinished
	}
	var w walk
	for length := 1; have(length); length++ {
		switch result := r.coder.trie.step(&w, r.bit(length-1)); result {
		case unfinished:
		case unassigned:
			r.err = r.fault(ErrUnassigned)
			return result
		default:
			r.at += int64(length)
			return result
		}
	}
	if mayWait {
		r.err = r.cut()
	}
	return unfinished
}

// ReadBits reads what [Writer.WriteBits] wrote.
func (r *Reader) ReadBits(width int) (value uint64, err error) {
	if err := checkWidth(width); err != nil || r.err != nil {
		return 0, cmp.Or(r.err, err)
	}
	if !r.fetch(width) {
		r.err = r.cut()
		return 0, r.err
	}
	for i := range width {
		value = value<<1 | uint64(r.bit(i))
	}
	r.at += int64(width)
	if r.first.order == prefixcode.LSBFirst {
		value = bits.Reverse64(value) >> (64 - width)
	}
	return value, nil
}

func (r *Reader) bit(ahead int) uint16 {
	at := r.at + int64(ahead)
	if r.first.order == prefixcode.MSBFirst {
		at ^= 7
	}
	return uint16(r.buffer[at/8]) >> (at % 8) & 1
}

// atPadding reports whether all that is buffered is part of one byte, and all padding.
func (r *Reader) atPadding() bool { return r.first.onlyPadding(r.buffer, r.at) }

func (r *Reader) buffered(bits int) bool { return r.at+int64(bits) <= 8*int64(len(r.buffer)) }

// fetch reads until the next bits are buffered, and reports whether they are.
func (r *Reader) fetch(bits int) bool {
	for !r.buffered(bits) && r.srcErr == nil {
		kept := r.buffer[:copy(r.buffer, r.buffer[r.at/8:])]
		r.buffer = slices.Grow(kept, batch)
		r.dropped += r.at &^ 7
		r.at %= 8
		var n int
		n, r.srcErr = strictio.Read(r.src, r.buffer[len(kept):cap(r.buffer)])
		r.buffer = r.buffer[:len(kept)+n]
	}
	return r.buffered(bits)
}

func (r *Reader) cut() error {
	if strictio.IsEnd(r.srcErr) {
		return r.fault(io.ErrUnexpectedEOF)
	}
	return r.srcErr
}

func (r *Reader) fault(cause error) error { return &Error{cause, r.dropped + r.at, "bit"} }
