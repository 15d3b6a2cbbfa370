package prefixcode

import (
	"fmt"
	"slices"

	"github.com/prefixcode/prefixcode/internal/solve"
)

// checkLengths checks lengths that a caller supplies.
func checkLengths(lengths []int) error {
	if len(lengths) > maxSymbols {
		return errTooManySymbols(len(lengths))
	}
	for symbol, length := range lengths {
		if length < 0 || length > maxLength {
			return errorf(ErrOption, "symbol %d has length %d; lengths must be from 0 to %d", symbol, length, maxLength)
		}
	}
	return nil
}

// admit checks a code from elsewhere against Kraft's inequality and the constraints.
func (s *settings) admit(c *Code) error {
	if c.internalNodes()[0] > 1 {
		return errorf(ErrInfeasible, "no prefix code in radix %d has these lengths: their Kraft sum is above 1, as %s",
			s.radix, c.firstOverflow())
	}
	for symbol, length := range c.lengths {
		switch length := int(length); {
		case length == 0 && s.keepZeros:
			return errorf(ErrInfeasible, "symbol %d has no codeword, but every symbol must have one", symbol)
		case length == 0:
		case length > s.maxLen:
			return errorf(ErrInfeasible, "symbol %d has length %d, above the max length %d", symbol, length, s.maxLen)
		case length < s.minLen:
			return errorf(ErrInfeasible, "symbol %d has length %d, below the min length %d", symbol, length, s.minLen)
		case s.allowed != nil && !slices.Contains(s.allowed, length):
			return errorf(ErrInfeasible, "symbol %d has length %d, which is not among %v", symbol, length, s.allowed)
		case s.penalty.kind == tablePenalty && length > len(s.penalty.table):
			return errorf(ErrInfeasible, "symbol %d has length %d, past the penalty table's %d", symbol, length, len(s.penalty.table))
		}
	}
	if fringe := c.MaxLen() - c.MinLen(); fringe > s.fringe {
		return errorf(ErrInfeasible, "the lengths from %d to %d have a fringe of %d, above the limit %d", c.MinLen(), c.MaxLen(), fringe, s.fringe)
	}
	if distinct := solve.Profile(c.counts).Distinct(); distinct > s.distinct {
		return errorf(ErrInfeasible, "the code has %d distinct lengths, above the limit %d", distinct, s.distinct)
	}
	if err := s.admitLimits(c); err != nil {
		return err
	}
	return s.admitFormat(c)
}

// firstOverflow describes the first length at which an oversubscribed code runs out of room.
func (c *Code) firstOverflow() string {
	room, length := int64(c.radix), 1
	for ; int64(c.counts[length]) <= room; length++ {
		room = (room - int64(c.counts[length])) * int64(c.radix)
	}
	return fmt.Sprintf("length %d has room for %d codewords and is given %d", length, room, c.counts[length])
}
