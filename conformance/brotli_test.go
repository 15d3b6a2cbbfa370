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
	lone := func(symbol, width int) { s.fields(1, 2, 0, 2, symbol, width) }
	s.fields(0, 1, 1, 1, 0, 1, 0, 2, len(data)-1, 16, 0, 13)
	if code.Complete() {
		s.fields(0, 2)
		for _, symbol := range []int{1, 2, 3, 4, 0, 5, 17, 6, 16, 7, 8, 9, 10, 11, 12, 13, 14, 15} {
			s.fields(1-symbol/16, 2) // a length of 4, or of 0
		}
		s.nibbles(code.Lengths())
	} else {
		lone(slices.Index(code.Lengths(), 1), 8)
	}
	lone(488, 10)
	lone(0, 6)
	if s.fields(len(data)-2114, 12); code.Complete() {
		s.symbols(code, symbolsOf(data)...)
	}
	return s.finish()
}

func TestBrotli(t *testing.T) {
	expectRoundTrips(t, samples(6000, 256), brotliStream, map[string]decoder{"brotli": program("brotli", "-dc")})
}
