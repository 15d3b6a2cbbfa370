// Package quote keeps users' text from acting on a terminal or a spreadsheet.
package quote

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Visible returns text as it is if all of it shows plainly, and otherwise as a quoted Go string.
func Visible(text string) string {
	first, _ := utf8.DecodeRuneInString(text)
	if text == "" || first == ' ' || unicode.IsMark(first) || strings.HasSuffix(text, " ") {
		return strconv.Quote(text)
	}
	return printable(text)
}

// printable quotes text that holds control bytes, or that would pass for quoted.
func printable(text string) string {
	rest := text // past the plain ASCII, which is nearly always all of it
	for rest != "" && ' ' <= rest[0] && rest[0] <= '~' {
		rest = rest[1:]
	}
	if looksQuoted(text) || !utf8.ValidString(rest) || strings.ContainsFunc(rest, func(r rune) bool { return !strconv.IsPrint(r) }) {
		return strconv.Quote(text)
	}
	return text
}

func looksQuoted(text string) bool {
	return len(text) > 1 && text[0] == '"' && text[len(text)-1] == '"'
}

func looksLikeFormula(text string) bool {
	for text != "" && (text[0] == '\'' || text[0] == ' ') {
		text = text[1:]
	}
	return text != "" && strings.IndexByte("=+-@", text[0]) >= 0
}

// Cell returns text for a CSV cell: quoted if it is not printable, and after an
// apostrophe if a spreadsheet would run it as a formula.
func Cell(text string) string {
	if text = printable(text); looksLikeFormula(text) {
		return "'" + text
	}
	return text
}

// FromCell is the inverse of Cell.
func FromCell(cell string) string {
	if looksLikeFormula(cell) {
		return strings.TrimPrefix(cell, "'")
	}
	if text, err := strconv.Unquote(cell); err == nil && looksQuoted(cell) {
		return text
	}
	return cell
}

// Short quotes text for a message, and cuts it if it is long.
func Short(text string) string {
	const most = 60
	runes := 0
	for at := range text {
		if runes == most {
			return strconv.Quote(text[:at]) + "..."
		}
		runes++
	}
	return strconv.Quote(text)
}
