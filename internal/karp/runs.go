package karp

import (
	"math/big"
	"slices"

	"github.com/prefixcode/prefixcode/internal/wide"
)

const endless = 1 << 61

// runs are the weights, in runs of equal ones and divided by their common
// factor. The last run has weight 0 and never ends.
type runs struct {
	start  []int64 // the number of symbols before each run, and then endless
	weight []wide.Int
	rough  []float64  // the same as floats
	rest   []wide.Int // the weight from the start of each run on
	factor *big.Int
}

// noWeights serves the rows that cost nothing.
var noWeights = newRuns(nil)

func newRuns(weights []wide.Int) *runs {
	r := &runs{factor: new(big.Int)}
	positive := 0
	for ; positive < len(weights) && weights[positive].Sign() > 0; positive++ {
		w := weights[positive]
		if positive > 0 && w.Cmp(weights[positive-1]) == 0 {
			continue
		}
		r.start = append(r.start, int64(positive))
		r.weight = append(r.weight, w)
		if r.factor.BitLen() != 1 {
			r.factor.GCD(nil, nil, r.factor, w.Big())
		}
	}
	r.start = append(r.start, int64(positive), endless)
	r.weight = append(r.weight, wide.Int{})
	r.rest, r.rough = make([]wide.Int, len(r.weight)), make([]float64, len(r.weight))
	factor := wide.FromBig(r.factor)
	for k := len(r.weight) - 2; k >= 0; k-- {
		r.weight[k] = r.weight[k].Div(factor)
		r.rough[k] = r.weight[k].Scaled(0)
		r.rest[k] = r.rest[k+1].Add(r.weight[k].MulInt(int(r.start[k+1] - r.start[k])))
	}
	return r
}

func (r *runs) last() int { return len(r.weight) - 1 }

func (r *runs) lightest() wide.Int { return r.weight[max(0, r.last()-1)] }

// after returns the weight of all but so many of the heaviest symbols.
func (r *runs) after(placed int64) wide.Int {
	if placed >= r.start[r.last()] {
		return wide.Int{}
	}
	k, found := slices.BinarySearch(r.start, placed)
	if found {
		return r.rest[k]
	}
	return r.rest[k].Add(r.weight[k-1].MulInt(int(r.start[k] - placed)))
}
