package rank

import (
	"math/bits"
	"slices"
)

const (
	maxDigitBits = 11 // 2,048 buckets keep the counters and the write heads in cache
	smallSort    = 24 // up to here an insertion sort beats clearing the buckets
)

// A radixSort holds the buffers of a least-significant-digit sort.
type radixSort struct {
	spare   []uint64
	buckets []uint32
}

// sort orders items stably by bits shift to shift+width of top − item, so the
// largest comes first. The result is in items or in r.spare.
func (r *radixSort) sort(items []uint64, top uint64, shift, width uint) []uint64 {
	if width == 0 {
		return items
	}
	widest := min(uint(bits.Len(uint(len(items))))+1, maxDigitBits)
	passes := (width + widest - 1) / widest
	digitBits := (width + passes - 1) / passes
	r.spare = grow(r.spare, len(items))
	r.buckets = grow(r.buckets, 1<<digitBits)
	for spare := r.spare; passes > 0; passes-- {
		scatter(spare, items, r.buckets, top, shift)
		items, spare = spare, items
		shift += digitBits
	}
	return items
}

// scatter is one pass of sort. The length of buckets is a power of two.
func scatter(dst, src []uint64, buckets []uint32, top uint64, shift uint) {
	if len(buckets) == 0 {
		return // lets the compiler drop the checks on buckets below
	}
	clear(buckets)
	mask := uint(len(buckets) - 1)
	shift &= 63 // the mask only spares a check of the shift
	for _, item := range src {
		buckets[uint((top-item)>>shift)&mask]++
	}
	countsToStarts(buckets)
	for _, item := range src {
		next := &buckets[uint((top-item)>>shift)&mask]
		at := *next
		dst[at] = item
		*next = at + 1
	}
}

func countsToStarts(buckets []uint32) {
	var total uint32
	for i, count := range buckets {
		buckets[i] = total
		total += count
	}
}

func insertionSort(items []uint64) {
	for i, item := range items {
		for ; i > 0 && items[i-1] < item; i-- {
			items[i] = items[i-1]
		}
		items[i] = item
	}
}

func grow[T uint32 | uint64](buffer []T, n int) []T { return slices.Grow(buffer[:0], n)[:n] }
