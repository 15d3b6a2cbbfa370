package prefixcode

import (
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
	lengths, err := r.lengths()
	return solution{lengths: lengths}, err
}

func (r *ranking[W]) lengths() ([]int, error) {
	p, ranked, n := r.problem, r.ranked, len(r.sorted)
	if n == 0 {
		return make([]int, len(p.weights)), nil
	}
	levels, err := p.levels(alphabet{symbols: uint64(n), spare: uint64(p.spare), spread: ranked.Spread(), zeros: ranked.Positive() < n})
	if err != nil {
		return nil, p.explainSpare(err)
	}
	ranked.Levels = levels
	profile, err := p.bestProfile(ranked)
	if err != nil {
		return nil, err
	}
	ranked, profile, err = r.reshape(ranked, profile)
	if err != nil {
		return nil, err
	}
	tiers := make([]rank.Tier, len(profile))
	for level, count := range profile {
		tiers[level] = rank.Tier{Count: count, Value: ranked.Levels[level].Length}
	}
	return append(rank.Assign(p.weights, r.sorted, tiers), p.shape.fillerLengths(ranked, profile)...), nil
}
