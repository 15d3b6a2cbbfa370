package sheet

import (
	"cmp"
	"strings"
	"unicode/utf8"
)

// Here is how pieces are found in text that is not yet cut.

// The bytes that may part two cells, and those that may also stand around one.
var (
	punctuation = byteSet(" \t,;:=|")
	setsApart   = byteSet(" \t,;:=|()[]{}<>&\"")
)

func byteSet(members string) (set [256]bool) {
	for i := range len(members) {
		set[members[i]] = true
	}
	return set
}

func holdsAny(text string, set *[256]bool) bool {
	for i := range len(text) {
		if set[text[i]] {
			return true
		}
	}
	return false
}

// fieldsOf returns the pieces of text between punctuation.
func fieldsOf(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return r < utf8.RuneSelf && punctuation[r] })
}

// valuesIn counts the values that separators or brackets set apart.
func (f *File) valuesIn(text string) (n int) {
	for field := range strings.FieldsFuncSeq(start(text, maxRowBytes), func(r rune) bool { return r < utf8.RuneSelf && setsApart[r] }) {
		if f.IsValue(field) {
			n++
		}
	}
	return n
}

func (f *File) hasValue(text string) bool { return f.valuesIn(text) > 0 }

func (f *File) endsInValue(text string) bool {
	fields := fieldsOf(text)
	return len(fields) > 0 && f.IsValue(fields[len(fields)-1])
}

func unwrap(text, opening, closing string) (inner string, ok bool) {
	inner, opens := strings.CutPrefix(text, opening)
	inner, closes := strings.CutSuffix(inner, closing)
	return inner, opens && closes
}

func isNotEmpty(text string) bool { return text != "" }

// trimSymbol drops padding, but leaves a symbol that is nothing but blanks.
func trimSymbol(symbol string) string { return cmp.Or(trimBlanks(symbol), symbol) }

func isBlank(b byte) bool { return b == ' ' || b == '\t' }

// trimBlanks removes spaces and tabs only: other white space may be a symbol.
func trimBlanks(s string) string {
	for s != "" && isBlank(s[len(s)-1]) {
		s = s[:len(s)-1]
	}
	return trimLeftBlanks(s)
}

func trimLeftBlanks(s string) string {
	for s != "" && isBlank(s[0]) {
		s = s[1:]
	}
	return s
}

// start returns the first n bytes of a text, or all of a shorter one.
func start(text string, n int) string { return text[:min(len(text), n)] }
