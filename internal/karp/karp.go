// Package karp finds optimal prefix codes whose digits have unequal costs, by
// branch and bound on Karp's integer program.
//
// Nodes of the code tree that have the same cost are interchangeable, so a tree
// is known by how many of each cost are inner nodes. The others are leaves, which
// go to the symbols heaviest first. Under a length limit, nodes must share their depth too.
//
// Take digits that cost 1 and 2, and the weights 5, 2, 1. The root has a child
// at cost 1 and one at cost 2. Making the first an inner node gives leaves at
// 2, 2, 3, for a total of 17. Making the second one gives leaves at 1, 3, 4, for 15,
// which is the optimum: the codewords 0, 10 and 11.
//
// Floating point only steers the search. Every bound that discards a code is
// worked out in integers.
package karp

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/prefixcode/prefixcode/internal/wide"
)

// MaxSymbols keeps the value of every row of the program within an int64.
const MaxSymbols = 1 << 24

const (
	maxWork  = 3_000_000_000 // in steps of about one multiplication
	maxKinds = 1500          // the basis takes the square of this
	maxBits  = 900           // of a total cost, which a float64 must hold with room to spare
)

// The ways in which Solve fails, beside a LimitError and the errors of the context and the penalty.
var (
	ErrInfeasible = errors.New("no code stays within the costs that the penalty allows")
	ErrTooWide    = errors.New("the weights and penalties span too many bits")
	errWork       = errors.New("the search has used up its steps")
)

// A LimitError says that the search used up its steps.
type LimitError struct {
	Gap *big.Rat // what it proved of its best code, or nil
}

func (*LimitError) Error() string { return errWork.Error() }

// A Problem has from 1 to MaxSymbols symbols, which fit within its MaxLen.
type Problem struct {
	Weights        []wide.Int // heaviest first
	Costs          []int      // of each digit
	MinLen, MaxLen int        // MinLen is 1 at least, and a MaxLen of 0 is no limit
	// Penalty never falls as the cost rises. It is nil for a cost that is too high.
	Penalty   func(cost int) (*big.Rat, error)
	Tolerance *big.Rat
}

// A Code has a codeword for each weight.
type Code struct {
	Codewords [][]uint16
	Gap       *big.Rat // the proven share by which it may be above the optimum
}

// A solver holds what is known across the programs that one problem takes.
type solver struct {
	Problem
	ctx     context.Context
	work    int64 // steps left
	digits  []digitClass
	weights *runs
	decay   float64 // see idealDecay

	best        [][]uint16
	cost, floor *big.Rat // of the best code, and below which there is none
}

// Solve returns a code that is within the tolerance of the optimum.
func Solve(ctx context.Context, p Problem) (Code, error) {
	s := &solver{Problem: p, ctx: ctx, digits: classify(p.Costs), weights: newRuns(p.Weights), decay: idealDecay(p.Costs)}
	var err error
	if p.MaxLen > 0 {
		// The program without depths is far smaller. It gives a floor, and often a code that fits.
		s.work = maxWork / 8
		err = s.widen(0)
		if errors.Is(err, errWork) {
			err = nil
		}
	}
	if err == nil && !s.done() {
		s.work = maxWork
		err = s.widen(p.MaxLen)
	}
	switch {
	case s.done():
		return Code{s.best, gap(s.cost, s.floor)}, nil
	case errors.Is(err, errWork):
		return Code{}, &LimitError{gap(s.cost, s.floor)}
	}
	return Code{}, err
}

func (s *solver) done() bool { return s.nearEnough(s.cost, s.floor) }

func (s *solver) nearEnough(cost, floor *big.Rat) bool {
	share := gap(cost, floor)
	return share != nil && share.Cmp(s.Tolerance) <= 0
}

// gap returns the share by which a cost is above a floor, or nil if there is no such share.
func gap(cost, floor *big.Rat) *big.Rat {
	switch {
	case cost == nil || floor == nil:
		return nil
	case cost.Cmp(floor) <= 0:
		return new(big.Rat)
	case cost.Sign()*floor.Sign() <= 0:
		return nil
	}
	size := floor
	if floor.Sign() < 0 {
		size = new(big.Rat).Neg(cost)
	}
	share := new(big.Rat).Sub(cost, floor)
	return share.Quo(share, size)
}

func (s *solver) spend(steps int) error {
	s.work -= int64(steps)
	if s.work < 0 {
		return errWork
	}
	return s.ctx.Err()
}

// widen solves programs with ever farther horizons. Each undercharges the
// symbols past its horizon, so its optimum is a floor, and is met once there are none.
func (s *solver) widen(maxLen int) error {
	for horizon := s.firstHorizon(); ; horizon += horizon/3 + 1 {
		p, err := s.newProgram(horizon, maxLen)
		if err != nil {
			return err
		}
		inner, floor, stopped := newSearch(s, p).run()
		if inner == nil && stopped == nil {
			return ErrInfeasible
		}
		if value := p.realCost(floor); s.floor == nil || value.Cmp(s.floor) > 0 {
			s.floor = value
		}
		if inner == nil {
			return stopped
		}
		codewords := s.codewords(p, inner)
		cost, err := s.price(codewords)
		if err != nil {
			return err
		}
		fits := s.MaxLen == 0 || !slices.ContainsFunc(codewords, func(c []uint16) bool { return len(c) > s.MaxLen })
		if fits && cost != nil && (s.cost == nil || cost.Cmp(s.cost) < 0) {
			s.best, s.cost = codewords, cost
		}
		if stopped != nil || s.nearEnough(cost, s.floor) || s.done() {
			return stopped
		}
		if err := s.spend(200 * len(codewords)); err != nil {
			return err
		}
	}
}

// firstHorizon guesses the cost of the dearest codeword from the lightest symbol's share of the weight.
func (s *solver) firstHorizon() int {
	cheapest := slices.Sorted(slices.Values(s.Costs))
	information := float64(s.weights.rest[0].BitLen() - s.weights.lightest().BitLen() + 2)
	return max(int(min(information/Capacity(s.Costs), 1<<28)), s.MinLen*cheapest[0]) + cheapest[1]
}

// Capacity returns the most bits that a unit of cost can carry: the c for which Σ 2^(−c·cost) is 1.
func Capacity(costs []int) float64 { return -math.Log2(idealDecay(costs)) }

// idealDecay returns the factor by which the weight under a node of an ideal code falls with each unit of cost.
func idealDecay(costs []int) float64 {
	classes := classify(costs)
	low, high := 0.0, 1.0
	for range 64 {
		middle, sum := (low+high)/2, 0.0
		for _, class := range classes {
			sum += float64(float64(len(class.digits)) * math.Pow(middle, float64(class.cost)))
		}
		if sum < 1 {
			low = middle
		} else {
			high = middle
		}
	}
	return high
}

// price returns the total cost of a code, or nil if the penalty forbids it.
func (s *solver) price(codewords [][]uint16) (*big.Rat, error) {
	weightAt := make(map[int]wide.Int)
	for i, codeword := range codewords {
		cost := Sum(s.Costs, codeword)
		weightAt[cost] = weightAt[cost].Add(s.Weights[i])
	}
	total := new(big.Rat)
	for cost, weight := range weightAt {
		penalty, err := s.Penalty(cost)
		if penalty == nil {
			return nil, err
		}
		term := new(big.Rat).SetInt(weight.Big())
		total.Add(total, term.Mul(term, penalty))
	}
	return total, nil
}

// Sum returns the cost of a codeword.
func Sum(costs []int, codeword []uint16) (sum int) {
	for _, digit := range codeword {
		sum += costs[digit]
	}
	return sum
}
