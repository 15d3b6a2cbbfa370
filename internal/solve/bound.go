package solve

import "math"

// A block is a link between two of a prefix's open levels, with its best number
// of symbols that stay. The levels that it passes over lie off the convex hull.
type block struct {
	from, to int // places in the open levels
	staying  int
	total    float64 // of this block and those before
}

// A chain is the open levels of a prefix under one multiplier.
type chain struct {
	*market
	*prefix
	rents  *multiplier
	blocks []block
}

// bound returns the least that the steps below a prefix's first open level can
// cost under one multiplier, and leaves the blocks of its open levels in c.
func (c *chain) bound(p *prefix, price int) float64 {
	c.prefix = p
	c.rents = c.at(price, int(p.open[0]))
	c.blocks = c.blocks[:0]
	for place := 1; place < len(p.open); place++ {
		kept, b := c.pool(place, int(p.open[place]), false)
		c.blocks = append(c.blocks[:kept], b)
	}
	last, least := int(p.open[len(p.open)-1]), math.Inf(1)
	if p.further == 0 {
		least = c.stop(c.rents, last)
		if len(c.blocks) > 0 {
			least += c.blocks[len(c.blocks)-1].total
		}
	}
	for i := 0; p.further > 0 && i < len(c.tolls[last]); i++ {
		to, far := last+1+i, c.far(last, last+1+i)
		_, b := c.pool(len(p.open), to, far)
		rest := 0.0
		if !far {
			rest = c.stop(c.rents, to)
		}
		if after := int(p.further) - 2*c.counted; !far && after >= 0 {
			if onward := c.onward(c.rents, to, b.staying); onward != nil {
				rest = min(rest, onward[after*c.counted])
			}
		}
		least = min(least, b.total+rest)
	}
	return safely(least, float64(c.rents.rents[p.open[0]]*float64(p.capacity)))
}

// pool links the open levels before a place to a deeper level. Fewer symbols cannot stay
// at a link than at the one before, so it swallows the blocks that keep more.
func (c *chain) pool(place, to int, far bool) (kept int, b block) {
	var toll, saved float64
	b = block{from: place - 1, to: place}
	for kept = len(c.blocks); ; kept-- {
		c.spend(1)
		from := int(c.open[b.from])
		toll, saved = c.toll(from, to), c.saved(c.rents, from, to, far)
		if known := c.rents.exitsAt(from).stayAt; to-from <= len(known) && far == c.far(from, to) {
			b.staying = int(known[to-from-1])
		} else {
			c.spend(2)
			b.staying = c.stay(toll, saved)
		}
		b.staying = max(b.staying, int(c.fewest))
		if b.from == 0 {
			b.staying = min(b.staying, int(c.most))
		}
		if kept == 0 || c.blocks[kept-1].staying <= b.staying {
			break
		}
		b.from = c.blocks[kept-1].from
	}
	b.total = c.link(toll, saved, b.staying)
	if kept > 0 {
		b.total += c.blocks[kept-1].total
	}
	for passed := b.from + 1; passed < place && !far; passed++ {
		b.total += c.surcharge(int(c.open[b.from]), int(c.open[passed]), to, b.staying)
	}
	return kept, b
}

// surcharge returns the least that it costs to put a symbol on a level that a
// block passes over. Every level of a prefix has one.
func (c *chain) surcharge(from, level, to, staying int) float64 {
	c.spend(1)
	rents := c.rents.rents
	extra := rents[level] - rents[to] - float64(c.weights[staying]*c.toll(level, to))
	if staying > int(c.fewest) {
		extra = min(extra, float64(c.weights[staying-1]*c.toll(from, level))-(rents[from]-rents[level]))
	}
	return max(extra, 0)
}

// climb moves a prefix to the price that gives the highest bound, and returns that.
// The bound is all but concave in the price. It stops early at one that is enough.
func (c *chain) climb(p *prefix, enough float64) float64 {
	best := c.bound(p, int(p.price))
	try := func(stride int) bool {
		price := int(p.price) + stride
		price -= (price + dearest) % max(stride, -stride) // long strides land on the same few prices
		if price < 40*pricesPerOctave-dearest || price > dearest-40*pricesPerOctave || best >= enough || c.err != nil {
			return false
		}
		// A gain within the rounding error would lead on for ever.
		bound := c.bound(p, price)
		if bound <= best+float64(1e-9*math.Abs(best)) {
			return false
		}
		best, p.price = bound, int32(price)
		return true
	}
	stride := 1
	if !try(stride) {
		stride = -1
		if !try(stride) {
			return best
		}
	}
	for try(2 * stride) {
		stride *= 2
	}
	for stride != 0 {
		if !try(stride) && !try(-stride) {
			stride /= 2
		}
	}
	return best
}
