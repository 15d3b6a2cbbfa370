// Package token cuts raw data into tokens, and counts them.
package token

import (
	"bufio"
	"bytes"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/quote"
)

// Kind says how raw data is cut into symbols.
type Kind int

// The kinds of symbol.
const (
	None  Kind = iota // unknown: the table was read, not counted
	Bytes             // single bytes
	Runes             // UTF-8 characters, and single bytes where the data is not UTF-8
	Words             // runs of letters, digits and marks, and the runs between them
	Lines             // lines, each with its line feed if it has one
)

const maxTokenBytes = 32 << 10 // half of a bufio.Scanner's default buffer

var kindNames = [...]string{"none", "bytes", "runes", "words", "lines"}

// ParseKind returns the Kind called bytes, runes, words or lines.
func ParseKind(name string) (Kind, error) {
	for k := Bytes; k <= Lines; k++ {
		if strings.EqualFold(name, k.String()) {
			return k, nil
		}
	}
	return None, fmt.Errorf("cannot count %s: choose bytes, runes, words or lines", quote.Short(name))
}

// String returns the kind's name.
func (k Kind) String() string { return kindNames[k] }

// Split returns the function that cuts data into this kind's tokens. Joined,
// the tokens give back the data exactly, and they do not depend on how the
// data arrives. Longer words and lines are cut into pieces of at most 32 KiB,
// so a [bufio.Scanner]'s default buffer is enough. None splits as Bytes does.
func (k Kind) Split() bufio.SplitFunc {
	tokenLen := k.tokenLen()
	return func(data []byte, atEOF bool) (int, []byte, error) {
		if len(data) == 0 {
			return 0, nil, nil
		}
		n := tokenLen(data, atEOF)
		if n == 0 {
			return 0, nil, nil
		}
		return n, data[:n], nil
	}
}

// tokenLen returns a function that measures the first token of data, which is
// not empty. That function returns 0 if the answer depends on data yet to come.
func (k Kind) tokenLen() func(data []byte, atEOF bool) int {
	switch k {
	case Runes:
		return runeLen
	case Words:
		return wordLen
	case Lines:
		return lineLen
	default:
		return func([]byte, bool) int { return 1 }
	}
}

func runeLen(data []byte, atEOF bool) int {
	if !atEOF && !utf8.FullRune(data) {
		return 0
	}
	_, n := utf8.DecodeRune(data)
	return n
}

// wordLen measures a run of word characters or a run of other characters.
func wordLen(data []byte, atEOF bool) int {
	var inWord bool
	for n := 0; n < len(data); {
		size, isWord := 1, asciiWord[data[n]]
		if data[n] >= utf8.RuneSelf {
			if !atEOF && !utf8.FullRune(data[n:]) {
				return 0
			}
			var r rune
			r, size = utf8.DecodeRune(data[n:])
			isWord = isWordRune(r)
		}
		if n > 0 && (isWord != inWord || n+size > maxTokenBytes) {
			return n
		}
		inWord = isWord
		n += size
	}
	if atEOF {
		return len(data)
	}
	return 0
}

func isWordRune(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r)
}

var asciiWord = func() (is [256]bool) {
	for r := range rune(utf8.RuneSelf) {
		is[r] = isWordRune(r)
	}
	return is
}()

func lineLen(data []byte, atEOF bool) int {
	data = data[:min(len(data), maxTokenBytes)]
	if i := bytes.IndexByte(data, '\n'); i >= 0 {
		return i + 1
	}
	if atEOF || len(data) == maxTokenBytes {
		return len(data)
	}
	return 0
}
