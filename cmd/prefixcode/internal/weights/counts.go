package weights

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/number"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/sheet"
)

var moreCells = regexp.MustCompile(`\d .*\S(\t| {2,}| # ).*\d`)

// cut returns a file's sheet. It first tries the output of counting programs,
// whose symbols may be any text and so must not be judged.
func (r *Reader) cut(f *sheet.File) (*sheet.Sheet, error) {
	detects := f.Separator == "" && !f.ColumnsGiven() && !f.NoSymbols
	header := escapedHeaderIn(f.Text)
	switch {
	case r.withLimits && slices.ContainsFunc(header, isLimitName) && strings.HasPrefix(f.Text, header[0]):
		return ownCounts(f, header, sheet.Table), nil
	case detects && !f.NoHeader && header != nil && strings.HasPrefix(header[1], "count"):
		return ownCounts(f, []string{header[0], "count"}, sheet.Pairs), nil
	}
	top := f.TopLines()
	if !detects || f.HasHeader || !isUniqCounts(top) {
		return f.Read(top)
	}
	if i := slices.IndexFunc(top, func(l sheet.Line) bool { return moreCells.MatchString(l.Text) }); i >= 0 {
		f.NoteAt(top[i].At, "read all after the count as one symbol, as uniq -c writes it; --separator space reads columns")
	}
	// A space at the end of every line comes from an editor, not from the data.
	trims := len(top) > 1 && sheet.Every(top, func(l sheet.Line) bool { return strings.HasSuffix(l.Text, " ") })
	return f.CutPairs(top[0].At, func(line string) (symbol, count string) {
		count, symbol = cutCount(line)
		if trims {
			symbol = cmp.Or(strings.TrimRight(symbol, " "), symbol)
		}
		return symbol, count
	}), nil
}

// escapedHeaderIn finds the header that WriteCounts prints. It may be on any line, as after sort.
func escapedHeaderIn(text string) []string {
	if !strings.Contains(text, "escaped_") {
		return nil
	}
	for line := range strings.Lines(text) {
		name, rest, _ := strings.Cut(line, "\t")
		if slices.Contains(escapedHeaders[:], name) && rest != "" && !number.IsDigit(rest[0]) {
			return strings.Split(strings.TrimRight(line, "\r\n"), "\t")
		}
	}
	return nil
}

// ownCounts reads what WriteCounts prints, perhaps with columns of limits added.
// The header may come several times, as after cat.
func ownCounts(f *sheet.File, header []string, form sheet.Form) *sheet.Sheet {
	headerLine := strings.Join(header, "\t")
	s := f.Cut(0, func(cells []sheet.Cell, line *sheet.Line) []sheet.Cell {
		if line.Text == headerLine {
			return cells
		}
		for text := range strings.SplitSeq(line.Text, "\t") {
			cells = append(cells, sheet.Cell{Text: text, Verbatim: len(cells) == 0})
		}
		return cells
	})
	return &sheet.Sheet{File: f, Rows: s.Rows, Header: header, Form: form, Source: true, Exact: true}
}

func cutCount(line string) (count, symbol string) {
	count, symbol, _ = strings.Cut(strings.TrimLeft(line, " "), " ")
	return count, symbol
}

// isUniqCounts recognises the output of uniq -c: a count padded to seven places,
// or to four on BSD, one space, and the line just as it was.
func isUniqCounts(top []sheet.Line) bool {
	var counts, symbols []string
	gnu, bsd, padded := true, true, false
	for _, l := range top {
		count, symbol := cutCount(l.Text)
		counts, symbols = append(counts, count), append(symbols, symbol)
		gnu = gnu && strings.HasPrefix(l.Text, fmt.Sprintf("%7s", count))
		bsd = bsd && strings.HasPrefix(l.Text, fmt.Sprintf("%4s", count))
		padded = padded || l.Text[0] == ' '
	}
	if !padded || !gnu && !bsd || !sheet.Every(counts, number.AllDigits) || strings.Join(symbols, "") == "" {
		return false
	}
	// An aligned table of several columns may start the same way.
	withNumbers := sheet.Most(symbols, func(symbol string) bool { return slices.ContainsFunc(strings.Fields(symbol), number.Is) })
	indented := sheet.Most(symbols, func(symbol string) bool { return symbol == "" || strings.IndexAny(symbol, " \t") == 0 })
	phrases := strings.ContainsAny(strings.Join(symbols, ""), " \t")
	ranked := len(top) > 2 && sheet.Describe(counts).CountsUp()
	isTable := withNumbers && (bsd || indented || phrases && ranked)
	return !isTable
}
