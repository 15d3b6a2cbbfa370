package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/number"
)

// A Line is a line of text without its end, and its offset in the file.
type Line struct {
	At   int
	Text string
}

// lines yields the lines from an offset on, but for blank ones and decoration.
func (f *File) lines(from int) iter.Seq[Line] {
	return func(yield func(Line) bool) {
		for at := from; at < len(f.Text); {
			text, next := f.lineAt(at)
			// In some alphabets a codeword looks like a rule.
			isKept := !isDecoration(text) || f.IsValue(text)
			if isKept && !yield(Line{at, text}) {
				return
			}
			at = next
		}
	}
}

// TopLines returns the first lines, past leading comments and Excel's "sep=" line.
func (f *File) TopLines() (top []Line) {
	comments := 0
	for l := range f.lines(0) {
		separator, declared := strings.CutPrefix(strings.Trim(l.Text, `"`), "sep=")
		switch {
		case top == nil && declared && utf8.RuneCountInString(separator) == 1 && !number.AllDigits(separator):
			f.Separator = cmp.Or(f.Separator, separator)
		case top == nil && !f.NoHeader && isComment(l.Text) && !f.IsValue(l.Text):
			comments++
		case top == nil && !f.NoHeader && f.isPandasDefaultHeading(l):
		default:
			top = append(top, l)
		}
		if len(top) == sampleRows || top != nil && l.At-top[0].At > sampleBytes {
			break
		}
	}
	if comments > 0 {
		f.Notef("skipped %s at the top; %s no reads every line", Counted(comments, "comment line"), f.Flags.Header)
	}
	return top
}

// isPandasDefaultHeading recognises "   0  1" above the rows of a printed frame.
func (f *File) isPandasDefaultHeading(l Line) bool {
	if !strings.HasPrefix(l.Text, "  ") || len(l.Text) > 100 || !slices.Equal(strings.Fields(l.Text), []string{"0", "1"}) {
		return false
	}
	_, next := f.lineAt(l.At)
	text, _ := f.lineAt(next)
	return len(text) < maxRowBytes && len(strings.Fields(text)) > 2 && number.IsDigit(text[0])
}

// A Splitter appends the cells of a line to cells. rest is the file from the
// start of that line, and used is how much of it a row that spans lines takes.
type Splitter func(cells []Cell, line, rest string) (all []Cell, used int)

var (
	errLongRow  = fmt.Errorf("is over the limit of %d MiB for a row", maxRowBytes>>20)
	errCutShort = errors.New("the printout leaves rows out here; save the whole table, for instance as CSV")
)

// Cut returns the rows from an offset on that are not blank.
func (f *File) Cut(from int, split Splitter) *Sheet {
	rows := func(yield func(Row) bool) {
		var cells []Cell
		end := from
		for l := range f.lines(from) {
			if l.At < end {
				continue
			}
			r := Row{At: l.At}
			switch {
			case len(l.Text) > maxRowBytes:
				r.err = fmt.Errorf("%w%s", errLongRow, f.Hint)
			case isEllipsis(l.Text) && !f.IsValue(l.Text):
				r.err = errCutShort
			default:
				var used int
				cells, used = split(cells[:0], l.Text, f.Text[l.At:])
				r.Cells = cells
				end = l.At + used
			}
			if (r.err != nil || r.Width() > 0) && !yield(r) {
				return
			}
		}
	}
	return &Sheet{File: f, Rows: rows}
}
