package sheet

import (
	"slices"
	"strings"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/number"
)

// delimited cuts rows as CSV does. Unlike encoding/csv, it takes a quote that
// opens no well-formed field as text, and it says which cells were quoted.
type delimited struct {
	separator string
	quotes    string // the characters that may open a cell
	others    quoting
	width     int // of most rows, once that is known
}

// CSV cuts a file that is known to keep the rules of CSV, and to have a header.
func (f *File) CSV() *Sheet {
	s := f.Cut(0, delimited{separator: ",", quotes: `"`}.split)
	s.takeHeader()
	s.Separator = ","
	s.Exact = true
	return s
}

func (f *File) delimitedSplitter(separator string, from int, q quoting) Splitter {
	d := delimited{separator: separator, quotes: `"`, others: q}
	if q != quotesAreText {
		d.quotes = `"'`
	}
	sample := f.Cut(from, d.split).Sample()
	d.width = UsualWidth(sample)
	// Shell pipelines write tabs and never quote. One stray quote gives them
	// away, and then "word" and word are two symbols.
	isStray := func(c Cell) bool { return !c.Verbatim && strings.Contains(c.Text, `"`) }
	holdsStray := func(r Row) bool { return len(r.Cells) > 1 && slices.ContainsFunc(r.Cells, isStray) }
	if separator == "\t" && slices.ContainsFunc(sample, holdsStray) {
		d.quotes = strings.TrimPrefix(d.quotes, `"`)
		d.others = quotesAreText
	}
	return d.split
}

func (d delimited) split(cells []Cell, line *Line) []Cell {
	first := line.Text
	for at := 0; at <= len(line.Text) && len(cells) <= maxColumns; at += len(d.separator) {
		c, size, quoted := d.quotedCell(line.rest[at:])
		if !quoted {
			c.Text, _, _ = strings.Cut(line.Text[at:], d.separator)
			size = len(c.Text)
			if d.others != quotesAreText {
				c = d.others.cell(c.Text)
			}
		}
		cells = append(cells, c)
		at += size
		if at > len(line.Text) {
			tail, _, _ := strings.Cut(line.rest[at:], "\n")
			line.Text = line.rest[:at+len(strings.TrimRight(tail, "\r"))]
		}
	}
	// Two cells that each are a quote look like one that holds the separator.
	if len(cells) < d.width && strings.Count(first, d.separator)+1 == d.width {
		line.Text = first
		return delimited{separator: d.separator}.split(cells[:0], line)
	}
	return cells
}

// quotedCell reads a quoted cell at the start of s, with any spaces around it.
// Only double quotes may reach past the end of the line.
func (d delimited) quotedCell(s string) (c Cell, size int, ok bool) {
	s = start(s, maxRowBytes)
	body := strings.TrimLeft(s, " ")
	if body == "" || !quoteMarks[body[0]] || !strings.Contains(d.quotes, body[:1]) {
		return Cell{}, 0, false
	}
	mark, body := body[:1], body[1:]
	end := closingQuote(body, mark)
	if end < 0 {
		return Cell{}, 0, false
	}
	text, after := body[:end], strings.TrimLeft(body[end+1:], " ")
	size = len(s) - len(after)
	endsCell := after == "" || after[0] == '\n' || strings.HasPrefix(after, "\r\n") || strings.HasPrefix(after, d.separator)
	if mark == "'" {
		return d.others.cell("'" + strings.ReplaceAll(text, "''", "'") + "'"), size, endsCell && !strings.Contains(text, "\n")
	}
	return Cell{Text: strings.ReplaceAll(text, `""`, `"`), Verbatim: true}, size, endsCell && !d.swallowsRows(text)
}

// closingQuote returns the index of the first mark that is not doubled, or -1.
func closingQuote(body, mark string) int {
	for end := 0; ; end += 2 {
		next := strings.Index(body[end:], mark)
		if next < 0 {
			return -1
		}
		end += next
		if !strings.HasPrefix(body[end+1:], mark) {
			return end
		}
	}
}

// swallowsRows reports whether text is the rows between two unrelated quotes.
func (d delimited) swallowsRows(text string) bool {
	first, rest, spans := strings.Cut(text, "\n")
	if !spans {
		return false
	}
	second, _, _ := strings.Cut(rest, "\n")
	hasNumber := func(line string) bool {
		cells := strings.Split(line, d.separator)
		return len(cells) > 1 && slices.ContainsFunc(cells, number.Is)
	}
	return hasNumber(first) && !strings.Contains(first, d.separator+" ") || strings.TrimSpace(first) == "" && hasNumber(second)
}
