package codec

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math/bits"
	"slices"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/internal/strictio"
)

// batch is how many symbols, or bytes, streams handle at a time.
const batch = 16 << 10

var errClosed = errors.New("codec: write after Close")

// Encode appends the symbols' codewords to dst, packed and padded to a whole
// byte. The code must be binary. On an error it returns dst as it was. It
// may overwrite the spare capacity of dst, also past the result and on an error.
func (c *Coder) Encode(dst []byte, symbols []int) ([]byte, error) { return Encode(c, dst, symbols) }

// Encode is [Coder.Encode] for symbols of any integer type, such as the bytes of
// a record. It allocates nothing if dst has room.
func Encode[S Symbol](c *Coder, dst []byte, symbols []S) ([]byte, error) {
	if err := c.needBits(); err != nil {
		return dst, err
	}
	p := packer{bytes: dst}
	if n := pack(&p, c, symbols); n < len(symbols) {
		return dst, errNoCodeword(int(symbols[n]), int64(n))
	}
	p.pad(c.pad)
	inOrder(p.bytes[len(dst):], c.order)
	return p.bytes, nil
}

// A packer appends bits, first bit highest.
type packer struct {
	bytes   []byte
	pending uint64 // its low `held` bits follow bytes
	held    uint
}

// put takes up to 56 bits.
func (p *packer) put(value uint64, width uint) {
	if p.held+width > 64 {
		p.spill()
	}
	p.pending, p.held = p.pending<<(width%64)|value, p.held+width
}

// spill moves the whole bytes that are pending.
func (p *packer) spill() {
	p.bytes = binary.BigEndian.AppendUint64(p.bytes, p.pending<<(-p.held%64))[:len(p.bytes)+int(p.held/8)]
	p.held %= 8
}

func (p *packer) pad(with byte) {
	width := -p.held % 8
	p.put(uint64(with)>>(8-width), width)
	p.spill()
}

// pack stops at a symbol with no codeword, and returns how many it packed.
func pack[S Symbol](p *packer, c *Coder, symbols []S) int {
	codewords := c.binary.codewords
	for i, symbol := range symbols {
		if uint(symbol) < uint(len(codewords)) && codewords[symbol] != 0 {
			p.put(codewords[symbol]>>lengthBits, uint(codewords[symbol]&lengthMask))
			continue
		}
		if c.code.Length(int(symbol)) == 0 {
			return i
		}
		for _, bit := range c.code.Codeword(int(symbol)) {
			p.put(uint64(bit), 1)
		}
	}
	return len(symbols)
}

// inOrder turns packed bytes around if their first bit is to be lowest.
func inOrder(packed []byte, order prefixcode.BitOrder) {
	for i := 0; order == prefixcode.LSBFirst && i < len(packed); i++ {
		packed[i] = bits.Reverse8(packed[i])
	}
}

// A Writer packs codewords into a stream. Call [Writer.Close] when done. After
// an error of the destination, every call returns that error.
type Writer struct {
	packer  packer
	coder   *Coder
	first   *Coder // whose options hold for the stream
	dst     io.Writer
	symbols int64
	err     error
}

// NewWriter returns a Writer to w. The code must be binary.
func (c *Coder) NewWriter(w io.Writer) *Writer {
	return &Writer{coder: c, first: c, dst: w, err: c.needBits()}
}

// Use switches to another binary code, for formats that mix several. The bit order and padding stay.
func (w *Writer) Use(c *Coder) {
	if w.coder = c; w.err == nil {
		w.err = c.needBits()
	}
}

// Write encodes the symbols. If one has no codeword, those before it are kept.
func (w *Writer) Write(symbols ...int) error {
	for part := range slices.Chunk(symbols, batch) {
		if w.err != nil {
			break
		}
		n := pack(&w.packer, w.coder, part)
		if w.symbols += int64(n); n < len(part) {
			return errNoCodeword(part[n], w.symbols)
		}
		w.drain(batch)
	}
	return w.err
}

// WriteBits writes the low width bits of value, up to 56, as a plain number:
// highest first in an MSBFirst stream, and lowest first in an LSBFirst one.
func (w *Writer) WriteBits(value uint64, width int) error {
	if err := checkWidth(width); err != nil || w.err != nil {
		return cmp.Or(w.err, err)
	}
	if w.first.order == prefixcode.LSBFirst {
		value = bits.Reverse64(value) >> (64 - width)
	}
	w.packer.put(value&(1<<width-1), uint(width))
	w.drain(batch)
	return w.err
}

func checkWidth(width int) error {
	if width < 0 || width > longestFast {
		return misuse(fmt.Sprintf("a field must have 0 to %d bits; got %d", longestFast, width))
	}
	return nil
}

// drain writes the whole bytes, if there are at least that many.
func (w *Writer) drain(least int) {
	if packed := w.packer.bytes; len(packed) >= least && w.err == nil {
		inOrder(packed, w.first.order)
		_, w.err = strictio.Write(w.dst, packed)
		w.packer.bytes = packed[:0]
	}
}

// Close pads the last byte and writes all that is held back. It does not close the destination.
func (w *Writer) Close() error {
	if w.err == nil {
		w.packer.pad(w.first.pad)
		if w.drain(1); w.err == nil {
			w.err = errClosed
		}
	}
	if errors.Is(w.err, errClosed) {
		return nil
	}
	return w.err
}
