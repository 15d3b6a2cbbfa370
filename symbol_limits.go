package prefixcode

import (
	"fmt"
	"slices"
	"strings"
)

// SymbolLimits gives each symbol its own shortest and longest length, on top of
// [MinLen] and [MaxLen]. Each list is nil or has an element for every weight, and
// 0 is no limit. Under [For], the lists go by the format's symbols, may stop at any,
// and hold for those that fill the code up too.
//
// A limit gives no codeword to a symbol of weight 0. The best code may be
// incomplete, and may give a heavier symbol the longer codeword. If the max
// lengths cannot all hold, the error names symbols that overfill the code.
//
// It does not combine with [Distinct], [Using], [Ordered] or [DigitCosts]. Gaps in
// [AllowedLengths], or a penalty that is not convex, need a small alphabet and
// radix^[MaxLen] of 2^21 at most.
func SymbolLimits(shortest, longest []int) Option {
	var limits *symbolLimits
	isSet := func(limit int) bool { return limit != 0 }
	if slices.ContainsFunc(shortest, isSet) || slices.ContainsFunc(longest, isSet) {
		limits = &symbolLimits{slices.Clone(shortest), slices.Clone(longest)}
	}
	return func(s *settings) { s.limits = limits }
}

type symbolLimits struct{ shortest, longest []int }

// of returns a symbol's own limits, with 0 and unlimited for none.
func (l *symbolLimits) of(symbol int) (shortest, longest int) {
	longest = unlimited
	if symbol < len(l.shortest) {
		shortest = l.shortest[symbol]
	}
	if symbol < len(l.longest) && l.longest[symbol] != 0 {
		longest = l.longest[symbol]
	}
	return shortest, longest
}

// errOverfill takes symbols that have no room even at their longest, shortest first.
func (s *settings) errOverfill(symbols []int) error {
	const mostNamed = 8
	var names []string
	for _, symbol := range symbols[:min(len(symbols), mostNamed)] {
		limit := "any length"
		if _, longest := s.limits.of(symbol); min(longest, s.maxLen) != unlimited {
			limit = fmt.Sprint("max ", min(longest, s.maxLen))
		}
		names = append(names, fmt.Sprintf("symbol %d (%s)", symbol, limit))
	}
	if len(symbols) > mostNamed {
		names = append(names, fmt.Sprintf("%d more", len(symbols)-mostNamed))
	}
	if s.rules.spare > 0 {
		names = append(names, fmt.Sprintf("the codeword that %s keeps free", s.format))
	}
	last := len(names) - 1
	return errorf(ErrInfeasible, "%s and %s overfill a code of radix %d even at their longest; raise a max length",
		strings.Join(names[:last], ", "), names[last], s.radix)
}

// checkLimits finds the faults that show without the weights.
func (s *settings) checkLimits() error {
	switch {
	case s.limits == nil:
		return nil
	case s.distinct != unlimited:
		return errorf(ErrOption, "no exact method here combines symbol limits with a limit on distinct lengths; name the allowed lengths instead")
	case s.algorithm != Auto:
		return errorf(ErrOption, "the algorithm %s does not take symbol limits; use the default", s.algorithm)
	}
	for symbol := range max(len(s.limits.shortest), len(s.limits.longest)) {
		switch shortest, longest := s.limits.of(symbol); {
		case shortest < 0 || shortest > maxLength:
			return errorf(ErrOption, "symbol %d has the min length %d; it must be from 0 to %d", symbol, shortest, maxLength)
		case longest < 0:
			return errorf(ErrOption, "symbol %d has the max length %d; it cannot be negative", symbol, longest)
		case shortest > longest:
			return errorf(ErrInfeasible, "symbol %d has the min length %d, above its max length %d", symbol, shortest, longest)
		}
	}
	return nil
}

// checkLimitCount refuses lists that were made for other symbols.
func (s *settings) checkLimitCount(symbols int) error {
	for _, list := range [][]int{s.limits.shortest, s.limits.longest} {
		if s.format == "" && symbols > 0 && len(list) > 0 && len(list) != symbols {
			return errorf(ErrOption, "there are %d symbols but %d symbol limits; give 0 for a symbol that has none", symbols, len(list))
		}
	}
	return nil
}

func (s *settings) admitLimits(c *Code) error {
	if s.limits == nil {
		return nil
	}
	if err := s.checkLimitCount(c.Len()); err != nil {
		return err
	}
	for symbol, length := range c.lengths {
		switch shortest, longest := s.limits.of(symbol); {
		case int(length) > longest:
			return errorf(ErrInfeasible, "symbol %d has length %d, above its own max length %d", symbol, length, longest)
		case int(length) < shortest && length > 0:
			return errorf(ErrInfeasible, "symbol %d has length %d, below its own min length %d", symbol, length, shortest)
		}
	}
	return nil
}
