package codec_test

import (
	"bytes"
	"fmt"
	"os"
	"testing"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/codec"
)

func BenchmarkNew(b *testing.B) {
	for _, n := range []int{4, 256, 50000} {
		weights := make([]int, n)
		for i := range weights {
			weights[i] = 1e9 / (i + 1)
		}
		code := must(prefixcode.New(weights))
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				must(codec.New(code))
			}
		})
	}
}

// BenchmarkBytes codes 50 MB in one call, as the floor for the encode and decode commands.
func BenchmarkBytes(b *testing.B) {
	text := must(os.ReadFile("../LICENSE"))
	data, counts := bytes.Repeat(text, 50e6/len(text)), make([]int, 256)
	for _, symbol := range text {
		counts[symbol]++
	}
	coder := must(codec.New(must(prefixcode.New(counts))))
	packed := must(codec.Encode(coder, nil, data))
	b.Run("encode", func(b *testing.B) {
		for b.Loop() {
			must(codec.Encode(coder, packed[:0], data))
		}
	})
	b.Run("decode", func(b *testing.B) {
		for b.Loop() {
			must(codec.Decode(coder, data[:0], packed, len(data)))
		}
	})
}
