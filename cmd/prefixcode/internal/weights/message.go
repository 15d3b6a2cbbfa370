package weights

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// quote makes a user's text safe and short enough for a message.
func quote(s string) string {
	const most = 60
	if utf8.RuneCountInString(s) <= most {
		return strconv.Quote(s)
	}
	end := 0
	for range most {
		_, size := utf8.DecodeRuneInString(s[end:])
		end += size
	}
	return strconv.Quote(s[:end]) + "..."
}

// fileLabel quotes a file's name only if it is not plain text.
func fileLabel(name string) string {
	if name == "" || !utf8.ValidString(name) || strings.ContainsFunc(name, func(r rune) bool { return !strconv.IsPrint(r) }) {
		return strconv.Quote(name)
	}
	return name
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

const countHint = "if this is raw data, count it with --count bytes, runes, words or lines"

// place names the line that holds a byte offset. Rows carry offsets, so that
// lines are counted only for a message.
func (f *file) place(at int) string {
	return fmt.Sprintf("%s: line %d", f.label, 1+strings.Count(f.text[:at], "\n"))
}

func (f *file) errorf(format string, args ...any) error {
	return fmt.Errorf("%s: %w", f.label, fmt.Errorf(format, args...))
}

func (f *file) errorAt(at int, format string, args ...any) error {
	return fmt.Errorf("%s: %w", f.place(at), fmt.Errorf(format, args...))
}

func (f *file) notef(format string, args ...any) {
	f.notes = append(f.notes, f.label+": "+fmt.Sprintf(format, args...))
}

func (f *file) noteAt(at int, format string, args ...any) {
	f.notes = append(f.notes, f.place(at)+": "+fmt.Sprintf(format, args...))
}
