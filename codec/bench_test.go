package codec_test

import (
	"fmt"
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
