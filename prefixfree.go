package prefixcode

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"
)

// A ClashError says that one codeword is the start of another, or equal to it.
// It matches [ErrInfeasible].
type ClashError struct {
	Prefix, Symbol int // the codeword of Prefix starts that of Symbol
}

func (e *ClashError) Error() string {
	return fmt.Sprintf("not a prefix code: the codeword of symbol %d starts that of symbol %d", e.Prefix, e.Symbol)
}

// Unwrap returns [ErrInfeasible].
func (e *ClashError) Unwrap() error { return ErrInfeasible }

// checkPrefixFree relies on a codeword sorting right before one that it starts.
func checkPrefixFree(codewords [][]uint16, radix int) error {
	// Most comparisons need only a key: the first digits that fit in 56 bits,
	// padded with zeros, above the number of bits that they take.
	type entry struct {
		key    uint64
		symbol int
	}
	width := digitWidth(radix)
	order := make([]entry, 0, len(codewords))
	for symbol, digits := range codewords {
		var key uint64
		head := digits[:min(len(digits), 56/width)]
		for _, digit := range head {
			key = key<<width | uint64(digit)
		}
		if used := width * len(head); used > 0 {
			order = append(order, entry{key<<(64-used) | uint64(used), symbol})
		}
	}
	slices.SortFunc(order, func(a, b entry) int {
		if a.key != b.key {
			return cmp.Compare(a.key, b.key)
		}
		return cmp.Or(slices.Compare(codewords[a.symbol], codewords[b.symbol]), a.symbol-b.symbol)
	})
	for i := 1; i < len(order); i++ {
		a, b := order[i-1], order[i]
		if bits.LeadingZeros64(a.key^b.key) < int(byte(a.key)) {
			continue
		}
		if first, second := codewords[a.symbol], codewords[b.symbol]; slices.Equal(first, second[:min(len(first), len(second))]) {
			return &ClashError{a.symbol, b.symbol}
		}
	}
	return nil
}
