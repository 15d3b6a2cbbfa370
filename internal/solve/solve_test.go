package solve

import (
	"context"
	"errors"
	"flag"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/prefixcode/prefixcode/internal/wide"
)

// The root package holds every method to the oracle on small problems. These
// tests hold the tuned methods to the plain ones at sizes the oracle cannot reach.
var rounds = flag.Int("rounds", 250, "random problems in each test")

// randomWeights favours long runs of equal weights in ratios that tie across levels.
func randomWeights(random *rand.Rand, n int) []uint64 {
	weights, kind, top := make([]uint64, n), random.IntN(6), float64(n<<random.IntN(4))
	for i := range weights {
		switch kind {
		case 0:
			weights[i] = uint64(top) / uint64(i+1)
		case 1:
			weights[i] = 1 << int(math.Log2(top/float64(i+1)))
		case 2:
			weights[i] = 1 << (int(math.Log2(top/float64(i+1))) &^ 1)
		case 3:
			weights[i] = uint64(1e6 * top / math.Pow(float64(i+1), 1.3))
		case 4:
			weights[i] = random.Uint64() >> random.IntN(64)
		default:
			weights[i] = random.Uint64N(4)
		}
	}
	slices.Sort(weights)
	slices.Reverse(weights)
	return weights
}

// randomLevels goes a little past the first length that holds every symbol.
func randomLevels(random *rand.Rand, p Problem, gaps, steps []int) (levels []Level) {
	length, cost := 0, 0
	for beyond := random.IntN(7); beyond >= 0; {
		gap := gaps[random.IntN(len(gaps))]
		length += gap
		cost += gap * steps[random.IntN(len(steps))]
		levels = append(levels, Level{length, wide.FromInt(cost)})
		if length >= FlatLength(p.Radix, uint64(len(p.Weights))) {
			beyond--
		}
	}
	return levels
}

func randomReserved(random *rand.Rand, most int) Problem {
	p := Problem{Weights: randomWeights(random, 100+random.IntN(most)), Radix: []int{2, 2, 2, 3}[random.IntN(4)]}
	gaps := [][]int{{1}, {2}, {1, 2}, {2, 2, 2, 3}, {1, 2, 3, 4}}[random.IntN(5)]
	steps := [][]int{{1}, {1}, {1, 2}, {1, 1, 1, 9}}[random.IntN(4)]
	p.Levels = randomLevels(random, p, gaps, steps)
	return p.Summed()
}

func run(t *testing.T, method Method, p Problem) Profile {
	t.Helper()
	profile, err := method.Run(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	return profile
}

func expectOptimal(t *testing.T, p Problem, got, want Profile) {
	t.Helper()
	capacity, placed := p.roots(), 0
	for level, count := range got[:len(got)-1] {
		placed += count
		capacity = descend(capacity, placed, p.fanout(level, level+1), len(p.Weights))
	}
	if capacity != len(p.Weights) || slices.Min(got) < 0 || p.cost(got).Cmp(p.cost(want)) != 0 || len(got) != len(want) {
		t.Fatalf("radix %d, levels %v, weights %v: got %v costing %v, want %v costing %v",
			p.Radix, p.Levels, p.Weights, got, p.cost(got), want, p.cost(want))
	}
}

// alone runs a search with no dynamic program to fall back on.
func alone(search func(Problem, *effort) Profile) Method {
	return func(ctx context.Context, p Problem) (Profile, error) {
		e := newEffort(ctx, searchSteps)
		return search(p, e), e.err
	}
}

func TestReservedSearchMatchesDP(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range *rounds {
		p := randomReserved(random, 700)
		expectOptimal(t, p, run(t, alone(deepening), p), run(t, DP(0), p))
	}
}

func TestSetSearchMatchesDP(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range *rounds {
		p, distinct := randomReserved(random, 100), 1+random.IntN(6)
		want := run(t, DP(distinct), p)
		expectOptimal(t, p, run(t, alone(searchSets(distinct)), p), want)
		if distinct <= 3 {
			expectOptimal(t, p, run(t, ClosedForm(distinct), p), want)
		}
	}
}

func TestBoundedMethodsMatchPackageMerge(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	onRuns := func(ctx context.Context, p Problem) (Profile, error) {
		runs := make([]Run, len(p.Weights))
		for i := range runs {
			runs[i] = Run{p.Weight(i), 1}
		}
		return p.solveRuns(ctx, runs)
	}
	for round := range *rounds / 2 {
		p := Problem{Weights: randomWeights(random, 100+random.IntN(3000)), Radix: []int{2, 2, 3, 7}[random.IntN(4)]}
		p.Levels = randomLevels(random, p, []int{1}, []int{1})[random.IntN(3):]
		methods := map[string]Method{"bounded": Bounded, "windowed": windowed, "runs": onRuns, "linear-space": LinearSpace, "lazy": Lazy, "boundary": Boundary}
		if round%2 == 0 {
			methods["monge"] = Monge
		} else {
			for level := range p.Levels {
				p.Levels[level].Cost = wide.FromInt(level * (level + 5))
			}
		}
		want := run(t, PackageMerge, p)
		for name, method := range methods {
			if got := run(t, method, p); !slices.Equal(got, want) {
				t.Fatalf("%s in radix %d on levels %v, weights %v: got %v, want %v", name, p.Radix, p.Levels, p.Weights, got, want)
			}
		}
	}
}

func zipf(n int, top uint64, lengths ...int) Problem {
	p := Problem{Weights: make([]uint64, n), Radix: 2, Levels: LinearLevels(lengths)}
	for i := range p.Weights {
		p.Weights[i] = top / uint64(i+1)
	}
	return p
}

func span(from, to, by int) (lengths []int) {
	for length := from; length <= to; length += by {
		lengths = append(lengths, length)
	}
	return lengths
}

// Even lengths in radix 2 are all lengths in radix 4, which package-merge solves.
func TestReservedOnLongTies(t *testing.T) {
	for _, top := range []uint64{300_000, 1_000_000, 1e9} {
		p := zipf(300_000, top, span(2, 22, 2)...).Summed()
		quaternary := Problem{Weights: p.Weights, Radix: 4, Levels: LinearLevels(span(1, 11, 1))}
		expectOptimal(t, p, run(t, alone(deepening), p), run(t, Bounded, quaternary))
	}
}

func TestWorkingMemory(t *testing.T) {
	allocated := func(method Method, p Problem) float64 {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		run(t, method, p)
		runtime.ReadMemStats(&after)
		return float64(after.TotalAlloc - before.TotalAlloc)
	}
	small, large, deep := zipf(300, 1e9, span(1, 16, 1)...), zipf(30_000, 1e9, span(1, 16, 1)...), zipf(30_000, 1e9, span(1, 48, 1)...)
	if few, many := allocated(Boundary, small), allocated(Boundary, large); many > 2*few {
		t.Errorf("boundary takes %v bytes for 300 symbols and %v for 30,000", few, many)
	}
	if short, long := allocated(LinearSpace, large), allocated(LinearSpace, deep); long > 1.05*short {
		t.Errorf("linear-space takes %v bytes for 16 lengths and %v for 48", short, long)
	}
}

func TestSearchStopsAtItsLimit(t *testing.T) {
	e := newEffort(t.Context(), 100)
	deepening(zipf(100_000, 1e9, 5, 7, 10, 13, 15, 18, 20).Summed(), e)
	if !errors.Is(e.err, errGaveUp) {
		t.Errorf("got %v", e.err)
	}
}
