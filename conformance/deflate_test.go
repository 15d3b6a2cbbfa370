package conformance

import (
	"bytes"
	"compress/flate"
	"encoding/binary"
	"hash/crc32"
	"io"
	"slices"
	"testing"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/codec"
)

// deflateBlock writes one dynamic block (RFC 1951, 3.2.7). Its matches are three
// bytes at a distance of one to four, which need no extra bits.
func deflateBlock(t *testing.T, data []byte) []byte {
	const endOfBlock, threeBytes = 256, 257
	var literals, distances []int
	for at := 0; at < len(data); at++ {
		symbol := int(data[at])
		for distance := 1; distance <= min(at, 4) && at+3 <= len(data) && symbol != threeBytes; distance++ {
			if bytes.Equal(data[at-distance:][:3], data[at:][:3]) {
				symbol, distances, at = threeBytes, append(distances, distance-1), at+2
			}
		}
		literals = append(literals, symbol)
	}
	literalCode, distanceCode := codeFor(t, prefixcode.Deflate, 286, literals), codeFor(t, prefixcode.DeflateDist, 30, distances)
	lengths := slices.Concat(literalCode.Lengths(), distanceCode.Lengths())
	precode := codeFor(t, prefixcode.DeflatePrecode, 19, lengths)

	s := newStream(t, codec.Order(prefixcode.LSBFirst))
	s.fields(1, 1, 2, 2, 286-257, 5, 30-1, 5, 19-4, 4)
	for _, symbol := range []int{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15} {
		s.fields(precode.Length(symbol), 3)
	}
	s.symbols(precode, lengths...)
	for _, symbol := range append(literals, endOfBlock) {
		if s.symbols(literalCode, symbol); symbol == threeBytes {
			s.symbols(distanceCode, distances[0])
			distances = distances[1:]
		}
	}
	return s.finish()
}

func TestDeflate(t *testing.T) {
	all := append(samples(20_000, 256), nil, []byte("a"))
	expectRoundTrips(t, all, deflateBlock, map[string]decoder{"flate": reader(func(r io.Reader) io.Reader { return flate.NewReader(r) })})
	expectRoundTrips(t, all, func(t *testing.T, data []byte) []byte {
		member := append([]byte{0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 255}, deflateBlock(t, data)...)
		return binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint32(member, crc32.ChecksumIEEE(data)), uint32(len(data)))
	}, map[string]decoder{"gzip": program("gzip", "-dc")})
}
