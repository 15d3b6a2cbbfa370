package codebook

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/prefixcode/prefixcode/codec"
)

const usualDigits = "0123456789abcdefghijklmnopqrstuvwxyz"

// A Spelling writes codewords as text: in the user's alphabet, or else with 0–9
// and a–z up to radix 36, and as decimal numbers joined by dots above that.
type Spelling struct {
	radix    int
	alphabet *codec.Alphabet // nil for dotted numbers
	usual    bool            // the alphabet is the start of usualDigits
}

// NewSpelling returns the spelling for a radix of 2 or more. If alphabet is not empty, it sets the radix.
func NewSpelling(radix int, alphabet string) (Spelling, error) {
	if alphabet == "" && (radix < 2 || radix > len(usualDigits)) {
		return Spelling{radix: radix}, nil
	}
	if alphabet == "" {
		alphabet = usualDigits[:radix]
	}
	a, err := codec.NewAlphabet(alphabet)
	if err != nil {
		return Spelling{}, err
	}
	return Spelling{a.Radix(), a, strings.HasPrefix(usualDigits, alphabet)}, nil
}

// Radix returns the number of digits.
func (s Spelling) Radix() int { return s.radix }

// Append appends the text of digits that are below the radix.
func (s Spelling) Append(dst []byte, digits []uint16) []byte {
	if s.usual { // the same result as below, several times sooner
		dst = append(dst, make([]byte, len(digits))...)
		text := dst[len(dst)-len(digits):]
		for i := range digits {
			text[i] = usualDigits[digits[i]]
		}
		return dst
	}
	if s.alphabet != nil {
		dst, _ = s.alphabet.AppendText(dst, digits)
		return dst
	}
	for i, digit := range digits {
		if i > 0 {
			dst = append(dst, '.')
		}
		dst = strconv.AppendUint(dst, uint64(digit), 10)
	}
	return dst
}

// Parse is the inverse of Append.
func (s Spelling) Parse(text string) ([]uint16, error) {
	return s.appendDigits(make([]uint16, 0, len(text)), text)
}

func (s Spelling) appendDigits(dst []uint16, text string) (digits []uint16, err error) {
	if s.usual && s.radix <= 10 { // the same result as below, several times sooner
		digits = slices.Grow(dst, len(text))[:len(dst)+len(text)]
		var largest byte
		added := digits[len(dst):]
		for i := range len(text) {
			added[i] = uint16(text[i] - '0')
			largest = max(largest, text[i]-'0')
		}
		if int(largest) < s.radix {
			return digits, nil
		}
	}
	if s.alphabet != nil || text == "" {
		digits, err = s.alphabet.AppendDigits(dst, text)
	} else {
		digits, err = s.parseDotted(text)
		digits = append(dst, digits...)
	}
	if err != nil {
		return nil, fmt.Errorf("%.80q is not a codeword in radix %d: %w", text, s.radix, err)
	}
	return digits, nil
}

func (s Spelling) parseDotted(text string) (digits []uint16, err error) {
	for field := range strings.SplitSeq(text, ".") {
		digit, err := strconv.ParseUint(field, 10, 16)
		if err != nil || int(digit) >= s.radix {
			return nil, &codec.Error{Err: codec.ErrDigit, Offset: int64(len(digits)), Unit: "digit"}
		}
		digits = append(digits, uint16(digit))
	}
	return digits, nil
}
