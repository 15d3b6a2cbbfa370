package prefixcode

import (
	"errors"
	"math/big"
	"slices"

	"github.com/prefixcode/prefixcode/internal/karp"
	"github.com/prefixcode/prefixcode/internal/rank"
)

// DigitCosts gives each digit a whole cost from 1 to 65,535, and so sets the radix.
// The penalty then applies to the sum of a codeword's digit costs, while [MinLen]
// and [MaxLen] still count digits. It also combines with [KeepZeros] and [Tolerance].
//
// The codewords are not canonical, so take them from [New]: the functions that
// deal in lengths alone refuse this option. The method is a search, which returns
// [ErrTooLarge] if it cannot prove a code within the tolerance in a few seconds.
func DigitCosts(costs ...int) Option {
	own := append([]int{}, costs...)
	return func(s *settings) { s.digitCosts = own }
}

// applyDigitCosts sets the radix, and refuses the mixes that have no exact method.
func (s *settings) applyDigitCosts() error {
	if s.digitCosts == nil {
		return nil
	}
	digits := len(s.digitCosts)
	if digits < 2 || digits > maxRadix {
		return errorf(ErrOption, "there must be from 2 to %d digit costs, one for each digit; got %d", maxRadix, digits)
	}
	for digit, cost := range s.digitCosts {
		if cost < 1 || cost > maxLength {
			return errorf(ErrOption, "digit %d has the cost %d; digit costs must be from 1 to %d", digit, cost, maxLength)
		}
	}
	other := s.needsCanonicalCode()
	switch {
	case s.radixGiven && s.radix != digits:
		return errorf(ErrOption, "there are %d digit costs, but the radix is %d", digits, s.radix)
	case s.ordered:
		other = "an order (Ordered)"
	case s.allowed != nil:
		other = "allowed lengths (AllowedLengths); set a min and a max length"
	}
	if other != "" {
		return errorf(ErrOption, "digit costs (DigitCosts) do not combine with %s", other)
	}
	s.radix = digits
	return nil
}

// admitDigitCosts holds the codewords of a code from elsewhere to the end of a penalty table.
func (s *settings) admitDigitCosts(codewords [][]uint16) error {
	if s.digitCosts == nil || s.penalty.kind != tablePenalty {
		return nil
	}
	for symbol, digits := range codewords {
		if cost := karp.Sum(s.digitCosts, digits); cost > len(s.penalty.table) {
			return errorf(ErrInfeasible, "symbol %d has a codeword of cost %d, past the penalty table's %d", symbol, cost, len(s.penalty.table))
		}
	}
	return nil
}

// unequalDigits solves a problem under [DigitCosts].
type unequalDigits[W Weight] struct{ *problem[W] }

func (u unequalDigits[W]) solve() (solution, error) {
	order, _ := rank.Order(u.weights, u.codesAll)
	lengths := make([]int, len(u.weights))
	if len(order) == 0 {
		return solution{lengths: lengths}, u.ctx.Err()
	}
	found, err := u.search(order)
	if err != nil {
		return solution{}, err
	}
	codewords, sums := make([][]uint16, len(u.weights)), make([]int, len(u.weights))
	for i, symbol := range order {
		codewords[symbol] = found.Codewords[i]
		lengths[symbol] = len(codewords[symbol])
		sums[symbol] = karp.Sum(u.digitCosts, codewords[symbol])
	}
	if dearest := slices.Max(sums); dearest > maxLength {
		return solution{}, errorf(ErrTooLarge, "a codeword would cost %d, and the most is %d; scale the digit costs down", dearest, maxLength)
	}
	cost, err := totalCost(u.weights, sums, u.settings)
	return solution{lengths: lengths, layout: newExplicit(codewords), cost: cost, gap: found.Gap}, err
}

// search finds the codewords of the given symbols, which come heaviest first.
func (u unequalDigits[W]) search(order []int) (karp.Code, error) {
	n := uint64(len(order))
	if _, err := u.flatLength(n); err != nil {
		return karp.Code{}, err
	}
	sorted := make([]W, n)
	for i, symbol := range order {
		sorted[i] = u.weights[symbol]
	}
	if spread := spreadOf(sorted); n > karp.MaxSymbols || tooWide(len(sorted), spread) {
		return karp.Code{}, errorf(ErrTooLarge, "%d weights that span %d bits are too many for digit costs", n, spread)
	}
	p := karp.Problem{
		Weights: exactWeights(sorted), Costs: u.digitCosts, MinLen: max(1, u.minLen),
		Penalty: u.risingPenalty(n), Tolerance: decimalValue(u.tolerance),
	}
	if u.maxLen < maxLength {
		p.MaxLen = u.maxLen
	}
	found, err := karp.Solve(u.ctx, p)
	switch limit, stopped := errors.AsType[*karp.LimitError](err); {
	case stopped && (limit.Gap == nil || limit.Gap.Cmp(big.NewRat(9, 10)) > 0):
		err = errorf(ErrTooLarge, "the exact search passed its limit of steps before it proved a useful gap; use smaller digit costs, or change the length limits")
	case stopped:
		err = errSearchLimit(limit.Gap)
	case errors.Is(err, karp.ErrInfeasible):
		err = errorf(ErrInfeasible, "%d symbols need dearer codewords than the penalty has a cost for", n)
	case errors.Is(err, karp.ErrTooWide):
		err = errorf(ErrTooLarge, "%v for digit costs; round the lightest weights up, or use a gentler penalty", err)
	}
	return found, err
}

// risingPenalty returns the penalty of a summed cost. It works out each value once, and checks it against its neighbours.
func (s *settings) risingPenalty(n uint64) func(cost int) (*big.Rat, error) {
	costOf, _ := s.costs(n)
	var costs []int // ascending
	var values []*big.Rat
	return func(cost int) (*big.Rat, error) {
		at, known := slices.BinarySearch(costs, cost)
		if known {
			return values[at], nil
		}
		if at > 0 && values[at-1] == nil {
			return nil, nil
		}
		value, err := costOf(cost)
		if err != nil {
			return nil, err
		}
		costs = slices.Insert(costs, at, cost)
		values = slices.Insert(values, at, value)
		for i := max(at, 1); i < min(at+2, len(costs)); i++ {
			switch {
			case values[i] == nil:
			case values[i-1] == nil:
				return nil, errorf(ErrOption, "the penalty has a cost for %d, but none for %d", costs[i], costs[i-1])
			case values[i].Cmp(values[i-1]) <= 0 && !s.penalty.flattensOut(values[:i], values[i]):
				return nil, errNotIncreasing(costs[i-1], values[i-1], costs[i], values[i])
			}
		}
		return value, nil
	}
}
