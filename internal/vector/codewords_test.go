package vector

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/prefixcode/prefixcode/internal/test/guard"
)

// codewordsByTwins is Codewords with the portable twins.
func codewordsByTwins(dst []uint32, lengths []uint8, reversed bool) bool {
	ranks := make([]uint16, len(lengths))
	var counts, first [longestWord]uint16
	if rankLengthsPortable(ranks, lengths, &counts) {
		return false
	}
	kraft := 0
	for i, count := range counts {
		first[i] = uint16(kraft >> (longestWord - 1 - i))
		kraft += int(count) << (longestWord - 1 - i)
	}
	if kraft > 1<<longestWord {
		return false
	}
	spellPortable(dst, ranks, lengths, &first, reversed)
	return true
}

// fillWithCode splits random leaves until most symbols have one, and leaves a run of symbols unused.
func fillWithCode(random *rand.Rand, lengths []uint8) {
	leaves := []uint8{1, 1}
	for range len(lengths) - 2 - random.IntN(1+len(lengths)/2) {
		if i := random.IntN(len(leaves)); leaves[i] < longestWord {
			leaves[i]++
			leaves = append(leaves, leaves[i])
		}
	}
	clear(lengths)
	copy(lengths, leaves)
	mixed := lengths[:random.IntN(len(lengths)+1)]
	random.Shuffle(len(mixed), func(i, j int) { mixed[i], mixed[j] = mixed[j], mixed[i] })
}

func TestCodewordsMatchTwins(t *testing.T) {
	random := needKernels(t)
	for size := range MaxSymbols + 1 {
		lengths, got := guard.Bytes(t, size, size%3 > 0), guard.Words(t, size, size%3 > 0)
		for round := range 8 {
			fillWithCode(random, lengths)
			switch {
			case round == 0: // one length, so ranks pass a byte
				copy(lengths, slices.Repeat([]uint8{uint8(10 + size%7)}, size))
			case round < 3 && size > 0: // most of these are no code
				lengths[random.IntN(size)] = uint8(random.IntN(18 + 238*(round%2)))
			}
			want, reversed := slices.Clone(got), random.IntN(2) == 0
			done, wantDone := Codewords(got, lengths, reversed), codewordsByTwins(want, lengths, reversed)
			if done != wantDone || !slices.Equal(got, want) || round >= 3 && !done {
				t.Fatalf("lengths %v, reversed %t: got %t %v, want %t %v", lengths, reversed, done, got, wantDone, want)
			}
		}
	}
}
