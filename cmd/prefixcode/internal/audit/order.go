package audit

import (
	"slices"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/codebook"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/weights"
)

// checkSorted holds the code to the rules' order, and names the first pair that breaks it.
func (a *audit) checkSorted() {
	name := "order of " + a.rules.Order
	rows := codebook.RowsInOrder(a.Table, a.rules.Order)
	if a.Codewords == nil {
		a.checkSortable(name, rows)
		return
	}
	rows = slices.DeleteFunc(rows, func(row int) bool { return a.Lengths[row] == 0 })
	for i := 1; i < len(rows); i++ {
		if slices.Compare(a.Codewords[rows[i-1]], a.Codewords[rows[i]]) > 0 {
			a.fail(name, "the codeword %s sorts after the codeword %s", a.describe(rows[i-1]), a.describe(rows[i]))
			return
		}
	}
	a.add(name, "met")
	if note := a.rules.OrderNote(); note != "" {
		a.add("note", "%s", note)
	}
}

// checkSortable is for a code that is given by its lengths.
func (a *audit) checkSortable(name string, rows []int) {
	_, err := prefixcode.FromLengths(codebook.Pick(a.Lengths, rows), prefixcode.Radix(a.Spelling.Radix()), prefixcode.Ordered())
	if err != nil {
		a.fail(name, "%s", withName(err.Error(), &weights.Table{Symbols: codebook.Pick(a.Table.Symbols, rows)}))
		return
	}
	a.add(name, "met, an ordered code with these lengths exists")
}
