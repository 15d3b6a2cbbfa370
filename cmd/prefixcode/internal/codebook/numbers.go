package codebook

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/token"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/weights"
)

// Name returns the symbol of row i, or for a list of bare numbers its position from 0.
func Name(t *weights.Table, i int) string {
	if t.Symbols == nil {
		return strconv.Itoa(i)
	}
	return t.Symbols[i]
}

// A Numbering is a way to read symbols as the numbers that a file format has.
type Numbering int

// The numberings.
const (
	ByRow     Numbering = iota // position, from 0
	ByNumeral                  // "65" or "0x41"
	ByByte                     // "A", and numerals for those past 255
	byHex                      // "41" or "F0", which only Place reads
)

// NumberingOf returns the numbering that the symbols suggest.
func NumberingOf(t *weights.Table) Numbering {
	for _, n := range []Numbering{ByNumeral, ByByte} {
		if _, ok := n.Numbers(t); ok && t.Symbols != nil && (n == ByByte || t.Kind == token.None) {
			return n
		}
	}
	return ByRow
}

// OnlyDigits reports whether every symbol is one digit. Beside raw data, those may be characters or numerals.
func OnlyDigits(t *weights.Table) bool {
	return t.Symbols != nil && !slices.ContainsFunc(t.Symbols, func(s string) bool { return len(s) != 1 || s < "0" || s > "9" })
}

// Numbers returns the number of each row. It is not ok if a symbol has none, or two have the same.
func (n Numbering) Numbers(t *weights.Table) (numbers []int, ok bool) {
	var seen [1 << 16]bool
	for i := range max(t.Len(), len(t.Symbols)) {
		if n == ByRow {
			numbers = append(numbers, i)
			continue
		}
		name := Name(t, i)
		digits, base := name, 10
		if hex, found := strings.CutPrefix(strings.ToLower(name), "0x"); found {
			digits, base = hex, 16
		}
		number, err := strconv.ParseUint(digits, base, 16)
		if n == ByByte && len(name) == 1 {
			number = uint64(name[0])
		} else if err != nil || n == ByByte && number < 256 {
			return nil, false
		}
		if seen[number] {
			return nil, false
		}
		seen[number] = true
		numbers = append(numbers, int(number))
	}
	return numbers, true
}

func (n Numbering) name(number int) string {
	if n == ByByte && number < 256 {
		return string([]byte{byte(number)})
	}
	if n == byHex {
		return fmt.Sprintf("0x%02X", number)
	}
	return strconv.Itoa(number)
}

// Spread returns the values at the places that numbers gives them, with zeros between.
func Spread[T uint64 | float64 | int | []uint16](values []T, numbers []int) []T {
	if len(values) == 0 {
		return values
	}
	spread := make([]T, slices.Max(numbers)+1)
	for i, value := range values {
		spread[numbers[i]] = value
	}
	return spread
}

// SpreadWeights returns a table's weights as a bare list, spread likewise.
func SpreadWeights(t *weights.Table, numbers []int) *weights.Table {
	return &weights.Table{Weights: Spread(t.Weights, numbers), Floats: Spread(t.Floats, numbers), Scale: t.Scale}
}

// withEveryByte adds the bytes that did not occur to a count of bytes, in order of value.
func withEveryByte(t *weights.Table) *weights.Table {
	numbers, ok := ByByte.Numbers(t)
	if !ok || t.Floats != nil || slices.Max(append(numbers, 0)) > 255 {
		return t
	}
	full := &weights.Table{Weights: make([]uint64, 256), Scale: t.Scale, Kind: t.Kind}
	copy(full.Weights, Spread(t.Weights, numbers))
	for b := range full.Weights {
		full.Symbols = append(full.Symbols, ByByte.name(b))
	}
	return full
}
