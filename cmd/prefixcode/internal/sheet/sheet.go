// Package sheet turns a user's file into rows of cells. It knows nothing of
// weights or codes: a [Subject] says what a value looks like, and the caller
// chooses the columns. The forms are described in docs/tables.md.
//
// The stages run one way. [Load] makes text of bytes. [File.Read] cuts the text
// into cells, by the grammar of literals or line by line, and finds which way
// the table lies and where its header is. [Sheet.Each] hands over the chosen
// columns, and accounts for every other cell with a note or an error.
package sheet

import (
	"iter"
	"slices"
	"strings"
)

// A table's layout is judged from its start. The other rows must then fit it.
const (
	sampleRows   = 1000
	sampleBytes  = 2 * maxRowBytes
	maxTitleRows = 20

	maxRowBytes = 1 << 20 // literals and lists may have longer lines
	maxColumns  = 100_000
)

// A Sheet is what every form of table is reduced to.
type Sheet struct {
	*File
	// Rows starts afresh each time it is ranged over. It reuses a row's cells.
	Rows      iter.Seq[Row]
	Header    []string // nil if there is none
	Form      Form
	Separator string // "" where the form has none
	Source    bool   // the values are numerals of a programming language
	Exact     bool   // every row is data, and a symbol is just what it says
}

// A Form says what is known of the columns.
type Form int

// The forms.
const (
	Table Form = iota // any columns
	List              // values alone
	Pairs             // a symbol, and then its value
)

// A Row is the cells of a line, or of an item of a literal.
type Row struct {
	At    int // byte offset in the file's text
	Cells []Cell
	err   error // why the text here is no row
}

// A Cell is a piece of text, without its quotes.
type Cell struct {
	Text     string
	Verbatim bool // spaces around the text belong to it
	Absent   bool // no text at all, as opposed to the empty text
}

// None stands for no column.
const None = -1

// Cell returns the cell in a column, which may be absent.
func (r *Row) Cell(column int) Cell {
	if column < 0 || column >= len(r.Cells) {
		return Cell{Absent: true}
	}
	return r.Cells[column]
}

// Text returns the text in a column.
func (r *Row) Text(column int) string { return r.Cell(column).Text }

// Width is the number of cells, less the blank ones at the end.
func (r *Row) Width() int {
	n := len(r.Cells)
	for n > 0 && !r.Cells[n-1].Verbatim && trimBlanks(r.Cells[n-1].Text) == "" {
		n--
	}
	return n
}

// Names returns the cells as a header would hold them.
func (r Row) Names() []string {
	return Map(r.Cells[:r.Width()], func(c Cell) string { return strings.TrimSpace(strings.TrimPrefix(c.Text, byteOrderMark)) })
}

// firstNames is enough of Names to recognise a header, however wide the row.
func (r Row) firstNames() []string {
	r.Cells = r.Cells[:min(len(r.Cells), 200)]
	return r.Names()
}

// Check copies the first rows, up to one that has a fault, and returns that fault.
func (s *Sheet) Check() (sample []Row, err error) {
	cells := 0
	for r := range s.Rows {
		if err := s.faultOf(&r); err != nil {
			return sample, err
		}
		r.Cells = slices.Clone(r.Cells)
		sample = append(sample, r)
		cells += len(r.Cells)
		if len(sample) == sampleRows || len(sample) > maxTitleRows && cells > sampleBytes/8 {
			break
		}
	}
	return sample, nil
}

// Sample is Check for evidence only.
func (s *Sheet) Sample() []Row {
	sample, _ := s.Check()
	return sample
}

func (s *Sheet) faultOf(r *Row) error {
	switch {
	case r.err != nil:
		return s.ErrorAt(r.At, "%w", r.err)
	case len(r.Cells) > maxColumns:
		return s.ErrorAt(r.At, "is over the limit of %d columns", maxColumns)
	}
	return nil
}

// UsualWidth returns the commonest width of rows, and the least among equals.
func UsualWidth(rows []Row) int {
	seen := map[int]int{}
	usual := 0
	for _, r := range rows {
		w := r.Width()
		seen[w]++
		if seen[w] > seen[usual] || seen[w] == seen[usual] && w < usual {
			usual = w
		}
	}
	return usual
}

func skipRows(rows iter.Seq[Row], n int) iter.Seq[Row] {
	return func(yield func(Row) bool) {
		seen := 0
		for r := range rows {
			seen++
			if seen > n && !yield(r) {
				return
			}
		}
	}
}
