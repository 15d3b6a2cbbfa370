package encoded

import (
	"errors"
	"io"
	"strings"
	"unicode"
)

const hexSeparators = ",:-"

// A hexReader decodes hexadecimal as people paste it: in either case, with separators, and with 0x or \x in front.
type hexReader struct {
	text *placedReader
	err  error
}

func (r *hexReader) Read(p []byte) (n int, err error) {
	for n < len(p) && r.err == nil {
		p[n], r.err = r.nextByte()
		if r.err == nil {
			n++
		}
	}
	if n > 0 {
		return n, nil
	}
	return 0, r.err
}

func (r *hexReader) nextByte() (value byte, err error) {
	for digits := 0; digits < 2; {
		character, err := r.text.next()
		if err == io.EOF && digits == 1 { //nolint:errorlint // an error that wraps it is a failure
			return 0, errors.New("it ends in half a byte: the number of hex digits is odd")
		}
		if err != nil {
			return 0, err
		}
		isPrefix := (character == '0' || character == '\\') && r.text.skip("xX")
		digit := strings.IndexRune("0123456789abcdef", unicode.ToLower(character))
		switch {
		case isBlank(character):
		case isPrefix || strings.ContainsRune(hexSeparators, character):
			if digits == 1 {
				return 0, r.text.fault("the byte before this has one hex digit, and needs two")
			}
		case digit < 0:
			return 0, r.text.fault("%q is not a hex digit", character)
		default:
			value = value<<4 | byte(digit)
			digits++
		}
	}
	return value, nil
}
