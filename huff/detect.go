package huff

import "github.com/prefixcode/prefixcode/huff/internal/bitmaps"

// detect plans e.set for the best of the strides 2, 4 and 8, from the lanes of a
// chunk that has just been counted. It reports false if none promises a gain.
func (e *Encoder) detect(src []byte) (found bool) {
	// More planes take longer to code, so each step must save 1% of the chunk. A byte saved takes a contrast of 8 to 11.
	margin := len(src) / 100
	best := e.whole.estimate
	for i, contrast := range contrasts(e.counter.Tallies(), &e.whole.counts, uint32(len(src)/1024)) {
		if contrast < 8*int64(margin) {
			continue
		}
		if size := e.planFromLanes(&e.trial, 2<<i); size < best-margin {
			best, found = size, true
			e.set.layout = e.trial.layout
			e.set.plans, e.trial.plans = e.trial.plans, e.set.plans
		}
	}
	return found
}

// contrasts measures what each of the strides 2, 4 and 8 tells apart that half of it
// does not: χ² between the planes that it parts. It passes over rare bytes, for speed.
func contrasts(lanes *[bitmaps.Lanes][256]uint16, counts *[256]uint32, rare uint32) [3]int64 {
	const fractionBits = 24
	square := func(n int64) int64 { return n * n }
	var by2, by4, by8 int64
	for b, count := range counts {
		if count <= rare {
			continue
		}
		l0, l1, l2, l3 := int64(lanes[0][b]), int64(lanes[1][b]), int64(lanes[2][b]), int64(lanes[3][b])
		l4, l5, l6, l7 := int64(lanes[4][b]), int64(lanes[5][b]), int64(lanes[6][b]), int64(lanes[7][b])
		weight := int64(1 << fractionBits / count)
		by8 += weight * (square(l0-l4) + square(l1-l5) + square(l2-l6) + square(l3-l7))
		by4 += weight * (square(l0+l4-l2-l6) + square(l1+l5-l3-l7))
		by2 += weight * square(2*(l0+l2+l4+l6)-int64(count))
	}
	return [3]int64{by2 >> fractionBits, by4 >> fractionBits, by8 >> fractionBits}
}

// planFromLanes plans the planes of a stride that divides the lanes, with no phase
// and no rotation, and estimates their size. It needs no pass over the chunk.
func (e *Encoder) planFromLanes(s *planeSet, stride int) (size int) {
	s.reset(layout{stride: stride})
	for i := range s.plans {
		p := &s.plans[i]
		e.countFromLanes(&p.counts, i, stride)
		e.solve(p)
		size += maxHeader + p.estimate
	}
	return size
}

// countFromLanes sets counts to the histogram of one plane of what has just been counted.
func (e *Encoder) countFromLanes(counts *[256]uint32, plane, stride int) {
	// Every stride adds four lanes, of which some are blank, so that one pass serves.
	var blank [256]uint16
	parts := [4]*[256]uint16{&blank, &blank, &blank, &blank}
	for i := range bitmaps.Lanes / stride {
		parts[i] = &e.counter.Tallies()[plane+i*stride]
	}
	first, second, third, fourth := parts[0], parts[1], parts[2], parts[3]
	for b := range counts {
		counts[b] = uint32(first[b]) + uint32(second[b]) + uint32(third[b]) + uint32(fourth[b])
	}
}
