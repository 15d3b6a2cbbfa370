package conformance

import (
	"encoding/binary"
	"slices"
	"testing"

	"github.com/klauspost/compress/zstd"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/codec"
)

// zstdFrame writes one block of Huffman-coded literals and no sequences (RFC 8878, 3.1.1.3.1 and 4.2).
func zstdFrame(t *testing.T, data []byte, codeFor codeSource) []byte {
	code := codeFor(t, prefixcode.Zstd, int(slices.Max(data))+1, symbolsOf(data))
	listed := code.Len() - 1 // the last weight is implied
	tree := newStream(t)
	tree.field(127+listed, 8)
	for _, length := range code.Lengths()[:listed] {
		tree.field(min(length, 1)*(code.MaxLen()+1-length), 4)
	}
	// The stream is read backwards from a marker bit, each codeword from its highest bit.
	words, err := code.Bits(prefixcode.MSBFirst)
	must(t, err)
	s := newStream(t, codec.Order(prefixcode.LSBFirst))
	for _, b := range slices.Backward(data) {
		s.field(int(words[b]), code.Length(int(b)))
	}
	s.field(1, 1)

	literals := append(tree.finish(), s.finish()...)
	threeBytes := func(value int) []byte { return []byte{byte(value), byte(value >> 8), byte(value >> 16)} }
	const compressed, lastBlock, noSequences = 2, 1, 0
	block := slices.Concat(threeBytes(compressed|len(data)<<4|len(literals)<<14), literals, []byte{noSequences})
	const window = 1 << 3 // 2 KiB. It bounds the block, which long codewords make larger than the data.
	frame := binary.LittleEndian.AppendUint16([]byte{0x28, 0xb5, 0x2f, 0xfd, 0x40, window}, uint16(len(data)-256))
	return slices.Concat(frame, threeBytes(lastBlock|compressed<<1|len(block)<<3), block)
}

func TestZstd(t *testing.T) {
	expectRoundTrips(t, samples(640, 128), zstdFrame, map[string]decoder{
		"klauspost": func(_ *testing.T, frame []byte) ([]byte, error) {
			d, err := zstd.NewReader(nil)
			if err != nil {
				return nil, err
			}
			defer d.Close()
			return d.DecodeAll(frame, nil)
		},
		"zstd": program("zstd", "-dc"),
	})
}
