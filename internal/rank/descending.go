package rank

import (
	"math"
	"math/bits"
)

// Descending returns the weights heaviest first: integers as they are, floats as
// float64 bits. Zeros are left out unless keepZeros is set. The weights must be
// non-negative and fewer than 2^31.
//
// Real counts are mostly small, and those are only tallied. The others are dealt
// into buckets on a logarithmic scale, each small enough to be finished in cache.
func Descending[W Number](weights []W, keepZeros bool) []uint64 {
	tallyLimit := uint64(1)
	if !IsFloat[W]() {
		tallyLimit = uint64(min(len(weights)/2+1, 1<<16))
	}
	tally := make([]uint32, tallyLimit)
	large, rest := tallySmall(tally, make([]W, len(weights)/32), weights)
	lightest, heaviest := tallyOrSpan(tally, large, math.MaxUint64, 0)
	lightest, heaviest = tallyOrSpan(tally, rest, lightest, heaviest)
	if len(rest) > 0 {
		large = weights
	}

	n := len(weights)
	if !keepZeros {
		n -= int(tally[0])
		tally[0] = 0
	}
	sorted := make([]uint64, n)
	for k, count := range tally {
		fill(sorted[n-int(count):n], uint64(k))
		n -= int(count)
	}
	if n > 0 {
		sortLarge(sorted[:n], large, lightest, heaviest)
	}
	return sorted
}

// tallySmall counts the weights that have a place in tally, and sets the others aside in room,
// which spares sortLarge two passes. It returns those, and the weights that were left when room ran out.
func tallySmall[W Number](tally []uint32, room, weights []W) (large, rest []W) {
	n := 0
	for i, w := range weights {
		switch k := key(w); {
		case k < uint64(len(tally)):
			tally[k]++
		case n == len(room):
			return room, weights[i:]
		default:
			room[n] = w
			n++
		}
	}
	return room[:n], nil
}

// tallyOrSpan counts the weights that have a place in tally, and widens a range of keys to hold the others.
func tallyOrSpan[W Number](tally []uint32, weights []W, lightest, heaviest uint64) (uint64, uint64) {
	for _, w := range weights {
		if k := key(w); k < uint64(len(tally)) {
			tally[k]++
		} else {
			lightest, heaviest = min(lightest, k), max(heaviest, k)
		}
	}
	return lightest, heaviest
}

// fill doubles what it has written, as copy moves whole vectors.
func fill(run []uint64, key uint64) {
	filled := min(len(run), 16)
	for i := range filled {
		run[i] = key
	}
	for filled < len(run) {
		filled += copy(run[filled:], run[:filled])
	}
}

// sortLarge fills sorted with the keys from lightest to heaviest.
func sortLarge[W Number](sorted []uint64, weights []W, lightest, heaviest uint64) {
	scale := newLogScale[W](lightest, heaviest, len(sorted)>>8)
	buckets := make([]uint32, scale.last+1)
	for _, w := range weights {
		if k := key(w); k >= lightest {
			buckets[scale.bucket(k)]++
		}
	}
	countsToStarts(buckets)
	for _, w := range weights {
		if k := key(w); k >= lightest {
			next := &buckets[scale.bucket(k)]
			at := *next
			sorted[at] = k
			*next = at + 1
		}
	}
	var radix radixSort
	var start uint32
	for _, end := range buckets {
		radix.finish(sorted[start:end])
		start = end
	}
}

// finish sorts keys by enough of their leading bits to tell most of them apart,
// and then does the same for each group that still looks equal.
func (r *radixSort) finish(keys []uint64) {
	if len(keys) <= smallSort {
		insertionSort(keys)
		return
	}
	bottom, top := keys[0], keys[0]
	for _, k := range keys {
		bottom, top = min(bottom, k), max(top, k)
	}
	spread := uint(bits.Len64(top - bottom))
	width := min(spread, uint(bits.Len(uint(len(keys))))+4, 2*maxDigitBits)
	dropped := (spread - width) & 63 // the mask only spares a check of the shift
	copy(keys, r.sort(keys, top, dropped, width))
	for i := 1; dropped > 0 && i < len(keys); i++ {
		if keys[i-1] >= keys[i] {
			continue
		}
		group, start := (top-keys[i])>>dropped, i-1
		for start > 0 && (top-keys[start-1])>>dropped == group {
			start--
		}
		for i < len(keys) && (top-keys[i])>>dropped == group {
			i++
		}
		r.finish(keys[start:i])
	}
}
