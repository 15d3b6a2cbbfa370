package prefixcode

import (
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
