package ordered

import (
	"context"
	"math"

	"github.com/prefixcode/prefixcode/internal/wide"
)

const none = -1

// An item is a leaf, or something made of several. All but the leaves are in pairing heaps.
type item struct {
	key            uint64 // the weight, saturated
	child, sibling int32
}

// A gap is the stretch from one remaining leaf to the next. Any two of its
// items may pair, the leaves at its two ends included.
type gap struct {
	leaf       int32 // at its left end
	heap       int32
	prev, next int32
}

// A row is items in order of position, which also breaks ties in weight. Both
// binary methods keep taking its lightest pair that has no leaf between the two.
type row struct {
	items   []item
	weights []wide.Int
	gaps    []gap
}

func newRow(items, leaves int) *row {
	return &row{make([]item, 0, items), make([]wide.Int, 0, items), make([]gap, 0, leaves+1)}
}

func (r *row) reset() {
	r.items = r.items[:0]
	r.weights = r.weights[:0]
	r.gaps = append(r.gaps[:0], gap{leaf: none, heap: none, prev: none, next: none})
}

func (r *row) add(weight wide.Int) {
	r.items = append(r.items, item{weight.Saturated(), none, none})
	r.weights = append(r.weights, weight)
}

func (r *row) addLeaf(weight wide.Int) {
	last := int32(len(r.gaps) - 1)
	r.gaps[last].next = last + 1
	r.gaps = append(r.gaps, gap{leaf: int32(len(r.items)), heap: none, prev: last, next: none})
	r.add(weight)
}

func (r *row) addPackage(weight wide.Int) {
	r.add(weight)
	last := &r.gaps[len(r.gaps)-1]
	last.heap = r.meld(last.heap, int32(len(r.items)-1))
}

// pairAll takes pairs until one item at most is left. It calls take with each,
// left one first, and puts back the item that take returns, unless that is none.
//
// Two items that are each the other's lightest partner pair sooner or later,
// whatever happens elsewhere. So no queue of all gaps is needed: it walks right
// to the first such pair, and one gap back after taking it, O(n) moves in all.
func (r *row) pairAll(ctx context.Context, take func(left, right int32) int32) error {
	for at, moves := int32(0), 0; at != none; moves++ {
		if moves%(1<<14) == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		g := &r.gaps[at]
		a, b := r.lightestTwo(g)
		if b == none || r.prefersNext(g, a, b) {
			at = g.next
			continue
		}
		at = r.remove(r.remove(at, a), b)
		g = &r.gaps[at]
		g.heap = r.meld(g.heap, take(min(a, b), max(a, b)))
		if g.prev != none {
			at = g.prev
		}
	}
	return nil
}

// before orders the items by weight and position, with none last.
func (r *row) before(a, b int32) bool {
	if a == none || b == none {
		return a != none
	}
	x, y := r.items[a].key, r.items[b].key
	switch {
	case x != y:
		return x < y
	case x != math.MaxUint64:
		return a < b
	case a < b:
		return !r.weights[b].Less(r.weights[a])
	}
	return r.weights[a].Less(r.weights[b])
}

func (r *row) rightLeaf(g *gap) int32 {
	if g.next == none {
		return none
	}
	return r.gaps[g.next].leaf
}

func (r *row) lightestTwo(g *gap) (first, second int32) {
	first, second = g.leaf, r.rightLeaf(g)
	if r.before(second, first) {
		first, second = second, first
	}
	switch {
	case !r.before(g.heap, second):
		return first, second
	case r.before(first, g.heap):
		return first, g.heap
	}
	runnerUp := r.runnerUp(g.heap)
	if r.before(runnerUp, first) {
		return g.heap, runnerUp
	}
	return g.heap, first
}

// prefersNext reports whether one of a pair is the gap's right leaf, and has a lighter partner in the next gap.
func (r *row) prefersNext(g *gap, a, b int32) bool {
	partner := a
	switch r.rightLeaf(g) {
	case a:
		partner = b
	case b:
	default:
		return false
	}
	next := &r.gaps[g.next]
	return r.before(next.heap, partner) || r.before(r.rightLeaf(next), partner)
}

// remove takes an item out of a gap, and returns the gap that this is then part of.
// The item is the lightest there, or else a leaf at one of its ends.
func (r *row) remove(at, taken int32) int32 {
	g := &r.gaps[at]
	switch taken {
	case g.heap:
		g.heap = r.runnerUp(taken)
		r.items[taken].child = none
		return at
	case g.leaf:
		at = g.prev
		g = &r.gaps[at]
	}
	closed := r.gaps[g.next]
	g.heap = r.meld(g.heap, closed.heap)
	g.next = closed.next
	if g.next != none {
		r.gaps[g.next].prev = at
	}
	return at
}

// meld joins two heaps, whose roots have no siblings.
func (r *row) meld(a, b int32) int32 {
	if r.before(b, a) {
		a, b = b, a
	}
	if b != none {
		r.items[b].sibling = r.items[a].child
		r.items[a].child = b
	}
	return a
}

// runnerUp melds a root's children into one, in the pairing heap's two passes, and returns it.
func (r *row) runnerUp(root int32) int32 {
	items := r.items
	pairs := int32(none) // a list, last pair first
	for a := items[root].child; a != none; {
		b, rest := items[a].sibling, int32(none)
		if b != none {
			rest = items[b].sibling
		}
		pair := r.meld(a, b)
		items[pair].sibling = pairs
		pairs, a = pair, rest
	}
	heap := int32(none)
	for pairs != none {
		rest := items[pairs].sibling
		items[pairs].sibling = none
		heap = r.meld(heap, pairs)
		pairs = rest
	}
	items[root].child = heap
	return heap
}
