package solve

import (
	"fmt"
)

// A TooLargeError says which limit a problem passes, and what to do about it.
type TooLargeError string

func (e TooLargeError) Error() string { return string(e) }

// checkListSize refuses a problem whose package-merge lists would not fit in memory.
func (p Problem) checkListSize(method string, limit int64) error {
	if coins := int64(len(p.Weights)) * int64(len(p.Levels)); coins > limit {
		return TooLargeError(fmt.Sprintf("%s is limited to %d symbols × lengths, and this is %d × %d; set a max length, or use linear-space or the default",
			method, limit, len(p.Weights), len(p.Levels)))
	}
	return nil
}

// ConvexDepth bounds how far below the shortest length a convex penalty takes a
// code, if the total weight is under 2^spread times the lightest positive one.
// It goes no deeper than Huffman's code, whose weights grow like the Fibonacci
// numbers along a path, above a flat subtree of the weightless symbols.
func ConvexDepth(spread, flatLength int) int { return 3*spread/2 + flatLength + 2 }

// Narrowed drops the levels that a convex penalty over a range of lengths cannot reach.
func (p Problem) Narrowed() Problem {
	depth := ConvexDepth(p.Spread(), FlatLength(p.Radix, uint64(len(p.Weights))))
	p.Levels = p.Levels[:min(len(p.Levels), depth+1)]
	return p
}

// fanout returns the nodes of level `to` under one node of level `from`. More
// than one for each symbol is of no use, so it stops there.
func (p Problem) fanout(from, to int) int {
	return Capacity(p.Radix, p.Levels[to].Length-p.Levels[from].Length, len(p.Weights))
}

// roots returns the nodes of the first level, up to one for each symbol.
func (p Problem) roots() int { return Capacity(p.Radix, p.Levels[0].Length, len(p.Weights)) }

// descend returns how many symbols fit at the next level or above, up to n, if
// capacity fit at this level or above and placed of them stay there.
func descend(capacity, placed, fanout, n int) int {
	return int(min(int64(placed)+int64(capacity-placed)*int64(fanout), int64(n)))
}
