package codec

import (
	"fmt"

	"github.com/prefixcode/prefixcode"
)

// A Symbol is a type that holds the numbers of symbols.
type Symbol interface {
	~uint8 | ~uint16 | ~uint32 | ~int
}

func fits[S Symbol](symbol int) bool { return int(S(symbol)) == symbol }

func errTooLarge[S Symbol](symbol int) error {
	return fmt.Errorf("%w: symbol %d does not fit the type %T", prefixcode.ErrOption, symbol, S(0))
}
