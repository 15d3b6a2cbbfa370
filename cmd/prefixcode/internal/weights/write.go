package weights

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/quote"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/sheet"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/token"
)

// escapedHeaders names, for each Kind, the symbol column that WriteCounts
// prints. Only under one of these names does a Reader undo escapes.
var escapedHeaders = [...]string{"escaped_symbol", "escaped_byte", "escaped_rune", "escaped_word", "escaped_line"}

// escapedKind returns the Kind that a column's name stands for, if it is one of escapedHeaders.
func escapedKind(name string) (kind token.Kind, escaped bool) {
	i := slices.Index(escapedHeaders[:], strings.ToLower(name))
	return token.Kind(max(i, 0)), i >= 0
}

// WriteCounts prints a header and a row for each symbol: the symbol, a tab and
// its weight. A Reader gives back the same symbols, weights and Kind. A list of
// bare numbers is printed as one.
func (t *Table) WriteCounts(w io.Writer) error {
	out := bufio.NewWriterSize(w, 64<<10)
	bare := t.Symbols == nil && t.Len() > 0
	if !bare {
		out.WriteString(escapedHeaders[t.Kind] + "\t")
	}
	out.WriteString("count\n")
	var row []byte
	for i := range t.Len() {
		row = row[:0]
		if !bare {
			row = append(appendEscaped(row, t.Symbols[i]), '\t')
		}
		row = append(append(row, t.WeightText(i)...), '\n')
		if _, err := out.Write(row); err != nil {
			return err
		}
	}
	return out.Flush()
}

// appendEscaped spells a symbol with Go's escapes. Beyond what cannot be
// printed, it hides what a spreadsheet or a shell would act on: double quotes,
// spaces at either end, and the first character of a formula.
func appendEscaped(dst []byte, symbol string) []byte {
	for i := 0; i < len(symbol); {
		r, size := utf8.DecodeRuneInString(symbol[i:])
		switch {
		case r == utf8.RuneError && size == 1,
			r == '"',
			r == ' ' && (i == 0 || i == len(symbol)-1),
			i == 0 && strings.ContainsRune("=+-@'", r):
			dst = fmt.Appendf(dst, `\x%02x`, symbol[i])
		case r == '\\' || !strconv.IsPrint(r):
			quoted := strconv.QuoteRune(r)
			dst = append(dst, quoted[1:len(quoted)-1]...)
		default:
			dst = append(dst, symbol[i:i+size]...)
		}
		i += size
	}
	return dst
}

// unescape undoes appendEscaped.
func unescape(s string) (string, error) {
	symbol, ok := sheet.Unescape(s, true)
	if !ok {
		return "", fmt.Errorf(`symbol %s has a bad escape; a backslash is written \\`, quote.Short(s))
	}
	return symbol, nil
}
