package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strings"
)

// A Line is a line of text without its end, and its offset in the file.
type Line struct {
	At   int
	Text string
	rest string // the file from here on, into which a quoted cell may reach
}

// lines yields the lines from an offset on, but for blank ones and decoration.
func (f *File) lines(from int) iter.Seq[Line] {
	return func(yield func(Line) bool) {
		for at := from; at < len(f.Text); {
			text, next := f.lineAt(at)
			l := Line{at, f.stripAsides(text), f.Text[at:]}
			if len(l.Text) < len(text) {
				l.rest = l.Text
			}
			// In some alphabets a codeword looks like a rule.
			isKept := !isDecoration(text) || f.IsValue(text)
			if isKept && !yield(l) {
				return
			}
			at = next
		}
	}
}

var fullWidthMarks = strings.NewReplacer("，", ", ", "、", ", ", "：", ": ", "；", "; ")

// TopLines returns the start of the first lines, past leading comments and Excel's "sep=" line.
// Where full-width marks are the only separators, it makes them plain ones.
func (f *File) TopLines() []Line {
	top, comments := f.topLines()
	hasMarks := len(top) > 0 && strings.ContainsAny(start(top[0].Text, sniffBytes), "，、：；")
	if hasMarks && !slices.ContainsFunc(top, func(l Line) bool { return f.hasValue(l.Text) }) {
		f.Text = fullWidthMarks.Replace(f.Text)
		top, comments = f.topLines()
	}
	if comments > 0 {
		f.Notef("skipped %s at the top; %s no reads every line", Counted(comments, "comment line"), f.Flags.Header)
	}
	return top
}

var (
	declaredSeparator = regexp.MustCompile(`^"?sep=([^\d"])"?$`)
	pandasHeading     = regexp.MustCompile(`^  +0 +1 *\r?\n\d\S*( +\S+){2}`) // above a frame without names
)

func (f *File) topLines() (top []Line, comments int) {
	for l := range f.lines(0) {
		switch {
		case top == nil && declaredSeparator.MatchString(l.Text):
			f.Separator = cmp.Or(f.Separator, declaredSeparator.FindStringSubmatch(l.Text)[1])
		case top == nil && !f.NoHeader && isComment(l.Text) && !f.IsValue(l.Text):
			comments++
		case top == nil && !f.NoHeader && pandasHeading.MatchString(l.rest):
		default:
			top = append(top, Line{At: l.At, Text: start(l.Text, maxRowBytes)})
		}
		if len(top) == sampleRows || top != nil && l.At-top[0].At > sampleBytes {
			break
		}
	}
	return top, comments
}

// A Splitter appends the cells of a line to cells. If a cell goes on over more lines, it adds them to the line.
type Splitter func(cells []Cell, line *Line) []Cell

var (
	errLongRow  = fmt.Errorf("is over the limit of %d MiB for a row", maxRowBytes>>20)
	errCutShort = errors.New("the printout leaves rows out here; save the whole table, for instance as CSV")
)

// Cut returns the rows from an offset on that are not blank.
func (f *File) Cut(from int, split Splitter) *Sheet {
	rows := func(yield func(Row) bool) {
		var cells []Cell
		var last Line
		for l := range f.lines(from) {
			if l.At < last.At+len(last.Text) {
				continue
			}
			last = l
			r := Row{At: l.At}
			switch {
			case len(l.Text) > maxRowBytes:
				r.err = fmt.Errorf("%w%s", errLongRow, f.Hint)
			case isEllipsis(l.Text) && !f.IsValue(l.Text):
				r.err = errCutShort
			default:
				cells = split(cells[:0], &last)
				r.Cells = cells
			}
			if (r.err != nil || r.Width() > 0) && !yield(r) {
				return
			}
		}
	}
	return &Sheet{File: f, Rows: rows}
}

// CutPairs is Cut for a program's output, in which each line is a symbol of any text and its value.
func (f *File) CutPairs(from int, split func(line string) (symbol, value string)) *Sheet {
	s := f.Cut(from, func(cells []Cell, line *Line) []Cell {
		symbol, value := split(line.Text)
		return append(cells, Cell{Text: symbol, Verbatim: true}, Cell{Text: value})
	})
	return f.source(s.Rows, Pairs, nil)
}
