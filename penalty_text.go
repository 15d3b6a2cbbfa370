package prefixcode

import (
	"math/big"
	"strconv"
	"strings"
)

// ParsePenalty reads the command's notation: linear, square, quadratic:b, exp:t,
// expansion:λ or table:c1,c2,… with decimal numbers, which it takes exactly.
func ParsePenalty(text string) (Penalty, error) {
	name, list, hasList := strings.Cut(text, ":")
	kind := linearPenalty
	for ; !strings.EqualFold(strings.TrimSpace(name), penaltyNames[kind]); kind++ {
		if kind == tablePenalty {
			return Penalty{}, errorf(ErrOption, "unknown penalty %q; use linear, square, quadratic:b, exp:t, expansion:λ or table:c1,c2,…", name)
		}
	}
	var values []*big.Rat
	if hasList {
		for field := range strings.SplitSeq(list, ",") {
			value := parseNumber(strings.TrimSpace(field))
			if value == nil {
				return Penalty{}, errorf(ErrOption, "%q in the %s penalty is not a finite decimal number", field, penaltyNames[kind])
			}
			values = append(values, value)
		}
	}
	p := newPenalty(kind, values)
	return p, p.err
}

// parseNumber returns nil unless text is a decimal number in the range of a
// float64, which keeps "1e999999999" from being expanded.
func parseNumber(text string) *big.Rat {
	f, err := strconv.ParseFloat(text, 64)
	digits, _, _ := strings.Cut(strings.ToLower(text), "e")
	if err != nil || strings.Trim(digits, "+-.0123456789") != "" || f == 0 && strings.ContainsAny(digits, "123456789") {
		return nil
	}
	if f == 0 {
		return new(big.Rat)
	}
	value, _ := new(big.Rat).SetString(text)
	return value
}

// String returns the notation that [ParsePenalty] reads, or "function" for a [PenaltyFunc].
func (p Penalty) String() string {
	values := p.table
	if p.parameter != nil {
		values = []*big.Rat{p.parameter}
	}
	var text strings.Builder
	text.WriteString(penaltyNames[p.kind])
	for i, value := range values {
		text.WriteByte(":,"[min(i, 1)])
		text.WriteString(decimalText(value))
	}
	return text.String()
}

func decimalText(value *big.Rat) string {
	digits, _ := value.FloatPrec()
	return value.FloatString(digits)
}
