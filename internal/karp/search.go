package karp

import (
	"container/heap"
	"math"
	"slices"

	"github.com/prefixcode/prefixcode/internal/wide"
)

// A branch is its parent with one row held to a narrower span.
type branch struct {
	parent *branch
	row    int
	values span
	floor  wide.Int
	depth  int

	record *record // takes what this branch adds to the floor; may be nil
	moved  float64 // how far it pushes its row
}

// A frontier is a heap of branches, the lowest floor first and then the deepest.
type frontier []*branch

func (f frontier) Len() int      { return len(f) }
func (f frontier) Swap(i, j int) { f[i], f[j] = f[j], f[i] }
func (f *frontier) Push(b any)   { *f = append(*f, b.(*branch)) }

func (f frontier) Less(i, j int) bool {
	if order := f[i].floor.Cmp(f[j].floor); order != 0 {
		return order < 0
	}
	return f[i].depth > f[j].depth
}

func (f *frontier) Pop() any {
	last := (*f)[len(*f)-1]
	*f = (*f)[:len(*f)-1]
	return last
}

// A search is branch and bound on one program: best first, with dives that find good trees.
type search struct {
	*solver
	*program
	limits  []span // of the branch in hand
	relaxed *simplex
	open    frontier
	history []history // of each row

	inner []int64 // the best solution
	least wide.Int
}

func newSearch(s *solver, p *program) *search {
	limits := slices.Clone(p.spans)
	return &search{solver: s, program: p, limits: limits, relaxed: newSimplex(s, p, limits), history: make([]history, len(p.rows))}
}

// run returns the best solution found, if any, and a floor for all of them.
func (s *search) run() (inner []int64, floor wide.Int, err error) {
	const diveEvery = 32
	s.open = frontier{{values: s.spans[0]}}
	for round := 0; len(s.open) > 0; round++ {
		floor = s.open[0].floor
		if s.beaten(floor) {
			break
		}
		if s.inner != nil && s.Tolerance.Sign() > 0 && s.nearEnough(s.realCost(s.least), s.realCost(floor)) {
			return s.inner, floor, nil
		}
		for b := heap.Pop(&s.open).(*branch); b != nil; {
			next, err := s.explore(b)
			if err != nil {
				heap.Push(&s.open, b)
				return s.inner, s.open[0].floor, err
			}
			b = next
			if b != nil && round%diveEvery != 0 {
				heap.Push(&s.open, b)
				break
			}
		}
	}
	return s.inner, s.least, nil
}

func (s *search) beaten(floor wide.Int) bool { return s.inner != nil && !floor.Less(s.least) }

// hopeless reports whether some slopes already prove that the branch in hand holds nothing better.
func (s *search) hopeless(slopes []float64) bool {
	return s.inner != nil && s.beaten(s.bound(s.multipliers(slopes), false))
}

// almostBeaten reports whether a floor is short of the best cost by so little that rounding may be the cause.
func (s *search) almostBeaten(floor wide.Int) bool {
	return s.inner != nil && floor.Less(s.least) && s.least.Sub(floor).BitLen()+36 < s.least.BitLen()
}

// explore bounds a branch and splits it. It returns the most promising part, and adds the others to the frontier.
func (s *search) explore(b *branch) (*branch, error) {
	if err := s.spend(2000 + 10*b.depth); err != nil || !s.narrow(b) {
		return nil, err
	}
	slopes, ray, err := s.relaxed.solve(s.hopeless)
	if err != nil {
		return nil, err
	}
	switch floor := s.bound(s.multipliers(slopes), ray); {
	case ray && floor.Sign() > 0:
		s.learn(b, wide.Max(b.floor, s.least))
		return nil, nil
	case ray:
		s.relaxed.reset()
	default:
		floor = wide.Max(b.floor, floor)
		s.learn(b, floor)
		b.floor = floor
	}
	rounded := s.round()
	s.try(rounded)
	if !ray && s.almostBeaten(b.floor) {
		b.floor = wide.Max(b.floor, s.bound(s.polished(), false))
	}
	if s.beaten(b.floor) {
		return nil, nil
	}

	part := func(row int, low, high int64) *branch {
		return &branch{parent: b, row: row, values: span{low, high}, floor: b.floor, depth: b.depth + 1}
	}
	if i, value := s.choose(); i >= 0 {
		near, far := part(i, s.limits[i].low, int64(value)), part(i, int64(value)+1, s.limits[i].high)
		near.record, far.record = &s.history[i].down, &s.history[i].up
		near.moved, far.moved = value-math.Floor(value), math.Ceil(value)-value
		if far.moved < near.moved {
			near, far = far, near
		}
		heap.Push(&s.open, far)
		return near, nil
	}
	// Floats see no more to gain, but have not proven it. Fixing the
	// cheapest nodes takes the heaviest weights out of the relaxation.
	for i, value := range rounded {
		values := s.limits[i]
		if values.low == values.high {
			continue
		}
		if value > values.low {
			heap.Push(&s.open, part(i, values.low, value-1))
		}
		if value < values.high {
			heap.Push(&s.open, part(i, value+1, values.high))
		}
		return part(i, value, value), nil
	}
	return nil, nil
}

// narrow sets the limits to those of a branch and to what follows from them. It reports whether any values are left.
func (s *search) narrow(b *branch) bool {
	copy(s.limits, s.spans)
	for ; b != nil; b = b.parent {
		s.limits[b.row] = span{max(s.limits[b.row].low, b.values.low), min(s.limits[b.row].high, b.values.high)}
	}
	for variable := 1; variable < len(s.parents); variable++ {
		nodes := s.nodes(variable, func(parent int) int64 { return s.limits[parent].high })
		s.limits[variable].high = min(s.limits[variable].high, nodes)
	}
	for i := range s.rows {
		var reach span
		for _, t := range s.rows[i].terms {
			a, b := t.factor*s.limits[t.variable].low, t.factor*s.limits[t.variable].high
			reach = span{reach.low + min(a, b), reach.high + max(a, b)}
		}
		s.work -= int64(4 * len(s.rows[i].terms))
		s.relaxed.settled[i] = reach.low == reach.high
		values := &s.limits[i]
		if values.low > values.high || reach.low > values.high || reach.high < values.low {
			return false
		}
		*values = span{max(values.low, reach.low), min(values.high, reach.high)}
	}
	return true
}

// nodes returns the number of nodes of a variable's kind, given the inner nodes of the kinds before it.
func (s *search) nodes(variable int, inner func(variable int) int64) (count int64) {
	for _, e := range s.parents[variable].from {
		count += inner(e.variable) * int64(len(s.digits[e.class].digits))
	}
	return count
}

// round returns whole numbers near the relaxation's, within the variables' limits.
func (s *search) round() []int64 {
	x := make([]int64, len(s.parents))
	for variable, value := range s.relaxed.x {
		if value > 0 {
			x[variable] = int64(math.Round(min(value, MaxSymbols)))
		}
		nodes := s.nodes(variable, func(parent int) int64 { return x[parent] })
		x[variable] = s.limits[variable].clamp(min(x[variable], nodes))
	}
	return x
}

// try keeps x if it is a solution, and the best so far.
func (s *search) try(x []int64) {
	var cost wide.Int
	values := make([]int64, len(s.rows))
	s.work -= evaluate(values, s.rows, x)
	for i, value := range values {
		r := &s.rows[i]
		if value < s.spans[i].low {
			return
		}
		cost = cost.Add(r.step.Mul(r.weights.after(value)))
		s.work -= 30
	}
	if !s.beaten(cost) {
		s.inner, s.least = x, cost
	}
}
