package prefixcode_test

import (
	"errors"
	"math"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/internal/test/oracle"
)

func TestToleranceIsProvenAgainstOracle(t *testing.T) {
	stopped := 0
	rapid.Check(t, func(t *rapid.T) {
		p := drawProblem(t, 24)
		share := rapid.SampledFrom([]float64{0.001, 0.05, 0.5, 10}).Draw(t, "tolerance")
		code := p.solveIfFeasible(t, prefixcode.Tolerance(share))
		o, symbols := p.forOracle()
		if code == nil || len(symbols) == 0 {
			return
		}
		optimum := new(big.Rat).SetInt(oracle.Search(o).Cost)
		allowed := new(big.Rat).Mul(code.Gap(), new(big.Rat).Abs(optimum))
		excess := new(big.Rat).Sub(code.Cost(), optimum)
		if excess.Sign() < 0 || excess.Cmp(allowed) > 0 || code.Gap().Cmp(new(big.Rat).SetFloat64(share)) > 0 {
			t.Fatalf("cost %v with gap %v, for the optimum %v", code.Cost(), code.Gap(), optimum)
		}
		if _, err := prefixcode.FromLengths(code.Lengths(), p.options(t)...); err != nil {
			t.Fatal(err)
		}
		if code.Approximate() {
			stopped++
		}
	})
	if stopped < 10 && !testing.Short() || stopped == 0 {
		t.Errorf("only %d searches stopped early", stopped)
	}
}

// Each of these needs a small part of the budget, and far more under a bound that ignores the penalty's hull.
func TestHardSearchesFinish(t *testing.T) {
	bell, geometric := make([]float64, 10_000), make([]float64, 4000)
	for i := range bell {
		x := float64(2*i)/9999 - 1
		bell[i] = 1 + math.Floor(1e6*math.Exp(-12.5*x*x))
	}
	for i := range geometric {
		geometric[i] = math.Floor(math.Exp2(60 * float64(i) / 4000))
	}
	for name, c := range map[string]struct {
		weights  []float64
		distinct int
		penalty  func(l int) int
	}{
		"two-level table": {bell, 8, func(l int) int { return l + 5*min(l/11, 1) }},
		"bytes":           {logNormal(50_000, 2), 12, func(l int) int { return l + 8*((l+7)/8) }},
		"cliffs":          {logNormal(32_000, 3), 8, func(l int) int { return l + 100*((l+3)/4) }},
		"wide floats":     {logNormal(4000, 6), 16, func(l int) int { return l }},
		"geometric":       {geometric, 32, func(l int) int { return l }},
	} {
		codes := make([]*prefixcode.Code, 2)
		for fewer := range codes {
			code, err := prefixcode.New(c.weights, prefixcode.Distinct(c.distinct-fewer), prefixcode.WithPenalty(prefixcode.PenaltyFunc(c.penalty)))
			if err != nil || code.Approximate() {
				t.Fatalf("%s: not solved exactly: %v", name, err)
			}
			codes[fewer] = code
		}
		if codes[0].Cost().Cmp(codes[1].Cost()) > 0 {
			t.Errorf("%s: one more length costs more", name)
		}
	}
}

func TestPenaltyThatFlattensOut(t *testing.T) {
	weights := logNormal(1000, 2)
	for _, base := range []float64{0.9, 0.5, 0.01} {
		penalty := prefixcode.WithPenalty(prefixcode.PenaltyFunc(func(l int) float64 { return 1 - math.Pow(base, float64(l)) }))
		code, err := prefixcode.New(weights, penalty)
		if err != nil {
			t.Fatalf("base %v: %v", base, err)
		}
		// Less its constant, the same penalty keeps its precision.
		precise := prefixcode.WithPenalty(prefixcode.PenaltyFunc(func(l int) float64 { return -math.Pow(base, float64(l)) }))
		lengths, err := prefixcode.Lengths(weights, precise, prefixcode.MaxLen(100))
		if err != nil {
			t.Fatal(err)
		}
		cost, _ := prefixcode.Cost(weights, lengths, penalty)
		got, _ := code.Cost().Float64()
		if want, _ := cost.Float64(); math.Abs(got-want) > 1e-13*want {
			t.Errorf("base %v: cost %v, want %v", base, got, want)
		}
	}
	plateau := prefixcode.PenaltyFunc(func(l int) float64 { return float64(min(l, 8)) })
	if _, err := prefixcode.Lengths(weights, prefixcode.WithPenalty(plateau)); !errors.Is(err, prefixcode.ErrOption) {
		t.Errorf("a penalty that just stops rising gives %v", err)
	}
}
