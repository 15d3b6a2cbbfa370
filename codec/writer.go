package codec

import (
	"cmp"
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
	w.coder = c
	if w.err == nil {
		w.err = c.needBits()
	}
}

// Write encodes the symbols. If one has no codeword, those before it are kept.
func (w *Writer) Write(symbols ...int) error {
	for part := range slices.Chunk(symbols, batch) {
		if w.err != nil {
			break
		}
		n := pack(&w.packer, w.coder.binary, part)
		w.symbols += int64(n)
		if n < len(part) {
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
	if width < 0 || width > wordBits {
		return misuse(fmt.Sprintf("a field must have 0 to %d bits; got %d", wordBits, width))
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
		w.drain(1)
		if w.err == nil {
			w.err = errClosed
		}
	}
	if errors.Is(w.err, errClosed) {
		return nil
	}
	return w.err
}
