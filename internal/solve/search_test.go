package solve

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/prefixcode/prefixcode/internal/wide"
)

// randomSteep has weights that span up to 1,300 bits, and penalties with cliffs.
func randomSteep(random *rand.Rand) Problem {
	n := 5 + random.IntN(40)
	p := Problem{Weights: make([]uint64, n), Shifts: make([]uint16, n), Radix: 2 + random.IntN(4)/3}
	fall := []int{1, 2, 3, 8, 60}[random.IntN(5)]
	for i, shift := n-1, 0; i >= 0; i-- {
		p.Weights[i], p.Shifts[i] = 1<<20+uint64(n-i), uint16(shift)
		shift += random.IntN(fall + 1)
	}
	steps := [][]int{{1}, {1, 1, 1, 100}, {1, 7, 1000}, {1, 2}}[random.IntN(4)]
	cost := 0
	for length := range 6 + random.IntN(40) {
		cost += steps[random.IntN(len(steps))]
		p.Levels = append(p.Levels, Level{length + 1, wide.FromInt(cost)})
	}
	return p.Summed()
}

func TestSetSearchOnSteepWeightsMatchesDP(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	for range *rounds / 2 {
		p, distinct := randomSteep(random), 2+random.IntN(10)
		expectOptimal(t, p, run(t, alone(searchSets(distinct)), p), run(t, DP(distinct), p))
		expectOptimal(t, p, run(t, alone(searchSets(len(p.Levels))), p), run(t, DP(0), p))
	}
}

// Wherever the budget ends, the floor is true, and the gap reached is a tolerance that is met by then.
func TestStoppedSearchProvesItsGap(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	stopped := 0
	for range *rounds {
		p, distinct := randomReserved(random, 100), 2+random.IntN(5)
		if p.holdsAll(0) {
			continue
		}
		optimum, steps := p.cost(run(t, DP(distinct), p)), random.Int64N(30_000)
		e := newEffort(t.Context(), steps)
		cost := p.cost(searchSets(distinct)(p, e))
		if !errors.Is(e.err, errGaveUp) {
			continue
		}
		if optimum.Less(e.floor) || cost.Less(optimum) {
			t.Fatalf("floor %v and cost %v, around the optimum %v", e.floor, cost, optimum)
		}
		p.Goal = &Goal{Base: new(big.Rat)}
		p.Goal.Tolerance = p.gap(cost, e.floor)
		if p.Goal.Tolerance == nil {
			continue
		}
		stopped++
		again := newEffort(t.Context(), steps)
		again.nearEnough = p.nearEnough
		if cost := p.cost(searchSets(distinct)(p, again)); !p.nearEnough(cost, again.floor) {
			t.Fatalf("cost %v and floor %v miss the tolerance %v", cost, again.floor, p.Goal.Tolerance)
		}
	}
	if stopped < *rounds/10 {
		t.Errorf("only %d searches were stopped", stopped)
	}
}

func TestSearchWithNoBudgetLeftGivesItsGap(t *testing.T) {
	p := zipf(100_000, 1e9, span(1, 32, 1)...).Summed()
	optimum := p.cost(run(t, Distinct(8), p))
	p.Goal = &Goal{Tolerance: new(big.Rat), Base: new(big.Rat), spent: searchSteps - 50_000}
	profile := run(t, Distinct(8), p)
	if gap := p.Gap(profile); gap == nil || gap.Sign() <= 0 || gap.Cmp(p.gap(p.cost(profile), optimum)) < 0 {
		t.Errorf("gap %v for cost %v, where the optimum is %v", gap, p.cost(profile), optimum)
	}
}

func TestWindowedWordsMatchesPackageMerge(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 6))
	for range *rounds {
		p := randomSteep(random)
		for level := range p.Levels {
			p.Levels[level].Cost = wide.Shifted(3, uint(5*level))
		}
		if got, want := run(t, windowedWords, p), run(t, PackageMerge, p); !slices.Equal(got, want) {
			t.Fatalf("shifts %v: got %v, want %v", p.Shifts, got, want)
		}
	}
}

// This is the example in the comments of ladder and multiplier.
func TestWorkedExample(t *testing.T) {
	p := Problem{Weights: []uint64{9, 7, 6, 3, 2, 2, 2}, Radix: 2, Levels: LinearLevels([]int{2, 3, 5})}.Summed()
	l, e := newLadder(p, false), newEffort(t.Context(), searchSteps)
	root, s := l.root(e), branching{ladder: l, effort: e}
	c := chain{market: newMarket(&p, 3, e)}
	const price = 3*pricesPerOctave + 22 // 8 × (1 + 22/64), the first above 32/3
	bound := 62 + c.bound(&prefix{open: []uint16{0, 1, 2}, capacity: 4, fewest: 1, most: 3}, price)
	for _, step := range [][2]string{
		{fmt.Sprint("sizes ", l.sizes), "sizes [8 4 1]"},
		{fmt.Sprint("rungs ", root.rungs[0].placed, root.rungs[1].placed), "rungs 3 4"},
		{fmt.Sprint("price ", root.price, root.perRoom), "price 4 3"},
		{fmt.Sprint("bounds ", root.least(), s.child(root, 3, 0, 3).least(), s.child(root, 2, 0, 3).least()), "bounds 82 82 83"},
		{fmt.Sprint("code ", run(t, Reserved, p)), "code [3 1 3]"},
		{fmt.Sprintf("rents keep %d %d, bound %.2f", c.blocks[0].staying, c.blocks[1].staying, bound), "rents keep 3 4, bound 81.66"},
	} {
		if step[0] != step[1] {
			t.Errorf("got %s, want %s", step[0], step[1])
		}
	}
}
