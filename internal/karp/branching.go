package karp

import (
	"math"

	"github.com/prefixcode/prefixcode/internal/wide"
)

// A record is how much the floor has risen, for each unit that a row was pushed one way: its pseudo-cost.
type record struct{ gain, trials float64 }

type history struct{ down, up record }

// learn notes the floor that a branch has reached.
func (s *search) learn(b *branch, floor wide.Int) {
	if b.record == nil {
		return
	}
	if s.beaten(floor) {
		floor = wide.Max(b.floor, s.least)
	}
	b.record.gain += floor.Sub(b.floor).Scaled(0) / b.moved
	b.record.trials++
}

// expected returns the logarithm of the likely gain from a push, in a rough form that is the same on every CPU.
func (r record) expected(moved float64) float64 {
	return float64(math.Float64bits(float64(r.gain/max(r.trials, 1)*moved) + 0.01))
}

// choose returns the row with a fractional value whose two branches are likely
// to raise the floor most, or −1. A row that has never been tried comes first.
func (s *search) choose() (row int, value float64) {
	row, best := -1, 0.0
	for _, i := range s.branches {
		v := s.relaxed.values[i]
		if !s.relaxed.fractional(i) || s.rows[i].share < s.relaxed.blur {
			continue
		}
		h := s.history[i]
		if h.down.trials+h.up.trials == 0 {
			return i, v
		}
		if score := h.down.expected(v-math.Floor(v)) + h.up.expected(math.Ceil(v)-v); score > best {
			row, value, best = i, v, score
		}
	}
	return row, value
}
