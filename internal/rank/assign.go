package rank

import (
	"math"
	"sort"
)

// A Tier gives a value to the next Count symbols in rank order.
type Tier struct{ Count, Value int }

// A cut is the light end of a tier, which may fall among equal weights.
type cut struct {
	floor uint64 // the lightest key
	ties  uint32 // symbols of that key that the tier has yet to take
	alone bool   // no other key shares its bucket
	value int32
}

// A shortcut says that the next `left` symbols of a bucket all get one value.
type shortcut struct {
	left  uint32
	value int32
}

// Assign returns the value of each symbol's tier, where symbols rank heaviest
// first and the earlier first among equals. sorted is the result of
// [Descending], and the tiers cover it. Symbols that it left out get 0.
func Assign[W Number](weights []W, sorted []uint64, tiers []Tier) []int {
	positive := sort.Search(len(sorted), func(i int) bool { return sorted[i] == 0 })
	scale := newLogScale[W](sorted[max(positive, 1)-1], sorted[0], len(sorted))
	small := smallKeys[W](sorted)
	zeros := scale.last + small
	bucket := func(key uint64) uint64 {
		if key < small {
			return zeros - key
		}
		return scale.bucket(key)
	}

	cuts := findCuts(sorted, tiers, bucket)
	if positive == len(sorted) {
		cuts = append(cuts, cut{ties: math.MaxUint32, alone: true})
	}
	shortcuts := make([]shortcut, zeros+1)
	var next uint64
	for _, c := range cuts {
		for end := bucket(c.floor); next <= end; next++ {
			if next < end {
				shortcuts[next] = shortcut{math.MaxUint32, c.value}
			}
		}
	}

	values := make([]int, len(weights))
	for symbol, w := range weights {
		s := &shortcuts[bucket(key(w))]
		if s.left == 0 {
			*s = takeFrom(cuts, key(w))
		}
		values[symbol] = int(s.value)
		s.left--
	}
	return values
}

// smallKeys returns how many keys, from 0 up, get a bucket each. Those need no logarithm and
// no search, but the test for them pays only if nearly all symbols pass it.
func smallKeys[W Number](sorted []uint64) uint64 {
	most := uint64(min(len(sorted)/8, 1<<14))
	if IsFloat[W]() || sorted[len(sorted)/32] >= most {
		return 1
	}
	return min(sorted[len(sorted)/256], most) + 1
}

func findCuts(sorted []uint64, tiers []Tier, bucket func(key uint64) uint64) (cuts []cut) {
	start := 0
	for _, tier := range tiers {
		if tier.Count == 0 {
			continue
		}
		end := start + tier.Count
		floor := sorted[end-1]
		first := sort.Search(len(sorted), func(i int) bool { return sorted[i] <= floor })
		after := sort.Search(len(sorted), func(i int) bool { return sorted[i] < floor })
		alone := (first == 0 || bucket(sorted[first-1]) != bucket(floor)) &&
			(after == len(sorted) || bucket(sorted[after]) != bucket(floor))
		cuts = append(cuts, cut{floor, uint32(end - max(first, start)), alone, int32(tier.Value)})
		start = end
	}
	return cuts
}

// takeFrom finds the tier of the next symbol with this key.
func takeFrom(cuts []cut, key uint64) shortcut {
	c := &cuts[sort.Search(len(cuts), func(i int) bool {
		return key > cuts[i].floor || key == cuts[i].floor && cuts[i].ties > 0
	})]
	taken := uint32(1)
	if key == c.floor {
		if c.alone {
			taken = c.ties
		}
		c.ties -= taken
	}
	return shortcut{taken, c.value}
}
