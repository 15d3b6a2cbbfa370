package prefixcode

import (
	"cmp"
	"context"
	"math"
	"slices"
)

const (
	maxRadix   = 1 << 16
	maxLength  = 1<<16 - 1
	maxSymbols = 1<<31 - maxRadix // leaves room for the dummy symbols in an int32
	unlimited  = math.MaxInt
)

// An Option constrains a code or says how to find it. Of two of the same kind the
// later holds. Most combine freely, and a mix that no exact method solves gives an
// error that matches [ErrOption]: see [SymbolLimits], [Ordered] and [DigitCosts].
type Option func(*settings)

type settings struct {
	ctx            context.Context
	radix          int
	minLen, maxLen int
	fringe         int
	distinct       int
	allowed        []int // ascending; nil allows any length
	limits         *symbolLimits
	digitCosts     []int
	radixGiven     bool
	penalty        Penalty
	keepZeros      bool
	ordered        bool
	tolerance      float64
	algorithm      Algorithm
	format         Format
	rules          formatRules
}

// Radix sets the number of digits in the output alphabet, from 2 to 65,536. The default is 2.
func Radix(d int) Option { return func(s *settings) { s.radix, s.radixGiven = d, true } }

// MaxLen allows no codeword longer than l digits.
func MaxLen(l int) Option { return func(s *settings) { s.maxLen = l } }

// MinLen allows no codeword shorter than l digits.
func MinLen(l int) Option { return func(s *settings) { s.minLen = l } }

// Fringe allows the longest and the shortest length to differ by f at most. 0 gives a fixed-length code.
func Fringe(f int) Option { return func(s *settings) { s.fringe = f } }

// AllowedLengths takes every length from the given ones, in any order. The best
// such code may be incomplete.
func AllowedLengths(lengths ...int) Option {
	allowed := append([]int{}, lengths...)
	slices.Sort(allowed)
	allowed = slices.Compact(allowed)
	return func(s *settings) { s.allowed = allowed }
}

// Distinct allows at most g different lengths, and leaves it to the solver which.
func Distinct(g int) Option { return func(s *settings) { s.distinct = g } }

// WithPenalty minimises Σ weight × p(length) in place of Σ weight × length.
func WithPenalty(p Penalty) Option { return func(s *settings) { s.penalty = p } }

// KeepZeros gives a codeword to the symbols of weight 0 as well.
func KeepZeros() Option { return func(s *settings) { s.keepZeros = true } }

// Tolerance lets a search stop at a code whose cost is proven to be within this
// share of the optimum: 0.0001 is 0.01%. [Code.Gap] says what was proven. Most
// problems need no search, and are solved exactly whatever the tolerance.
func Tolerance(share float64) Option { return func(s *settings) { s.tolerance = share } }

// Using forces one algorithm. The default picks the fastest exact one, and is the
// only choice under [SymbolLimits], [Ordered] or [DigitCosts].
func Using(a Algorithm) Option { return func(s *settings) { s.algorithm = cmp.Or(a, Auto) } }

// WithContext makes a solve stop with the context's error once ctx is done.
func WithContext(ctx context.Context) Option { return func(s *settings) { s.ctx = ctx } }

func newSettings(opts []Option) (*settings, error) {
	s := &settings{ctx: context.Background(), radix: 2, maxLen: unlimited, fringe: unlimited, distinct: unlimited, algorithm: Auto}
	for _, opt := range opts {
		if opt != nil {
			opt(s)
		}
	}
	if err := s.applyDigitCosts(); err != nil {
		return nil, err
	}
	if err := s.applyFormat(); err != nil {
		return nil, err
	}
	return s, s.validate()
}

// newLengthSettings is newSettings for a function that deals in lengths alone.
func newLengthSettings(function string, opts []Option) (*settings, error) {
	s, err := newSettings(opts)
	if err == nil && s.digitCosts != nil {
		return nil, errorf(ErrOption, "%s does not take DigitCosts, under which lengths do not tell the codewords or their cost; use New", function)
	}
	return s, err
}

func (s *settings) validate() error {
	switch {
	case s.ctx == nil:
		return errorf(ErrOption, "the context is nil")
	case s.radix < 2 || s.radix > maxRadix:
		return errorf(ErrOption, "the radix must be from 2 to %d; got %d", maxRadix, s.radix)
	case s.maxLen < 0:
		return errNegativeMaxLen(s.maxLen)
	case s.minLen < 0 || s.minLen > maxLength:
		return errorf(ErrOption, "the min length must be from 0 to %d; got %d", maxLength, s.minLen)
	case !(s.tolerance >= 0) || math.IsInf(s.tolerance, 1):
		return errorf(ErrOption, "the tolerance must be a finite share of 0 or more; got %v", s.tolerance)
	case s.fringe < 0:
		return errorf(ErrOption, "the fringe cannot be negative; got %d", s.fringe)
	case s.distinct < 1:
		return errorf(ErrOption, "the number of distinct lengths must be 1 or more; got %d", s.distinct)
	case s.allowed != nil && (len(s.allowed) == 0 || s.allowed[0] < 1 || s.allowed[len(s.allowed)-1] > maxLength):
		return errorf(ErrOption, "the allowed lengths must be one or more numbers from 1 to %d; got %v", maxLength, s.allowed)
	case s.minLen > s.maxLen:
		return errorf(ErrInfeasible, "the min length %d is above the max length %d; lower the one or raise the other", s.minLen, s.maxLen)
	case s.penalty.err != nil:
		return s.penalty.err
	}
	if err := s.checkOrdered(); err != nil {
		return err
	}
	if err := s.checkLimits(); err != nil {
		return err
	}
	return s.checkAlgorithm()
}

// needsCanonicalCode names an option that is solved only for canonical codes, and so
// not under [Ordered] or [DigitCosts]. It returns "" if none is given.
func (s *settings) needsCanonicalCode() string {
	switch {
	case s.format != "":
		return "a format (For), which derives the codewords from the lengths"
	case s.limits != nil:
		return "per-symbol limits (SymbolLimits)"
	case s.fringe != unlimited:
		return "a limit on the fringe (Fringe); set a min and a max length"
	case s.distinct != unlimited:
		return "a limit on distinct lengths (Distinct)"
	case s.algorithm != Auto:
		return "a forced algorithm (Using); use the default"
	}
	return ""
}

func errNegativeMaxLen(maxLen int) error {
	return errorf(ErrOption, "the max length cannot be negative; got %d", maxLen)
}
