package codec

import (
	"errors"
	"fmt"
	"unicode/utf8"
)

// An Alphabet spells digits as characters: with "ACGT", the digits 0, 3, 1 are "ATC".
// It never changes, so goroutines may share it.
type Alphabet struct {
	characters []rune
	digits     map[rune]uint16
	ascii      [utf8.RuneSelf]uint32 // the digit plus one, which is quicker than the map
}

// NewAlphabet returns the alphabet whose digit i is the ith character of the
// text. It takes 2 to 65,536 characters, none of them repeated.
func NewAlphabet(characters string) (*Alphabet, error) {
	if !utf8.ValidString(characters) {
		return nil, errors.New("the alphabet is not valid UTF-8")
	}
	a := &Alphabet{characters: []rune(characters), digits: make(map[rune]uint16)}
	if n := len(a.characters); n < 2 || n > 1<<16 {
		return nil, fmt.Errorf("an alphabet needs 2 to 65536 characters; got %d", n)
	}
	for digit, character := range a.characters {
		if first, repeated := a.digits[character]; repeated {
			return nil, fmt.Errorf("the alphabet repeats %q, as characters %d and %d", character, int(first)+1, digit+1)
		}
		a.digits[character] = uint16(digit)
		if character < utf8.RuneSelf {
			a.ascii[character] = uint32(digit) + 1
		}
	}
	return a, nil
}

// Radix returns the number of characters.
func (a *Alphabet) Radix() int { return len(a.characters) }

// AppendText appends the characters for the digits to dst.
func (a *Alphabet) AppendText(dst []byte, digits []uint16) ([]byte, error) {
	for i, digit := range digits {
		if int(digit) >= len(a.characters) {
			return dst, &Error{Err: ErrDigit, Offset: int64(i), Unit: "digit"}
		}
		dst = utf8.AppendRune(dst, a.characters[digit])
	}
	return dst, nil
}

// AppendDigits appends the digits that the text spells to dst.
func (a *Alphabet) AppendDigits(dst []uint16, text string) ([]uint16, error) {
	for position := int64(0); text != ""; position++ {
		character, size := utf8.DecodeRuneInString(text)
		digit, known := a.digit(character, size)
		if !known {
			return dst, &Error{Err: ErrDigit, Offset: position, Unit: "digit"}
		}
		dst = append(dst, digit)
		text = text[size:]
	}
	return dst, nil
}

// digit takes a decoded character and its size, which tells U+FFFD from invalid UTF-8.
func (a *Alphabet) digit(character rune, size int) (digit uint16, known bool) {
	if size == 1 {
		known = character < utf8.RuneSelf && a.ascii[character] > 0
		return uint16(a.ascii[character%utf8.RuneSelf] - 1), known // the % only spares a bounds check
	}
	digit, known = a.digits[character]
	return digit, known
}
