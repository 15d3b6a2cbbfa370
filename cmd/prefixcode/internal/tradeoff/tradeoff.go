// Package tradeoff prices each value of one constraint.
package tradeoff

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/codebook"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/weights"
)

// A Constraint is one that can be swept.
type Constraint struct {
	Name, Label   string
	Whole         bool // its values are integers
	tighterUpward bool
	apply         func(r *codebook.Rules, value float64)
	// usual returns the values worth trying, given the best code without this
	// constraint and the length of a fixed-length code.
	usual func(free Point, flat int) []float64
}

func whole(value float64) *int { return new(int(value)) }

func span(from, to int) (values []float64) {
	for value := from; value <= max(from, to); value++ {
		values = append(values, float64(value))
	}
	return values
}

// Constraints are all that can be swept.
var Constraints = []Constraint{
	{"max-len", "max length", true, false,
		func(r *codebook.Rules, v float64) { r.MaxLen = whole(v) },
		func(free Point, flat int) []float64 { return span(flat, free.Longest) }},
	{"min-len", "min length", true, true,
		func(r *codebook.Rules, v float64) { r.MinLen = whole(v) },
		func(free Point, flat int) []float64 { return span(max(free.Shortest, 1), flat) }},
	{"fringe", "fringe", true, false,
		func(r *codebook.Rules, v float64) { r.Fringe = whole(v) },
		func(free Point, _ int) []float64 { return span(0, free.Longest-free.Shortest) }},
	{"distinct", "distinct lengths", true, false,
		func(r *codebook.Rules, v float64) { r.Distinct = whole(v) },
		func(free Point, _ int) []float64 { return span(1, free.Distinct) }},
	{"radix", "radix", true, true,
		func(r *codebook.Rules, v float64) { r.Radix = whole(v) },
		func(Point, int) []float64 { return []float64{2, 3, 4, 5, 6, 8, 10, 16, 32, 64, 128, 256} }},
	{"expansion", "expansion λ", false, true,
		func(r *codebook.Rules, v float64) { r.Penalty = prefixcode.Expansion(v).String() },
		func(Point, int) []float64 { return []float64{0, 0.25, 0.5, 1, 2, 4, 8, 16} }},
}

// Apply returns the rules with the constraint set to a value.
func (c Constraint) Apply(rules codebook.Rules, value float64) codebook.Rules {
	c.apply(&rules, value)
	return rules
}

// A Point is the best code for one value.
type Point struct {
	Value  float64
	NoCode error // why there is none, which leaves the rest zero
	codebook.Stats
	Radix, Shortest, Longest int
	// Excess is the share by which the coded data is larger than with Huffman's
	// code. When the radix is swept, it is in bits and against the binary one.
	Excess *big.Rat
	Gap    *big.Rat // what was proven, if a search stopped early
}

// ValueText returns the value as the constraint's flag takes it.
func (p Point) ValueText() string { return strconv.FormatFloat(p.Value, 'f', -1, 64) }

// TableEntries returns the size of a table that decodes any codeword in one look-up.
func (p Point) TableEntries() *big.Int {
	return new(big.Int).Exp(big.NewInt(int64(p.Radix)), big.NewInt(int64(p.Longest)), nil)
}

// A Sweep is the price of each value of a constraint.
type Sweep struct {
	Constraint    Constraint
	Radix         int // of the unconstrained code
	Unconstrained codebook.Stats
	Points        []Point
	Within        *big.Rat // the excess asked for, if any
	Tightest      *Point   // the tightest point within that
}

// Run tries the values, or the usual ones if there are none, on top of the rules.
func Run(ctx context.Context, t *weights.Table, rules codebook.Rules, c Constraint, values []float64) (*Sweep, error) {
	spelling, err := rules.Spelling()
	if err != nil {
		return nil, err
	}
	s := &Sweep{Constraint: c, Radix: spelling.Radix()}
	s.Unconstrained, err = codebook.Unconstrained(ctx, t, rules)
	if err != nil {
		return nil, err
	}
	if len(values) == 0 {
		values, err = s.usualValues(ctx, t, rules)
		if err != nil {
			return nil, err
		}
	}
	for _, value := range slices.Compact(slices.Sorted(slices.Values(values))) {
		p, err := s.measure(ctx, t, c.Apply(rules, value))
		if errors.Is(err, prefixcode.ErrInfeasible) || errors.Is(err, prefixcode.ErrTooLarge) {
			p.NoCode = err
		} else if err != nil {
			return nil, err
		}
		p.Value = value
		s.Points = append(s.Points, p)
	}
	if !slices.ContainsFunc(s.Points, func(p Point) bool { return p.NoCode == nil }) {
		return nil, fmt.Errorf("no value of the %s gives a code: %w", c.Label, s.Points[len(s.Points)-1].NoCode)
	}
	return s, nil
}

func (s *Sweep) usualValues(ctx context.Context, t *weights.Table, rules codebook.Rules) ([]float64, error) {
	if s.Constraint.Name == "radix" {
		return s.Constraint.usual(Point{}, 0), nil
	}
	rules.Algorithm = "" // one that suits the swept problem may not suit this
	free, err := s.measure(ctx, t, rules)
	if errors.Is(err, prefixcode.ErrTooLarge) { // the range needs only a rough code, and its rows may be easier
		rules.Tolerance = new(1.0)
		free, err = s.measure(ctx, t, rules)
	}
	flat := 1
	for room := int64(s.Radix); room < int64(free.Coded); room *= int64(s.Radix) {
		flat++
	}
	return s.Constraint.usual(free, flat), err
}

func (s *Sweep) measure(ctx context.Context, t *weights.Table, rules codebook.Rules) (p Point, err error) {
	book, err := codebook.Build(ctx, t, rules)
	if err != nil {
		return p, err
	}
	p.Stats, err = book.Stats(ctx)
	if err != nil {
		return p, err
	}
	p.Radix = book.Code.Radix()
	p.Shortest, p.Longest = book.Code.MinLen(), book.Code.MaxLen()
	p.Gap = book.Gap()
	size := p.Digits
	if p.Radix != s.Radix {
		size = new(big.Rat).Mul(size, new(big.Rat).SetFloat64(math.Log2(float64(p.Radix))))
	}
	p.Excess = codebook.Excess(size, s.Unconstrained.Digits)
	return p, nil
}

// Pick finds the tightest value whose excess is at most the given share.
func (s *Sweep) Pick(within *big.Rat) {
	s.Within = within
	for i, p := range s.Points {
		if p.NoCode == nil && p.Excess.Cmp(within) <= 0 && (s.Tightest == nil || s.Constraint.tighterUpward) {
			s.Tightest = &s.Points[i]
		}
	}
}
