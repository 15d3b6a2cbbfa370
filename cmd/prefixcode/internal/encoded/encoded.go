// Package encoded is the file format of the encode and decode commands: data
// under a code that is kept elsewhere, with enough beside it to refuse damage
// and the wrong code. docs/formats.md specifies it.
package encoded

import (
	"bufio"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/codebook"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/token"
	"github.com/prefixcode/prefixcode/codec"
)

const formatVersion = 1

var (
	castagnoli = crc32.MakeTable(crc32.Castagnoli)

	errForeign   = errors.New("this is not a file from prefixcode encode")
	errOtherCode = errors.New("it was encoded with another code, or its header is damaged")
)

func errVersion(version int) error {
	return fmt.Errorf("it has format version %d, and this program reads version %d", version, formatVersion)
}

type fingerprint [8]byte

// A Key is a code, and the bytes that each of its symbols stands for.
type Key struct {
	code     *prefixcode.Code
	coder    *codec.Coder
	alphabet *codec.Alphabet // if the output is text
	kind     token.Kind
	// The ways to take the symbols, each nil unless it applies.
	asBytes, asText, asLines []string
	// Lone digits may be characters or numerals. This is the key for numerals, and the data decides.
	digitsAsBytes *Key
}

// NewKey prepares a listing for use.
func NewKey(l *codebook.Listing) (*Key, error) {
	if codebook.NumberingOf(l.Table) != codebook.ByNumeral {
		return newKey(l, formatBytes(l))
	}
	numerals, err := numeralKey(l)
	if err != nil || !codebook.OnlyDigits(l.Table) {
		return numerals, err
	}
	k, err := newKey(l, nil)
	if err != nil {
		return nil, err
	}
	numerals.alphabet = k.alphabet
	k.digitsAsBytes = numerals
	return k, nil
}

// numeralKey returns the key of a listing whose symbols are all numerals.
func numeralKey(l *codebook.Listing) (*Key, error) {
	if l.Codewords != nil || l.Title != "" {
		numbers, _ := codebook.ByNumeral.Numbers(l.Table)
		return newKey(l, numbers)
	}
	ordered, err := l.InNumberOrder("") // canonical codewords follow the numbers, not the rows
	if err != nil {
		return nil, err
	}
	return newKey(ordered, nil)
}

// formatBytes returns the numbers of symbols that only their format can read, such as F0 or 97 beside EOB, or else nil.
func formatBytes(l *codebook.Listing) []int {
	if l.Rules.For == "" || codebook.NumberingOf(l.Table) != codebook.ByRow {
		return nil
	}
	placement, err := codebook.Place(l.Table, l.Rules.For)
	if err != nil || placement.Numbering == codebook.ByRow {
		return nil
	}
	return placement.Numbers
}

// newKey takes the byte value of each row, or nil. The rows of a bare list stand for their positions.
func newKey(l *codebook.Listing, numbers []int) (*Key, error) {
	k := &Key{kind: l.Table.Kind}
	var err error
	k.code, err = l.Code()
	if err != nil {
		return nil, err
	}
	k.coder, err = codec.New(k.code)
	if err != nil {
		return nil, err
	}
	if a := l.Rules.Alphabet; a != "" && !strings.ContainsFunc(a, func(r rune) bool { return !strconv.IsPrint(r) }) {
		k.alphabet, err = codec.NewAlphabet(a)
		if err != nil {
			return nil, err
		}
	}
	if l.Table.Symbols == nil {
		numbers = make([]int, k.code.Len())
		for row := range numbers {
			numbers[row] = row
		}
	}
	if numbers != nil {
		values := make([]string, len(numbers)) // "" for a symbol past the bytes, such as an end marker
		for i, number := range numbers {
			if number < 256 {
				values[i] = string([]byte{byte(number)})
			}
		}
		k.asBytes = values
	}
	k.asText = l.Table.Symbols
	if k.kind == token.None && !slices.ContainsFunc(k.asText, func(s string) bool { return strings.Contains(s, "\n") }) {
		k.asLines = withLineFeeds(k.asText) // a table of names, for data that has one a line
	}
	return k, nil
}

// withLineFeeds returns nil for no names. The lines share one allocation.
func withLineFeeds(names []string) []string {
	if len(names) == 0 {
		return nil
	}
	size := len(names)
	for _, name := range names {
		size += len(name)
	}
	var text strings.Builder
	text.Grow(size)
	lines := make([]string, len(names))
	for i, name := range names {
		start := text.Len()
		text.WriteString(name)
		text.WriteByte('\n')
		lines[i] = text.String()[start:]
	}
	return lines
}

// WritesText reports whether the encoded form is text in the code's alphabet.
func (k *Key) WritesText() bool { return k.alphabet != nil }

func (k *Key) fingerprint(tokens []string) fingerprint {
	hash := sha256.New()
	entry := binary.AppendUvarint(nil, uint64(k.code.Radix()))
	var digits []uint16
	for symbol, text := range tokens {
		digits = k.code.AppendCodeword(digits[:0], symbol)
		if len(digits) == 0 {
			continue
		}
		entry = binary.AppendUvarint(entry, uint64(len(text)))
		entry = append(entry, text...)
		entry = binary.AppendUvarint(entry, uint64(len(digits)))
		for _, digit := range digits {
			entry = binary.AppendUvarint(entry, uint64(digit))
		}
		if len(entry) >= 4<<10 {
			hash.Write(entry)
			entry = entry[:0]
		}
	}
	hash.Write(entry)
	return fingerprint(hash.Sum(nil))
}

// readingFor returns the key and the reading of its symbols that have the fingerprint.
func (k *Key) readingFor(want fingerprint) (*Key, []string, error) {
	for _, tokens := range [][]string{k.asBytes, k.asText, k.asLines} {
		if len(tokens) == k.code.Len() && k.fingerprint(tokens) == want {
			return k, tokens, nil
		}
	}
	if k.digitsAsBytes != nil {
		return k.digitsAsBytes.readingFor(want)
	}
	return nil, nil, errOtherCode
}

// Encode cuts src into tokens of the given kind, or with token.None of the kind
// that the code suggests, and writes their codewords.
func (k *Key) Encode(w *bufio.Writer, src io.Reader, kind token.Kind) error {
	if k.digitsAsBytes != nil && kind <= token.Bytes {
		buffered := bufio.NewReader(src)
		first, err := buffered.Peek(1)
		if err != nil && err != io.EOF {
			return err
		}
		if len(first) == 1 && first[0] <= 9 {
			k = k.digitsAsBytes
		}
		src = buffered
	}
	t := k.newTokenizer(src, kind)
	if k.WritesText() {
		return k.encodeText(w, t)
	}
	return k.encodeFrames(w, t)
}

// Decode writes the data that Encode was given.
func (k *Key) Decode(w *bufio.Writer, src io.Reader) error {
	r := bufio.NewReaderSize(src, 64<<10)
	start, err := r.Peek(len(textMagic))
	switch {
	case string(start) == textMagic:
		return k.decodeText(w, r)
	case strings.HasPrefix(string(start), binaryMagic):
		return k.decodeFrames(w, r)
	case err != nil && err != io.EOF:
		return err
	}
	return errForeign
}

// A checksummer adds what is written to a checksum.
type checksummer struct{ sum *uint32 }

func (c checksummer) Write(p []byte) (int, error) {
	*c.sum = crc32.Update(*c.sum, castagnoli, p)
	return len(p), nil
}
