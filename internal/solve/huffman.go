package solve

import (
	"context"

	"github.com/prefixcode/prefixcode/internal/wide"
)

// Huffman is two-queue, bottom-merge Huffman coding in any radix, truncated
// when as many trees remain as the first level has nodes (Baer, "Twenty (or so)
// Questions", section VII). It takes O(n) time and space.
//
// It minimises the mean length and ignores every level but the first, so the
// profile may be longer than p.Levels.
func Huffman(ctx context.Context, p Problem) (Profile, error) {
	f := p.forest()
	merged := make([]wide.Int, 0, f.branches)
	consumed := make([]uint32, f.branches+1)
	leaf, head := f.leaves-1, 0
	for range f.branches {
		var sum wide.Int
		for range f.radix {
			// Taking the leaf on a tie is what gives the least height.
			if leaf >= 0 && (head == len(merged) || !merged[head].Less(p.Weight(leaf))) {
				sum = sum.Add(p.Weight(leaf))
				leaf--
			} else {
				sum = sum.Add(merged[head])
				head++
			}
		}
		merged = append(merged, sum)
		consumed[len(merged)] = uint32(head)
	}
	return f.fromMerges(nil, consumed), ctx.Err()
}

// fromMerges reads the profile off a Huffman run whose first k merges consumed
// consumed[k] merged items. Merges happen deepest first, so if k internal nodes
// lie at some level or below, consumed[k] of them lie below it.
func (f forest) fromMerges(buffer []int, consumed []uint32) Profile {
	placed := buffer[:0]
	for branches := f.branches; branches > 0; {
		deeper := int(consumed[branches])
		placed = append(placed, f.leaves-(f.radix*branches-deeper))
		branches = deeper
	}
	return fromCumulative(append(placed, f.leaves), f.symbols)
}
