package solve

import (
	"context"

	"github.com/prefixcode/prefixcode/internal/wide"
)

// Boundary is boundary package-merge (Katajainen, Moffat and Turpin, section 4,
// algorithm BoundaryPM), here for any radix, min length and convex penalty. It
// takes O(nL) time, and a fixed pool of O(L²) nodes whatever n is.
//
// In place of a tree, an item is a chain: how many leaves its own list holds up
// to it, then the same for the last item packaged from the next list, and so on.
func Boundary(ctx context.Context, p Problem) (Profile, error) {
	levels := len(p.Levels)
	// The last chain of each list is all that is live, so a collection frees half the pool.
	b := boundaryLists{demand: newDemand(ctx, p), last: make([]int32, levels), pool: make([]chainNode, levels*levels+1)}
	for level := levels - 2; level > 0; level-- {
		b.lookAhead(level)
	}
	for range p.Radix * b.forest.branches {
		if _, ok := b.next(1); !ok {
			return nil, ctx.Err()
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	active := make([]int, levels)
	for level, node := 1, b.last[1]; node != noNode; level, node = level+1, b.pool[node].tail {
		active[level] = int(b.pool[node].leaves)
	}
	return b.forest.fromCoins(active), nil
}

type chainNode struct {
	leaves int32
	tail   int32 // links the free list too
	inUse  bool
}

const noNode = 0

type boundaryLists struct {
	demand
	last []int32 // the last chain of each list
	pool []chainNode
	free int32
}

func (b *boundaryLists) next(level int) (weight wide.Int, ok bool) {
	weight, isPackage, ok := b.choose(level)
	if !ok {
		return weight, false
	}
	node, tail := b.allocate(), b.pool[b.last[level]].tail
	if isPackage {
		tail = b.last[level+1]
	}
	b.pool[node] = chainNode{leaves: int32(b.lists[level].leaves), tail: tail}
	b.last[level] = node
	if isPackage {
		b.lookAhead(level)
	}
	return weight, true
}

func (b *boundaryLists) lookAhead(level int) {
	list := &b.lists[level]
	list.ahead, list.hasPackage = wide.Int{}, true
	for i := 0; i < b.Radix && list.hasPackage; i++ {
		weight, ok := b.next(level + 1)
		list.ahead = list.ahead.Add(weight)
		list.hasPackage = ok
	}
}

func (b *boundaryLists) allocate() int32 {
	if b.free == noNode {
		b.markAndCollect()
	}
	node := b.free
	b.free = b.pool[node].tail
	return node
}

func (b *boundaryLists) markAndCollect() {
	for _, node := range b.last {
		for ; node != noNode && !b.pool[node].inUse; node = b.pool[node].tail {
			b.pool[node].inUse = true
		}
	}
	for node := int32(len(b.pool) - 1); node != noNode; node-- {
		if !b.pool[node].inUse {
			b.pool[node].tail, b.free = b.free, node
		}
		b.pool[node].inUse = false
	}
}
