package prefixcode_test

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	pc "github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/internal/test/oracle"
)

// The conformance module has real decoders read these codes. Here are the rules and their edges.

func TestFormatLimits(t *testing.T) {
	for format, limits := range map[pc.Format][2]int{
		pc.Deflate: {15, 286}, pc.DeflateDist: {15, 30}, pc.DeflatePrecode: {7, 19}, pc.JPEG: {16, 256},
		pc.Brotli: {15, 704}, pc.WebP: {15, 2328}, pc.Zstd: {11, 256}, pc.Bzip2: {20, 258},
	} {
		weights := slices.Repeat([]uint64{1}, limits[1])
		copy(weights, fibonacci(60)[max(0, 30-limits[1]):])
		code, err := pc.New(weights, pc.For(format), pc.MaxLen(99))
		if err != nil || code.MaxLen() != limits[0] || code.Complete() == (format == pc.JPEG) {
			t.Errorf("%s: got %v, %v", format, code, err)
		}
		if _, err := pc.Lengths(append(weights, 1), pc.For(format)); !errors.Is(err, pc.ErrInfeasible) {
			t.Errorf("%s with a symbol too many: got %v", format, err)
		}
	}
}

func TestFormatsWithFewSymbols(t *testing.T) {
	gap := make([]int, 255)
	expectLengths(t, []int{}, slices.Concat([]int{1}, gap, []int{1}), pc.For(pc.Deflate))
	expectLengths(t, []int{0, 4, 9}, slices.Concat([]int{0, 2, 1}, gap[2:], []int{2}), pc.For(pc.Deflate))
	for _, format := range []pc.Format{pc.DeflateDist, pc.DeflatePrecode, pc.Zstd} {
		expectLengths(t, []int{}, []int{1, 1}, pc.For(format))
		expectLengths(t, []int{7}, []int{1, 1}, pc.For(format))
		expectLengths(t, []int{0, 0, 7}, []int{1, 0, 1}, pc.For(format))
	}
	for _, format := range []pc.Format{pc.Brotli, pc.WebP} {
		expectLengths(t, []int{0, 0}, []int{1, 0}, pc.For(format))
		expectLengths(t, []int{0, 7}, []int{0, 1}, pc.For(format))
	}
	expectLengths(t, []int{0, 0}, []int{0, 0}, pc.For(pc.JPEG))
	expectLengths(t, []int{0, 7}, []int{0, 1}, pc.For(pc.JPEG))
	expectLengths(t, []int{0, 7, 0}, []int{2, 1, 2}, pc.For(pc.Bzip2))
}

func TestFormatRefusals(t *testing.T) {
	explicit := func(format pc.Format, codewords ...[]uint16) error {
		return errorOf(pc.FromCodewords(codewords, pc.For(format)))
	}
	for says, err := range map[string]error{
		"needs a complete code":            errorOf(pc.Lengths([]int{5, 2, 1}, pc.For(pc.Bzip2), pc.AllowedLengths(1, 3))),
		"Kraft sum is 1/4":                 errorOf(pc.FromLengths([]int{2}, pc.For(pc.Brotli))),
		"256 cannot share":                 errorOf(pc.Lengths(slices.Repeat([]int{1}, 256), pc.For(pc.JPEG), pc.Fringe(0))),
		"jpeg keeps free":                  errorOf(pc.Lengths([]int{1, 1, 1, 1}, pc.For(pc.JPEG), pc.MaxLen(2))),
		"all-ones":                         errorOf(pc.FromLengths([]int{1, 1}, pc.For(pc.JPEG))),
		"symbol 256":                       errorOf(pc.FromLengths([]int{1, 1}, pc.For(pc.Deflate))),
		"2 or more":                        errorOf(pc.FromLengths([]int{1}, pc.For(pc.DeflatePrecode))),
		"every symbol":                     errorOf(pc.FromLengths([]int{1, 0, 1}, pc.For(pc.Bzip2))),
		"zstd derives":                     explicit(pc.Zstd, []uint16{0}, []uint16{1, 0}, []uint16{1, 1}),
		"do not count up":                  explicit(pc.JPEG, []uint16{1}, []uint16{0, 0}),
		"symbol 1 starts that of symbol 0": explicit("", []uint16{0, 1}, []uint16{0}),
	} {
		if !errors.Is(err, pc.ErrInfeasible) || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want one that says %q", err, says)
		}
	}
}

// The table of RFC 8878, section 4.2.1.3.
func TestZstdOrder(t *testing.T) {
	code, err := pc.FromLengths([]int{1, 2, 3, 0, 4, 4}, pc.For(pc.Zstd))
	if err != nil {
		t.Fatal(err)
	}
	if words, _ := code.Bits(pc.MSBFirst); !slices.Equal(words, []uint64{0b1, 0b01, 0b001, 0, 0b0000, 0b0001}) {
		t.Errorf("got %b", words)
	}
}

func TestJPEGMatchesOracle(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := drawProblem(t, 24)
		p.Radix, p.For, p.MaxLen = 2, pc.JPEG, min(cmp.Or(p.MaxLen, 16), 16)
		o, symbols := p.forOracle()
		o.Incomplete = true
		if len(symbols) == 0 {
			return
		}
		want := oracle.Search(o)
		code, err := pc.New(p.Weights, p.options(t)...)
		if want == nil && errors.Is(err, pc.ErrInfeasible) {
			return
		}
		if err != nil || want == nil {
			t.Fatalf("%+v: %v; oracle %v", p, err, want)
		}
		if err := compare(code, o, symbols, want, pc.Auto); err != nil {
			t.Fatalf("%+v: %v; oracle %v", p, err, want)
		}
	})
}

func TestEachDistinctSkipsWhatAFormatRefuses(t *testing.T) {
	codes, err := pc.EachDistinct([]int{9, 5, 3, 1, 1}, 4, pc.For(pc.Bzip2))
	if err != nil || codes[0] != nil || !codes[3].Complete() {
		t.Errorf("got %v, %v", codes, err)
	}
}
