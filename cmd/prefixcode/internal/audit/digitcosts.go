package audit

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/codebook"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/weights"
)

// sumDigitCosts prices the codewords while they are at hand, and holds their costs to the penalty.
func (a *audit) sumDigitCosts(code *prefixcode.Code) error {
	costs := a.rules.DigitCosts
	switch {
	case costs == nil:
		return nil
	case a.Codewords == nil:
		return errors.New("--digit-costs needs the codewords, and this code has only lengths")
	case len(costs) != code.Radix():
		return fmt.Errorf("there are %d digit costs, but the code has %d digits", len(costs), code.Radix())
	}
	a.sums = codebook.SummedCosts(code, costs)
	if len(a.sums) > 0 {
		a.add("dearest codeword", "costs %d", slices.Max(a.sums))
	}
	if a.rules.Penalty == "" {
		return nil
	}
	opts, err := codebook.Rules{Penalty: a.rules.Penalty, DigitCosts: costs}.Options(a.ctx)
	if err != nil {
		return err
	}
	if _, err := a.Code(opts...); err != nil {
		a.fail("penalty", "%s", withName(err.Error(), a.Table))
	} else {
		a.add("penalty", "met")
	}
	return nil
}

func (a *audit) costOf(t *weights.Table, lengths []int) (*big.Rat, error) {
	if a.rules.DigitCosts != nil {
		return codebook.CostOfSums(a.ctx, t, a.sums, a.rules)
	}
	return codebook.CostOf(a.ctx, t, lengths, a.rules)
}
