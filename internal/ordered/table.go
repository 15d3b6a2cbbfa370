package ordered

import (
	"context"
	"fmt"
	"math/big"

	"github.com/prefixcode/prefixcode/internal/solve"
	"github.com/prefixcode/prefixcode/internal/wide"
)

const (
	// maxIntervalSymbols is the most symbols that the interval DP takes, which bounds its memory.
	maxIntervalSymbols = 1024

	// maxSteps is some seconds of work. A step is one split tried in floating point.
	maxSteps   = 4_000_000_000
	exactSteps = 8   // the charge for an exact sum
	cellSteps  = 100 // and for an interval, which bounds the plans to 80 MB

	// More symbols never cost less, so the first head and the last tail of so many splits bound them all.
	block = 16

	// An estimate is a sum of 2^10 terms at most, none negative, so it is within 2^-42 of the truth.
	// Estimates that differ by less than this share, or by what underflow may lose, decide nothing.
	doubtShare = 0x1p-40
	doubtFloor = 0x1p-1000
)

// A table holds the least cost of each interval of symbols, from one up to but not including another.
type table struct {
	*plan
	estimates []float64  // a square that has each twice, so that both a row and a column are contiguous
	exact     []wide.Int // by interval; nil where the estimates do
	stride    int
	sides     [2]*table // of a forest
}

// A cost is one entry of a table.
type cost struct {
	estimate float64
	exact    wide.Int
}

func interval(from, to int) int { return to*(to-1)/2 + from }

func (t *table) span(from, to int) cost {
	c := cost{estimate: t.estimates[from*t.stride+to]}
	if t.exact != nil {
		c.exact = t.exact[interval(from, to)]
	}
	return c
}

func (t *table) set(from, to int, c cost) {
	t.estimates[from*t.stride+to] = c.estimate
	t.estimates[to*t.stride+from] = c.estimate
	if t.exact != nil {
		t.exact[interval(from, to)] = c.exact
	}
}

// A search fills tables. Floating point rules out most splits, and exact sums decide among the rest.
type search struct {
	Problem
	ctx         context.Context
	estimatesDo bool // they are exact, or may be rounded and cannot underflow
	shift       int  // an estimate is a cost ÷ 2^shift, so that none overflows
	steps       int64
}

func newSearch(ctx context.Context, p Problem) (*search, error) {
	n := len(p.Weights)
	if n > maxIntervalSymbols {
		return nil, solve.TooLargeError(fmt.Sprintf(
			"an ordered code with a radix above 2, gaps in its lengths or a penalty that is not convex is limited to %d symbols, and this has %d",
			maxIntervalSymbols, n))
	}
	bits := p.costBound().MulInt(n).BitLen() // with no last level, depths go up to n
	if int64(bits)*int64(n)*int64(n) > 1<<30 {
		return nil, errTooHard(n)
	}
	return &search{Problem: p, ctx: ctx, estimatesDo: bits <= 53 || p.MayRound && bits <= 1000, shift: max(0, bits-1000)}, nil
}

// sumSteps returns the charge for an exact sum of about this size.
func sumSteps(sum wide.Int) int64 {
	if bits := sum.BitLen(); bits >= 128 {
		return 10 * exactSteps * slowdown(bits)
	}
	return exactSteps
}

func errTooHard(symbols int) error {
	return solve.TooLargeError(fmt.Sprintf(
		"the exact search for an ordered code of these %d symbols passes its limit; lower the max length, or use radix 2, a range of lengths and a convex penalty", symbols))
}

func (s *search) check() error {
	if s.steps > maxSteps {
		return errTooHard(len(s.Weights))
	}
	return s.ctx.Err()
}

func (s *search) newTable(p *plan) *table {
	n := len(s.Weights)
	t := &table{plan: p, estimates: make([]float64, (n+1)*(n+1)), stride: n + 1}
	if !s.estimatesDo {
		t.exact = make([]wide.Int, interval(0, n+1))
	}
	s.steps += cellSteps * int64(interval(0, n+1))
	return t
}

// newForest returns a table for the trees of two others side by side, filled for lone symbols only.
func (s *search) newForest(left, right *table) *table {
	n := len(s.Weights)
	t := s.newTable(&plan{reach: min(n, left.reach+right.reach), left: left.plan, right: right.plan, splits: make([]uint16, interval(0, n+1))})
	t.sides = [2]*table{left, right}
	for i := range n {
		t.set(i, i+1, left.span(i, i+1))
	}
	return t
}

func (s *search) setLeaves(t *table, penalty wide.Int) {
	for i, w := range s.Weights {
		exact := w.Mul(penalty)
		value := new(big.Float).SetInt(exact.Big())
		estimate, _ := value.SetMantExp(value, -s.shift).Float64()
		t.set(i, i+1, cost{estimate, exact})
	}
}

// lumps returns the table in which every symbol pays the same penalty.
func (s *search) lumps(penalty wide.Int) *table {
	n := len(s.Weights)
	t := s.newTable(&plan{reach: n})
	s.setLeaves(t, penalty)
	for from := range n {
		for to := from + 2; to <= n; to++ {
			s.setSum(t, from, to, t.span(from, to-1), t.span(to-1, to))
		}
	}
	return t
}

func (s *search) setSum(t *table, from, to int, a, b cost) {
	sum := cost{estimate: a.estimate + b.estimate}
	if !s.estimatesDo {
		sum.exact = a.exact.Add(b.exact)
		s.steps += sumSteps(sum.exact)
	}
	t.set(from, to, sum)
}

// split fills in a forest's interval of two symbols or more. Neither part need be
// empty, as cutting a tree in two takes no symbol deeper.
func (s *search) split(t *table, from, to int) {
	left, right := t.sides[0], t.sides[1]
	first, last := max(from+1, to-right.reach), min(to-1, from+left.reach)
	heads := left.estimates[from*t.stride:][:last+1]
	tails := right.estimates[to*t.stride:][:last+1]

	best := min(max(int(t.splits[interval(from, to-1)]), first), last) // the last interval's is often near
	least := heads[best] + tails[best]
	for start := first; start <= last; start += block {
		end := min(start+block, last+1)
		s.steps += 2
		if heads[start]+tails[end-1] > withDoubt(least) {
			continue
		}
		s.steps += block
		for at := start; at < end; at++ {
			if sum := heads[at] + tails[at]; sum < least {
				best, least = at, sum
			}
		}
	}
	if !s.estimatesDo {
		best = s.settleDoubts(t, from, to, best, first, heads, tails)
	}
	t.splits[interval(from, to)] = uint16(best)
	s.setSum(t, from, to, left.span(from, best), right.span(best, to))
}

// withDoubt returns the largest estimate whose cost may be as low as this one's.
func withDoubt(estimate float64) float64 { return estimate + float64(estimate*doubtShare) + doubtFloor }

// settleDoubts returns the best split, by the exact costs of those whose estimates are near that of the guess.
func (s *search) settleDoubts(t *table, from, to, guess, first int, heads, tails []float64) (best int) {
	exactSum := func(at int) wide.Int {
		sum := t.sides[0].exact[interval(from, at)].Add(t.sides[1].exact[interval(at, to)])
		s.steps += sumSteps(sum)
		return sum
	}
	doubt := withDoubt(heads[guess] + tails[guess])
	var lowest wide.Int // worked out at the first doubt
	best = guess
	for start := first; start < len(heads); start += block {
		end := min(start+block, len(heads))
		s.steps += 2
		if heads[start]+tails[end-1] > doubt {
			continue
		}
		s.steps += block
		for at := start; at < end; at++ {
			if heads[at]+tails[at] > doubt || at == guess {
				continue
			}
			if lowest == (wide.Int{}) {
				lowest = exactSum(best)
			}
			if sum := exactSum(at); sum.Less(lowest) {
				best, lowest = at, sum
			}
		}
	}
	return best
}
