package karp

import (
	"cmp"
	"maps"
	"math"
	"math/big"
	"slices"

	"github.com/prefixcode/prefixcode/internal/wide"
)

// A digitClass is the digits of one cost.
type digitClass struct {
	cost   int
	digits []uint16
}

func classify(costs []int) (classes []digitClass) {
	byCost := make(map[int][]uint16)
	for digit, cost := range costs {
		byCost[cost] = append(byCost[cost], uint16(digit))
	}
	for _, cost := range slices.Sorted(maps.Keys(byCost)) {
		classes = append(classes, digitClass{cost, byCost[cost]})
	}
	return classes
}

// A kind is a set of interchangeable nodes.
type kind struct {
	cost, depth int // without a max length, depths past the min length count as that
	shallowest  int // the least true depth
	variable    int // counts its inner nodes; −1 if it can have none
	from        []edge
}

// An edge leads from the inner nodes that a variable counts, by the digits of a class.
type edge struct{ variable, class int }

type term struct {
	variable int
	factor   int64
}

// A row is a sum of multiples of the variables, which is never negative. It costs
// step times the weight left after that many symbols.
type row struct {
	terms     []term
	extends   int    // an earlier row, or −1. Running totals are quicker to work out from the last one
	added     []term // the terms less those of that row
	step      wide.Int
	roughStep float64
	weights   *runs
	share     float64 // of the whole weight, that an ideal code gives a node at the row's cost
}

// evaluate sets the value of every row at x.
func evaluate[N int64 | float64](values []N, rows []row, x []N) (steps int64) {
	for i := range rows {
		var value N
		if rows[i].extends >= 0 {
			value = values[rows[i].extends]
		}
		for _, t := range rows[i].added {
			value += N(N(t.factor) * x[t.variable]) //nolint:unconvert // it forbids a fused multiply-add, so all CPUs agree
		}
		values[i] = value
		steps += int64(len(rows[i].added) + 3)
	}
	return steps
}

// A span is the values that a row may take.
type span struct{ low, high int64 }

func (s span) clamp(v int64) int64 { return max(s.low, min(v, s.high)) }

// A program is Karp's, up to a horizon of cost. Variable 0 counts the root.
type program struct {
	maxLen  int
	kinds   []*kind // by cost
	parents []*kind // the kind of each variable
	beyond  []edge  // to the nodes past the horizon
	next    int     // the least cost of those

	rows     []row // the variables themselves come first
	spans    []span
	spare    []int // the row that counts the leaves of each variable's kind
	branches []int // the rows to branch on, in order of preference

	base, unit *big.Rat // a real cost is base + unit × the rows' cost
}

func (p *program) realCost(cost wide.Int) *big.Rat {
	value := new(big.Rat).SetInt(cost.Big())
	return value.Add(value.Mul(value, p.unit), p.base)
}

func (s *solver) newProgram(horizon, maxLen int) (*program, error) {
	p := &program{maxLen: maxLen}
	if err := s.findKinds(p, horizon); err != nil {
		return nil, err
	}
	levels := s.addRows(p)
	return p, s.setSteps(p, levels)
}

// findKinds lists the kinds up to the horizon, and the edges that pass it.
func (s *solver) findKinds(p *program, horizon int) error {
	// Past the min length, an optimal tree forks at every node.
	deepest, lastDepth := s.MinLen+len(s.Weights)-1, s.MinLen
	if p.maxLen > 0 {
		deepest, lastDepth = min(deepest, p.maxLen), p.maxLen
	}
	byPlace := func(a, b *kind) int { return cmp.Or(a.cost-b.cost, a.depth-b.depth) }
	p.kinds = []*kind{{}}
	for i := 0; i < len(p.kinds); i++ {
		parent := p.kinds[i]
		parent.variable = -1
		if parent.shallowest >= deepest {
			continue
		}
		parent.variable = len(p.parents)
		p.parents = append(p.parents, parent)
		if len(p.parents) > maxKinds || len(p.kinds) > 4*maxKinds {
			return errWork
		}
		for class, digits := range s.digits {
			child := &kind{cost: parent.cost + digits.cost, depth: min(parent.depth+1, lastDepth), shallowest: parent.shallowest + 1}
			penalty, err := s.Penalty(max(child.cost, s.MinLen))
			if err == nil {
				err = s.spend(300)
			}
			if err != nil {
				return err
			}
			if penalty == nil {
				break
			}
			if child.cost > horizon {
				p.beyond = append(p.beyond, edge{parent.variable, class})
				p.next = min(cmp.Or(p.next, child.cost), child.cost)
				continue
			}
			at, found := slices.BinarySearchFunc(p.kinds, child, byPlace)
			if !found {
				p.kinds = slices.Insert(p.kinds, at, child)
			}
			known := p.kinds[at]
			known.shallowest = min(known.shallowest, child.shallowest)
			known.from = append(known.from, edge{parent.variable, class})
		}
	}
	return nil
}

// room returns how many symbols, of all that there are, fit under a node at this depth.
func (s *solver) room(p *program, depth int) int64 {
	n, room := int64(len(s.Weights)), int64(1)
	for ; room < n && (p.maxLen == 0 || depth < p.maxLen); depth++ {
		room *= int64(len(s.Costs))
	}
	return min(room, n)
}

func (p *program) addRow(factors []int64, extends int, share float64) int {
	r := row{terms: termsOf(factors), extends: extends, weights: noWeights, share: share}
	r.added = r.terms
	if extends >= 0 {
		added := slices.Clone(factors)
		for _, t := range p.rows[extends].terms {
			added[t.variable] -= t.factor
		}
		r.added = termsOf(added)
	}
	p.rows = append(p.rows, r)
	p.spans = append(p.spans, span{0, endless})
	return len(p.rows) - 1
}

func termsOf(factors []int64) (terms []term) {
	for variable, factor := range factors {
		if factor != 0 {
			terms = append(terms, term{variable, factor})
		}
	}
	return terms
}

// leastShare keeps the inverse of a share's square within a float64.
const leastShare = 1e-140

// A level is a cost that leaves may have, with the row that counts the leaves up to it.
type level struct{ cost, row int }

func (s *solver) addRows(p *program) (levels []level) {
	n, size := int64(len(s.Weights)), len(p.parents)
	for variable := range size {
		terms := []term{{variable, 1}}
		p.rows = append(p.rows, row{terms: terms, extends: -1, added: terms, weights: noWeights})
		p.spans = append(p.spans, span{0, n})
	}
	p.spans[0] = span{1, 1}
	p.spare = make([]int, size)
	share := 1.0
	p.rows[0].share = share

	leaves, inner, free := make([]int64, size), make([]int64, size), make([]int64, size)
	placed, forks := -1, -1 // the last rows of the two running totals
	grown := false          // this cost has added a variable
	for i := 1; i < len(p.kinds); i++ {
		k := p.kinds[i]
		share = max(math.Pow(s.decay, float64(k.cost)), leastShare)
		clear(free)
		for _, e := range k.from {
			free[e.variable] += int64(len(s.digits[e.class].digits))
		}
		if k.variable >= 0 {
			free[k.variable], inner[k.variable] = -1, 1
			grown = true
			p.spare[k.variable] = p.addRow(free, -1, share)
			p.rows[k.variable].share = share
		}
		if k.depth >= s.MinLen {
			for variable, factor := range free {
				leaves[variable] += factor
			}
		}
		if i+1 < len(p.kinds) && p.kinds[i+1].cost == k.cost {
			continue
		}
		if k.depth >= s.MinLen {
			placed = p.addRow(leaves, placed, share)
			levels = append(levels, level{k.cost, placed})
			p.branches = append(p.branches, placed)
		}
		// Each inner node adds radix − 1 leaves, so the relaxation likes to end on part of one,
		// which it can move from kind to kind. Only a branch on the running total stops that.
		if grown {
			forks = p.addRow(inner, forks, share)
			p.branches = append(p.branches, forks)
		}
		grown = false
	}
	for variable := range size {
		p.branches = append(p.branches, variable)
	}

	clear(free)
	for _, e := range p.beyond {
		free[e.variable] += int64(len(s.digits[e.class].digits)) * s.room(p, p.parents[e.variable].depth+1)
	}
	for variable, room := range free {
		leaves[variable] += min(room, n)
	}
	all := p.addRow(leaves, -1, share)
	p.spans[all].low = n
	return levels
}

// setSteps charges each level's row the rise of the penalty to the next level, as whole numbers with no common factor.
func (s *solver) setSteps(p *program, levels []level) error {
	if p.beyond != nil {
		levels = append(levels, level{cost: p.next})
	}
	if levels == nil {
		return ErrInfeasible
	}
	penalties := make([]*big.Rat, len(levels))
	scale := big.NewInt(1)
	for i, l := range levels {
		penalty, err := s.Penalty(l.cost)
		if err != nil {
			return err
		}
		shared := new(big.Int).GCD(nil, nil, scale, penalty.Denom())
		scale.Mul(scale, shared.Quo(penalty.Denom(), shared))
		penalties[i] = penalty
	}
	steps, factor := make([]*big.Int, len(levels)-1), new(big.Int)
	for i := range steps {
		step := new(big.Rat).Sub(penalties[i+1], penalties[i])
		steps[i] = step.Mul(step, new(big.Rat).SetInt(scale)).Num()
		factor.GCD(nil, nil, factor, steps[i])
	}
	for i, step := range steps {
		if step.Sign() <= 0 {
			continue
		}
		r := &p.rows[levels[i].row]
		r.step = wide.FromBig(step.Quo(step, factor))
		r.weights = s.weights
		if r.step.BitLen()+s.weights.rest[0].BitLen() > maxBits {
			return ErrTooWide
		}
		r.roughStep = r.step.Scaled(0)
	}
	p.unit = new(big.Rat).SetFrac(factor.Mul(factor, s.weights.factor), scale)
	p.base = new(big.Rat).SetInt(new(big.Int).Mul(s.weights.rest[0].Big(), s.weights.factor))
	p.base.Mul(p.base, penalties[0])
	return nil
}
