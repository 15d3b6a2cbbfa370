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

// An optionalShare is a flag that takes a percentage, and for which 0 differs from not given.
type optionalShare struct {
	flag  string
	value **float64
}

func (optionalShare) Type() string { return "percent" }

func (o optionalShare) String() string {
	if *o.value == nil {
		return ""
	}
	return fmt.Sprint(**o.value*100, "%")
}

func (o optionalShare) Set(text string) error {
	exact, err := parsePercent(o.flag, text)
	if err != nil {
		return err
	}
	share, _ := exact.Float64()
	*o.value = &share
	return nil
}
