package cli

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
)

// parsePercent returns the share that a flag's value stands for. Only 0 may go without its percent sign.
func parsePercent(flag, text string) (*big.Rat, error) {
	number, isPercent := strings.CutSuffix(strings.TrimSpace(text), "%")
	value, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	percent, finite := new(big.Rat).SetString(fmt.Sprint(value))
	if err != nil || !finite || value < 0 || !isPercent && value != 0 {
		return nil, fmt.Errorf("--%s takes a percentage such as 0.1%%; got %q", flag, text)
	}
	return percent.Quo(percent, big.NewRat(100, 1)), nil
}
