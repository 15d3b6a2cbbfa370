package prefixcode

import (
	"errors"
	"fmt"
	"math/big"
)

// Match these with [errors.Is]. The errors returned say what is wrong and where.
var (
	// ErrInfeasible means that no prefix code meets the constraints.
	ErrInfeasible = errors.New("no such prefix code")
	// ErrWeight means that a weight is negative, NaN or infinite.
	ErrWeight = errors.New("invalid weight")
	// ErrOption means that an option or argument is out of range, that two options
	// do not combine, or that the algorithm asked for does not solve this kind of problem.
	ErrOption = errors.New("invalid option")
	// ErrTooLarge means that an exact answer would take too much time or memory.
	ErrTooLarge = errors.New("problem too large")
)

// kindError matches a sentinel without repeating its text.
type kindError struct {
	kind    error
	message string
}

func (e *kindError) Error() string { return e.message }
func (e *kindError) Unwrap() error { return e.kind }

func errorf(kind error, format string, args ...any) error {
	return &kindError{kind, fmt.Sprintf(format, args...)}
}

// errTooShort says which longest length would have worked.
func errTooShort(symbols uint64, needed, radix, got int) error {
	if symbols == 1 {
		return errorf(ErrInfeasible, "1 symbol needs a max length of at least %d; got %d", needed, got)
	}
	return errorf(ErrInfeasible, "%d symbols need a max length of at least %d in radix %d; got %d", symbols, needed, radix, got)
}

// errSearchLimit is the refusal of a search that has used up its steps. The gap
// is the share proven so far, or nil if there is none.
func errSearchLimit(gap *big.Rat) error {
	const start = "the exact search passed its limit of steps"
	if gap == nil {
		return errorf(ErrTooLarge, "%s before it proved a gap that a Tolerance could accept; lower the max length", start)
	}
	share, _ := gap.Float64()
	percent := max(105*share, 1e-300) // so that two digits of it are never too low
	return errorf(ErrTooLarge, "%s with a code proven within %.2g%% of the optimum; set Tolerance to that or more to accept it", start, percent)
}
