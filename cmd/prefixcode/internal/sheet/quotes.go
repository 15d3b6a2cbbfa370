package sheet

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/number"
)

// A quoting says what quotes mean in a form that has no rules for them. In a
// list of words they may be part of a token, as in 'tis and rock 'n' roll.
type quoting int

const (
	quotesAreText quoting = iota // unless they guard a space
	quotesWrap                   // unless they are empty, as '' is a token
	quotesThroughout
)

var quotePairs = [][2]string{{`"`, `"`}, {"'", "'"}, {"“", "”"}, {"‘", "’"}}

func unquote(text string) (inner string, ok bool) {
	if text != "" && (text[0] == '"' || text[0] == '\'' || text[0] == "“"[0]) {
		for _, pair := range quotePairs {
			if inner, ok := unwrap(text, pair[0], pair[1]); ok {
				return inner, true
			}
		}
	}
	return text, false
}

var quotedPunctuation = regexp.MustCompile(`'(\\?['" \t,;:=|])'|"(\\?['" \t,;:=|])"`)

// quotingOf takes quotes for text if some stand alone, or if they tell two tokens apart.
func (f *File) quotingOf(lines []Line) quoting {
	hasPair := func(l Line) bool { return strings.Count(l.Text, `"`) >= 2 || strings.Count(l.Text, "'") >= 2 }
	if 4*Count(lines, hasPair) >= 3*len(lines) {
		return quotesThroughout
	}
	var wrapped []string
	bare := map[string]bool{}
	for _, l := range lines {
		isRow := f.hasValue(l.Text) && !isComment(l.Text)
		isOdd := (strings.Count(l.Text, `"`)+strings.Count(l.Text, "'"))%2 == 1
		for _, field := range fieldsOf(quotedPunctuation.ReplaceAllString(l.Text, "'?'")) {
			switch inner, ok := unquote(field); {
			case ok && inner != "":
				wrapped = append(wrapped, inner)
			case isOdd && strings.Trim(field, `"'`) != field:
				return quotesAreText
			case isRow && !number.Is(field):
				bare[field] = true
			}
		}
	}
	if wrapped == nil || slices.ContainsFunc(wrapped, func(inner string) bool { return bare[inner] }) {
		return quotesAreText
	}
	return quotesWrap
}

// cell makes a cell of text. In quotes, a lone escape such as '\n' is its character.
func (q quoting) cell(text string) Cell {
	inner, ok := unquote(trimBlanks(text))
	if !ok || q == quotesAreText && !strings.Contains(inner, " ") || q == quotesWrap && inner == "" {
		return Cell{Text: text}
	}
	if strings.HasPrefix(inner, `\`) {
		if character, size := escapeAt(inner, false); size == len(inner) {
			inner = character
		}
	}
	return Cell{Text: inner, Verbatim: true}
}

// Unescape undoes the escapes of JSON, Python, C and Go. In a string of bytes, \xff is one byte. An escape
// that stands for no character stays as it is written, so that unpaired surrogates do not merge.
func Unescape(s string, bytes bool) (plain string, allKnown bool) {
	if !strings.Contains(s, `\`) {
		return s, true
	}
	text := make([]byte, 0, len(s))
	allKnown = true
	for s != "" {
		character, size := escapeAt(s, bytes)
		allKnown = allKnown && (size > 1 || s[0] != '\\')
		text = append(text, character...)
		s = s[size:]
	}
	return string(text), allKnown
}

// escapeAt decodes the escape that s starts with, or else returns its first byte.
func escapeAt(s string, bytes bool) (character string, size int) {
	if s[0] != '\\' {
		return s[:1], 1
	}
	r, multibyte, rest, err := strconv.UnquoteChar(s, 0)
	switch {
	case err == nil && bytes && !multibyte:
		return string([]byte{byte(r)}), len(s) - len(rest)
	case err == nil:
		return string(r), len(s) - len(rest)
	case len(s) > 1 && strings.IndexByte(`"'/`, s[1]) >= 0:
		return s[1:2], 2
	case s == `\0`:
		return "\x00", 2
	case len(s) >= 12 && s[1] == 'u' && s[6:8] == `\u`:
		high, _ := strconv.ParseUint(s[2:6], 16, 16)
		low, _ := strconv.ParseUint(s[8:12], 16, 16)
		if r := utf16.DecodeRune(rune(high), rune(low)); r != utf8.RuneError {
			return string(r), 12
		}
	}
	return s[:1], 1
}
