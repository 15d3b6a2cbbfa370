package huff

import "github.com/prefixcode/prefixcode/huff/internal/bitmaps"

// detect plans e.set for the best of the strides 2, 4 and 8, from the lanes of a
// chunk that has just been counted. It reports false if none promises a gain.
func (e *Encoder) detect(src []byte) (found bool) {
	// Where the place of a byte says nothing about it, as in text, a contrast is about the chunk's size.
	const significant = 6
	best := e.whole.estimate - len(src)/1024
	for i, contrast := range contrasts(e.counter.Tallies(), &e.whole.counts) {
		if contrast < significant*int64(len(src)) {
			continue
		}
		if size := e.planFromLanes(&e.trial, 2<<i); size < best {
			best, found = size, true
			e.set.layout = e.trial.layout
			e.set.plans, e.trial.plans = e.trial.plans, e.set.plans
		}
	}
	return found
}

// contrasts measures what each of the strides 2, 4 and 8 tells apart that half of it
// does not: the sum of the squared differences between the counts of the planes that it parts.
func contrasts(lanes *[bitmaps.Lanes][256]uint16, counts *[256]uint32) [3]int64 {
	square := func(n int64) int64 { return n * n }
	var by2, by4, by8 int64
	for b, count := range counts {
		if count == 0 {
			continue
		}
		l0, l1, l2, l3 := int64(lanes[0][b]), int64(lanes[1][b]), int64(lanes[2][b]), int64(lanes[3][b])
		l4, l5, l6, l7 := int64(lanes[4][b]), int64(lanes[5][b]), int64(lanes[6][b]), int64(lanes[7][b])
		by8 += square(l0-l4) + square(l1-l5) + square(l2-l6) + square(l3-l7)
		by4 += square(l0+l4-l2-l6) + square(l1+l5-l3-l7)
		by2 += square(2*(l0+l2+l4+l6) - int64(count))
	}
	return [3]int64{by2, by4, by8}
}

// planFromLanes plans the planes of a stride that divides the lanes, with no phase
// and no rotation, and estimates their size. It needs no pass over the chunk.
func (e *Encoder) planFromLanes(s *planeSet, stride int) (size int) {
	s.reset(layout{stride: stride})
	lanes := e.counter.Tallies()
	for i := range s.plans {
		p := &s.plans[i]
		clear(p.counts[:])
		for lane := i; lane < len(lanes); lane += stride {
			for b, count := range &lanes[lane] {
				p.counts[b] += uint32(count)
			}
		}
		e.solve(p)
		size += maxHeader + p.estimate
	}
	return size
}
