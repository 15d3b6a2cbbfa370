package audit

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/codebook"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/memory"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/quote"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/token"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/weights"
)

// checkCost compares the code with the best one for the weights under the same rules.
func (a *audit) checkCost(given *weights.Table) error {
	// For the rows and weights in the code's order, and a map of its symbols if theirs is another.
	bytes := 8*int64(given.Len()) + 16*int64(len(a.Lengths))
	if !slices.Equal(a.Table.Symbols, given.Symbols) {
		bytes += 56 * int64(len(a.Lengths))
	}
	if err := memory.ReserveInPieces(bytes, 8*int64(max(given.Len(), len(a.Lengths)))); err != nil {
		return fmt.Errorf("matching %d weights to the code: %w", given.Len(), err)
	}
	t, missing := a.weigh(given)
	if missing >= 0 {
		a.fail("cost", "symbol %s has weight %s but no codeword", quote.Visible(codebook.Name(given, missing)), given.WeightText(missing))
		return nil
	}
	t, lengths := a.inFormatOrder(t)
	cost, err := a.costOf(t, lengths)
	var best *codebook.Codebook
	if err == nil {
		a.add("cost", "%s", codebook.DecimalText(cost))
		best, err = codebook.Build(a.ctx, t, a.rules)
	}
	valid := !slices.ContainsFunc(a.findings, func(f Finding) bool { return f.Failed })
	switch {
	case errors.Is(err, prefixcode.ErrInfeasible) && valid && a.rules.For != "":
		a.add("optimal cost", "none among the codes that every decoder reads: %v", err)
		return nil
	case errors.Is(err, prefixcode.ErrInfeasible):
		a.fail("optimal cost", "%v", err)
		return nil
	case err != nil:
		return err
	}
	if best.Gap() != nil {
		a.compareWithinGap(cost, best)
		return nil
	}
	a.add("optimal cost", "%s", codebook.DecimalText(best.Cost))
	switch distance := new(big.Rat).Sub(cost, best.Cost); {
	case distance.Sign() < 0 && valid && a.stricter:
		a.add("distance", "none, the code costs %s less than the best that every decoder reads", codebook.DecimalText(distance.Neg(distance)))
	case distance.Sign() == 0:
		a.add("distance", "0, the code is optimal")
	default:
		a.add("distance", "%s (%s)", codebook.DecimalText(distance), codebook.Percent(codebook.Excess(cost, best.Cost)))
	}
	return nil
}

// compareWithinGap reports only what a search that stopped early has proven.
func (a *audit) compareWithinGap(cost *big.Rat, best *codebook.Codebook) {
	a.add("best cost found", "%s, proven within %s of the optimum", codebook.DecimalText(best.Cost), codebook.GapText(best.Gap()))
	// The cost found is at most the optimum + gap × |optimum|.
	scale := new(big.Rat).Mul(best.Gap(), big.NewRat(int64(best.Cost.Sign()), 1))
	scale.Add(scale, big.NewRat(1, 1))
	if scale.Sign() <= 0 {
		return
	}
	least := new(big.Rat).Quo(best.Cost, scale)
	if most := codebook.Excess(cost, least); most.Sign() > 0 {
		a.add("distance", "at most %s", codebook.GapText(most))
	} else if most.Sign() == 0 {
		a.add("distance", "0, the code is optimal")
	}
}

// inFormatOrder returns the weights of the code's rows as a bare list, and their lengths, in the order that was checked against the format.
func (a *audit) inFormatOrder(t *weights.Table) (*weights.Table, []int) {
	if a.rules.For == "" {
		return t, a.Lengths
	}
	p, err := a.Placement(a.rules.For)
	if err != nil {
		return t, a.Lengths
	}
	return codebook.SpreadWeights(t, p.Numbers), codebook.Spread(a.Lengths, p.Numbers)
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
		if w == 0 {
			continue
		}
		if rows[i] < 0 || lengths[rows[i]] == 0 {
			return nil, i
		}
		placed[rows[i]] = w
	}
	return placed, -1
}

// rowsOf returns the code's row for each row of the weights, or −1. Symbols are matched by
// name, or by number where that matches more of them. A bare list on either side is matched by number or position.
func (a *audit) rowsOf(given *weights.Table) []int {
	var byName []int
	if a.Table.Symbols != nil && given.Symbols != nil {
		byName = match(a.Table.Symbols, given.Symbols)
		if unmatched(byName) == 0 {
			return byName
		}
	}
	ours, theirs := a.numbered(a.Table), a.numbered(given)
	switch {
	case a.Table.Symbols == nil && given.Kind != token.Bytes && theirs.Numbering == codebook.ByByte && len(a.Lengths) < 128:
		theirs = byRow(given) // a list of lengths for a table of letters
	case a.Table.Symbols == nil && a.formatNumbersByRow(given) && len(a.Lengths) < 128:
		theirs = byRow(given) // too few for a table of bytes, so any past the rows are unused symbols
	case given.Symbols == nil && ours.Numbering == codebook.ByByte && given.Len() == len(a.Lengths):
		ours = byRow(a.Table)
	case a.Table.Symbols == nil && given.Len() == len(a.Lengths):
		theirs = byRow(given) // as build --output lengths writes them
	case byName != nil && (ours.Numbering == codebook.ByRow || theirs.Numbering == codebook.ByRow):
		return byName
	}
	byNumber := match(ours.Numbers, theirs.Numbers)
	if byName != nil && unmatched(byName) <= unmatched(byNumber) {
		return byName
	}
	return byNumber
}

// numbered returns the numbers of the symbols in the format, or else those that they suggest themselves.
func (a *audit) numbered(t *weights.Table) codebook.Placement {
	p, err := codebook.Place(t, a.rules.For)
	if err != nil || p.Numbering == codebook.ByRow && a.rules.For != "" {
		p, _ = codebook.Place(t, "") // which refuses nothing
	}
	return p
}

func (a *audit) formatNumbersByRow(t *weights.Table) bool {
	if a.rules.For == "" {
		return false
	}
	p, err := codebook.Place(t, a.rules.For)
	return err == nil && p.Numbering == codebook.ByRow
}

func byRow(t *weights.Table) codebook.Placement {
	numbers, _ := codebook.ByRow.Numbers(t)
	return codebook.Placement{Numbers: numbers}
}

func unmatched(rows []int) (count int) {
	for _, row := range rows {
		if row < 0 {
			count++
		}
	}
	return count
}

func match[K string | int](code, given []K) []int {
	rows := make([]int, len(given))
	if slices.Equal(code, given) { // as for the table that the code was built from
		for i := range rows {
			rows[i] = i
		}
		return rows
	}
	rowOf := make(map[K]int, len(code))
	for row, key := range code {
		rowOf[key] = row + 1
	}
	for i, key := range given {
		rows[i] = rowOf[key] - 1
	}
	return rows
}
