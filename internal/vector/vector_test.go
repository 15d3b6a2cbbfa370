package vector

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/prefixcode/prefixcode/internal/test/guard"
)

func needKernels(t *testing.T) *rand.Rand {
	if !Available {
		t.Skip("this build or CPU has no vector kernels")
	}
	return rand.New(rand.NewPCG(3, 4))
}

func randomKeys(random *rand.Rand, n, width int) []uint32 {
	keys := make([]uint32, n)
	for i := range keys {
		keys[i] = random.Uint32() >> (32 - width) >> random.IntN(width+1)
	}
	return keys
}

func descending(keys []uint32) []uint32 {
	keys = slices.Sorted(slices.Values(keys))
	slices.Reverse(keys)
	return keys
}

func TestPackKeysMatchesTwin(t *testing.T) {
	random := needKernels(t)
	for size := range 300 {
		counts := randomKeys(random, size, 1+size%23)
		got, want := make([]uint32, size), make([]uint32, size)
		n, union, total := packKeys(got, counts, 9)
		wantN, wantUnion, wantTotal := packKeysPortable(want, counts, 9, 0)
		if !slices.Equal(got[:n], want[:wantN]) || union != wantUnion || total != wantTotal {
			t.Fatalf("counts %v: keys %v, want %v", counts, got[:n], want[:wantN])
		}
	}
}

func TestBlockKernelsMatchTwins(t *testing.T) {
	random := needKernels(t)
	type blocks = func(a, b *[blockSize]uint32)
	bitonic := func(settle func(*[blockSize]uint32)) blocks {
		return func(a, b *[blockSize]uint32) {
			sortBlockPortable(a)
			sortBlockPortable(b)
			mirrorBlocksPortable(a, b)
			settle(a)
			settle(b)
		}
	}
	for name, pair := range map[string][2]blocks{
		"sort":   {func(a, _ *[blockSize]uint32) { sortBlock(a) }, func(a, _ *[blockSize]uint32) { sortBlockPortable(a) }},
		"settle": {bitonic(settleBlock), bitonic(sortBlockPortable)},
		"mirror": {mirrorBlocks, mirrorBlocksPortable},
		"split":  {splitBlocks, splitBlocksPortable},
		"unpack": {func(a, b *[blockSize]uint32) { unpackCounts(a, b, 9) }, func(a, b *[blockSize]uint32) { unpackCountsPortable(a, b, 9) }},
	} {
		for round := range 500 {
			got := randomKeys(random, 2*blockSize, 1+round%32)
			want := slices.Clone(got)
			pair[0](blockAt(got, 0), blockAt(got, 1))
			pair[1](blockAt(want, 0), blockAt(want, 1))
			if !slices.Equal(got, want) {
				t.Fatalf("%s: got %v, want %v", name, got, want)
			}
		}
	}
}

func TestMergeKernelsMatchTwins(t *testing.T) {
	random := needKernels(t)
	for round := range 500 {
		blocks, width := round%5, 1+round%31
		leaves, deeper := descending(randomKeys(random, 256, width)), randomKeys(random, 256, width)
		slices.Sort(deeper)
		got := randomKeys(random, 256, 32)
		want := slices.Clone(got)
		pairBlocks(got, leaves, deeper, blocks, leaves[0])
		pairBlocksPortable(want, leaves, deeper, blocks, leaves[0])
		if !slices.Equal(got, want) {
			t.Fatalf("pairs %v, want %v", got, want)
		}
		a, b := (*[halfBlock]uint32)(leaves[round%200:]), (*[halfBlock]uint32)(deeper[120:])
		if got, want := countHeavier(a, b), countHeavierPortable(a, b); got != want {
			t.Fatalf("%d of %v outweigh %v, want %d", got, a, b, want)
		}
	}
}

func TestSortKeys(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for blocks := range MaxSymbols/blockSize + 1 {
		keys := randomKeys(random, blocks*blockSize, 32)
		want := descending(keys)
		if sortKeys(keys, blocks); !slices.Equal(keys, want) {
			t.Fatalf("%d blocks are not sorted: %v", blocks, keys)
		}
	}
}

// The root package compares results, and would not notice a Solver that always declined.
func TestSolverTakesOrdinaryHistograms(t *testing.T) {
	var s Solver
	got := make([]uint8, 7)
	if !s.Lengths(got, []uint32{1, 1, 0, 5, 7, 10, 14}, 4) || !slices.Equal(got, []uint8{4, 4, 0, 3, 2, 2, 2}) {
		t.Errorf("got %v", got)
	}
}

func TestKernelsStayInTheirSlices(t *testing.T) {
	random := needKernels(t)
	for size := 2; size <= MaxSymbols; size += 1 + size/20 {
		atEnd, depth := size%2 == 0, min(size-1, 10+size%5)
		counts := guard.Words(t, size, atEnd)
		for i := range counts {
			counts[i] = 1<<15 + random.Uint32N(1<<21)>>random.IntN(8)
		}
		room := size + 2*blockSize
		s := Solver{
			keys: guard.Words(t, room, atEnd), leaves: guard.Words(t, room, atEnd),
			lists: guard.Words(t, depth*room+halfBlock, atEnd), steps: make([]uint8, size+1),
		}
		if lengths := make([]uint8, size); !s.Lengths(lengths, counts, depth) || slices.Min(lengths) == 0 {
			t.Fatalf("%d counts: got %v", size, lengths)
		}
	}
}
