package prefixcode

import (
	"math/big"
	"slices"
)

// A Code is a prefix code: a codeword for each symbol that has one. Symbols are
// numbered from 0, as the weights were. A Code never changes, so goroutines may
// share it. The zero value is the binary code of no symbols.
//
// Codewords are canonical, as in DEFLATE: shorter ones come first, and those of
// one length count up in the order of their symbols. Lengths 2, 1, 3, 3 give
// 10, 0, 110, 111. Only [Zstd], [Ordered], [DigitCosts] and [FromCodewords] lead to another order.
type Code struct {
	radix       int
	lengths     []uint16
	counts      []int // codewords of each length, up to the longest
	layout      layout
	cost        *big.Rat
	gap         *big.Rat
	approximate bool
}

// New returns an optimal prefix code for the weights: the lengths of [Lengths]
// with their codewords. Unlike Lengths, it takes [DigitCosts].
func New[W Weight](weights []W, opts ...Option) (*Code, error) {
	s, err := newSettings(opts)
	if err != nil {
		return nil, err
	}
	found, err := optimum(weights, s)
	if err != nil {
		return nil, err
	}
	return solvedCode(weights, found, s)
}

func solvedCode[W Weight](weights []W, found solution, s *settings) (c *Code, err error) {
	c = newCode(s.radix, found.lengths)
	c.layout = found.layout
	c.cost = found.cost
	c.gap = found.gap
	c.approximate = s.algorithm == Lloyd
	if c.layout == nil {
		c.layout = canonicalLayout(c, s)
	}
	if c.cost == nil {
		c.cost, err = totalCost(weights, found.lengths, s)
		if err != nil {
			return nil, err
		}
	}
	return c, nil
}

// FromLengths returns the canonical code with the given lengths, in which 0
// means no codeword. The code may be incomplete. If no prefix code has these
// lengths, or they break a constraint among the options, the error matches [ErrInfeasible].
// Under [Ordered] it returns the ordered code that [New] would give them.
func FromLengths(lengths []int, opts ...Option) (*Code, error) {
	s, err := newLengthSettings("FromLengths", opts)
	if err != nil {
		return nil, err
	}
	if err := checkLengths(lengths); err != nil {
		return nil, err
	}
	c := newCode(s.radix, lengths)
	if err := s.admit(c); err != nil {
		return nil, err
	}
	if !s.ordered {
		c.layout = canonicalLayout(c, s)
		return c, nil
	}
	c.layout, err = newOrderedLayout(lengths, s.radix)
	if err != nil {
		return nil, err
	}
	return c, nil
}

func newCode(radix int, lengths []int) *Code {
	c := &Code{radix: radix, lengths: make([]uint16, len(lengths)), counts: []int{0}}
	for symbol, length := range lengths {
		c.lengths[symbol] = uint16(length)
		for len(c.counts) <= length {
			c.counts = append(c.counts, 0)
		}
		c.counts[length]++
	}
	c.counts[0] = 0
	return c
}

// Len returns the number of symbols, with or without a codeword.
func (c *Code) Len() int { return len(c.lengths) }

// Radix returns the number of digits in the output alphabet.
func (c *Code) Radix() int { return max(c.radix, 2) }

// Length returns the length of the symbol's codeword, or 0 if it has none or is out of range.
func (c *Code) Length(symbol int) int {
	if symbol < 0 || symbol >= len(c.lengths) {
		return 0
	}
	return int(c.lengths[symbol])
}

// Lengths returns the length of every symbol in a new slice.
func (c *Code) Lengths() []int {
	lengths := make([]int, len(c.lengths))
	for symbol, length := range c.lengths {
		lengths[symbol] = int(length)
	}
	return lengths
}

// MinLen returns the length of the shortest codeword, or 0 if there is none.
func (c *Code) MinLen() int {
	return max(0, slices.IndexFunc(c.counts, func(count int) bool { return count > 0 }))
}

// MaxLen returns the length of the longest codeword, or 0 if there is none.
func (c *Code) MaxLen() int { return max(0, len(c.counts)-1) }

// Codeword returns the digits of the symbol's codeword, each below the radix, or nil if it has none.
func (c *Code) Codeword(symbol int) []uint16 { return c.AppendCodeword(nil, symbol) }

// AppendCodeword appends the digits of the symbol's codeword to dst.
func (c *Code) AppendCodeword(dst []uint16, symbol int) []uint16 {
	length := c.Length(symbol)
	if length == 0 {
		return dst
	}
	dst = slices.Grow(dst, length)[:len(dst)+length]
	c.layout.spell(dst[len(dst)-length:], symbol)
	return dst
}

// KraftSum returns Σ radix^−length, the share of all digit strings that start with a codeword.
func (c *Code) KraftSum() *big.Rat {
	radix := big.NewInt(int64(c.Radix()))
	used, all := new(big.Int), big.NewInt(1)
	for length := 1; length < len(c.counts); length++ {
		used.Mul(used, radix).Add(used, big.NewInt(int64(c.counts[length])))
		all.Mul(all, radix)
	}
	return new(big.Rat).SetFrac(used, all)
}

// Complete reports whether the Kraft sum is 1, so that no codeword could be added.
func (c *Code) Complete() bool {
	nodes := 0
	for length := c.MaxLen(); length > 0; length-- {
		nodes += c.counts[length]
		if nodes%c.radix != 0 {
			return false
		}
		nodes /= c.radix
	}
	return nodes == 1
}

// Cost returns Σ weight × penalty(length) for a code from [New], and nil for one made without weights.
// Under [DigitCosts], the sum of a codeword's digit costs stands for its length.
func (c *Code) Cost() *big.Rat {
	if c.cost == nil {
		return nil
	}
	return new(big.Rat).Set(c.cost)
}

// Approximate reports whether the code may not be optimal: it was found by
// [Lloyd], or by a search that a [Tolerance] stopped early.
func (c *Code) Approximate() bool { return c.approximate || c.gap != nil && c.gap.Sign() > 0 }

// Gap returns what a search under a [Tolerance] proved: the cost is at most this
// share above the optimum. It is 0 for an optimal code, and nil if nothing is
// known, as for a code from [Lloyd] or one made without weights.
func (c *Code) Gap() *big.Rat {
	switch {
	case c.cost == nil || c.approximate:
		return nil
	case c.gap == nil:
		return new(big.Rat)
	}
	return new(big.Rat).Set(c.gap)
}
