// Package quote keeps users' text from acting on a terminal or a spreadsheet.
package quote

import (
	"fmt"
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

const (
	formulaStarts = "=+-@＝＋－＠﹦﹢﹣﹫"
	separators    = ",;:| " // at which a spreadsheet may split a line; a tab is not printable
)

// Cell returns text for a CSV cell: quoted if it is not printable, and after an
// apostrophe if a spreadsheet would run it as a formula. Where an apostrophe is
// not enough, the text is quoted and whatever can start a formula is escaped.
func Cell(text string) string {
	cell := printable(text)
	if looksLikeFormula(cell) {
		cell = "'" + cell
	}
	if !holdsFormula(cell) {
		return cell
	}
	var escaped strings.Builder
	for _, r := range strconv.Quote(text) {
		if strings.ContainsRune(formulaStarts, r) {
			fmt.Fprintf(&escaped, `\u%04x`, r)
		} else {
			escaped.WriteRune(r)
		}
	}
	return escaped.String()
}

// holdsFormula reports whether a formula starts the cell, or a piece of it under another separator.
func holdsFormula(cell string) bool {
	atStart := true
	for _, r := range cell {
		if atStart && strings.ContainsRune(formulaStarts, r) {
			return true
		}
		atStart = strings.ContainsRune(separators, r) || atStart && r == '"'
	}
	return false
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
