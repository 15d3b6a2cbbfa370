package prefixcode

import (
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/prefixcode/prefixcode/internal/test/oracle"
	"github.com/prefixcode/prefixcode/internal/test/testtool"
)

func TestSymbolLimitsKnown(t *testing.T) {
	for name, c := range map[string]struct {
		weights, shortest, longest []int
		format                     Format
		cost                       int64
	}{
		"incomplete":               {[]int{17, 15, 2}, []int{1, 4, 1}, []int{6, 6, 2}, "", 81},
		"no complete code exists":  {[]int{5, 1, 45}, []int{1, 1, 3}, []int{2, 1, 3}, "", 146},
		"cheaper than complete":    {[]int{14, 26, 5, 3}, []int{1, 2, 3, 1}, []int{3, 3, 3, 2}, "", 101},
		"the best complete":        {[]int{14, 26, 5, 3}, []int{1, 2, 3, 1}, []int{3, 3, 3, 2}, Bzip2, 112},
		"filled up":                {[]int{14, 26, 5, 3}, []int{1, 2, 3, 1}, []int{3, 3, 3, 2}, Zstd, 101},
		"a very long one":          {[]int{1, 1, 1}, []int{0, 0, 60000}, nil, "", 60003},
		"deep below a heavy one":   {[]int{1000, 1, 1, 1, 1, 1, 1, 1}, nil, []int{0, 2, 3, 4, 0, 0, 0, 0}, "", 1033},
		"256 cannot share in jpeg": {slices.Repeat([]int{1}, 256), slices.Repeat([]int{9}, 256), nil, JPEG, 256*9 + 1},
		"none":                     {nil, []int{3}, nil, "", 0},
		"one":                      {[]int{0, 2}, []int{0, 3}, nil, "", 6},
	} {
		code, err := New(c.weights, SymbolLimits(c.shortest, c.longest), For(c.format))
		if err != nil || code.Cost().Cmp(big.NewRat(c.cost, 1)) != 0 {
			t.Errorf("%s: got %v, %v; want cost %d", name, code, err, c.cost)
		}
	}
}

func TestSymbolLimitsErrors(t *testing.T) {
	weights, some := []int{3, 2, 1}, SymbolLimits(nil, []int{0, 0, 2})
	for want, c := range map[string]struct {
		kind error
		opts []Option
	}{
		"symbol 0 (max 1), symbol 1 (max 1) and symbol 2 (max 5) overfill": {ErrInfeasible, []Option{SymbolLimits(nil, []int{1, 1, 5})}},
		"and symbol 0 (any length) overfill":                               {ErrInfeasible, []Option{SymbolLimits(nil, []int{0, 1, 1})}},
		"and the codeword that jpeg keeps free":                            {ErrInfeasible, []Option{SymbolLimits(nil, []int{1, 2, 2}), For(JPEG)}},
		"symbol 1 has the min length 3, above its":                         {ErrInfeasible, []Option{SymbolLimits([]int{0, 3, 0}, []int{0, 2, 0})}},
		"above the code's max length 4":                                    {ErrInfeasible, []Option{SymbolLimits([]int{0, 5, 0}, nil), MaxLen(4)}},
		"below the code's min length 3":                                    {ErrInfeasible, []Option{some, MinLen(3)}},
		"bzip2 needs a complete code":                                      {ErrInfeasible, []Option{SymbolLimits([]int{3, 0, 0}, nil), For(Bzip2)}},
		"3 symbols but 2 symbol limits":                                    {ErrOption, []Option{SymbolLimits([]int{1, 2}, nil)}},
		"cannot be negative":                                               {ErrOption, []Option{SymbolLimits(nil, []int{1, -2, 0})}},
		"distinct lengths":                                                 {ErrOption, []Option{some, Distinct(2)}},
		"algorithm dp":                                                     {ErrOption, []Option{some, Using(DP)}},
		"gaps in the allowed lengths":                                      {ErrOption, []Option{some, AllowedLengths(2, 40)}},
	} {
		if _, err := Lengths(weights, c.opts...); !errors.Is(err, c.kind) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	_, err := Lengths([]int{9, 1, 1, 1, 1}, SymbolLimits(nil, []int{9, 2, 1, 2, 3}))
	if err == nil || !strings.HasPrefix(err.Error(), "symbol 2 (max 1), symbol 1 (max 2), symbol 3 (max 2) and symbol 4 (max 3) overfill") {
		t.Errorf("got %v", err)
	}
	if _, err := RunLengths([]Run[int]{{1, 3}}, some); !errors.Is(err, ErrOption) {
		t.Errorf("RunLengths: got %v", err)
	}
	if _, err := FromLengths([]int{1, 2, 3}, some); !errors.Is(err, ErrInfeasible) {
		t.Errorf("FromLengths: got %v", err)
	}
	many := slices.Repeat([]int{1}, 200_000)
	if _, err := Lengths(many, SymbolLimits(slices.Concat([]int{60000}, many[1:]), nil)); !errors.Is(err, ErrTooLarge) {
		t.Errorf("a huge problem: got %v", err)
	}
}

// A limitedDraw is a random problem, as options and for the oracle.
type limitedDraw struct {
	weights []uint64
	opts    []Option
	oracle.Limited
}

func drawLimited(random *rand.Rand, format Format) limitedDraw {
	d := limitedDraw{weights: make([]uint64, 3+random.IntN(4)), Limited: oracle.Limited{Radix: 2, Fringe: -1}}
	chance := func(n int) bool { return random.IntN(n) == 0 }
	keepZeros, minLen, maxLen, symbols := chance(3) || format == Bzip2, random.IntN(3), 3+random.IntN(4), len(d.weights)
	switch format {
	case "":
		d.Radix = 2 + random.IntN(3)*random.IntN(2)
	case JPEG:
		d.Kraft = func(complete bool) bool { return !complete }
	case DeflatePrecode:
		symbols = 19
		fallthrough
	default:
		d.Kraft = func(complete bool) bool { return complete }
	}
	d.opts = []Option{Radix(d.Radix), MinLen(minLen), For(format)}
	penalties := []func(l int) int{
		func(l int) int { return l }, func(l int) int { return l * l }, func(l int) int { return 1 << (3 * l) }, func(l int) int { return l + 9*(l/3) },
	}
	kind := random.IntN(len(penalties))
	d.Cost = func(l int) *big.Int { return big.NewInt(int64(penalties[kind](l))) }
	d.opts = append(d.opts, WithPenalty([]Penalty{Linear(), Quadratic(0), PenaltyFunc(penalties[2]), PenaltyFunc(penalties[3])}[kind]))
	allowed := []int{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}
	switch {
	case format == "" && d.Radix == 2 && kind < 2 && chance(3):
		maxLen = len(allowed) // no min limit is above 5, so no code needs more
	case chance(5):
		allowed = slices.Delete(allowed, maxLen-2, maxLen-1)
		d.opts = append(d.opts, AllowedLengths(allowed...))
		fallthrough
	default:
		d.opts = append(d.opts, MaxLen(maxLen))
	}
	if keepZeros {
		d.opts = append(d.opts, KeepZeros())
	}
	if chance(4) {
		d.Fringe = random.IntN(4)
		d.opts = append(d.opts, Fringe(d.Fringe))
	}
	shortest, longest := make([]int, symbols), make([]int, symbols)
	heaviest := []uint64{3, 100, 1 << 40, 1<<64 - 1}[random.IntN(4)]
	for symbol := range symbols {
		shortest[symbol] = random.IntN(6) * random.IntN(2)
		if chance(2) {
			longest[symbol] = max(shortest[symbol], 1) + random.IntN(4)
		}
		weight := uint64(0)
		if symbol < len(d.weights) && !chance(5) {
			weight = random.Uint64N(heaviest) >> (random.IntN(3) * random.IntN(4))
			d.weights[symbol] = weight
		}
		if symbol >= len(d.weights) && !chance(8) {
			shortest[symbol], longest[symbol] = 9, 0 // few fillers, or any code could be completed
		}
		lengths := slices.DeleteFunc(slices.Clone(allowed), func(l int) bool {
			return l < max(minLen, shortest[symbol]) || l > maxLen || l > longest[symbol] && longest[symbol] > 0
		})
		switch {
		case weight > 0 || keepZeros && symbol < len(d.weights):
		case format == DeflatePrecode:
			lengths = append(lengths, 0)
		default:
			lengths = []int{0}
		}
		d.Weights = append(d.Weights, new(big.Int).SetUint64(weight))
		d.Lengths = append(d.Lengths, lengths)
	}
	d.opts = append(d.opts, SymbolLimits(shortest, longest))
	return d
}

func checkLimited(t *testing.T, seed uint64) {
	format := []Format{"", "", "", JPEG, Bzip2, DeflatePrecode}[seed%6]
	d := drawLimited(rand.New(rand.NewPCG(seed, 13)), format)
	want := oracle.BestLimited(d.Limited)
	code, err := New(d.weights, d.opts...)
	if want == nil && errors.Is(err, ErrInfeasible) {
		return
	}
	if err != nil || want == nil || code.Cost().Cmp(new(big.Rat).SetInt(want)) != 0 {
		t.Fatalf("seed %d: %+v: got %v, %v; want cost %v", seed, d.Limited, code, err, want)
	}
	for symbol, lengths := range d.Lengths {
		if !slices.Contains(lengths, code.Length(symbol)) {
			t.Fatalf("seed %d: %v breaks the limits of symbol %d, %v", seed, code.Lengths(), symbol, lengths)
		}
	}
	if code.KraftSum().Cmp(big.NewRat(1, 1)) > 0 || d.Kraft != nil && !d.Kraft(code.Complete()) || d.Fringe >= 0 && code.MaxLen()-code.MinLen() > d.Fringe {
		t.Fatalf("seed %d: %v has the wrong shape", seed, code.Lengths())
	}
}

func TestSymbolLimitsMatchOracle(t *testing.T) {
	for seed := range uint64(testtool.Rounds(6000)) {
		checkLimited(t, seed)
	}
}

func FuzzSymbolLimits(f *testing.F) {
	f.Add(uint64(1))
	f.Fuzz(checkLimited)
}

// Limits that are the same for all are a min and max length, which other methods solve at any size.
func TestSymbolLimitsMatchBounds(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 13))
	for range 60 {
		n, radix := 1+random.IntN(2000), 2+random.IntN(2)*random.IntN(20)
		weights := make([]float64, n)
		for i, spread := 0, 1+random.IntN(90); i < n; i++ {
			weights[i] = float64(random.IntN(9)) * float64(uint64(1)<<(random.IntN(spread)*2/3))
		}
		shortest, longest := 1+random.IntN(4), []int{11, 14, 1000}[random.IntN(3)]
		opts := []Option{Radix(radix), KeepZeros(), WithPenalty([]Penalty{Linear(), Quadratic(1)}[random.IntN(2)])}
		want, _ := New(weights, append(opts, MinLen(shortest), MaxLen(longest))...)
		got, err := New(weights, append(opts, SymbolLimits(slices.Repeat([]int{shortest}, n), slices.Repeat([]int{longest}, n)))...)
		if err != nil || got.Cost().Cmp(want.Cost()) != 0 {
			t.Fatalf("%d symbols in radix %d, lengths %d to %d: %v", n, radix, shortest, longest, err)
		}
	}
}

func TestSymbolLimitsTakeAPenaltyThatFlattensOut(t *testing.T) {
	// In a float32 this is 1 from length 8 on.
	penalty := WithPenalty(PenaltyFunc(func(length int) float32 { return float32(1 - math.Pow10(-length)) }))
	weights := []int{900, 400, 200, 90, 40, 20, 9, 4, 2, 1, 1, 1}
	want, err := New(weights, penalty, MaxLen(11), MinLen(2))
	if err != nil {
		t.Fatal(err)
	}
	got, err := New(weights, penalty, MaxLen(11), SymbolLimits(slices.Repeat([]int{2}, len(weights)), nil))
	if err != nil {
		t.Fatal(err)
	}
	if got.Cost().Cmp(want.Cost()) != 0 {
		t.Errorf("lengths %v cost %v; want %v, as for %v", got.Lengths(), got.Cost(), want.Cost(), want.Lengths())
	}
}
