package prefixcode_test

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/prefixcode/prefixcode"
)

// The definition of a canonical code, in big integers: each codeword is the last plus one, padded with zeros.
func TestCodewordsAreCanonical(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := drawProblem(t, 90)
		p.Distinct = 0
		code := p.solveIfFeasible(t)
		if code == nil {
			return
		}
		radix, next, all := big.NewInt(int64(code.Radix())), new(big.Int), big.NewInt(1)
		msbFirst, _ := code.Bits(prefixcode.MSBFirst)
		lsbFirst, _ := code.Bits(prefixcode.LSBFirst)
		for length := 1; length <= code.MaxLen(); length++ {
			next.Mul(next, radix)
			all.Mul(all, radix)
			for symbol := range code.Len() {
				if code.Length(symbol) != length {
					continue
				}
				value := new(big.Int)
				for _, digit := range code.Codeword(symbol) {
					value.Mul(value, radix).Add(value, big.NewInt(int64(digit)))
				}
				if value.Cmp(next) != 0 || len(code.Codeword(symbol)) != length {
					t.Fatalf("symbol %d of %v has codeword %v, want the value %v", symbol, code.Lengths(), code.Codeword(symbol), next)
				}
				if code.Radix() == 2 && code.MaxLen() <= 64 && (msbFirst[symbol] != next.Uint64() || bits.Reverse64(lsbFirst[symbol])>>(64-length) != next.Uint64()) {
					t.Fatalf("symbol %d has bits %b and %b, want %b", symbol, msbFirst[symbol], lsbFirst[symbol], next)
				}
				next.Add(next, big.NewInt(1))
			}
		}
		if code.KraftSum().Cmp(new(big.Rat).SetFrac(next, all)) != 0 || code.Complete() != (next.Cmp(all) == 0) {
			t.Fatalf("%v has Kraft sum %v and completeness %v", code.Lengths(), code.KraftSum(), code.Complete())
		}
	})
}

func TestEmptyCodes(t *testing.T) {
	zeros, err := prefixcode.New([]float64{0, math.Copysign(0, -1)}, nil)
	if err != nil || zeros.Cost().Sign() != 0 {
		t.Fatal(zeros, err)
	}
	for _, code := range []*prefixcode.Code{zeros, {}} {
		words, err := code.Bits(prefixcode.LSBFirst)
		if err != nil || len(words) != code.Len() || code.MinLen()+code.MaxLen() != 0 || code.Complete() || code.KraftSum().Sign() != 0 ||
			code.Codeword(0) != nil || code.Codeword(-1) != nil || code.Radix() != 2 {
			t.Errorf("%+v is not empty", code)
		}
	}
}

func TestEveryWeightType(t *testing.T) {
	type count uint16
	want := []int{3, 0, 1, 3, 2}
	expectLengths(t, []int8{30, 0, 127, 30, 100}, want)
	expectLengths(t, []count{30, 0, 65535, 30, 60000}, want)
	expectLengths(t, []uintptr{30, 0, 127, 30, 100}, want)
	expectLengths(t, []float32{1e-45, 0, math.MaxFloat32, 1e-45, 1}, want)
	expectLengths(t, []float64{5e-324, 0, math.MaxFloat64, 5e-324, math.MaxFloat64}, want)
	// These two round to one integer, and the heavier must still come first.
	expectLengths(t, []float64{1e-3, math.Nextafter(1e-3, 1), 1e-3, 1}, []int{3, 2, 3, 1})
}

func TestWarmBuilderDoesNotAllocate(t *testing.T) {
	var builder prefixcode.Builder
	for _, top := range []uint32{1e4, math.MaxUint32} {
		for _, n := range []int{2, 19, 286, 5000} {
			counts, dst := make([]uint32, n), make([]uint8, n)
			for i := range counts {
				counts[i] = top / uint32(i*i+1)
			}
			codewords := make([]uint32, n)
			for _, limit := range []int{13, 32} {
				allocations := testing.AllocsPerRun(3, func() {
					if err := cmp.Or(builder.Lengths(dst, counts, limit), prefixcode.CanonicalBits(codewords, dst, prefixcode.LSBFirst)); err != nil || slices.Max(dst) == 0 {
						t.Fatal(dst, err)
					}
				})
				if allocations > 0 {
					t.Errorf("%d counts up to %d at limit %d: %v allocations", n, top, limit, allocations)
				}
			}
		}
	}
}

func TestCanonicalBitsMatchesCode(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		narrow := rapid.SliceOfN(rapid.Uint8Range(0, 32), 0, 12).Draw(t, "lengths")
		order := prefixcode.BitOrder(rapid.IntRange(0, 1).Draw(t, "order"))
		lengths, got := make([]int, len(narrow)), make([]uint32, len(narrow))
		for i, length := range narrow {
			lengths[i] = int(length)
		}
		err := prefixcode.CanonicalBits(got, narrow, order)
		code, wantErr := prefixcode.FromLengths(lengths)
		if (err == nil) != (wantErr == nil) {
			t.Fatalf("error %v, want %v", err, wantErr)
		}
		if err != nil {
			return
		}
		if want, _ := code.Bits(order); !slices.EqualFunc(got, want, func(a uint32, b uint64) bool { return uint64(a) == b }) {
			t.Fatalf("got %b, want %b", got, want)
		}
	})
}
