package conformance

import (
	"bytes"
	"image"
	"testing"

	"golang.org/x/image/vp8l"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/codec"
)

// losslessWebP writes one row of pixels whose green is the data (RFC 9649, 3).
func losslessWebP(t *testing.T, data []byte, codeFor codeSource) []byte {
	code := codeFor(t, prefixcode.WebP, 256+24, symbolsOf(data))
	s := newStream(t, codec.Order(prefixcode.LSBFirst))
	s.field(0x2f, 8)         // the signature
	s.field(len(data)-1, 14) // the width less 1
	s.field(0, 14)           // and the height
	s.field(0, 4)            // no alpha, and version 0
	s.field(0, 3)            // no transform, colour cache or meta codes
	s.field(0, 1)            // a normal code
	s.field(19-4, 4)
	for _, symbol := range []int{17, 18, 0, 1, 2, 3, 4, 5, 16, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15} {
		s.field(4*(1-symbol/16), 3) // a length of 4, or of 0
	}
	s.field(0, 1) // every length is listed
	s.nibbles(code.Lengths())
	for range 4 { // red, blue, alpha and distance have one symbol each
		s.field(1, 4)
	}
	if code.Complete() {
		s.symbols(code, symbolsOf(data)...)
	}
	return s.finish()
}

func TestWebP(t *testing.T) {
	expectRoundTrips(t, samples(16_000, 256), losslessWebP, map[string]decoder{"vp8l": func(_ *testing.T, stream []byte) (green []byte, err error) {
		picture, err := vp8l.Decode(bytes.NewReader(stream))
		for x := 0; err == nil && x < picture.Bounds().Dx(); x++ {
			green = append(green, picture.(*image.NRGBA).NRGBAAt(x, 0).G)
		}
		return green, err
	}})
}
