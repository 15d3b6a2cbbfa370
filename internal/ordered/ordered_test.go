package ordered

import (
	"context"
	"errors"
	"flag"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/prefixcode/prefixcode/internal/solve"
	"github.com/prefixcode/prefixcode/internal/wide"
)

var rounds = flag.Int("rounds", 600, "random problems on which the methods must agree")

type method func(context.Context, Problem) ([]int, error)

// randomProblem has many ties, and a convex penalty or a linear one.
func randomProblem(r *rand.Rand, radix int, linear bool) Problem {
	p := Problem{Radix: radix, Weights: make([]wide.Int, 9+r.IntN(60))}
	kind := r.IntN(6)
	for i := range p.Weights {
		p.Weights[i] = wide.FromInt([]int{1, 1 + r.IntN(3), 1 + r.IntN(1000), 1 << r.IntN(24), 1 + i%5, 1 + i*i}[kind])
	}
	cost, step := 1, 1
	longest := solve.FlatLength(radix, uint64(len(p.Weights))) + r.IntN(8)
	shortest := 1 + r.IntN(3)
	if radix > 2 {
		shortest = 1
	}
	for length := shortest; length <= longest; length++ {
		p.Levels = append(p.Levels, solve.Level{Length: length, Cost: wide.FromInt(cost)})
		cost += step
		if !linear {
			step += r.IntN(2) * r.IntN(2*step+1)
		}
	}
	return p
}

// costBy returns the cost of the method's code, which must be an ordered one, or false if that passes the last level.
func costBy(t *testing.T, m method, p Problem) (total wide.Int, fits bool) {
	t.Helper()
	levels, err := m(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	if slices.Max(levels) >= len(p.Levels) {
		return total, false
	}
	lengths := make([]int, len(levels))
	for i, level := range levels {
		lengths[i] = p.Levels[level].Length
		total = total.Add(p.Weights[i].Mul(p.Levels[level].Cost))
	}
	if _, stuck := NewLayout(lengths, p.Radix); stuck != none {
		t.Fatalf("%v: no ordered code has the lengths %v", p, lengths)
	}
	return total, true
}

// The root package holds the methods to the oracle. These problems are too large for that.
func TestMethodsAgree(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 3))
	compared := 0
	for round := range *rounds {
		linear := round%2 == 0
		p := randomProblem(r, []int{2, 2, 2, 2, 3}[round%5], linear)
		var methods []method
		if linear {
			methods = append(methods, freeIntervals)
		}
		if p.Radix == 2 {
			methods = append(methods, packageMerge)
		}
		if p.Radix == 2 && linear {
			methods = append(methods, huTucker)
		}
		want, fits := costBy(t, levelledIntervals, p)
		if !fits {
			t.Fatalf("%v: the code passes the last level", p)
		}
		for i, m := range methods {
			got, fits := costBy(t, m, p)
			if !fits { // the method ignores the max length
				continue
			}
			compared++
			if got.Cmp(want) != 0 {
				t.Fatalf("%v: method %d costs %v, want %v", p, i, got, want)
			}
		}
	}
	if compared < *rounds {
		t.Errorf("only %d codes were compared", compared)
	}
}

func TestMethodsStopWithTheContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	p := randomProblem(rand.New(rand.NewPCG(1, 1)), 2, true)
	for i, m := range []method{huTucker, packageMerge, freeIntervals, levelledIntervals} {
		if _, err := m(ctx, p); !errors.Is(err, context.Canceled) {
			t.Errorf("method %d: got %v", i, err)
		}
	}
}
