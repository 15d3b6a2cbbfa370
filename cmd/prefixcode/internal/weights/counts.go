package weights

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/number"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/sheet"
)

var moreCells = regexp.MustCompile(`\d .*\S(\t| {2,}| # ).*\d`)

// cut returns a file's sheet. It first tries the output of counting programs,
// whose symbols may be any text and so must not be judged.
func cut(f *sheet.File) (*sheet.Sheet, error) {
	if f.Separator != "" || f.ColumnsGiven() || f.NoSymbols {
		return f.Read(f.TopLines())
	}
	if s := ownCounts(f); s != nil {
		return s, nil
	}
	top := f.TopLines()
	if s := uniqCounts(f, top); s != nil {
		if i := slices.IndexFunc(top, func(l sheet.Line) bool { return moreCells.MatchString(l.Text) }); i >= 0 {
			f.NoteAt(top[i].At, "read all after the count as one symbol, as uniq -c writes it; --separator space reads columns")
		}
		return s, nil
	}
	return f.Read(top)
}

// ownCounts reads what WriteCounts prints. The header may be on any line, as
// after sort, and on several, as after cat.
func ownCounts(f *sheet.File) *sheet.Sheet {
	if f.NoHeader || !strings.Contains(f.Text, "escaped_") {
		return nil
	}
	for _, name := range escapedHeaders {
		header := name + "\tcount"
		if !strings.HasPrefix(f.Text, header) && !strings.Contains(f.Text, "\n"+header) {
			continue
		}
		s := f.Cut(0, func(cells []sheet.Cell, line, _ string) ([]sheet.Cell, int) {
			if line == header {
				return cells, 0
			}
			symbol, weight, _ := strings.Cut(line, "\t")
			return append(cells, sheet.Cell{Text: symbol, Verbatim: true}, sheet.Cell{Text: weight}), 0
		})
		s.Header = []string{name, "count"}
		s.Form = sheet.Pairs
		s.Source, s.Exact = true, true
		return s
	}
	return nil
}

// uniqCounts reads the output of uniq -c: a count padded to seven places, or to
// four on BSD, one space, and the line just as it was.
func uniqCounts(f *sheet.File, top []sheet.Line) *sheet.Sheet {
	const symbolColumn, countColumn = 0, 1
	padded := slices.IndexFunc(top, func(l sheet.Line) bool { return l.Text[0] == ' ' })
	if f.HasHeader || padded < 0 {
		return nil
	}
	// A space at the end of every line comes from an editor, not from the data.
	trims := len(top) > 1 && sheet.Every(top, func(l sheet.Line) bool { return strings.HasSuffix(l.Text, " ") })
	s := f.Cut(top[0].At, func(cells []sheet.Cell, line, _ string) ([]sheet.Cell, int) {
		count, symbol, _ := strings.Cut(strings.TrimLeft(line, " "), " ")
		if trims {
			symbol = cmp.Or(strings.TrimRight(symbol, " "), symbol)
		}
		return append(cells, sheet.Cell{Text: symbol, Verbatim: true}, sheet.Cell{Text: count}), 0
	})
	s.Form = sheet.Pairs
	s.Source, s.Exact = true, true
	sample := s.Sample()
	if padded >= len(sample) {
		return nil
	}
	padding := func(r sheet.Row) int { return len(f.Text[r.At:]) - len(strings.TrimLeft(f.Text[r.At:], " ")) }
	places := padding(sample[padded]) + len(sample[padded].Text(countColumn))
	aligned := sheet.Every(sample, func(r sheet.Row) bool {
		return number.AllDigits(r.Text(countColumn)) && padding(r) == max(0, places-len(r.Text(countColumn)))
	})
	if !aligned || places != 7 && places != 4 || sheet.Every(sample, func(r sheet.Row) bool { return r.Text(symbolColumn) == "" }) {
		return nil
	}
	withNumbers := sheet.Most(sample, func(r sheet.Row) bool { return slices.ContainsFunc(strings.Fields(r.Text(symbolColumn)), number.Is) })
	indented := sheet.Most(sample, func(r sheet.Row) bool {
		return r.Text(symbolColumn) == "" || strings.IndexAny(r.Text(symbolColumn), " \t") == 0
	})
	phrases := slices.ContainsFunc(sample, func(r sheet.Row) bool { return strings.ContainsAny(r.Text(symbolColumn), " \t") })
	if withNumbers && (places == 4 || indented || phrases && len(sample) > 2 && sheet.ColumnOf(sample, countColumn).CountsUp()) {
		return nil // an aligned table of several columns
	}
	return s
}
