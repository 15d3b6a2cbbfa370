package codec

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/prefixcode/prefixcode/internal/strictio"
)

func (c *Coder) fits(a *Alphabet) error {
	if a == nil || a.Radix() != c.code.Radix() {
		return misuse(fmt.Sprintf("a code of radix %d needs an alphabet of that many characters", c.code.Radix()))
	}
	return nil
}

// EncodeText returns the symbols' codewords, spelled in the alphabet.
func (c *Coder) EncodeText(symbols []int, a *Alphabet) (string, error) {
	var text strings.Builder
	w := c.NewTextWriter(&text, a)
	if err := cmp.Or(w.Write(symbols...), w.Flush()); err != nil {
		return "", err
	}
	return text.String(), nil
}

// DecodeText appends the symbols that the text spells to dst. On an error it
// returns the symbols before the fault too. It may overwrite the spare capacity of dst.
func (c *Coder) DecodeText(dst []int, text string, a *Alphabet) ([]int, error) {
	r := c.NewTextReader(strings.NewReader(text), a)
	for {
		dst = slices.Grow(dst, 16)
		n, err := r.Read(dst[len(dst):cap(dst)])
		dst = dst[:len(dst)+n]
		if strictio.IsEnd(err) {
			return dst, nil
		}
		if err != nil {
			return dst, err
		}
	}
}

// A TextWriter writes codewords as UTF-8 text. Call [TextWriter.Flush] when done.
type TextWriter struct {
	coder    *Coder
	alphabet *Alphabet
	dst      *bufio.Writer
	digits   []uint16
	symbols  int64
}

// NewTextWriter returns a TextWriter to w. The alphabet must have the code's radix.
func (c *Coder) NewTextWriter(w io.Writer, a *Alphabet) *TextWriter {
	return &TextWriter{coder: c, alphabet: a, dst: bufio.NewWriter(w)}
}

// Write encodes the symbols. If one has no codeword, those before it are kept.
func (w *TextWriter) Write(symbols ...int) error {
	if err := w.coder.fits(w.alphabet); err != nil {
		return err
	}
	for _, symbol := range symbols {
		w.digits = w.coder.code.AppendCodeword(w.digits[:0], symbol)
		if len(w.digits) == 0 {
			return errNoCodeword(symbol, w.symbols)
		}
		text, _ := w.alphabet.AppendText(w.dst.AvailableBuffer(), w.digits) // the radix fits
		if _, err := w.dst.Write(text); err != nil {
			return err
		}
		w.symbols++
	}
	return nil
}

// Flush writes all that is held back.
func (w *TextWriter) Flush() error { return w.dst.Flush() }

// A TextReader decodes codewords from UTF-8 text, which holds nothing but the
// alphabet's characters. After an error, every call returns that error.
type TextReader struct {
	alphabet *Alphabet
	src      *bufio.Reader
	decoder  digitDecoder
	err      error
}

// NewTextReader returns a TextReader of r. The alphabet must have the code's radix.
func (c *Coder) NewTextReader(r io.Reader, a *Alphabet) *TextReader {
	return &TextReader{a, bufio.NewReader(r), digitDecoder{trie: &c.trie}, c.fits(a)}
}

// Read decodes up to len(symbols) symbols, and returns [io.EOF] after the last.
// It waits for the source only if it has no symbol to return.
func (r *TextReader) Read(symbols []int) (n int, err error) {
	for n < len(symbols) && r.err == nil && (n == 0 || r.src.Buffered() >= utf8.UTFMax || r.holdsCharacter()) {
		symbols[n], r.err = r.next()
		if r.err == nil && symbols[n] != unfinished {
			n++
		}
	}
	if n > 0 {
		return n, nil
	}
	return 0, r.err
}

// holdsCharacter reports whether the next character can be read without the source.
func (r *TextReader) holdsCharacter() bool {
	held, _ := r.src.Peek(r.src.Buffered())
	return utf8.FullRune(held)
}

func (r *TextReader) next() (symbol int, err error) {
	character, size, err := r.src.ReadRune()
	if strictio.IsEnd(err) {
		return 0, cmp.Or(r.decoder.end(), err)
	}
	if err != nil {
		return 0, err
	}
	digit, known := r.alphabet.digit(character, size)
	if !known {
		return 0, r.notADigit()
	}
	return r.decoder.next(digit)
}

// notADigit blames the character just read, unless the source failed in the middle of it.
func (r *TextReader) notADigit() error {
	_ = r.src.UnreadRune() // cannot fail after ReadRune
	if !r.holdsCharacter() {
		if _, err := r.src.Peek(utf8.UTFMax); err != nil && !strictio.IsEnd(err) {
			return err
		}
	}
	return &Error{ErrDigit, r.decoder.offset, "digit"}
}
