package codebook

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/weights"
)

// Stats say how good a code is. Lengths and entropy are in digits of its radix, a symbol.
type Stats struct {
	Coded         int // symbols that have a codeword
	Distinct      int // different lengths
	AverageLength float64
	Entropy       float64
	Digits        *big.Rat // Σ weight × length, or × summed cost under digit costs

	// Under digit costs: the mean cost, and the entropy over the capacity, which no code is below.
	AverageCost, CostBound float64
}

// Stats measures the code against its table's weights.
func (b *Codebook) Stats(ctx context.Context) (Stats, error) {
	lengths := b.Code.Lengths()
	digits, err := CostOf(ctx, b.Table, lengths, Rules{})
	if err != nil {
		return Stats{}, err
	}
	s := Stats{Digits: digits}
	used := make([]bool, b.Code.MaxLen()+1)
	for _, length := range lengths {
		if length > 0 && !used[length] {
			used[length] = true
			s.Distinct++
		}
		s.Coded += min(length, 1)
	}
	if b.Table.Floats != nil {
		s.AverageLength, s.Entropy = averages(b.Table.Floats, lengths)
	} else {
		s.AverageLength, s.Entropy = averages(b.Table.Weights, lengths)
	}
	s.Entropy /= math.Log(float64(b.Code.Radix()))
	if b.Rules.DigitCosts != nil {
		err = b.addDigitCosts(ctx, &s)
	}
	return s, err
}

// Unconstrained measures Huffman's code for the table, in the radix of the rules,
// or under digit costs the best code that has no other constraint.
func Unconstrained(ctx context.Context, t *weights.Table, rules Rules) (Stats, error) {
	free := Rules{Radix: rules.Radix, Alphabet: rules.Alphabet, DigitCosts: rules.DigitCosts, Tolerance: rules.Tolerance}
	b, err := Build(ctx, t, free)
	if errors.Is(err, prefixcode.ErrTooLarge) && free.DigitCosts != nil { // a yardstick need not be exact
		free.Tolerance = new(0.01)
		b, err = Build(ctx, t, free)
	}
	if err != nil {
		return Stats{}, err
	}
	return b.Stats(ctx)
}

// averages returns the mean length and the entropy in nats.
func averages[W uint64 | float64](weights []W, lengths []int) (length, entropy float64) {
	if !slices.ContainsFunc(weights, func(w W) bool { return w > 0 }) {
		return 0, 0
	}
	_, magnitude := math.Frexp(float64(slices.Max(weights)))
	scaled := func(w W) float64 { return math.Ldexp(float64(w), -magnitude) } // keeps the total finite, and loses nothing
	total := 0.0
	for i, w := range weights {
		total += scaled(w)
		length += scaled(w) * float64(lengths[i])
	}
	for _, w := range weights {
		if p := scaled(w) / total; p > 0 {
			entropy -= p * math.Log(p)
		}
	}
	return length / total, entropy
}

// Excess returns the share by which a cost is above the best one.
func Excess(cost, best *big.Rat) *big.Rat {
	if best.Sign() == 0 {
		return new(big.Rat)
	}
	excess := new(big.Rat).Sub(cost, best)
	return excess.Quo(excess, new(big.Rat).Abs(best))
}
