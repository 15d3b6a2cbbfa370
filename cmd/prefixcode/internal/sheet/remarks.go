package sheet

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/quote"
)

// Here is how values and comments are found in a line that is not yet cut.

// remarkAt returns where a comment starts that follows a value, or -1. Hashtags
// may be symbols, so one that has no space after it must follow two cells.
func (f *File) remarkAt(line string) int {
	at := strings.IndexByte(line, '#')
	if at <= 0 {
		at = strings.Index(line, "//")
	}
	if at <= 0 || !isBlank(line[at-1]) || strings.Trim(line[at:], "#/ \t") == "" {
		return -1
	}
	before := strings.FieldsFunc(line[:at], isPunctuation)
	if len(before) == 0 || !f.IsValue(before[len(before)-1]) {
		return -1
	}
	followsCells := len(before) > 1
	endsInText := !f.endsInValue(line)
	if followsCells && endsInText || isComment(line[at:]) && (followsCells || endsInText) {
		return at
	}
	return -1
}

func (f *File) endsInValue(line string) bool {
	line = strings.TrimRightFunc(line, isPunctuation)
	return f.IsValue(line[strings.LastIndexFunc(line, isPunctuation)+1:])
}

// valuesIn counts the values that separators or brackets set apart in some text.
func (f *File) valuesIn(text string) (n int) {
	isMark := func(r rune) bool { return r < utf8.RuneSelf && setsApart[r] }
	for field := range strings.FieldsFuncSeq(text[:min(len(text), maxRowBytes)], isMark) {
		if f.IsValue(field) {
			n++
		}
	}
	return n
}

func (f *File) hasValue(text string) bool { return f.valuesIn(text) > 0 }

func isPunctuation(r rune) bool { return r < utf8.RuneSelf && punctuation[r] }

// punctuation marks the bytes that may part two cells.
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

// hasRemarks reports whether lines end in comments.
func (f *File) hasRemarks(lines []Line) bool {
	first := slices.IndexFunc(lines, func(l Line) bool { return f.remarkAt(l.Text) > 0 })
	if first < 0 || f.NoHeader {
		return false
	}
	remark := lines[first].Text[f.remarkAt(lines[first].Text):]
	plain := Filter(lines, func(l Line) bool { return f.remarkAt(l.Text) < 0 && f.hasValue(l.Text) })
	if (len(plain) > 0 || !isComment(remark)) && !Most(plain, func(l Line) bool { return f.endsInValue(l.Text) }) {
		return false
	}
	f.NoteAt(lines[first].At, "skipped comments such as %s; %s no reads them as cells", quote.Short(remark), f.Flags.Header)
	return true
}
