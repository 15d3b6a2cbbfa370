package report

import (
	"bufio"
	"encoding/csv"
	"strconv"
	"strings"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/codebook"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/quote"
)

// CSV writes a header and a row for each symbol.
func CSV(w *bufio.Writer, b *codebook.Codebook) error {
	return writeCSV(w, strings.Split(codebook.CSVHeader, ","), b.Code.Len(), func(i int, cells []string) {
		cells[0] = quote.Cell(b.Name(i))
		cells[1] = b.Table.WeightText(i)
		cells[2] = strconv.Itoa(b.Code.Length(i))
		cells[3] = quote.Cell(b.Codeword(i))
	})
}

// writeCSV reuses the header for the cells of each row.
func writeCSV(w *bufio.Writer, header []string, rows int, row func(i int, cells []string)) error {
	out := csv.NewWriter(w)
	err := out.Write(header)
	for i := 0; err == nil && i < rows; i++ {
		row(i, header)
		err = out.Write(header)
	}
	out.Flush()
	return out.Error()
}
