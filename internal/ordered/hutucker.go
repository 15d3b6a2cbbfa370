package ordered

import (
	"cmp"
	"context"
	"slices"

	"github.com/prefixcode/prefixcode/internal/wide"
)

// huTucker solves the binary, linear problem with no last level, in O(n log n).
// The depths in the tree of its joins are those of an optimal ordered tree. With
// a min length it keeps only the lightest joins, which leave a tree for each root.
//
// A join takes the place of its right member. That breaks ties as if each
// symbol were a little heavier than all those before it could make up.
func huTucker(ctx context.Context, p Problem) ([]int, error) {
	n, roots := len(p.Weights), p.roots()
	r := newRow(n, n)
	r.reset()
	for _, w := range p.Weights {
		r.addLeaf(w)
	}
	joins := make([][2]int32, 0, n-1)
	var sums []pack
	if roots > 2 {
		sums = make([]pack, 0, n-1)
	}
	err := r.pairAll(ctx, func(left, right int32) int32 {
		sum := r.weights[left].Add(r.weights[right])
		r.weights[left] = wide.Int{} // frees a big one
		r.weights[right] = sum
		r.items[right].key = sum.Saturated()
		joins = append(joins, [2]int32{left, right})
		if roots > 2 {
			sums = append(sums, pack{sum, right, left})
		}
		return right
	})
	if err != nil {
		return nil, err
	}
	slices.SortFunc(sums, comparePacks)
	for i, sum := range sums {
		joins[i] = [2]int32{sum.other, sum.place}
	}

	depths := make([]int, n)
	for _, join := range slices.Backward(joins[:n-roots]) {
		depths[join[1]]++
		depths[join[0]] = depths[join[1]]
	}
	return depths, nil
}

// A pack is two items of a row, and stands at the place of one of them.
type pack struct {
	weight       wide.Int
	place, other int32
}

func comparePacks(a, b pack) int {
	return cmp.Or(a.weight.Cmp(b.weight), cmp.Compare(a.place, b.place))
}
