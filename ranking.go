package prefixcode

import (
	"math/big"

	"github.com/prefixcode/prefixcode/internal/rank"
	"github.com/prefixcode/prefixcode/internal/solve"
)

// A ranking solves the problems in which a heavier symbol never needs a longer
// codeword. It sorts the weights, has package solve count the codewords of each
// length, and hands those out in order.
type ranking[W Weight] struct {
	problem *problem[W]
	sorted  []uint64      // the weights that get a codeword, heaviest first
	ranked  solve.Problem // with no levels yet
}

func newRanking[W Weight](p *problem[W]) (*ranking[W], error) {
	sorted := rank.Descending(p.weights, p.codesAll)
	ranked := p.rankedProblem(sorted, rank.IsFloat[W]())
	if err := p.ctx.Err(); err != nil {
		return nil, err
	}
	if p.repeated {
		ranked = ranked.Summed()
	}
	return &ranking[W]{p, sorted, ranked}, nil
}

func (r *ranking[W]) solve() (solution, error) {
	p, ranked, n := r.problem, r.ranked, len(r.sorted)
	if n == 0 {
		return solution{lengths: make([]int, len(p.weights))}, nil
	}
	levels, err := p.levels(alphabet{symbols: uint64(n), spare: uint64(p.spare), spread: ranked.Spread(), zeros: ranked.Positive() < n})
	if err != nil {
		return solution{}, p.explainSpare(err)
	}
	ranked.Levels = levels
	ranked.Goal = r.goal(levels)
	profile, err := p.bestProfile(ranked)
	if err != nil {
		return solution{}, err
	}
	ranked, profile, err = r.reshape(ranked, profile)
	if err != nil {
		return solution{}, err
	}
	gap := ranked.Gap(profile)
	if gap == nil || gap.Cmp(ranked.Goal.Tolerance) > 0 {
		return solution{}, errSearchLimit(gap)
	}
	tiers := make([]rank.Tier, len(profile))
	for level, count := range profile {
		tiers[level] = rank.Tier{Count: count, Value: ranked.Levels[level].Length}
	}
	lengths := append(rank.Assign(p.weights, r.sorted, tiers), p.shape.fillerLengths(ranked, profile)...)
	return solution{lengths: lengths, gap: gap}, nil
}

// goal returns what the searches on these levels are to prove.
func (r *ranking[W]) goal(levels []solve.Level) *solve.Goal {
	p := r.problem
	g := &solve.Goal{Tolerance: new(big.Rat), Base: new(big.Rat)}
	if !p.shape.byteCounts { // twoLengths reasons from an optimal code
		g.Tolerance.SetFloat64(p.tolerance)
	}
	if p.penalty.kind == linearPenalty || len(levels) == 1 {
		return g
	}
	// The costs of the levels start at 0, in a unit of their own.
	costOf, _ := p.costs(uint64(len(r.sorted) - p.spare))
	first, firstErr := costOf(levels[0].Length)
	second, secondErr := costOf(levels[1].Length)
	if firstErr == nil && secondErr == nil && first != nil && second != nil && first.Cmp(second) < 0 {
		g.Base.SetInt(levels[1].Cost.Big())
		g.Base.Mul(g.Base, first)
		g.Base.Quo(g.Base, new(big.Rat).Sub(second, first))
	}
	return g
}
