package favor

import "math"

const (
	beamWidth = 6 // five times as many would save only about 2% more of the merges
	placeBits = 3 // hold a place in the beam
)

// A beam keeps the cheapest drafts that it is offered, in no order.
type beam struct {
	drafts [beamWidth]draft
	keys   [beamWidth]int64 // a cost above its place, so that max finds both without a branch
	size   int
	next   int   // the place to fill: an empty one, or else the dearest
	bar    int64 // only a lower cost gets in
}

func (b *beam) clear() { b.size, b.next, b.bar = 0, 0, math.MaxInt64 }

// add returns the place for a draft whose cost is below the bar.
func (b *beam) add(cost int64) *draft {
	place := b.next
	b.keys[place] = cost<<placeBits | int64(place)
	b.size = min(b.size+1, beamWidth)
	b.next = b.size
	if b.size == beamWidth {
		dearest := b.keys[0]
		for _, key := range b.keys[1:] {
			dearest = max(dearest, key)
		}
		b.next, b.bar = int(dearest&(1<<placeBits-1)), dearest>>placeBits
	}
	return &b.drafts[place]
}
