package codebook

import (
	"context"
	"math"
	"math/big"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/weights"
	"github.com/prefixcode/prefixcode/internal/karp"
)

// SummedCosts returns the sum of each codeword's digit costs.
func SummedCosts(code *prefixcode.Code, costs []int) []int {
	sums := make([]int, code.Len())
	var digits []uint16
	for symbol := range sums {
		digits = code.AppendCodeword(digits[:0], symbol)
		sums[symbol] = karp.Sum(costs, digits)
	}
	return sums
}

// CostOfSums is CostOf under digit costs, where the penalty applies to SummedCosts.
func CostOfSums(ctx context.Context, t *weights.Table, sums []int, rules Rules) (*big.Rat, error) {
	rules.Radix = new(len(rules.DigitCosts))
	rules.DigitCosts = nil
	return CostOf(ctx, t, sums, rules)
}

// addDigitCosts adds the figures that only a code with digit costs has.
func (b *Codebook) addDigitCosts(ctx context.Context, s *Stats) (err error) {
	sums := SummedCosts(b.Code, b.Rules.DigitCosts)
	var nats float64
	if b.Table.Floats != nil {
		s.AverageCost, nats = averages(b.Table.Floats, sums)
	} else {
		s.AverageCost, nats = averages(b.Table.Weights, sums)
	}
	s.CostBound = nats / math.Ln2 / karp.Capacity(b.Rules.DigitCosts)
	s.Digits, err = CostOf(ctx, b.Table, sums, Rules{})
	return err
}
