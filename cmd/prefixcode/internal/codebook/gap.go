package codebook

import (
	"errors"
	"math/big"
	"strconv"
	"strings"

	"github.com/prefixcode/prefixcode"
)

// Gap returns the share by which the cost may be above the optimum, if a search
// stopped early under a tolerance, and otherwise nil.
func (b *Codebook) Gap() *big.Rat {
	if b.gap == nil || b.gap.Sign() == 0 {
		return nil
	}
	return b.gap
}

// GapText writes a proven gap as a percentage, rounded up so that it stays true.
func GapText(gap *big.Rat) string {
	return strconv.FormatFloat(roundedUp(new(big.Rat).Mul(gap, big.NewRat(100, 1))), 'g', -1, 64) + "%"
}

// roundedUp keeps three digits of a positive number.
func roundedUp(value *big.Rat) float64 {
	nearest, _ := value.Float64()
	short, _ := strconv.ParseFloat(strconv.FormatFloat(max(1.005*nearest, 1e-300), 'e', 2, 64), 64)
	return short
}

// A searchLimitError is the library's refusal, with its option named as the flag.
type searchLimitError struct{ error }

func (e searchLimitError) Unwrap() error { return e.error }

func (e searchLimitError) Error() string {
	return strings.ReplaceAll(e.error.Error(), "Tolerance", "--tolerance")
}

func namingFlag(err error) error {
	if errors.Is(err, prefixcode.ErrTooLarge) {
		return searchLimitError{err}
	}
	return err
}
