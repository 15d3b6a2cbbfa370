package solve

import (
	"context"
	"errors"

	"github.com/prefixcode/prefixcode/internal/wide"
)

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
