//go:build gc && !purego

package vector

import (
	"math/bits"
	"slices"
	"testing"
	"unsafe"

	"github.com/prefixcode/prefixcode/internal/test/guard"
)

func TestNarrowMergeMatchesPackageMerge(t *testing.T) {
	random := needKernels(t)
	const symbolBits = 10
	for round := range 3000 {
		n := 2 + random.IntN(MaxSymbols-1)>>random.IntN(8)
		depth := min(n-1, bits.Len(uint(n-1))+random.IntN(1+round%30))
		s := Solver{keys: make([]uint32, n+2*blockSize), leaves: make([]uint32, n+2*blockSize)}
		for i, count := range descending(randomKeys(random, n, 1+round%16)) {
			s.keys[i] = max(count, 1) << symbolBits
		}
		size := (depth+1)*narrowStride(n) + blockSize
		room := guard.Bytes(t, 2*size, round%2 == 0)
		for i := range room {
			room[i] = uint8(i * round) // what earlier solves left must not matter
		}
		s.narrow = unsafe.Slice((*uint16)(unsafe.Pointer(&room[0])), size)
		var got, want [maxDepth + 1]int
		s.narrowMerge(&got, n, depth, symbolBits)
		s.packageMerge(&want, n, depth, symbolBits)
		if got != want {
			t.Fatalf("keys %v at depth %d: got %v, want %v", s.keys[:n], depth, got, want)
		}
	}
}

func TestNarrowLengthsMatchWideOnes(t *testing.T) {
	random := needKernels(t)
	var s Solver
	for size := 2; size <= MaxSymbols; size++ {
		counts, got := guard.Words(t, size, size%2 == 0), guard.Bytes(t, size, size%2 == 0)
		copy(counts[random.IntN(size-1):], randomKeys(random, size, 1+size%16))
		counts[0], counts[size-1] = max(counts[0], 1), max(counts[size-1], 1)
		if !s.Lengths(got, counts, 10+random.IntN(9)) {
			t.Fatalf("declined %v", counts)
		}
		// The keys are still in order.
		n, depth := size-countOf(counts, 0), int(slices.Max(got))
		symbolBits := uint32(bits.Len(uint(size - 1)))
		var placed [maxDepth + 1]int
		want := make([]uint8, size)
		s.packageMerge(&placed, n, depth, symbolBits)
		s.assign(want, placed[:depth], n, symbolBits)
		if !slices.Equal(got, want) {
			t.Fatalf("counts %v: got %v, want %v", counts, got, want)
		}
	}
}

func countOf(values []uint32, wanted uint32) (n int) {
	for _, v := range values {
		if v == wanted {
			n++
		}
	}
	return n
}
