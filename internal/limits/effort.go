package limits

import (
	"context"

	"github.com/prefixcode/prefixcode/internal/solve"
)

// The work of a solve is known before each part of it starts. A step is under a nanosecond.
const (
	mostSteps  = 8_000_000_000
	setupSteps = 30 // for each symbol, whatever the method
	mergeSteps = 8  // for each symbol at each level of the knapsack
)

// ErrTooLarge refuses a problem that would take more than some seconds.
const ErrTooLarge = solve.TooLargeError("these symbol limits leave too many lengths to try; set or lower the max length")

type effort struct {
	ctx  context.Context
	left int64
}

func (e *effort) spend(steps int64) error {
	e.left -= steps
	if e.left < 0 {
		return ErrTooLarge
	}
	return e.ctx.Err()
}

// slowdown returns how many times as long as in one word it takes to add and compare numbers of so many bits.
func slowdown(bits int) int64 {
	switch {
	case bits <= wordBits:
		return 1
	case bits < 127:
		return 8
	}
	return 100 + int64(bits)/16
}

// wordBits leaves room to add two numbers in a uint64.
const wordBits = 62
