package codec_test

import (
	"slices"
	"sync"
	"testing"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/codec"
)

// The race detector does most of this test's checking.
func TestGoroutinesShareCodesAndCoders(t *testing.T) {
	weights, message := []int{40, 20, 10, 5, 2, 1}, []int{5, 0, 3, 1, 4, 2, 0}
	code := must(prefixcode.New(weights, prefixcode.MaxLen(3)))
	shared := must(codec.New(code))
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			// Results belong to the caller, who may change them.
			cost, kraftSum := code.Cost(), code.KraftSum()
			cost.Add(cost, kraftSum)
			kraftSum.SetInt64(0)
			clear(code.Lengths())
			clear(code.Codeword(5))

			lengths, err := prefixcode.Lengths(weights, prefixcode.MaxLen(3))
			if err != nil || !slices.Equal(lengths, code.Lengths()) || cost.RatString() != "175" {
				t.Errorf("lengths %v and %v, cost and Kraft sum %v (%v)", lengths, code.Lengths(), cost, err)
			}
			decoded, err := shared.Decode(nil, must(must(codec.New(code)).Encode(nil, message)), len(message))
			if err != nil || !slices.Equal(decoded, message) {
				t.Errorf("decoded %v (%v)", decoded, err)
			}
		})
	}
	group.Wait()
}
