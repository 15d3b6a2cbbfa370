package favor

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"testing"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/huff/internal/bitmaps"
)

func TestLogs(t *testing.T) {
	for n := uint32(1); n <= 1<<17; n++ {
		if got := float64(logs().of(n)) / one; math.Abs(got-math.Log2(float64(n))) > 0.002 {
			t.Fatalf("log2 %d = %v", n, got)
		}
	}
}

// measure returns the exact bits and merges of a code, and fails unless it is complete and covers the counts.
func measure(t *testing.T, lengths *bitmaps.Lengths, counts *[256]uint32) (size, merges int) {
	t.Helper()
	var all, seen [maxLen + 1]uint
	for _, length := range lengths {
		all[length]++
	}
	room := 0
	for b, length := range lengths {
		if length == 0 {
			if counts[b] > 0 {
				t.Fatalf("counts %v: byte %d has no codeword", counts, b)
			}
			continue
		}
		width := bits.Len(seen[length]^all[length]) - 1
		seen[length]++
		room += wholeRoom >> length
		size += int(counts[b]) * int(length)
		merges += int(counts[b]) * (int(length) - width)
	}
	if room != wholeRoom {
		t.Fatalf("counts %v: the lengths %v are not a complete code", counts, lengths)
	}
	return size, merges
}

func optimalFor(t *testing.T, counts *[256]uint32) (lengths bitmaps.Lengths) {
	t.Helper()
	if err := new(prefixcode.Builder).Lengths(lengths[:], counts[:], maxLen); err != nil {
		t.Fatal(err)
	}
	return lengths
}

func TestEveryCodeIsCompleteAndWithinItsBits(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var s Searcher
	for range 5000 {
		var counts [256]uint32
		used := min(2+random.IntN(2<<random.IntN(9)), 256)
		left, skew := 1<<17>>random.IntN(9)-used, 1+random.IntN(12)
		for i, b := range random.Perm(256)[:used] {
			extra := min(left*(1+random.IntN(4))/(used-i), left) >> random.IntN(skew)
			counts[b] = uint32(1 + extra)
			left -= extra
		}
		lengths := optimalFor(t, &counts)
		least, _ := measure(t, &lengths, &counts)
		spare := least >> random.IntN(12)
		for s.Search(&lengths, &counts, spare); s.Next(&lengths); {
			if size, _ := measure(t, &lengths, &counts); size > least+spare {
				t.Fatalf("counts %v: %d bits are more than %d + %d", counts, size, least, spare)
			}
		}
	}
}

func TestHalfAPercentSavesMerges(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var s Searcher
	before, after := 0, 0
	for range 200 {
		var counts [256]uint32
		for rank, b := range random.Perm(256)[:60+random.IntN(197)] {
			counts[b] = uint32((12000 + random.IntN(6000)) / (rank + 2))
		}
		lengths := optimalFor(t, &counts)
		size, merges := measure(t, &lengths, &counts)
		before += merges
		s.Search(&lengths, &counts, size/200)
		s.Next(&lengths)
		_, merges = measure(t, &lengths, &counts)
		after += merges
	}
	if after > before*85/100 {
		t.Errorf("the merges fell only from %d to %d", before, after)
	}
}
