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
	tree.fields(127+listed, 8)
	for _, length := range code.Lengths()[:listed] {
		tree.fields(min(length, 1)*(code.MaxLen()+1-length), 4)
	}
	// The stream is read backwards from a marker bit, each codeword from its highest bit.
	words, err := code.Bits(prefixcode.MSBFirst)
	s := newStream(t, codec.Order(prefixcode.LSBFirst))
	s.check(err)
	for _, b := range slices.Backward(data) {
		s.fields(int(words[b]), code.Length(int(b)))
	}
	s.fields(1, 1)

	literals := append(tree.finish(), s.finish()...)
	three := func(dst []byte, value int) []byte { return append(dst, byte(value), byte(value>>8), byte(value>>16)) }
	block := append(append(three(nil, 2|len(data)<<4|len(literals)<<14), literals...), 0)
	const window = 1 << 3 // 2 KiB. It bounds the block, which long codewords make larger than the data.
	frame := binary.LittleEndian.AppendUint16([]byte{0x28, 0xb5, 0x2f, 0xfd, 0x40, window}, uint16(len(data)-256))
	return append(three(frame, 1|2<<1|len(block)<<3), block...)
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
