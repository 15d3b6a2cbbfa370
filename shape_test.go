package prefixcode_test

import (
	"errors"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	pc "github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/internal/test/oracle"
)

func TestCompleteCodesMatchOracle(t *testing.T) {
	alphabets := map[pc.Format]int{pc.Deflate: 286, pc.DeflateDist: 30, pc.DeflatePrecode: 19, pc.Brotli: 256, pc.WebP: 256, pc.Zstd: 256, pc.Bzip2: 0}
	formats := slices.DeleteFunc(pc.Formats(), func(f pc.Format) bool { return f == pc.JPEG })
	rapid.Check(t, func(t *rapid.T) {
		p := drawProblem(t, 19)
		p.Radix, p.For = 2, rapid.SampledFrom(formats).Draw(t, "format")
		p.MaxLen = rapid.IntRange(max(3, min(p.MinLen, 7)), 7).Draw(t, "max length")
		p.KeepZeros = p.KeepZeros || p.For == pc.Bzip2
		if p.For == pc.Deflate {
			p.Weights = slices.Concat(p.Weights, make([]uint64, 256-len(p.Weights)), []uint64{1})
			p.KeepZeros = false
		}
		o, symbols := p.forOracle()
		if len(symbols) < 3 || len(o.Lengths) == 0 {
			return // the tests of few symbols have these
		}
		want := oracle.BestComplete(o, max(0, alphabets[p.For]-len(symbols)))
		code, err := pc.New(p.Weights, p.options(t)...)
		if want == nil && errors.Is(err, pc.ErrInfeasible) {
			return
		}
		if err != nil || want == nil || code.Cost().Cmp(new(big.Rat).SetInt(want)) != 0 || !code.Complete() {
			t.Fatalf("%+v: got %v, %v; oracle %v", p, code, err, want)
		}
		p.KeepZeros = false // fillers may leave gaps after the weights
		if _, err := pc.FromLengths(code.Lengths(), p.options(t)...); err != nil || code.Len() > max(alphabets[p.For], len(p.Weights)) {
			t.Fatalf("%+v: got %v, %v", p, code.Lengths(), err)
		}
	})
}

// With no fillers to be had, the search for a complete code does all the work.
func TestBzip2MatchesOracle(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := problem{For: pc.Bzip2, KeepZeros: true, MaxLen: 9}
		p.Weights = rapid.SliceOfN(rapid.Uint64Range(0, 1000), 7, 14).Draw(t, "weights")
		p.Distinct = rapid.IntRange(2, 4).Draw(t, "distinct")
		p.Fringe = new(rapid.IntRange(2, 8).Draw(t, "fringe"))
		p.Penalty = rapid.SampledFrom([]string{"linear", "square", "table:1,9,10,11,30,31,32,33,90"}).Draw(t, "penalty")
		o, _ := p.forOracle()
		want := oracle.BestComplete(o, 0)
		code, err := pc.New(p.Weights, p.options(t)...)
		if err != nil || !code.Complete() || code.Cost().Cmp(new(big.Rat).SetInt(want)) != 0 {
			t.Fatalf("%+v: got %v, %v; oracle %v", p, code, err, want)
		}
	})
}

func TestFillers(t *testing.T) {
	expectLengths(t, []int{99, 1, 1, 1, 1, 1}, []int{1, 4, 4, 4, 4, 4, 4, 4, 4}, pc.For(pc.Zstd), pc.Distinct(2))
	expectLengths(t, []int{99, 1, 1, 1, 1, 1}, []int{2, 2, 3, 3, 3, 3}, pc.For(pc.Bzip2), pc.Distinct(2))
	expectLengths(t, []int{0, 5}, []int{2, 2, 2, 2}, pc.For(pc.Brotli), pc.MinLen(2))
	expectLengths(t, []int{5}, []int{1, 2, 2}, pc.For(pc.Bzip2))
	for _, format := range []pc.Format{pc.Brotli, pc.WebP} {
		if _, err := pc.Lengths([]int{5, 1}, pc.For(format), pc.MinLen(9)); !errors.Is(err, pc.ErrInfeasible) {
			t.Errorf("%s filled up past its literals: %v", format, err)
		}
	}
}

// A full table is the one case in which the limit of 255 codewords to a length can bind.
func TestFullJPEGTable(t *testing.T) {
	equal := slices.Repeat([]int{1}, 256)
	for cost, opts := range map[int64][]pc.Option{
		2305: {pc.MinLen(9)},
		2307: {pc.AllowedLengths(9, 12, 13)},
		3073: {pc.AllowedLengths(2, 9, 12, 13), pc.Fringe(2)},
		2049: {pc.Distinct(2), pc.Fringe(1)},
	} {
		code, err := pc.New(equal, append(opts, pc.For(pc.JPEG))...)
		if err != nil || code.Cost().Cmp(big.NewRat(cost, 1)) != 0 {
			t.Fatalf("got %v, %v; want the cost %d", code, err, cost)
		}
		if _, _, err := code.JPEGLists(); err != nil {
			t.Error(err)
		}
	}
}

// BenchmarkCompleteCode has the largest alphabet and no fillers, which is the slowest kind of problem.
func BenchmarkCompleteCode(b *testing.B) {
	weights := zipfCounts(2328)
	for b.Loop() {
		if _, err := pc.Lengths(weights, pc.For(pc.WebP), pc.Distinct(6)); err != nil {
			b.Fatal(err)
		}
	}
}
