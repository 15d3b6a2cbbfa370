// Package vector finds optimal length-limited binary codes for histograms with
// sorting networks and bitonic merges, which AVX2 and NEON run without branching on the data.
package vector

import (
	"math"
	"math/bits"
)

//go:generate go run -C ../asmgen . -kernels vector -pkg vector -out ../vector/kernels_amd64.s -stubs ../vector/stubs_amd64.go
//go:generate go run -C ../asmgen ./neon -kernels vector -out ../vector/kernels_arm64.s

// MaxSymbols is the longest histogram that a Solver takes.
const MaxSymbols = 1024

const (
	blockSize = 64 // keys in eight registers
	halfBlock = blockSize / 2
)

// A Solver holds the buffers for one solve at a time. The zero value is ready.
type Solver struct {
	keys   []uint32 // count in the high bits, complemented symbol in the low bits
	leaves []uint32 // sorted counts, then a block of zeros
	lists  []uint32 // each level's packages, heaviest last, after a block of zeros
	narrow []uint16 //nolint:unused // on amd64, leaves and then lists for counts of 16 bits
	steps  []uint8  // how much longer each key's codeword is than the last; zeros between solves
}

// Lengths sets dst[:len(counts)] to the optimal lengths of at most maxLen ≥ 0.
// It declines, and leaves dst alone, if fewer than two symbols are in use, if no
// such code exists, or if a count and a symbol do not fit 32 bits together.
func (s *Solver) Lengths(dst []uint8, counts []uint32, maxLen int) (solved bool) {
	if len(counts) < 2 || len(counts) > MaxSymbols {
		return false
	}
	if len(s.keys) < len(counts)+2*blockSize {
		s.keys = make([]uint32, len(counts)+2*blockSize)
		s.leaves = make([]uint32, len(counts)+2*blockSize)
		s.steps = make([]uint8, len(counts)+1)
	}
	symbolBits := uint32(bits.Len(uint(len(counts) - 1)))
	n, union, total := packKeys(s.keys, counts, symbolBits)
	// No Huffman code is deeper than the logarithm of the total to the golden ratio.
	depth := min(maxLen, n-1, 3*bits.Len32(total)/2)
	if n < 2 || union>>(32-symbolBits) != 0 || (n-1)>>depth != 0 {
		return false
	}

	blocks := (n + blockSize - 1) / blockSize
	*blockAt(s.keys[n:], 0) = [blockSize]uint32{}
	sortKeys(s.keys, blocks)

	if hasNarrowKernels && union <= math.MaxUint16 {
		s.narrowLengths(dst[:len(counts)], counts, n, depth, symbolBits)
		return true
	}
	var placed [maxDepth + 1]int
	s.packageMerge(&placed, n, depth, symbolBits)
	s.assign(dst[:len(counts)], placed[:depth], n, symbolBits)
	return true
}

// assign gives the symbol of each key one more than the number of lengths that
// are used up before it. A loop for each length would end in a mispredicted branch.
func (s *Solver) assign(dst []uint8, placed []int, n int, symbolBits uint32) {
	keys, steps := s.keys[:n], s.steps[:n+1]
	for _, at := range placed {
		steps[at]++
	}
	clear(dst)
	length, symbolMask := uint8(0), uint32(1)<<symbolBits-1
	for i, key := range keys {
		length += steps[i]
		dst[^key&symbolMask] = length
	}
	clear(steps)
}

func blockAt(keys []uint32, block int) *[blockSize]uint32 {
	return (*[blockSize]uint32)(keys[block*blockSize:])
}

// sortKeys is a bitonic sort, largest first. All its comparators point one way,
// so the blocks that would round the count up to a power of two can be left out.
func sortKeys(keys []uint32, blocks int) {
	for i := range blocks {
		sortBlock(blockAt(keys, i))
	}
	for run := 1; run < blocks; run *= 2 {
		for start := 0; start+run < blocks; start += 2 * run {
			end := min(start+2*run, blocks)
			for i := start + run; i < end; i++ {
				mirrorBlocks(blockAt(keys, i^(2*run-1)), blockAt(keys, i))
			}
			for distance := run / 2; distance > 0; distance /= 2 {
				for i := start + distance; i < end; i = (i + 1) | distance {
					splitBlocks(blockAt(keys, i-distance), blockAt(keys, i))
				}
			}
			for i := start; i < end; i++ {
				settleBlock(blockAt(keys, i))
			}
		}
	}
}
