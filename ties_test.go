package prefixcode_test

import (
	"fmt"
	"hash/crc32"
	"math/rand/v2"
	"testing"

	pc "github.com/prefixcode/prefixcode"
)

// A program may build a code twice, to encode and to decode, so a release must
// break ties as the last did. The checksum is that of the first release's answers.
func TestTiesStayAsReleased(t *testing.T) {
	random, sum := rand.New(rand.NewPCG(1, 2)), crc32.NewIEEE()
	for range 1500 {
		weights := make([]int, 2+random.IntN(30))
		heaviest := []int{3, 10, 100}[random.IntN(3)]
		for i := range weights {
			weights[i] = random.IntN(heaviest)
		}
		var opts []pc.Option
		for _, option := range []pc.Option{
			pc.Distinct(2 + random.IntN(3)), pc.Fringe(2 + random.IntN(4)), pc.AllowedLengths(1, 3, 4, 7, 9),
			pc.Radix(3), pc.MaxLen(9), pc.KeepZeros(), pc.WithPenalty(pc.Table(1, 2, 3, 9, 10, 11, 12, 20, 21)),
		} {
			if random.IntN(2) == 0 {
				opts = append(opts, option)
			}
		}
		lengths, err := pc.Lengths(weights, opts...)
		fmt.Fprintln(sum, lengths, err == nil)
	}
	if got := sum.Sum32(); got != 0x7d5cd992 {
		t.Errorf("got the checksum %#x", got)
	}
}
