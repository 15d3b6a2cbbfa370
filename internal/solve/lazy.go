package solve

import (
	"context"

	"github.com/prefixcode/prefixcode/internal/wide"
)

// Lazy is package-merge driven by demand (Katajainen, Moffat and Turpin,
// section 4, algorithm LazyPM), here for any radix, min length and convex
// penalty. It builds only the trees that the top list asks for, and frees each
// once its leaves are counted. It takes O(nL) time and, at worst, O(nL) space.
func Lazy(ctx context.Context, p Problem) (Profile, error) {
	if err := p.checkListSize("lazy", 1<<28); err != nil {
		return nil, err
	}
	l := lazyLists{newDemand(ctx, p), make([]*tree, len(p.Levels))}
	for level := len(p.Levels) - 2; level > 0; level-- {
		l.lookAhead(level)
	}
	active := make([]int, len(p.Levels))
	for range p.Radix * l.forest.branches {
		item, _, ok := l.next(1)
		if !ok {
			return nil, ctx.Err()
		}
		item.countLeaves(active[1:])
	}
	return l.forest.fromCoins(active), ctx.Err()
}

// A demand is what the lazy and boundary methods share: for each level's list,
// the next leaf and the weight of the next package, which is formed ahead.
type demand struct {
	Problem
	ctx    context.Context
	forest forest
	lists  []list
	items  uint
}

type list struct {
	leaves     int // appended so far
	step       wide.Int
	ahead      wide.Int
	hasPackage bool
}

func newDemand(ctx context.Context, p Problem) demand {
	d := demand{Problem: p, ctx: ctx, forest: p.forest(), lists: make([]list, len(p.Levels))}
	for level := 1; level < len(p.Levels); level++ {
		d.lists[level].step = p.Step(level)
	}
	return d
}

// choose appends the lighter candidate to a list, the leaf on a tie. It is not
// ok if the list is at its end or the context is done.
func (d *demand) choose(level int) (weight wide.Int, isPackage, ok bool) {
	d.items++
	if d.items%(1<<16) == 0 && d.ctx.Err() != nil {
		for i := range d.lists {
			d.lists[i] = list{leaves: d.forest.leaves}
		}
	}
	l := &d.lists[level]
	if l.leaves < d.forest.leaves {
		weight = d.Weight(d.forest.leaves - 1 - l.leaves).Mul(l.step)
		if !l.hasPackage || !l.ahead.Less(weight) {
			l.leaves++
			return weight, false, true
		}
	}
	return l.ahead, true, l.hasPackage
}

// A tree is a leaf, or a package of items from the next deeper list.
type tree struct{ firstChild, sibling *tree }

type lazyLists struct {
	demand
	lookahead []*tree // the children of each list's next package
}

func (l *lazyLists) next(level int) (item *tree, weight wide.Int, ok bool) {
	weight, isPackage, ok := l.choose(level)
	item = new(tree)
	if ok && isPackage {
		item.firstChild = l.lookahead[level]
		l.lookAhead(level)
	}
	return item, weight, ok
}

func (l *lazyLists) lookAhead(level int) {
	list := &l.lists[level]
	list.ahead = wide.Int{}
	list.hasPackage = true
	l.lookahead[level] = nil
	for i := 0; i < l.Radix && list.hasPackage; i++ {
		child, weight, ok := l.next(level + 1)
		child.sibling, l.lookahead[level] = l.lookahead[level], child
		list.ahead = list.ahead.Add(weight)
		list.hasPackage = ok
	}
}

// countLeaves adds the leaves at each depth of the tree to active.
func (t *tree) countLeaves(active []int) {
	if t.firstChild == nil {
		active[0]++
	}
	for child := t.firstChild; child != nil; child = child.sibling {
		child.countLeaves(active[1:])
	}
}
