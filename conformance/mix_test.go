package conformance

import (
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/prefixcode/prefixcode"
)

// A codeSource makes the code for some symbols out of an alphabet.
type codeSource func(t *testing.T, format prefixcode.Format, alphabet int, symbols []int) *prefixcode.Code

// codeSources returns bestCode, and sources that add random constraints.
func codeSources(seed int) []codeSource {
	const mixes, limitMixes = 10, 4
	sources := []codeSource{bestCode}
	for mix := range mixes {
		sources = append(sources, mixedCodes(rand.New(rand.NewPCG(uint64(seed), uint64(mix))), drawMix))
	}
	for mix := range limitMixes {
		sources = append(sources, mixedCodes(rand.New(rand.NewPCG(uint64(seed), uint64(mix))), drawLimits))
	}
	return sources
}

// weightsOf squares the counts, which makes short samples reach the format's length limit.
func weightsOf(alphabet int, symbols []int) []int {
	weights := make([]int, alphabet)
	for _, symbol := range symbols {
		weights[symbol]++
	}
	for symbol, count := range weights {
		weights[symbol] = count * count
	}
	return weights
}

func bestCode(t *testing.T, format prefixcode.Format, alphabet int, symbols []int) *prefixcode.Code {
	t.Helper()
	code, err := prefixcode.New(weightsOf(alphabet, symbols), prefixcode.For(format))
	must(t, err)
	return code
}

// mixedCodes draws constraints until some have a code.
func mixedCodes(random *rand.Rand, draw func(random *rand.Rand, alphabet int) []prefixcode.Option) codeSource {
	const mostZstdSymbols = 129 // that zstdFrame can list
	return func(t *testing.T, format prefixcode.Format, alphabet int, symbols []int) *prefixcode.Code {
		t.Helper()
		for range 1000 {
			code, err := prefixcode.New(weightsOf(alphabet, symbols), append(draw(random, alphabet), prefixcode.For(format))...)
			if err != nil && !errors.Is(err, prefixcode.ErrInfeasible) {
				t.Fatal(err)
			}
			if err == nil && (format != prefixcode.Zstd || code.Len() <= mostZstdSymbols) {
				return code
			}
		}
		t.Fatal("no mix has a code")
		return nil
	}
}

// drawLimits often leaves the best code of any shape incomplete, so that the format's rules have a say.
func drawLimits(random *rand.Rand, alphabet int) []prefixcode.Option {
	shortest, longest := make([]int, alphabet), make([]int, alphabet)
	deepest := 5 + random.IntN(7)
	for range 1 + random.IntN(alphabet/2+1) {
		shortest[random.IntN(alphabet)] = deepest - random.IntN(3)
	}
	for range random.IntN(4) {
		symbol := random.IntN(alphabet)
		shortest[symbol], longest[symbol] = 0, 2+random.IntN(6)
	}
	return []prefixcode.Option{prefixcode.SymbolLimits(shortest, longest), prefixcode.MaxLen(12)}
}

func drawMix(random *rand.Rand, _ int) (mix []prefixcode.Option) {
	allowed := random.Perm(12)[:5]
	for i := range allowed {
		allowed[i]++
	}
	penalties := []prefixcode.Penalty{
		prefixcode.Square(), prefixcode.Exponential(0.5), prefixcode.Expansion(2), prefixcode.Table(1, 5, 6, 7, 20, 21, 22, 23, 50, 51, 52),
	}
	for _, option := range []prefixcode.Option{
		prefixcode.MinLen(2 + random.IntN(8)),
		prefixcode.MaxLen(4 + random.IntN(10)),
		prefixcode.Fringe(random.IntN(7)),
		prefixcode.Distinct(1 + random.IntN(4)),
		prefixcode.AllowedLengths(allowed...),
		prefixcode.WithPenalty(penalties[random.IntN(len(penalties))]),
		prefixcode.KeepZeros(),
	} {
		if random.IntN(5) < 2 {
			mix = append(mix, option)
		}
	}
	return mix
}
