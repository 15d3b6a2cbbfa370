package oracle

// DigitCosts returns the least Σ weight × penalty(summed digit costs), or false if there is no code.
// It tries every way to deal each subset of the symbols to a node's children, so it suits 8 symbols or so.
// A negative penalty forbids a cost.
func DigitCosts(weights []int64, costs []int, minLen, maxLen int, penalty func(cost int) int64) (int64, bool) {
	const none = 1 << 60
	type state struct{ set, digit, cost, depth int }
	known := make(map[state]int64)
	// deal gives the set to the children from s.digit on.
	var deal func(s state) int64
	place := func(set, cost, depth int) int64 {
		best := deal(state{set, 0, cost, depth})
		for i, w := range weights {
			if set == 1<<i && depth >= minLen && penalty(cost) >= 0 {
				best = min(best, w*penalty(cost))
			}
		}
		return best
	}
	deal = func(s state) int64 {
		if s.set == 0 {
			return 0
		}
		if s.digit == len(costs) || s.depth == maxLen {
			return none
		}
		if best, ok := known[s]; ok {
			return best
		}
		best := deal(state{s.set, s.digit + 1, s.cost, s.depth})
		for part := s.set; part > 0; part = (part - 1) & s.set {
			best = min(best, place(part, s.cost+costs[s.digit], s.depth+1)+deal(state{s.set &^ part, s.digit + 1, s.cost, s.depth}))
		}
		known[s] = best
		return best
	}
	best := deal(state{set: 1<<len(weights) - 1})
	return best, best < none
}
