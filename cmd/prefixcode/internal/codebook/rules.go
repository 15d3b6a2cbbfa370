package codebook

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/prefixcode/prefixcode"
)

// Rules are the command's constraints, as a saved code records them. A nil or zero field is not set.
type Rules struct {
	Radix     *int   `json:"radix,omitempty"`
	Alphabet  string `json:"alphabet,omitempty"`
	MaxLen    *int   `json:"max_len,omitempty"`
	MinLen    *int   `json:"min_len,omitempty"`
	Fringe    *int   `json:"fringe,omitempty"`
	Lengths   []int  `json:"lengths,omitempty"`
	Distinct  *int   `json:"distinct,omitempty"`
	Penalty   string `json:"penalty,omitempty"`
	KeepZeros bool   `json:"keep_zeros,omitempty"`
	Order     string `json:"order,omitempty"`
	For       string `json:"for,omitempty"`
	Algorithm string `json:"algorithm,omitempty"`

	DigitCosts []int    `json:"digit_costs,omitempty"`
	Tolerance  *float64 `json:"tolerance,omitempty"` // a share, not a percentage

	Limits     *Limits `json:"limits,omitempty"`
	LimitsFile string  `json:"-"` // from which Limits are set once the symbols are known
}

// Spelling returns the spelling that the radix and the alphabet call for.
func (r Rules) Spelling() (Spelling, error) {
	radix := max(2, len(r.DigitCosts))
	if r.Radix != nil {
		radix = *r.Radix
	}
	s, err := NewSpelling(radix, r.Alphabet)
	if err == nil && r.Radix != nil && s.radix != radix {
		err = fmt.Errorf("the alphabet has %d characters, but the radix is %d", s.radix, radix)
	}
	if err == nil && len(r.DigitCosts) > 1 && s.radix != len(r.DigitCosts) {
		err = fmt.Errorf("there are %d digit costs, but the code has %d digits", len(r.DigitCosts), s.radix)
	}
	return s, err
}

// Options returns the rules in the library's terms.
func (r Rules) Options(ctx context.Context) ([]prefixcode.Option, error) {
	spelling, err := r.Spelling()
	if err != nil {
		return nil, err
	}
	opts := []prefixcode.Option{
		prefixcode.WithContext(ctx), prefixcode.Radix(spelling.radix),
		prefixcode.For(prefixcode.Format(r.For)), prefixcode.Using(prefixcode.Algorithm(r.Algorithm)),
	}
	add := func(option func(int) prefixcode.Option, value *int) {
		if value != nil {
			opts = append(opts, option(*value))
		}
	}
	add(prefixcode.MaxLen, r.MaxLen)
	add(prefixcode.MinLen, r.MinLen)
	add(prefixcode.Fringe, r.Fringe)
	add(prefixcode.Distinct, r.Distinct)
	if r.Lengths != nil {
		opts = append(opts, prefixcode.AllowedLengths(r.Lengths...))
	}
	if r.Tolerance != nil {
		opts = append(opts, prefixcode.Tolerance(*r.Tolerance))
	}
	if r.Limits != nil {
		opts = append(opts, prefixcode.SymbolLimits(r.Limits.Min, r.Limits.Max))
	}
	if r.DigitCosts != nil {
		opts = append(opts, prefixcode.DigitCosts(r.DigitCosts...))
	}
	if r.KeepZeros {
		opts = append(opts, prefixcode.KeepZeros())
	}
	switch r.Order {
	case "":
	case RowOrder, SymbolOrder:
		opts = append(opts, prefixcode.Ordered())
	default:
		return nil, fmt.Errorf("unknown order %.80q; use %s or %s", r.Order, RowOrder, SymbolOrder)
	}
	if r.Penalty != "" {
		penalty, err := prefixcode.ParsePenalty(r.Penalty)
		if err != nil {
			return nil, err
		}
		opts = append(opts, prefixcode.WithPenalty(penalty))
	}
	return opts, nil
}

// Check finds the faults that show without any weights, so that they are reported before a long read.
func (r Rules) Check(ctx context.Context) error {
	if r.LimitsFile != "" {
		r.Limits = &Limits{Min: []int{1}} // any limit shows what does not combine with them
	}
	opts, err := r.Options(ctx)
	if err == nil {
		_, err = prefixcode.New([]int(nil), opts...)
	}
	if r.For != "" && errors.Is(err, prefixcode.ErrInfeasible) {
		r.For = "" // whether a format has a code depends on the number of symbols
		return r.Check(ctx)
	}
	return err
}

// Over returns the rules, with those that are not set taken from a code's own.
// The code's algorithm is left out, and its spelling must not be contradicted.
func (r Rules) Over(own Rules) (Rules, error) {
	spelling, err := own.Spelling()
	if r.Radix != nil && *r.Radix != spelling.radix || r.Alphabet != "" && r.Alphabet != own.Alphabet {
		return r, fmt.Errorf("the code has its own radix, %d, and alphabet; leave out --radix and --alphabet", spelling.radix)
	}
	r.Radix = own.Radix
	r.Alphabet = own.Alphabet
	r.KeepZeros = r.KeepZeros || own.KeepZeros
	r.MaxLen = cmp.Or(r.MaxLen, own.MaxLen)
	r.MinLen = cmp.Or(r.MinLen, own.MinLen)
	r.Fringe = cmp.Or(r.Fringe, own.Fringe)
	r.Distinct = cmp.Or(r.Distinct, own.Distinct)
	r.Penalty = cmp.Or(r.Penalty, own.Penalty)
	r.For = cmp.Or(r.For, own.For)
	r.Order = cmp.Or(r.Order, own.Order)
	r.Tolerance = cmp.Or(r.Tolerance, own.Tolerance)
	r.Limits = cmp.Or(r.Limits, own.Limits)
	if r.DigitCosts == nil {
		r.DigitCosts = own.DigitCosts
	}
	if r.Lengths == nil {
		r.Lengths = own.Lengths
	}
	return r, err
}
