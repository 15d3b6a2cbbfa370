package solve

import (
	"context"
	"errors"
	"fmt"

	"github.com/prefixcode/prefixcode/internal/wide"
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

// An effort counts the steps of a search, so that it ends the same way on every machine.
type effort struct {
	ctx       context.Context
	left      int64
	nextCheck int64
	err       error

	floor      wide.Int                        // no code costs less, but for the best one found
	nearEnough func(cost, floor wide.Int) bool // nil if the search must finish
}

// searchSteps is some seconds of work, and bounds the memory of a search too.
const searchSteps = 200_000_000

const (
	visitSteps = 100 // the charge for remembering a state
	rungSteps  = 4   // and for trying a rung of a ladder, in 128 bits
)

// slowdown returns about how many times longer it takes to work with numbers of so many bits than within 128.
func slowdown(bits int) int {
	if bits <= 127 {
		return 1
	}
	return 10 + bits/64 + (bits/512)*(bits/512)
}

func newEffort(ctx context.Context, steps int64) *effort {
	return &effort{ctx: ctx, left: steps, nextCheck: steps}
}

// spend reports whether the search may go on.
func (e *effort) spend(steps int) bool {
	e.left -= int64(steps)
	if e.left < e.nextCheck {
		e.check()
	}
	return e.err == nil
}

func (e *effort) check() {
	e.nextCheck = max(e.left-1<<14, 0)
	if e.err == nil {
		e.err = e.ctx.Err()
	}
	if e.err == nil && e.left < 0 {
		e.err = errGaveUp
	}
}

func (e *effort) raiseFloor(floor wide.Int) { e.floor = wide.Max(e.floor, floor) }

// settle stops the search if its best code is near enough, and not yet known to be optimal.
func (e *effort) settle(best *champion) {
	if e.err == nil && e.nearEnough != nil && best.profile != nil && e.floor.Less(best.cost) && e.nearEnough(best.cost, e.floor) {
		e.err = errNearEnough
	}
}

var (
	errGaveUp     = TooLargeError("the exact search passed its limit of steps")
	errNearEnough = errors.New("the search met its tolerance")
)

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
