package prefixcode

import (
	"errors"
	"fmt"
	"slices"
)

// formatRules is all that the library knows of a format. The zero value has no rules.
type formatRules struct {
	longest, symbols int
	fewest           int   // codewords
	always           []int // symbols that have a codeword whatever their weight
	codesAll         bool
	complete         bool // unless there is one codeword, and fewest allows that
	spare            int  // codewords that stay free
	byteCounts       bool // the number of codewords of each length must fit in a byte
	longestFirst     bool
	anyOrder         bool // the format lists the symbols of each length, in any order
}

var formats = map[Format]formatRules{
	Deflate:        {longest: 15, symbols: 286, fewest: 2, complete: true, always: []int{256}},
	DeflateDist:    {longest: 15, symbols: 30, fewest: 2, complete: true},
	DeflatePrecode: {longest: 7, symbols: 19, fewest: 2, complete: true},
	JPEG:           {longest: 16, symbols: 256, spare: 1, byteCounts: true, anyOrder: true},
	Brotli:         {longest: 15, symbols: 704, fewest: 1, complete: true},
	WebP:           {longest: 15, symbols: 256 + 24 + 2048, fewest: 1, complete: true},
	Zstd:           {longest: 11, symbols: 256, fewest: 2, complete: true, longestFirst: true},
	Bzip2:          {longest: 20, symbols: 258, codesAll: true},
}

// applyFormat folds the format's limits into the other settings.
func (s *settings) applyFormat() error {
	if s.format == "" {
		return nil
	}
	rules, known := formats[s.format]
	switch {
	case !known:
		return errorf(ErrOption, "unknown format %q; use one of %v", s.format, Formats())
	case s.radix != 2:
		return errorf(ErrOption, "%s is a binary format; got radix %d", s.format, s.radix)
	}
	s.rules, s.maxLen, s.keepZeros = rules, min(s.maxLen, rules.longest), s.keepZeros || rules.codesAll
	return nil
}

// fitToFormat makes the problem one of the symbols that the format codes, and a
// weightless one for each codeword that it keeps free.
func (p *problem[W]) fitToFormat() error {
	symbols, err := p.formatSymbols()
	if err != nil {
		return err
	}
	if len(symbols) > 0 {
		p.spare = p.rules.spare
		p.size = max(p.size, symbols[len(symbols)-1]+1)
	}
	weights := make([]W, len(symbols)+p.spare)
	for i, symbol := range symbols {
		if symbol < len(p.weights) {
			weights[i] = p.weights[symbol]
		}
	}
	p.weights, p.symbols, p.codesAll = weights, symbols, true
	return nil
}

// formatSymbols returns the symbols that get a codeword under a format, in ascending order.
func (p *problem[W]) formatSymbols() (symbols []int, err error) {
	for symbol, w := range p.weights {
		if symbol >= p.rules.symbols && (w > 0 || p.rules.codesAll) {
			return nil, p.errPastAlphabet(symbol)
		}
		if w > 0 || p.keepZeros && symbol < p.rules.symbols {
			symbols = append(symbols, symbol)
		}
	}
	include := func(symbol int) {
		if at, found := slices.BinarySearch(symbols, symbol); !found {
			symbols = slices.Insert(symbols, at, symbol)
		}
	}
	for _, symbol := range p.rules.always {
		include(symbol)
	}
	for symbol := 0; len(symbols) < p.rules.fewest; symbol++ {
		include(symbol)
	}
	return symbols, nil
}

func (s *settings) errPastAlphabet(symbol int) error {
	return errorf(ErrInfeasible, "%s has only the symbols 0 to %d; got symbol %d", s.format, s.rules.symbols-1, symbol)
}

// placeInFormat undoes fitToFormat for the lengths found, and checks the result.
func (p *problem[W]) placeInFormat(found []int) ([]int, error) {
	lengths := make([]int, p.size)
	for i, symbol := range p.symbols {
		lengths[symbol] = found[i]
	}
	if err := p.admitFormat(newCode(p.radix, lengths)); err != nil {
		return nil, fmt.Errorf("%w; that is the best code under these constraints, so relax them", err)
	}
	return lengths, nil
}

// explainSpare accounts for a solver's error that counts more symbols than the caller gave.
func (p *problem[W]) explainSpare(err error) error {
	if p.spare > 0 && errors.Is(err, ErrInfeasible) {
		return fmt.Errorf("%w (one of the symbols is the codeword that %s keeps free)", err, p.format)
	}
	return err
}

// admitFormat checks a code against the rules that are not plain constraints.
func (s *settings) admitFormat(c *Code) error {
	if s.format == "" {
		return nil
	}
	codewords := 0
	for symbol, length := range c.lengths {
		if length > 0 && symbol >= s.rules.symbols {
			return s.errPastAlphabet(symbol)
		}
		codewords += int(min(length, 1))
	}
	for _, symbol := range s.rules.always {
		if c.Length(symbol) == 0 {
			return errorf(ErrInfeasible, "%s needs a codeword for symbol %d", s.format, symbol)
		}
	}
	switch {
	case codewords < s.rules.fewest:
		return errorf(ErrInfeasible, "%s needs %d or more codewords; got %d", s.format, s.rules.fewest, codewords)
	case s.rules.complete && !c.Complete() && !slices.Equal(c.counts, []int{0, 1}):
		return errorf(ErrInfeasible, "%s needs a complete code, but the Kraft sum is %s", s.format, c.KraftSum().RatString())
	case s.rules.spare > 0 && c.Complete():
		return errorf(ErrInfeasible, "%s keeps the all-ones codeword free, but this code is complete", s.format)
	case s.rules.byteCounts && slices.Max(c.counts) > 255:
		return errorf(ErrInfeasible, "%s counts the codewords of a length in one byte, so 256 cannot share one", s.format)
	}
	return nil
}
