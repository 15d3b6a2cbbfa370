package sheet

import (
	"errors"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/number"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/quote"
)

// A band is a row of symbols above one or more rows of values, each perhaps
// after a label. A long table on its side is wrapped into several bands.
//
//	Letter     a   e   n   t
//	Frequency  45  13  12  16
type band struct {
	rows    []Row
	labels  []string // what stands before the symbols or values of each row
	symbols []string
}

func (s *Sheet) bandOf(rows []Row) band {
	top := rows[0].Names()
	width := min(len(top), slices.Min(Map(rows[1:], s.valuesAtEnd)))
	label := func(r Row) string { return strings.Trim(strings.Join(r.Names()[:r.Width()-width], " "), " :=") }
	return band{rows: rows, labels: Map(rows, label), symbols: top[len(top)-width:]}
}

func (s *Sheet) valuesAtEnd(r Row) int {
	first := r.Width()
	for first > 0 && (s.IsValue(r.Text(first-1)) || first > 1 && number.IsPlaceholder(r.Text(first-1))) {
		first--
	}
	return r.Width() - first
}

// sideways reads a table on its side. It returns nil if the table is upright.
func (s *Sheet) sideways() *Sheet {
	sample := s.Sample()
	for titles := 0; titles < min(4, len(sample)-1) && !s.NoHeader; titles++ {
		if turned := s.turned(sample[titles:], titles); turned != nil {
			return turned
		}
		r, next := sample[titles], sample[titles+1]
		isTitle := s.standsApart(r, next) || s.valuesAtEnd(r) == 0 && r.Width() != next.Width()
		if !isTitle {
			break
		}
	}
	return nil
}

// turned reads the bands that the sample starts with, below so many titles.
func (s *Sheet) turned(sample []Row, titles int) *Sheet {
	const mostRows = 8 // in a band
	height := 1
	startsBand := func(row int) bool { return row > 1 && sample[row].Text(0) == sample[0].Text(0) }
	for height < len(sample) && s.valuesAtEnd(sample[height]) >= 2 && !startsBand(height) {
		height++
	}
	endsInMidBand := len(sample)%height != 0 && len(sample) < sampleRows
	if height == 1 || height > mostRows || endsInMidBand {
		return nil
	}
	b := s.bandOf(sample[:height])
	if !s.isWellCut(b) || !s.liesSideways(b, len(sample) > height) {
		return nil
	}
	turned := *s
	turned.Rows = s.transposed(skipRows(s.Rows, titles), b.labels)
	turned.Header = b.labels
	if height == 2 && b.labels[1] == "" && !s.ColumnsGiven() && !s.NoSymbols {
		turned.Form, turned.Header = Pairs, nil
	}
	for r := range turned.Rows {
		if r.err != nil && b.labels[1] == "" {
			return nil
		}
	}
	s.NoteAt(sample[0].At, "read the table on its side, with the symbols on this line from %s on; %s no reads it upright", quote.Short(b.symbols[0]), s.Flags.Header)
	return &turned
}

// isWellCut reports whether a band has several symbols, and labels that could be nothing else.
func (s *Sheet) isWellCut(b band) bool {
	labelIsCut := func(r Row) bool { return s.Separator != spaces && r.Width() > len(b.symbols)+1 }
	holdsValue := func(label string) bool { return s.hasValue(label) && !strings.Contains(label, "(") }
	isNamedByFlag := func(label string) bool {
		return s.isAsked(label) || label != "" && strings.EqualFold(label, s.SymbolColumn)
	}
	suitsFlags := !s.ColumnsGiven() || slices.ContainsFunc(b.labels, isNamedByFlag)
	labelsAreClear := !slices.ContainsFunc(b.rows, labelIsCut) && !slices.ContainsFunc(b.labels, holdsValue)
	return len(b.symbols) >= 2 && suitsFlags && labelsAreClear
}

// hasPercentColumn reports whether only the last cell of every row is a percent, as in an upright table.
func (b band) hasPercentColumn() bool {
	return Every(b.rows, func(r Row) bool {
		return strings.HasSuffix(r.Text(r.Width()-1), "%") && !strings.HasSuffix(r.Text(r.Width()-2), "%")
	})
}

// liesSideways weighs the names along the top against those down the side.
func (s *Sheet) liesSideways(b band, wrapped bool) bool {
	width, twoRows := len(b.symbols), len(b.rows) == 2
	columnNames, numerals := Count(b.symbols, s.isLongName), Count(b.symbols, s.IsValue)
	// One letter, as in p or n, could as well be a symbol of an upright table.
	labelsValues := func(label string) bool {
		return s.isAsked(label) || s.NamesValues(label) && (len(label) > 1 || twoRows)
	}
	headsValues := func(name string) bool { return s.isAsked(name) || s.NamesValues(name) && s.isLongName(name) }
	labelled := slices.ContainsFunc(b.labels[1:], labelsValues)
	topIsHeader := 3*columnNames >= width && (!labelled || slices.ContainsFunc(b.symbols, headsValues))
	cornerIsName := s.NamesColumn(b.labels[0])
	valuesAreBare := b.labels[1] == ""
	mayBeNarrowTable := wrapped && width < 4 && (!valuesAreBare || numerals+columnNames > 0)
	lacksValue := valuesAreBare && b.labels[0] != ""
	switch {
	case topIsHeader, b.hasPercentColumn():
		return false
	case labelled:
		return numerals == 0 || twoRows || cornerIsName
	case !twoRows, mayBeNarrowTable, lacksValue:
		return false
	case numerals > 0 && !s.HasHeader:
		numbersSymbols := Describe(b.symbols).Increases() && (s.Source || cornerIsName)
		return width > 2 && (numerals < width-1 || numbersSymbols)
	}
	return valuesAreBare || width > 2 || cornerIsName && Every(b.symbols, isLetter)
}

func isLetter(text string) bool { return utf8.RuneCountInString(text) == 1 }

var errUnevenBand = errors.New("the table lies on its side, but the rows from here on do not have one value for each symbol")

// transposed yields a row for each symbol. Later bands repeat the labels or have none.
func (s *Sheet) transposed(rows iter.Seq[Row], labels []string) iter.Seq[Row] {
	return func(yield func(Row) bool) {
		var held []Row
		for r := range rows {
			if r.err != nil || len(r.Cells) > maxColumns {
				yield(r)
				return
			}
			held = append(held, Row{At: r.At, Cells: slices.Clone(r.Cells)})
			if len(held) < len(labels) {
				continue
			}
			b := s.bandOf(held)
			labelsDiffer := !slices.Equal(b.labels, labels) && strings.Join(b.labels, "") != ""
			if len(b.symbols) == 0 || labelsDiffer {
				break
			}
			for back := len(b.symbols); back > 0; back-- {
				cells := Map(held, func(from Row) Cell { return from.Cell(from.Width() - back) })
				if !yield(Row{At: r.At, Cells: cells}) {
					return
				}
			}
			held = nil
		}
		if held != nil {
			yield(Row{At: held[0].At, err: errUnevenBand})
		}
	}
}
