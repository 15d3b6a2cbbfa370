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
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/quote"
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
			if (!isDecoration(text) || f.IsValue(text)) && !yield(Line{at, text}) {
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
	errWideRow  = fmt.Errorf("is over the limit of %d columns", maxColumns)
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
			if len(r.Cells) > maxColumns {
				r.err = errWideRow
			}
			if (r.err != nil || r.Width() > 0) && !yield(r) {
				return
			}
		}
	}
	return &Sheet{File: f, Rows: rows}
}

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
	if endsInValue := f.endsInValue(line); isComment(line[at:]) && (len(before) > 1 || !endsInValue) || len(before) > 1 && !endsInValue {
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
	for field := range strings.FieldsFuncSeq(text[:min(len(text), maxRowBytes)], func(r rune) bool { return r < utf8.RuneSelf && setsApart[r] }) {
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
