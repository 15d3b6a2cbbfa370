package audit

import (
	"errors"
	"math/big"
	"slices"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/codebook"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/quote"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/token"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/weights"
)

// checkCost compares the code with the best one for the weights under the same rules.
func (a *audit) checkCost(given *weights.Table) error {
	t, missing := a.weigh(given)
	if missing >= 0 {
		a.fail("cost", "symbol %s has weight %s but no codeword", quote.Visible(codebook.Name(given, missing)), given.WeightText(missing))
		return nil
	}
	cost, err := codebook.CostOf(a.ctx, t, a.Lengths, a.rules)
	var best *codebook.Codebook
	if err == nil {
		a.add("cost", "%s", codebook.DecimalText(cost))
		best, err = codebook.Build(a.ctx, t, a.rules)
	}
	if errors.Is(err, prefixcode.ErrInfeasible) {
		a.fail("optimal cost", "%v", err)
		return nil
	} else if err != nil {
		return err
	}
	a.add("optimal cost", "%s", codebook.DecimalText(best.Cost))
	switch distance := new(big.Rat).Sub(cost, best.Cost); distance.Sign() {
	case 0:
		a.add("distance", "0, the code is optimal")
	default:
		a.add("distance", "%s (%s)", codebook.DecimalText(distance), codebook.Percent(codebook.Excess(cost, best.Cost)))
	}
	return nil
}

// weigh returns the code's own rows with their weights, or the first row of the weights that has no codeword.
func (a *audit) weigh(given *weights.Table) (t *weights.Table, missing int) {
	t = &weights.Table{Symbols: a.Table.Symbols, Kind: a.Table.Kind, Scale: given.Scale}
	rows := a.rowsOf(given)
	if given.Floats != nil {
		t.Floats, missing = place(given.Floats, rows, a.Lengths)
	} else {
		t.Weights, missing = place(given.Weights, rows, a.Lengths)
	}
	return t, missing
}

func place[W uint64 | float64](given []W, rows, lengths []int) (placed []W, missing int) {
	placed = make([]W, len(lengths))
	for i, w := range given {
		if w > 0 && (rows[i] < 0 || lengths[rows[i]] == 0) {
			return nil, i
		} else if w > 0 {
			placed[rows[i]] = w
		}
	}
	return placed, -1
}

// rowsOf returns the code's row for each row of the weights, or −1. Symbols are
// matched by name. A bare list on either side, or bytes against numerals, are matched by number.
func (a *audit) rowsOf(given *weights.Table) []int {
	ours, theirs := codebook.NumberingOf(a.Table), codebook.NumberingOf(given)
	switch {
	case a.Table.Symbols == nil && given.Kind != token.Bytes && theirs == codebook.ByByte && len(a.Lengths) < 128:
		theirs = codebook.ByRow // a list of lengths for a table of letters
	case given.Symbols == nil && ours == codebook.ByByte && given.Len() == len(a.Lengths):
		ours = codebook.ByRow
	case a.Table.Symbols == nil && given.Len() == len(a.Lengths):
		theirs = codebook.ByRow // as build --output lengths writes them
	case a.Table.Symbols != nil && given.Symbols != nil && (ours == codebook.ByRow || theirs == codebook.ByRow || codebook.OnlyDigits(a.Table)):
		return match(a.Table.Symbols, given.Symbols)
	}
	codeNumbers, _ := ours.Numbers(a.Table)
	weightNumbers, _ := theirs.Numbers(given)
	return match(codeNumbers, weightNumbers)
}

func match[K string | int](code, given []K) []int {
	rowOf := make(map[K]int, len(code))
	for row, key := range code {
		rowOf[key] = row
	}
	rows := slices.Repeat([]int{-1}, len(given))
	for i, key := range given {
		if row, found := rowOf[key]; found {
			rows[i] = row
		}
	}
	return rows
}
