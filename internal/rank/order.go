package rank

import (
	"cmp"
	"math"
	"slices"
)

// Order is [Descending] with the place that each weight came from, the earlier first among equals.
func Order[W Number](weights []W, keepZeros bool) (places []int, keys []uint64) {
	exact := !IsFloat[W]() && len(weights) > 0 && key(slices.Max(weights)) <= math.MaxUint32
	coarse := make([]uint32, len(weights))
	for i, w := range weights {
		if exact {
			coarse[i] = uint32(w)
		} else if w > 0 {
			coarse[i] = max(uint32(math.Float64bits(float64(w))>>31), 1) // the exponent and 21 bits
		}
	}
	sorted, keys := new(Sorter).Sort(coarse)
	places = make([]int, len(sorted), len(weights))
	for i, place := range sorted {
		places[i] = int(place)
	}
	if !exact {
		refine(weights, places, keys)
	}
	for i := 0; keepZeros && i < len(weights); i++ {
		if weights[i] == 0 {
			places = append(places, i)
			keys = append(keys, 0)
		}
	}
	return places, keys
}

// refine sorts each group whose coarse keys are equal, and puts the true keys in their stead.
func refine[W Number](weights []W, places []int, keys []uint64) {
	for start, end := 0, 0; start < len(keys); start = end {
		for end < len(keys) && keys[end] == keys[start] {
			end++
		}
		if end-start > 1 {
			slices.SortFunc(places[start:end], func(a, b int) int { return cmp.Or(cmp.Compare(weights[b], weights[a]), a-b) })
		}
	}
	for i, place := range places {
		keys[i] = key(weights[place])
	}
}
