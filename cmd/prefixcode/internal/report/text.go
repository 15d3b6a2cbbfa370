// Package report writes codes for people and for other programs. Symbols and
// codewords are the user's text, and stay text in every output.
//
// Writers take a bufio.Writer, whose Flush reports any failed write.
package report

import (
	"bufio"
	"fmt"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

// width returns the terminal columns that printable text takes.
func width(text string) int {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return uniseg.StringWidth(text)
		}
	}
	return len(text)
}

// A column is a heading and the side on which its cells line up.
type column struct {
	heading string
	right   bool
}

const (
	widestPadding = 40      // keeps one long cell from spreading a whole table
	mostMeasured  = 1 << 20 // rows that set the widths, which spares a huge table a second pass
)

// writeColumns writes aligned rows. row fills in the cells of one. It is called
// once to measure them, when it may leave out the last, and once to write them.
func writeColumns(w *bufio.Writer, columns []column, rows int, row func(i int, cells []string, measuring bool)) {
	cells := make([]string, len(columns))
	widths := make([]int, len(columns))
	headings := make([]string, len(columns))
	for c, column := range columns {
		headings[c] = column.heading
		widths[c] = width(column.heading)
	}
	for i := range min(rows, mostMeasured) {
		row(i, cells, true)
		for c, cell := range cells[:len(cells)-1] {
			widths[c] = max(widths[c], min(width(cell), widestPadding))
		}
	}
	write := func(cells []string) {
		line := w.AvailableBuffer()
		owed := 0 // spaces are held back so that no line ends in them
		for c, cell := range cells {
			padding := max(0, widths[c]-width(cell))
			if columns[c].right {
				owed += padding
				padding = 0
			}
			for ; owed > 0 && cell != ""; owed-- {
				line = append(line, ' ')
			}
			line = append(line, cell...)
			owed += padding + 2
		}
		w.Write(append(line, '\n'))
	}
	write(headings)
	for i := range rows {
		row(i, cells, false)
		write(cells)
	}
}

func writeFact(w *bufio.Writer, name, value string) { fmt.Fprintf(w, "%-19s %s\n", name, value) }

func unit(radix int) string {
	if radix == 2 {
		return "bits"
	}
	return "digits"
}

func shorten(text string, characters int) string {
	if runes := []rune(text); len(runes) > characters {
		return string(runes[:characters]) + "…"
	}
	return text
}
