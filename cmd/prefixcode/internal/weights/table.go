// Package weights makes a table of symbols and weights from the cells of a
// sheet. How it chooses the columns is described in docs/tables.md.
package weights

import (
	"strconv"
	"strings"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/token"
)

// Table holds symbols and their weights. No symbol occurs twice.
type Table struct {
	Symbols []string   // any bytes; nil for a list of bare numbers
	Weights []uint64   // exact: the weight as written is Weights[i] / 10^Scale
	Scale   int        // never negative
	Floats  []float64  // set in place of Weights only where no common scale fits 64 bits
	Kind    token.Kind // how the symbols were counted, if known
}

// Len returns the number of weights.
func (t *Table) Len() int {
	if t.Floats != nil {
		return len(t.Floats)
	}
	return len(t.Weights)
}

// WeightText returns weight i as a plain decimal, without an exponent or
// trailing zeros after the point.
func (t *Table) WeightText(i int) string {
	if t.Floats != nil {
		return strconv.FormatFloat(t.Floats[i], 'f', -1, 64)
	}
	digits := strconv.FormatUint(t.Weights[i], 10)
	if t.Scale <= 0 {
		return digits
	}
	digits = strings.Repeat("0", max(t.Scale+1-len(digits), 0)) + digits
	point := len(digits) - t.Scale
	return strings.TrimSuffix(digits[:point]+"."+strings.TrimRight(digits[point:], "0"), ".")
}

// Counted returns the table of what a Counter has counted.
func Counted(c *token.Counter) *Table {
	symbols, counts := c.Counts()
	return &Table{Symbols: symbols, Weights: counts, Kind: c.Kind()}
}
