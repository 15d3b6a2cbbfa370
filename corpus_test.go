package prefixcode_test

import (
	"cmp"
	"encoding/json"
	"errors"
	"math"
	"math/big"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/prefixcode/prefixcode"
)

// A knownOptimum is a line of testdata/optima.jsonl.
type knownOptimum struct {
	problem
	Name, Source string
	Decimals     []json.Number `json:"weights"`
	Cost         json.Number
	Height       int
	Want         []int
	Infeasible   bool
}

// readLines reads a file that has one JSON value a line.
func readLines[T any](t *testing.T, path string) (values []T) {
	data, err := os.ReadFile(path)
	if err != nil || len(data) == 0 {
		t.Fatalf("%s has %d bytes (%v)", path, len(data), err)
	}
	for line := range strings.Lines(string(data)) {
		var value T
		if err := json.Unmarshal([]byte(line), &value); err != nil {
			t.Fatal(err)
		}
		values = append(values, value)
	}
	return values
}

func TestKnownOptima(t *testing.T) {
	for _, c := range readLines[knownOptimum](t, "testdata/optima.jsonl") {
		t.Run(cmp.Or(c.Name, c.Source), c.check)
	}
}

func (c knownOptimum) check(t *testing.T) {
	scale := big.NewRat(1, 1)
	if slices.ContainsFunc(c.Decimals, func(n json.Number) bool { return strings.Contains(string(n), ".") }) {
		scale.SetInt64(1e6)
	}
	scaled := func(number json.Number) *big.Rat {
		value, _ := new(big.Rat).SetString(cmp.Or(string(number), "0"))
		return value.Mul(value, scale)
	}
	for _, w := range c.Decimals {
		c.Weights = append(c.Weights, scaled(w).Num().Uint64())
	}
	for _, algorithm := range prefixcode.Algorithms() {
		code, err := prefixcode.New(c.Weights, append(c.options(t), prefixcode.Using(algorithm))...)
		switch {
		case errors.Is(err, prefixcode.ErrOption) && algorithm != prefixcode.Auto && algorithm != prefixcode.DP:
		case c.Infeasible || err != nil:
			if !c.Infeasible || !errors.Is(err, prefixcode.ErrInfeasible) {
				t.Errorf("%s: got error %v", algorithm, err)
			}
		case algorithm == prefixcode.Lloyd:
		case code.Approximate(), code.Cost().Cmp(scaled(c.Cost)) != 0, c.Height > 0 && code.MaxLen() != c.Height, c.Want != nil && !slices.Equal(code.Lengths(), c.Want):
			t.Errorf("%s: got %v at cost %v", algorithm, code.Lengths(), code.Cost())
		}
	}
}

// meanLength checks a mean length against the decimals that a paper prints.
func meanLength(t *testing.T, probabilities []float64, want, within float64, opts ...prefixcode.Option) *prefixcode.Code {
	t.Helper()
	code, err := prefixcode.New(probabilities, opts...)
	if err != nil {
		t.Fatal(err)
	}
	if got, _ := code.Cost().Float64(); math.Abs(got-want) > within {
		t.Errorf("the mean length is %v, want %v", got, want)
	}
	return code
}

func TestBenfordFigures(t *testing.T) {
	benford := make([]float64, 9)
	for i := range benford {
		benford[i] = math.Log10(float64(i+2) / float64(i+1))
	}
	meanLength(t, benford, 2.925, 0.005)
	meanLength(t, benford, 3.045, 0.005, prefixcode.AllowedLengths(1, 2, 4, 8), prefixcode.Using(prefixcode.DP))
	meanLength(t, benford, 3.045, 0.005, prefixcode.Distinct(2), prefixcode.Using(prefixcode.ClosedForm))
}

func TestZipfFigures(t *testing.T) {
	zipf, total := make([]float64, 4096), 0.0
	for i := range zipf {
		total += 1 / float64(i+1)
	}
	for i := range zipf {
		zipf[i] = 1 / float64(i+1) / total
	}
	free := meanLength(t, zipf, 8.78, 0.005)
	if distinct := len(slices.Compact(free.Lengths())); distinct != 13 {
		t.Errorf("Huffman's code has %d lengths, want 13", distinct)
	}
	for _, algorithm := range []prefixcode.Algorithm{prefixcode.Auto, prefixcode.DP, prefixcode.ClosedForm} {
		meanLength(t, zipf, 9.27, 0.005, prefixcode.AllowedLengths(5, 9, 14), prefixcode.Using(algorithm))
	}
	for g := 1; g <= 8; g++ {
		exact, err := prefixcode.New(zipf, prefixcode.Distinct(g))
		if err != nil {
			t.Fatal(err)
		}
		best, _ := exact.Cost().Float64()
		withinTwoPercent := meanLength(t, zipf, best*1.01, best*0.0101, prefixcode.Distinct(g), prefixcode.Using(prefixcode.Lloyd))
		if !withinTwoPercent.Approximate() || exact.Approximate() {
			t.Error("only lloyd is approximate")
		}
	}
}

// With 0, 1, 2 and 3 codewords of length 2 the costs are 93, 84, 85 and 83, so
// the paper's binary search on their differences stops at 84.
func TestThreeLengthsWhereBinarySearchFails(t *testing.T) {
	p := problem{Weights: []uint64{9, 7, 6, 3, 2, 2, 2}, Allowed: []int{2, 3, 5}}
	checkEveryAlgorithm(t, p)
	expectLengths(t, p.Weights, []int{2, 2, 2, 3, 5, 5, 5}, append(p.options(t), prefixcode.Using(prefixcode.ClosedForm))...)
}

// The paper's windows for 5 symbols and a fringe of 2 end at length 4.
func TestFringeWindowPastThePapers(t *testing.T) {
	expectLengths(t, []int{9, 1, 1, 1, 1}, []int{6, 6, 6, 6, 6}, prefixcode.AllowedLengths(1, 6), prefixcode.Fringe(2))
}

func TestTwentyQuestions(t *testing.T) {
	var runs []prefixcode.Run[uint64]
	var scaledDown []uint64 // the same problem at 4^−15 of the size
	for i := range uint64(256) {
		weight := 1 << 24 / (i*i*i + 1)
		runs = append(runs, prefixcode.Run[uint64]{Weight: weight, Count: 1 << 37})
		scaledDown = append(scaledDown, slices.Repeat([]uint64{weight}, 1<<7)...)
	}
	split, err := prefixcode.RunLengths(runs, prefixcode.Radix(4), prefixcode.MinLen(20), prefixcode.MaxLen(25))
	if err != nil {
		t.Fatal(err)
	}
	var symbols, kraft uint64
	var cost float64
	for i, parts := range split {
		for _, part := range parts {
			symbols += part.Count
			kraft += part.Count << (2 * (25 - part.Length))
			cost += float64(runs[i].Weight) * float64(part.Count) / (1 << 30) * float64(part.Length-15)
		}
	}
	if symbols != 1<<45 || kraft != 1<<50-2 { // two dummy symbols
		t.Errorf("%d symbols take up %d of 4^25", symbols, kraft)
	}
	// Any code for the small problem scales up, and only its rounding can be saved.
	small, err := prefixcode.New(scaledDown, prefixcode.Radix(4), prefixcode.MinLen(5), prefixcode.MaxLen(10), prefixcode.Using(prefixcode.PackageMerge))
	if err != nil {
		t.Fatal(err)
	}
	if most, _ := small.Cost().Float64(); cost > most || cost < most*(1-1e-6) {
		t.Errorf("the cost scales down to %v, and the small problem costs %v", cost, most)
	}
}

func TestLengthsAbove64(t *testing.T) {
	checkEveryAlgorithm(t, problem{Weights: fibonacci(93), MaxLen: 70})
	geometric, want := make([]float64, 1100), make([]int, 1100)
	for i := range geometric {
		geometric[i], want[i] = math.Ldexp(1, 25-i), min(i+1, len(want)-1)
	}
	expectLengths(t, geometric, want)
	code, err := prefixcode.New(geometric, prefixcode.MaxLen(128))
	if err != nil || code.MaxLen() != 128 || !code.Complete() || slices.Min(code.Codeword(1099)) != 1 {
		t.Errorf("got %v, %v", code, err)
	}
}
