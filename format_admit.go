package prefixcode

import "slices"

// admitFormat checks a code against those rules of the format's own text that are not plain constraints.
func (s *settings) admitFormat(c *Code) error {
	if s.format == "" || s.rules.fixed != nil && c.hasLengths(s.rules.fixed) {
		return nil
	}
	symbols, codewords := s.rules.symbols+s.rules.idle, 0
	for symbol, length := range c.lengths {
		if length > 0 && symbol >= symbols {
			return s.errPastAlphabet(symbol, symbols)
		}
		codewords += int(min(length, 1))
	}
	for _, symbol := range s.rules.always {
		if c.Length(symbol) == 0 {
			return errorf(ErrInfeasible, "%s needs a codeword for symbol %d", s.format, symbol)
		}
	}
	switch {
	case codewords < s.rules.fewestLegal:
		return errorf(ErrInfeasible, "%s needs %d or more codewords; got %d", s.format, s.rules.fewestLegal, codewords)
	case codewords == 0, slices.Equal(c.counts, []int{0, 1}):
		return nil
	case s.rules.complete && !s.rules.incompleteLegal && !c.Complete():
		return errorf(ErrInfeasible, "%s needs a complete code, but the Kraft sum is %s", s.format, c.KraftSum().RatString())
	case s.rules.spare > 0 && c.Complete():
		return errorf(ErrInfeasible, "%s keeps the all-ones codeword free, but this code is complete", s.format)
	case s.rules.byteCounts && slices.Max(c.counts) > mostOfOneLength:
		return errorf(ErrInfeasible, "%s counts the codewords of a length in one byte, so 256 cannot share one", s.format)
	}
	return nil
}

// hasLengths reports whether the code has these lengths, and no codeword after them.
func (c *Code) hasLengths(lengths []uint16) bool {
	return c.Len() >= len(lengths) && slices.Equal(c.lengths[:len(lengths)], lengths) &&
		!slices.ContainsFunc(c.lengths[len(lengths):], func(length uint16) bool { return length > 0 })
}
