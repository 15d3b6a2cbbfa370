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

func (d delimited) split(cells []Cell, line, rest string) ([]Cell, int) {
	first := line
	for at := 0; at <= len(line) && len(cells) <= maxColumns; at += len(d.separator) {
		c, size, quoted := d.quotedCell(rest[at:], len(line)-at)
		if !quoted {
			c.Text, _, _ = strings.Cut(line[at:], d.separator)
			size = len(c.Text)
			if d.others != quotesAreText {
				c = d.others.cell(c.Text)
			}
		}
		cells = append(cells, c)
		at += size
		if at > len(line) {
			tail, _, _ := strings.Cut(rest[at:], "\n")
			line = rest[:at+len(strings.TrimRight(tail, "\r"))]
		}
	}
	// Two cells that each are a quote look like one that holds the separator.
	if len(cells) < d.width && strings.Count(first, d.separator)+1 == d.width && d.quotes != "" {
		return delimited{separator: d.separator}.split(cells[:0], first, rest)
	}
	return cells, len(line)
}

// quotedCell reads a quoted cell at the start of s, with any spaces around it.
// Only double quotes may reach past the end of the line.
func (d delimited) quotedCell(s string, lineEnd int) (c Cell, size int, ok bool) {
	if s == "" || s[0] != '"' && s[0] != '\'' && s[0] != ' ' {
		return Cell{}, 0, false
	}
	s = s[:min(len(s), maxRowBytes)]
	body := strings.TrimLeft(s, " ")
	if body == "" || strings.IndexByte(d.quotes, body[0]) < 0 {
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
		return d.others.cell("'" + strings.ReplaceAll(text, "''", "'") + "'"), size, endsCell && size <= lineEnd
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
	if !spans || !strings.Contains(text, d.separator) {
		return false
	}
	second, _, _ := strings.Cut(rest, "\n")
	hasNumber := func(line string) bool {
		cells := strings.Split(line, d.separator)
		return len(cells) > 1 && slices.ContainsFunc(cells, number.Is)
	}
	return hasNumber(first) && !strings.Contains(first, d.separator+" ") || strings.TrimSpace(first) == "" && hasNumber(second)
}
