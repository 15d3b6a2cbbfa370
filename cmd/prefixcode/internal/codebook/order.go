package codebook

import (
	"fmt"
	"slices"
	"strings"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/weights"
)

// The values of Rules.Order.
const (
	RowOrder    = "rows"
	SymbolOrder = "symbols" // by their bytes; a bare list has no symbols, and keeps the order of its rows
)

// RowsInOrder returns the table's rows in the order that their codewords must keep.
func RowsInOrder(t *weights.Table, order string) []int {
	rows := make([]int, t.Len())
	for i := range rows {
		rows[i] = i
	}
	if order == SymbolOrder && t.Symbols != nil {
		slices.SortFunc(rows, func(a, b int) int { return strings.Compare(t.Symbols[a], t.Symbols[b]) })
	}
	return rows
}

func sortedBySymbol(t *weights.Table) *weights.Table {
	if slices.IsSorted(t.Symbols) {
		return t
	}
	rows := RowsInOrder(t, SymbolOrder)
	sorted := *t
	sorted.Symbols = Pick(t.Symbols, rows)
	sorted.Weights = Pick(t.Weights, rows)
	sorted.Floats = Pick(t.Floats, rows)
	return &sorted
}

// Pick returns the given rows of a column, or nil if there is no such column.
func Pick[T any](column []T, rows []int) []T {
	if column == nil {
		return nil
	}
	picked := make([]T, len(rows))
	for i, row := range rows {
		picked[i] = column[row]
	}
	return picked
}

// OrderNote warns if the text of ordered codewords does not sort as their digits do.
func (r Rules) OrderNote() string {
	switch {
	case r.Order == "":
	case !slices.IsSorted([]rune(r.Alphabet)):
		return fmt.Sprintf("the codewords sort by the order of the digits in the alphabet %.80q, which is not their byte order", r.Alphabet)
	case r.Alphabet == "" && r.Radix != nil && *r.Radix > len(usualDigits):
		return "the codewords sort by the values of their digits, which is not the byte order of their text"
	}
	return ""
}

// orderedBytes is solveBytes under an order.
func orderedBytes(t *weights.Table, r Rules) int64 {
	n := int64(t.Len())
	perSymbol := int64(240)
	if r.MaxLen != nil || r.Penalty != "" {
		perSymbol = 360 + min(10*64, 10<<25/max(n, 1)) // 10 bytes a length, up to the library's limit
	}
	if t.Floats != nil {
		perSymbol *= 2
	}
	var tables int64 // of the interval DP, which takes few symbols
	if n <= 1024 {
		tables = 400*n*n + min(2*n*n*n, 80<<20)
	}
	return perSymbol*n + tables
}
