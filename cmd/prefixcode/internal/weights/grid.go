package weights

import (
	"iter"
	"slices"
	"strings"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/token"
)

// grid is what every form of table is reduced to.
type grid struct {
	// rows starts afresh each time it is ranged over. It reuses a row's cells.
	rows      iter.Seq[row]
	header    []string // nil if there is none
	separator string   // "" where the form has none
	columns   columns  // zero until chosen, unless the form fixes them
	decimal   byte     // 0 unless the form fixes it
	literal   bool     // every row is a symbol and its weight: no totals, no comments
}

type row struct {
	at    int // byte offset in the file's text
	cells []cell
	err   error // why the text here is no row
}

type cell struct {
	text     string
	verbatim bool // spaces around the text belong to it
	absent   bool // no text at all, as opposed to the empty text
}

// columns holds the indexes of the two columns that are read.
type columns struct{ symbol, weight, width int }

const noColumn = -1

var (
	symbolThenWeight = columns{symbol: 0, weight: 1, width: 2}
	weightThenSymbol = columns{symbol: 1, weight: 0, width: 2}
	weightOnly       = columns{symbol: noColumn, weight: 0, width: 1}
)

func (g *grid) hasSymbols() bool { return g.columns.symbol != noColumn }

func (g *grid) name(column int) string {
	if column < 0 || column >= len(g.header) {
		return ""
	}
	return g.header[column]
}

// escapedKind recognises the symbol column that WriteCounts prints.
func (g *grid) escapedKind() (k token.Kind, escaped bool) {
	i := slices.Index(escapedHeaders[:], strings.ToLower(g.name(g.columns.symbol)))
	return token.Kind(max(i, 0)), i >= 0
}

func (g *grid) kind() token.Kind {
	k, _ := g.escapedKind()
	return k
}

func (r row) cell(column int) cell {
	if column < 0 || column >= len(r.cells) {
		return cell{absent: true}
	}
	return r.cells[column]
}

func (r row) text(column int) string { return r.cell(column).text }

// names returns the cells as a header would hold them.
func (r row) names() []string {
	names := make([]string, r.width())
	for i := range names {
		names[i] = strings.TrimSpace(strings.TrimPrefix(r.cells[i].text, byteOrderMark))
	}
	return names
}

// firstNames is enough of names to recognise a header, however wide the row.
func (r row) firstNames() []string {
	r.cells = r.cells[:min(len(r.cells), 200)]
	return r.names()
}

// width is the number of cells, less the blank ones at the end.
func (r row) width() int {
	n := len(r.cells)
	for n > 0 && !r.cells[n-1].verbatim && trimBlanks(r.cells[n-1].text) == "" {
		n--
	}
	return n
}

func (r row) numbers() int {
	return countFunc(r.cells, func(c cell) bool { return isNumber(c.text) })
}

// sampleOf copies the first rows, up to one that has an error.
func sampleOf(rows iter.Seq[row]) []row {
	var sample []row
	for r := range rows {
		if r.err != nil || len(sample) == sampleRows || len(sample) > maxTitleRows && r.at-sample[0].at > sampleBytes {
			break
		}
		r.cells = slices.Clone(r.cells)
		sample = append(sample, r)
	}
	return sample
}

// usualWidth returns the commonest width of rows, and the least among equals.
func usualWidth(rows []row) int {
	seen, usual := map[int]int{}, 0
	for _, r := range rows {
		w := r.width()
		if seen[w]++; seen[w] > seen[usual] || seen[w] == seen[usual] && w < usual {
			usual = w
		}
	}
	return usual
}

func skipRows(rows iter.Seq[row], n int) iter.Seq[row] {
	return func(yield func(row) bool) {
		left := n
		for r := range rows {
			if left--; left < 0 && !yield(r) {
				return
			}
		}
	}
}

func isEmpty[T any](items iter.Seq[T]) bool {
	for range items {
		return false
	}
	return true
}

func countFunc[T any](items []T, matches func(T) bool) int {
	n := 0
	for _, item := range items {
		if matches(item) {
			n++
		}
	}
	return n
}

func every[T any](items []T, matches func(T) bool) bool {
	return countFunc(items, matches) == len(items)
}

func filter[T any](items []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return !keep(item) })
}
