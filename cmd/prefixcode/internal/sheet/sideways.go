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
	rows  []Row
	width int // symbols
}

func (s *Sheet) bandOf(rows []Row) band {
	b := band{rows, rows[0].Width()}
	for _, r := range rows[1:] {
		b.width = min(b.width, s.valuesAtEnd(r))
	}
	return b
}

func (s *Sheet) valuesAtEnd(r Row) int {
	start := r.Width()
	for start > 0 && (s.IsValue(r.Text(start-1)) || start > 1 && number.IsPlaceholder(r.Text(start-1))) {
		start--
	}
	return r.Width() - start
}

// label returns what stands before the symbols or values of a row.
func (b band) label(row int) string {
	names := b.rows[row].Names()
	return strings.Trim(strings.Join(names[:len(names)-b.width], " "), " :=")
}

func (b band) labels() (labels []string) {
	for row := range b.rows {
		labels = append(labels, b.label(row))
	}
	return labels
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
func (s *Sheet) turned(sample []Row, title int) *Sheet {
	const mostRows = 8 // in a band
	height := 1
	for height < len(sample) && s.valuesAtEnd(sample[height]) >= 2 && (height == 1 || sample[height].Text(0) != sample[0].Text(0)) {
		height++
	}
	if height == 1 || height > mostRows || len(sample)%height != 0 && len(sample) < sampleRows {
		return nil
	}
	first := s.bandOf(sample[:height])
	if !s.liesSideways(first, len(sample) > height) {
		return nil
	}
	turned := *s
	turned.Rows = s.transposed(skipRows(s.Rows, title), first.labels())
	turned.Header = first.labels()
	if height == 2 && !s.ColumnsGiven() && !s.NoSymbols && first.label(1) == "" {
		turned.Form, turned.Header = Pairs, nil
	}
	for r := range turned.Rows {
		if r.err != nil && first.label(1) == "" {
			return nil
		}
	}
	s.NoteAt(sample[0].At, "read the table on its side, with the symbols on this line from %s on; %s no reads it upright",
		quote.Short(sample[0].Text(sample[0].Width()-first.width)), s.Flags.Header)
	return &turned
}

// liesSideways weighs the names along the top against those down the side.
func (s *Sheet) liesSideways(b band, wrapped bool) bool {
	labels := b.labels()
	top := b.rows[0].Names()
	top = top[len(top)-b.width:]
	labelIsCut := s.Separator != spaces && slices.ContainsFunc(b.rows, func(r Row) bool { return r.Width() > b.width+1 })
	labelHoldsValue := slices.ContainsFunc(labels, func(label string) bool { return s.hasValue(label) && !strings.Contains(label, "(") })
	if b.width < 2 || labelIsCut || labelHoldsValue {
		return false
	}
	columnNames := Count(top, s.isLongName)
	// One letter, as in p or n, could as well be a symbol of an upright table.
	labelled := slices.ContainsFunc(labels[1:], func(label string) bool {
		return s.isAsked(label) || s.NamesValues(label) && (len(label) > 1 || len(labels) == 2)
	})
	headsValues := slices.ContainsFunc(top, func(name string) bool { return s.isLongName(name) && s.NamesValues(name) || s.isAsked(name) })
	numerals := Count(top, s.IsValue)
	isNamedByFlag := func(label string) bool {
		return s.isAsked(label) || label != "" && strings.EqualFold(label, s.SymbolColumn)
	}
	switch {
	case 3*columnNames >= len(top) && (headsValues || !labelled):
		return false
	case s.ColumnsGiven() && !slices.ContainsFunc(labels, isNamedByFlag):
		return false
	case labelled:
		return numerals == 0 || len(labels) == 2 || s.NamesColumn(labels[0])
	case len(labels) > 2, wrapped && len(top) < 4 && (labels[1] != "" || numerals+columnNames > 0):
		return false
	case labels[1] == "" && labels[0] != "":
		return false // a value is missing
	case numerals > 0 && !s.HasHeader:
		increasing := Describe(top).Increases()
		return len(top) > 2 && (numerals < len(top)-1 || increasing && (s.Source || s.NamesColumn(labels[0])))
	}
	return labels[1] == "" || len(top) > 2 || s.NamesColumn(labels[0]) && Every(top, isLetter)
}

func isLetter(text string) bool { return utf8.RuneCountInString(text) == 1 }

var errUnevenBand = errors.New("the table lies on its side, but the rows from here on do not have one value for each symbol")

// transposed yields a row for each symbol. Later bands repeat the labels or have none.
func (s *Sheet) transposed(rows iter.Seq[Row], labels []string) iter.Seq[Row] {
	return func(yield func(Row) bool) {
		var held []Row
		cells := make([]Cell, len(labels))
		for r := range rows {
			if r.err != nil {
				yield(r)
				return
			}
			r.Cells = slices.Clone(r.Cells)
			held = append(held, r)
			if len(held) < len(labels) {
				continue
			}
			b := s.bandOf(held)
			own := b.labels()
			labelsDiffer := !slices.Equal(own, labels) && strings.Join(own, "") != ""
			if b.width == 0 || labelsDiffer {
				break
			}
			for back := b.width; back > 0; back-- {
				for i, from := range held {
					cells[i] = from.Cell(from.Width() - back)
				}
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
