package encoded

import (
	"bufio"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"math"
	"math/bits"
	"slices"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/codec"
)

const mostPadding = 7 // bits

// A packedForm is codewords packed into bytes.
type packedForm struct {
	RawOptions
	code      *prefixcode.Code // binary
	coder     *codec.Coder
	padSymbol int // whose codeword is short and all padding, or -1
}

func newPackedForm(code *prefixcode.Code, o RawOptions) (*packedForm, error) {
	code, err := inBits(code, o)
	if err != nil {
		return nil, err
	}
	var options []codec.Option
	padding := make([]uint16, mostPadding)
	if o.PadWithOnes {
		options = append(options, codec.PadWithOnes())
		padding = slices.Repeat([]uint16{1}, mostPadding)
	}
	if o.LSBFirst {
		options = append(options, codec.Order(prefixcode.LSBFirst))
	}
	coder, err := codec.New(code, options...)
	if err != nil {
		return nil, err
	}
	f := &packedForm{RawOptions: o, code: code, coder: coder, padSymbol: -1}
	if symbols, _ := coder.DecodeDigits(nil, padding); len(symbols) > 0 {
		f.padSymbol = symbols[0]
	}
	return f, nil
}

// inBits spells each digit of a radix such as 4 or 256 in bits, so that it is packed as a plain number.
func inBits(code *prefixcode.Code, o RawOptions) (*prefixcode.Code, error) {
	radix := uint(code.Radix())
	if radix == 2 {
		return code, nil
	}
	if bits.OnesCount(radix) != 1 {
		return nil, fmt.Errorf("--raw %s needs a radix that is a power of 2, and the code's is %d; use --raw digits", o.Form, radix)
	}
	width := bits.TrailingZeros(radix)
	codewords := make([][]uint16, code.Len())
	for symbol := range codewords {
		for _, digit := range code.Codeword(symbol) {
			if !o.LSBFirst {
				digit = bits.Reverse16(digit) >> (16 - width)
			}
			for bit := range width {
				codewords[symbol] = append(codewords[symbol], digit>>bit&1)
			}
		}
	}
	return prefixcode.FromCodewords(codewords)
}

func (f *packedForm) write(w *bufio.Writer, next func() ([]int, error)) error {
	var dst io.Writer = w
	if f.Form == RawHex {
		dst = hex.NewEncoder(w)
	}
	packer := f.coder.NewWriter(dst)
	var count, length int64
	last := -1
	for {
		symbols, err := next()
		if err != nil {
			return err
		}
		if len(symbols) == 0 {
			break
		}
		if err := packer.Write(symbols...); err != nil {
			return err
		}
		count += int64(len(symbols))
		length += totalLength(f.code, symbols)
		last = symbols[len(symbols)-1]
	}
	if err := packer.Close(); err != nil {
		return err
	}
	if f.Form == RawHex {
		w.WriteByte('\n')
	}
	if err := w.Flush(); err != nil { // so that the note does not land inside the line
		return err
	}
	if f.endIsUnclear(last, int(-length&7)) {
		f.Note(fmt.Sprintf("padding looks like a codeword here, so decode this with --symbols %d", count))
	}
	return nil
}

// endIsUnclear reports whether the padding could pass for a symbol, or the last symbol for padding.
func (f *packedForm) endIsUnclear(last, padding int) bool {
	if f.padSymbol < 0 {
		return false
	}
	length := f.code.Length(f.padSymbol)
	return length <= padding || last == f.padSymbol && length+padding <= mostPadding
}

// A packedSource counts the bits read, and keeps the last byte.
type packedSource struct {
	src  io.Reader
	bits int64
	last byte
	err  error
}

func (s *packedSource) Read(p []byte) (n int, err error) {
	if s.err != nil {
		return 0, s.err
	}
	n, s.err = s.src.Read(p)
	if n > 0 {
		s.bits += 8 * int64(n)
		s.last = p[n-1]
	}
	return n, s.err
}

// paddingStart returns the first bit from which all that was read could be padding.
func (f *packedForm) paddingStart(s *packedSource) int64 {
	last := s.last
	if f.PadWithOnes {
		last = ^last
	}
	if f.LSBFirst {
		last = bits.Reverse8(last)
	}
	return max(s.bits-int64(min(bits.TrailingZeros8(last), mostPadding)), 0)
}

func (f *packedForm) read(src io.Reader, count int64, emit func([]int) error) error {
	if f.Form == RawHex {
		src = &hexReader{text: newPlacedReader(src)}
	}
	source := &packedSource{src: src}
	limit := count
	if count == codec.UntilEnd {
		limit = math.MaxInt64
	}
	reader := f.coder.NewReader(source, limit)
	const batch = 2048 // symbols, which stay in the nearest cache
	buffer := make([]int, batch)
	var held int // the last symbols wait at the start of buffer, as they may be padding
	var decoded, end int64
	var stop error
	for stop == nil {
		var n int
		n, stop = reader.Read(buffer[held:])
		decoded += int64(n)
		end += totalLength(f.code, buffer[held:held+n])
		certain := max(held+n-mostPadding, 0)
		if err := emit(buffer[:certain]); err != nil {
			return err
		}
		held = copy(buffer, buffer[certain:held+n])
	}
	_, _ = io.CopyN(io.Discard, source, 1) // finds out whether more follows; an error stays in source
	doubtful, fault := f.judgeEnd(source, stop, count, decoded, end, buffer[:held])
	if err := emit(buffer[:held-doubtful]); err != nil {
		return err
	}
	return fault
}

// judgeEnd explains why decoding stopped after so many symbols, at the bit `end`.
// It also returns how many of the last symbols may be padding.
func (f *packedForm) judgeEnd(source *packedSource, stop error, count, decoded, end int64, last []int) (doubtful int, err error) {
	padding := f.paddingStart(source)
	if count == codec.UntilEnd || decoded < count {
		for doubtful < len(last) && end-totalLength(f.code, last[len(last)-doubtful-1:]) >= padding {
			doubtful++
		}
	}
	padded := end >= padding && source.err != nil
	advice := ""
	if source.bits-end <= mostPadding {
		advice = "; if the rest is padding, check --pad and --bit-order"
	}
	switch {
	case source.err != nil && source.err != io.EOF: //nolint:errorlint // an error that wraps it is a failure
		return doubtful, source.err
	case decoded == count && !padded:
		return 0, fmt.Errorf("more than padding follows the %d symbols, from bit %d on%s", count, end, advice)
	case padded && decoded < count:
		return doubtful, fmt.Errorf("it ends at bit %d, after at most %d of the %d symbols", source.bits, decoded, count)
	case padded && doubtful > 0:
		fewest := decoded - int64(doubtful)
		return doubtful, fmt.Errorf("from bit %d on it could be padding or symbols; give their number with --symbols, from %d to %d",
			end-totalLength(f.code, last[len(last)-doubtful:]), fewest, decoded)
	case padded:
		return 0, nil
	case errors.Is(stop, codec.ErrUnassigned):
		return 0, fmt.Errorf("no codeword matches the bits from bit %d on, in byte %d%s", end, end/8, advice)
	}
	return 0, fmt.Errorf("it ends inside a codeword, which starts at bit %d, in byte %d%s", end, end/8, advice)
}
