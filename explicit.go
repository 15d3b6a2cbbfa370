package prefixcode

import (
	"slices"
)

// FromCodewords is [FromLengths] for a code whose codewords are given, as digits,
// and need not be canonical unless [For] is among the options. An empty one
// means no codeword. If they are not prefix-free the error is a [*ClashError].
func FromCodewords(codewords [][]uint16, opts ...Option) (*Code, error) {
	s, err := newSettings(opts)
	if err != nil {
		return nil, err
	}
	lengths := make([]int, len(codewords))
	for symbol, digits := range codewords {
		lengths[symbol] = len(digits)
		if len(digits) > 0 && int(slices.Max(digits)) >= s.radix {
			return nil, errorf(ErrOption, "the codeword of symbol %d has the digit %d, but the radix is %d", symbol, slices.Max(digits), s.radix)
		}
	}
	if err := checkLengths(lengths); err != nil {
		return nil, err
	}

	c := newCode(s.radix, lengths)
	stray := 0 // a symbol whose codeword is not the canonical one
	if c.internalNodes()[0] <= 1 {
		c.layout = canonicalLayout(c, s)
		stray = c.firstDifference(codewords)
	}
	if stray >= 0 {
		if err := checkPrefixFree(codewords, s.radix); err != nil {
			return nil, err
		}
		c.layout = newExplicit(codewords)
	}
	if err := s.admit(c); err != nil {
		return nil, err
	}
	if err := s.admitDigitCosts(codewords); err != nil {
		return nil, err
	}
	if err := s.admitOrder(codewords); err != nil {
		return nil, err
	}
	if stray >= 0 && s.format != "" && !s.rules.anyOrder {
		return nil, errorf(ErrInfeasible, "the codeword of symbol %d is not the one that %s derives from the lengths", stray, s.format)
	}
	if stray >= 0 && s.rules.anyOrder && !sameCodewords(c, canonicalLayout(c, s)) {
		return nil, errorf(ErrInfeasible, "the codewords of each length do not count up from the shorter ones, as %s needs", s.format)
	}
	return c, nil
}

func (c *Code) firstDifference(codewords [][]uint16) int {
	var digits []uint16
	for symbol, given := range codewords {
		digits = c.AppendCodeword(digits[:0], symbol)
		if !slices.Equal(digits, given) {
			return symbol
		}
	}
	return -1
}

// sameCodewords reports whether another layout gives c's codewords, to whichever symbols.
func sameCodewords(c *Code, other layout) bool {
	sorted := func(code Code) (codewords [][]uint16) {
		for symbol := range code.Len() {
			codewords = append(codewords, code.Codeword(symbol))
		}
		slices.SortFunc(codewords, slices.Compare)
		return codewords
	}
	relaid := *c
	relaid.layout = other
	return slices.EqualFunc(sorted(*c), sorted(relaid), slices.Equal)
}

// An explicit layout holds the codewords end to end.
type explicit struct {
	digits []uint16
	starts []int
}

func newExplicit(codewords [][]uint16) *explicit {
	l := &explicit{slices.Concat(codewords...), make([]int, len(codewords))}
	for symbol := 1; symbol < len(codewords); symbol++ {
		l.starts[symbol] = l.starts[symbol-1] + len(codewords[symbol-1])
	}
	return l
}

func (l *explicit) spell(digits []uint16, symbol int) { copy(digits, l.digits[l.starts[symbol]:]) }
