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
	anyOrder         bool  // the format lists the symbols of each length, in any order
	alphabets        []int // the sizes short of symbols at which fillers stop, if the weights do

	// The above is what every common decoder reads. This is what the format's own text allows.
	fewestLegal     int // codewords; a lone one has length 1
	incompleteLegal bool
	idle            int      // further symbols that may have a codeword, though they never occur
	fixed           []uint16 // the lengths of a predefined code that breaks the other rules
}

var formats = map[Format]formatRules{
	Deflate:        {longest: 15, symbols: 286, fewest: 2, complete: true, always: []int{256}, fixed: fixedLiterals},
	DeflateDist:    {longest: 15, symbols: 30, fewest: 2, complete: true, idle: 2},
	DeflatePrecode: {longest: 7, symbols: 19, fewest: 2, complete: true, fewestLegal: 2},
	JPEG:           {longest: 16, symbols: 256, spare: 1, byteCounts: true, anyOrder: true},
	Brotli:         {longest: 15, symbols: 704, fewest: 1, complete: true, alphabets: []int{256}, fewestLegal: 1},
	WebP:           {longest: 15, symbols: 280 + 2048, fewest: 1, complete: true, alphabets: webpAlphabets},
	Zstd:           {longest: 11, symbols: 256, fewest: 2, complete: true, longestFirst: true, fewestLegal: 2},
	Bzip2:          {longest: 20, symbols: 258, fewest: 3, complete: true, codesAll: true, incompleteLegal: true},
}

// fixedLiterals is the code of RFC 1951, section 3.2.6.
var fixedLiterals = slices.Concat(
	slices.Repeat([]uint16{8}, 144), slices.Repeat([]uint16{9}, 112), slices.Repeat([]uint16{7}, 24), slices.Repeat([]uint16{8}, 8))

// webpAlphabets are that of a colour, and those of green with each size of colour cache.
var webpAlphabets = []int{256, 280, 280 + 2, 280 + 4, 280 + 8, 280 + 16, 280 + 32, 280 + 64, 280 + 128, 280 + 256, 280 + 512, 280 + 1024}

// alphabetFor returns the number of symbols that a code for so many weights may use.
func (r formatRules) alphabetFor(weights int) int {
	if r.codesAll {
		return max(weights, r.fewest) // one more would move the end of the block, which is the last symbol
	}
	for _, size := range r.alphabets {
		if weights <= size {
			return size
		}
	}
	return r.symbols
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
	s.rules = rules
	s.maxLen = min(s.maxLen, rules.longest)
	s.keepZeros = s.keepZeros || rules.codesAll
	return nil
}

// fitToFormat makes the problem one of the symbols that the format codes, and a
// weightless one for each codeword that it keeps free.
func (p *problem[W]) fitToFormat() error {
	symbols, err := formatSymbols(p.weights, p.settings)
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
	p.shape = shape{
		complete:   p.rules.complete,
		lone:       p.rules.fewest == 1,
		fillers:    p.rules.alphabetFor(len(p.weights)) - len(symbols),
		byteCounts: p.rules.byteCounts,
	}
	p.weights = weights
	p.symbols = symbols
	p.codesAll = true
	return nil
}

// formatSymbols returns the symbols that must get a codeword under a format, in ascending order.
func formatSymbols[W Weight](weights []W, s *settings) (symbols []int, err error) {
	for symbol, w := range weights {
		if symbol >= s.rules.symbols && (w > 0 || s.rules.codesAll) {
			return nil, s.errPastAlphabet(symbol, s.rules.symbols)
		}
		if w > 0 || s.keepZeros && symbol < s.rules.symbols {
			symbols = append(symbols, symbol)
		}
	}
	include := func(symbol int) {
		if at, found := slices.BinarySearch(symbols, symbol); !found {
			symbols = slices.Insert(symbols, at, symbol)
		}
	}
	for _, symbol := range s.rules.always {
		include(symbol)
	}
	for symbol := 0; len(symbols) < s.rules.fewest; symbol++ {
		include(symbol)
	}
	return symbols, nil
}

func (s *settings) errPastAlphabet(symbol, symbols int) error {
	return errorf(ErrInfeasible, "%s has only the symbols 0 to %d; got symbol %d", s.format, symbols-1, symbol)
}

// placeInFormat undoes fitToFormat for the lengths found, and gives the fillers to the lowest unused symbols.
func (p *problem[W]) placeInFormat(found []int) []int {
	lengths := make([]int, p.size)
	for i, symbol := range p.symbols {
		lengths[symbol] = found[i]
	}
	fillers := found[len(p.weights):]
	for symbol := 0; len(fillers) > 0; symbol++ {
		if symbol == len(lengths) {
			lengths = append(lengths, 0)
		}
		if lengths[symbol] == 0 {
			lengths[symbol] = fillers[0]
			fillers = fillers[1:]
		}
	}
	return lengths
}

// explainSpare accounts for a solver's error that counts more symbols than the caller gave.
func (p *problem[W]) explainSpare(err error) error {
	if p.spare > 0 && errors.Is(err, ErrInfeasible) {
		return fmt.Errorf("%w (one of the symbols is the codeword that %s keeps free)", err, p.format)
	}
	return err
}
