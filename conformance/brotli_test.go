package conformance

import (
	"slices"
	"testing"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/codec"
)

// brotliStream writes one meta-block that inserts 2,114 to 6,209 literals (RFC 7932, 3.4, 3.5, 5 and 9).
func brotliStream(t *testing.T, data []byte, codeFor codeSource) []byte {
	code := codeFor(t, prefixcode.Brotli, int(slices.Max(data))+1, symbolsOf(data))
	s := newStream(t, codec.Order(prefixcode.LSBFirst))
	loneSymbol := func(symbol, width int) {
		s.field(1, 2) // a simple code
		s.field(0, 2) // NSYM − 1
		s.field(symbol, width)
	}
	s.field(0, 1) // WBITS is 16
	s.field(1, 1) // ISLAST
	s.field(0, 1) // ISLASTEMPTY
	s.field(0, 2) // MNIBBLES is 4
	s.field(len(data)-1, 16)
	s.field(0, 13) // one type of each block, no distance parameters, and one code of each kind
	if code.Complete() {
		s.field(0, 2) // HSKIP
		for _, symbol := range []int{1, 2, 3, 4, 0, 5, 17, 6, 16, 7, 8, 9, 10, 11, 12, 13, 14, 15} {
			s.field(1-symbol/16, 2) // a length of 4, or of 0
		}
		s.nibbles(code.Lengths())
	} else {
		loneSymbol(slices.Index(code.Lengths(), 1), 8)
	}
	const insertCommand, leastInserted = 488, 2114
	loneSymbol(insertCommand, 10)
	loneSymbol(0, 6) // the distance
	s.field(len(data)-leastInserted, 12)
	if code.Complete() {
		s.symbols(code, symbolsOf(data)...)
	}
	return s.finish()
}

func TestBrotli(t *testing.T) {
	expectRoundTrips(t, samples(6000, 256), brotliStream, map[string]decoder{"brotli": program("brotli", "-dc")})
}
