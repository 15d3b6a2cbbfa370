package solve

import (
	"math/big"

	"github.com/prefixcode/prefixcode/internal/wide"
)

// A Goal is shared by all the searches for one answer. It holds their tolerance
// and their budget, and gathers what they prove. Under a Goal, a search that is
// stopped returns its best code, and the caller asks for the [Problem.Gap].
type Goal struct {
	Tolerance *big.Rat // a share of the optimum
	Base      *big.Rat // added to the cost of a level, it gives a multiple of the true penalty
	spent     int64
	stopped   bool     // some search did not finish,
	floor     wide.Int // and no code that it left out costs less than this
}

// Forget drops what has been proven, for when the code that it was about is dropped.
func (g *Goal) Forget() { g.stopped = false }

func (g *Goal) record(floor wide.Int) {
	if !g.stopped || floor.Less(g.floor) {
		g.stopped, g.floor = true, floor
	}
}

// Gap returns the share of the optimum by which the profile is proven to be
// above it at most. It is nil if the optimum may be 0 and the profile's cost is not.
func (p Problem) Gap(profile Profile) *big.Rat {
	if !p.Goal.stopped {
		return new(big.Rat)
	}
	p = p.Summed()
	return p.gap(p.cost(profile), p.Goal.floor)
}

func (p *Problem) gap(cost, floor wide.Int) *big.Rat {
	if !floor.Less(cost) {
		return new(big.Rat)
	}
	base := new(big.Rat).SetInt(p.tails.after(0).Big())
	base.Mul(base, p.Goal.Base)
	low, high := new(big.Rat).SetInt(floor.Big()), new(big.Rat).SetInt(cost.Big())
	gap := new(big.Rat).Sub(high, low)
	low.Add(low, base)
	high.Add(high, base)
	if low.Sign() <= 0 && high.Sign() >= 0 {
		return nil
	}
	return gap.Quo(gap, low.Abs(low))
}

// nearEnough reports whether a cost is within the tolerance of a floor.
func (p *Problem) nearEnough(cost, floor wide.Int) bool {
	if p.Goal == nil || p.Goal.Tolerance.Sign() == 0 {
		return false
	}
	gap := p.gap(cost, floor)
	return gap != nil && gap.Cmp(p.Goal.Tolerance) <= 0
}

// stepsLeft returns what the searches so far have left of the budget.
func (p *Problem) stepsLeft() int64 {
	if p.Goal == nil {
		return searchSteps
	}
	return max(0, searchSteps-p.Goal.spent)
}

func (p *Problem) charge(steps int64) {
	if p.Goal != nil {
		p.Goal.spent += steps
	}
}
