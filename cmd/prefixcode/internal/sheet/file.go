package sheet

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/quote"
)

// A File is one input on its way to becoming rows.
type File struct {
	Settings
	asides
	Name  string
	Text  string   // UTF-8, but for stray bytes
	notes []string // held back, since they mean nothing if the file is refused
}

// place names the line that holds a byte offset. Rows carry offsets, so that
// lines are counted only for a message.
func (f *File) place(at int) string {
	return fmt.Sprintf("%s: line %d", f.Name, 1+strings.Count(f.Text[:at], "\n"))
}

// Errorf returns an error that names the file.
func (f *File) Errorf(format string, args ...any) error {
	return fmt.Errorf("%s: %w", f.Name, fmt.Errorf(format, args...))
}

// ErrorAt returns an error that names the line at an offset.
func (f *File) ErrorAt(at int, format string, args ...any) error {
	return fmt.Errorf("%s: %w", f.place(at), fmt.Errorf(format, args...))
}

// Notef adds a note on the whole file.
func (f *File) Notef(format string, args ...any) {
	f.notes = append(f.notes, f.Name+": "+fmt.Sprintf(format, args...))
}

// NoteAt adds a note on the line at an offset.
func (f *File) NoteAt(at int, format string, args ...any) {
	f.notes = append(f.notes, f.place(at)+": "+fmt.Sprintf(format, args...))
}

// Tell hands over the notes, once the file is read.
func (f *File) Tell(note func(string)) {
	for _, text := range f.notes {
		note(text)
	}
}

// lineAt returns the rest of the line from an offset, and the offset of the next.
func (f *File) lineAt(at int) (text string, next int) {
	text, next = f.Text[at:], len(f.Text)
	if end := strings.IndexByte(text, '\n'); end >= 0 {
		text, next = text[:end], at+end+1
	}
	return strings.TrimRight(text, "\r"), next
}

func (f *File) quoteLine(at int) string {
	text, _ := f.lineAt(at)
	return quote.Short(text)
}

// Counted returns a number with its noun, in the plural if need be.
func Counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
