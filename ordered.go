package prefixcode

import (
	"slices"

	"github.com/prefixcode/prefixcode/internal/ordered"
	"github.com/prefixcode/prefixcode/internal/rank"
)

// Ordered makes the codewords sort as the symbols are numbered, so that coded
// strings compare as the strings do, and the code is a search tree. A heavier
// symbol may then have the longer codeword.
//
// The codewords are not canonical: take them from [New], or give the result of
// [Lengths] to [FromLengths] with this option. [FromCodewords] checks their order.
//
// It combines with [Radix], [MinLen], [MaxLen], [AllowedLengths], [KeepZeros] and any
// penalty. A binary code over a range of lengths with a convex penalty takes O(n log n)
// for each length, or in all if the penalty is linear and no max length binds. Any
// other takes cubic time, and may have 1,024 symbols at most.
func Ordered() Option { return func(s *settings) { s.ordered = true } }

// checkOrdered refuses the mixes that have no exact method.
func (s *settings) checkOrdered() error {
	other := s.needsCanonicalCode()
	if !s.ordered || other == "" {
		return nil
	}
	return errorf(ErrOption, "an order (Ordered) does not combine with %s", other)
}

// An ordering solves a problem under [Ordered].
type ordering[W Weight] struct{ *problem[W] }

func (o ordering[W]) solve() (solution, error) {
	coded := o.weights
	if !o.codesAll && slices.Contains(coded, 0) {
		coded = slices.DeleteFunc(slices.Clone(coded), func(w W) bool { return w == 0 })
	}
	lengths := make([]int, len(o.weights))
	if len(coded) == 0 {
		return solution{lengths: lengths}, o.ctx.Err()
	}
	spread := spreadOf(coded)
	if tooWide(len(coded), spread) {
		return solution{}, errorf(ErrTooLarge, "%d weights that span %d bits are too many for an ordered code; round the lightest up", len(coded), spread)
	}
	// A light symbol between heavy ones, or between zeros, may lie two levels deeper than in Huffman's code.
	levels, err := o.levels(alphabet{symbols: uint64(len(coded)), spread: spread + 2, zeros: slices.Contains(coded, 0)})
	if err != nil {
		return solution{}, err
	}
	_, exactPenalty := o.costs(uint64(len(coded)))
	found, err := ordered.Solve(o.ctx, ordered.Problem{
		Weights: exactWeights(coded), Radix: o.radix, Levels: levels, MayRound: rank.IsFloat[W]() || !exactPenalty,
	})
	if err != nil {
		return solution{}, publicError(err)
	}
	for symbol, w := range o.weights {
		if w != 0 || o.codesAll {
			lengths[symbol] = found[0]
			found = found[1:]
		}
	}
	layout, err := newOrderedLayout(lengths, o.radix)
	return solution{lengths: lengths, layout: layout}, err
}

type orderedLayout struct{ marks ordered.Layout }

func (l orderedLayout) spell(digits []uint16, symbol int) { l.marks.Spell(digits, symbol) }

func newOrderedLayout(lengths []int, radix int) (layout, error) {
	marks, stuck := ordered.NewLayout(lengths, radix)
	if stuck >= 0 {
		return nil, errorf(ErrInfeasible, "symbol %d has no room for a codeword of length %d after those before it, so no ordered code has these lengths",
			stuck, lengths[stuck])
	}
	return orderedLayout{marks}, nil
}

// admitOrder checks the codewords of a code from elsewhere.
func (s *settings) admitOrder(codewords [][]uint16) error {
	if !s.ordered {
		return nil
	}
	previous := -1
	for symbol, digits := range codewords {
		if len(digits) == 0 {
			continue
		}
		if previous >= 0 && slices.Compare(codewords[previous], digits) > 0 {
			return errorf(ErrInfeasible, "symbol %d is out of order: its codeword sorts before that of symbol %d", symbol, previous)
		}
		previous = symbol
	}
	return nil
}
