package prefixcode_test

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/internal/test/oracle"
	"github.com/prefixcode/prefixcode/internal/test/testtool"
)

func TestMain(m *testing.M) { testtool.Seeded(m, 1500) }

// A problem is a call of the library, in a form that the oracle can follow too.
type problem struct {
	Weights   []uint64
	Radix     int   `json:"radix"`
	MinLen    int   `json:"min_len"`
	MaxLen    int   `json:"max_len"`
	Fringe    *int  `json:"fringe"`
	Allowed   []int `json:"lengths"`
	Distinct  int
	Penalty   string
	For       prefixcode.Format
	KeepZeros bool `json:"keep_zeros"`
}

func (p problem) options(t rapid.TB) []prefixcode.Option {
	penalty, err := prefixcode.ParsePenalty(cmp.Or(p.Penalty, "linear"))
	if err != nil {
		t.Fatal(err)
	}
	opts := []prefixcode.Option{prefixcode.Radix(cmp.Or(p.Radix, 2)), prefixcode.MinLen(p.MinLen), prefixcode.WithPenalty(penalty), prefixcode.For(p.For)}
	for _, o := range []struct {
		given  bool
		option prefixcode.Option
	}{
		{p.MaxLen > 0, prefixcode.MaxLen(p.MaxLen)},
		{p.Allowed != nil, prefixcode.AllowedLengths(p.Allowed...)},
		{p.Distinct > 0, prefixcode.Distinct(p.Distinct)},
		{p.KeepZeros, prefixcode.KeepZeros()},
	} {
		if o.given {
			opts = append(opts, o.option)
		}
	}
	if p.Fringe != nil {
		opts = append(opts, prefixcode.Fringe(*p.Fringe))
	}
	return opts
}

// penaltyOf is the documented table of penalties, for whole parameters. It returns nil past a table's end.
func (p problem) penaltyOf(length, symbols int) *big.Int {
	name, list, _ := strings.Cut(p.Penalty, ":")
	var parameters []int
	for field := range strings.FieldsFuncSeq(list, func(r rune) bool { return r == ',' }) {
		parameter, _ := strconv.Atoi(field)
		parameters = append(parameters, parameter)
	}
	radix, cost := cmp.Or(p.Radix, 2), length
	switch name {
	case "square":
		cost = (length - p.MinLen) * (length - p.MinLen)
	case "quadratic":
		cost = length*length + parameters[0]*length
	case "exp":
		return new(big.Int).Exp(big.NewInt(int64(radix)), big.NewInt(int64(parameters[0]*length)), nil)
	case "expansion":
		flat := 0
		for room := int64(1); room < int64(symbols); room *= int64(radix) {
			flat++
		}
		cost = length + parameters[0]*max(0, length-flat)
	case "table":
		if length > len(parameters) {
			return nil
		}
		cost = parameters[length-1]
	}
	return big.NewInt(int64(cost))
}

// forOracle returns the oracle's form of the problem, and the symbol of each of its weights.
func (p problem) forOracle() (o oracle.Problem, symbols []int) {
	for symbol, w := range p.Weights {
		if w > 0 || p.KeepZeros {
			symbols = append(symbols, symbol)
		}
	}
	slices.SortStableFunc(symbols, func(a, b int) int { return cmp.Compare(p.Weights[b], p.Weights[a]) })
	o = oracle.Problem{Radix: cmp.Or(p.Radix, 2), Fringe: -1, Distinct: p.Distinct}
	for _, symbol := range symbols {
		o.Weights = append(o.Weights, new(big.Int).SetUint64(p.Weights[symbol]))
	}
	if p.Fringe != nil {
		o.Fringe = *p.Fringe
	}
	longest := cmp.Or(p.MaxLen, len(symbols)+p.MinLen+2+slices.Max(append([]int{0}, p.Allowed...)))
	for length := max(1, p.MinLen); length <= longest; length++ {
		if cost := p.penaltyOf(length, len(symbols)); cost != nil && (p.Allowed == nil || slices.Contains(p.Allowed, length)) {
			o.Lengths = append(o.Lengths, length)
			o.Costs = append(o.Costs, cost)
		}
	}
	return o, symbols
}

// bounded reports whether the problem is Baer's, for which the tie rule fixes every length.
func bounded(o oracle.Problem) bool {
	for i := 1; i < len(o.Lengths); i++ {
		hasGap := o.Lengths[i] != o.Lengths[i-1]+1
		isConcave := i > 1 && new(big.Int).Add(o.Costs[i], o.Costs[i-2]).Cmp(new(big.Int).Lsh(o.Costs[i-1], 1)) < 0
		if hasGap || isConcave {
			return false
		}
	}
	return o.Distinct == 0
}

// checkEveryAlgorithm holds each algorithm to the oracle, and returns those that took the problem.
func checkEveryAlgorithm(t rapid.TB, p problem) (solvers []prefixcode.Algorithm) {
	t.Helper()
	o, symbols := p.forOracle()
	if len(symbols) == 0 || len(o.Lengths) == 0 && p.MinLen > p.MaxLen {
		return nil
	}
	want := oracle.Search(o)
	for _, algorithm := range prefixcode.Algorithms() {
		weights := slices.Clone(p.Weights)
		code, err := prefixcode.New(weights, append(p.options(t), prefixcode.Using(algorithm))...)
		takesAll := algorithm == prefixcode.Auto || algorithm == prefixcode.DP
		switch {
		case !slices.Equal(weights, p.Weights):
			t.Fatalf("%s changed the weights", algorithm)
		case errors.Is(err, prefixcode.ErrOption) && !takesAll, want == nil && errors.Is(err, prefixcode.ErrInfeasible):
			continue
		case err != nil || want == nil:
			t.Fatalf("%s on %+v: error %v, want %v", algorithm, p, err, want)
		}
		solvers = append(solvers, algorithm)
		if err := compare(code, o, symbols, want, algorithm); err != nil {
			t.Fatalf("%s on %+v: %v; got %v, oracle %v", algorithm, p, err, code.Lengths(), want)
		}
	}
	return solvers
}

// solveIfFeasible fails on any error but that there is no code, for which it returns nil.
func (p problem) solveIfFeasible(t rapid.TB, more ...prefixcode.Option) *prefixcode.Code {
	t.Helper()
	code, err := prefixcode.New(p.Weights, append(p.options(t), more...)...)
	if err != nil && !errors.Is(err, prefixcode.ErrInfeasible) {
		t.Fatal(err)
	}
	return code
}

func compare(code *prefixcode.Code, o oracle.Problem, symbols []int, want *oracle.Solution, algorithm prefixcode.Algorithm) error {
	ranked, cost, all := make([]int, len(symbols)), new(big.Int), code.Lengths()
	for i, symbol := range symbols {
		ranked[i] = all[symbol]
		all[symbol] = 0
	}
	if slices.Max(all) != 0 || !slices.IsSorted(ranked) || !o.Admits(ranked) {
		return errors.New("the lengths break a constraint or the order of the weights")
	}
	for i, length := range ranked {
		cost.Add(cost, new(big.Int).Mul(o.Weights[i], o.Costs[slices.Index(o.Lengths, length)]))
	}
	switch {
	case code.Cost().Cmp(new(big.Rat).SetInt(cost)) != 0:
		return fmt.Errorf("the cost is reported as %v but is %v", code.Cost(), cost)
	case algorithm == prefixcode.Lloyd:
		return nil
	case code.Approximate():
		return errors.New("an exact code is marked approximate")
	case cost.Cmp(want.Cost) != 0:
		return fmt.Errorf("the cost %v is not optimal", cost)
	case code.MaxLen() != slices.Max(want.Lengths):
		return errors.New("the height is not the least")
	case bounded(o) && !slices.Equal(ranked, want.Lengths):
		return errors.New("the tie rule is broken")
	}
	return nil
}

func expectLengths[W prefixcode.Weight](t rapid.TB, weights []W, want []int, opts ...prefixcode.Option) {
	t.Helper()
	if got, err := prefixcode.Lengths(weights, opts...); err != nil || !slices.Equal(got, want) {
		t.Fatalf("weights %.300s: got %.300s, %v; want %.300s", fmt.Sprint(weights), fmt.Sprint(got), err, fmt.Sprint(want))
	}
}
