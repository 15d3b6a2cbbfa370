package weights

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// number is a weight as written: digits / 10^scale, at the least scale that is
// not negative. One that does not fit that form is held in rounded instead.
type number struct {
	digits  uint64
	scale   int
	rounded float64
	percent bool
}

// These complete the sentence `weight "x" of "symbol" …`.
var (
	errMissing   = errors.New("is missing")
	errNotFinite = errors.New("is not a finite number")
	errNotNumber = errors.New("is not a number")
	errNegative  = errors.New("is negative")
	errRange     = errors.New("is outside the range of 1e-323 to 1e308")
	errTooLong   = fmt.Errorf("is over the limit of %d characters", maxNumberBytes)
)

var missingWords = setOf("na n/a n.a. <na> #n/a null none nil - -- ? \\n #div/0! #value! #ref! #num! #name?")

var typographicMarks = strings.NewReplacer("\u2212", "-", "\u00a0", " ", "\u202f", " ", "\u2009", " ", "\u2019", "'")

// parseNumber reads a weight whose decimal mark is the given point or comma.
func parseNumber(s string, mark byte) (number, error) {
	if len(s) < 20 && allDigits(s) && s != "" {
		digits, err := strconv.ParseUint(s, 10, 64)
		return number{digits: digits}, err
	}
	if s = strings.TrimSpace(s); len(s) > maxNumberBytes {
		return number{}, errTooLong
	}
	if utf8.RuneCountInString(s) != len(s) {
		s = typographicMarks.Replace(width.Narrow.String(s))
	}
	body, percent := strings.CutSuffix(s, "%")
	body, negative := strings.CutPrefix(strings.TrimSpace(body), "-")
	if !negative {
		body = strings.TrimPrefix(body, "+")
	}
	var n number
	var err error
	if top, bottom, ok := strings.Cut(body, "/"); ok && !percent {
		n, err = parseFraction(top, bottom)
	} else {
		n, err = parseDecimal(body, mark, percent)
	}
	switch {
	case err == nil && negative && !n.isZero():
		return number{}, errNegative
	case !errors.Is(err, errNotNumber):
		return n, err
	case s == "" || missingWords[strings.ToLower(s)]:
		return number{}, errMissing
	case strings.EqualFold(body, "nan"), strings.EqualFold(body, "inf"), strings.EqualFold(body, "infinity"), body == "∞":
		return number{}, errNotFinite
	}
	return number{}, err
}

func parseDecimal(s string, mark byte, percent bool) (number, error) {
	exponent := 0
	if at := max(strings.IndexByte(s, 'e'), strings.IndexByte(s, 'E')); at >= 0 {
		e, err := strconv.ParseInt(s[at+1:], 10, 16)
		if err != nil {
			return number{}, errNotNumber
		}
		s, exponent = s[:at], int(e)
	}
	if percent {
		exponent -= 2
	}
	whole, fraction := s, ""
	if at := strings.IndexByte(s, mark); at >= 0 {
		whole, fraction = s[:at], s[at+1:]
	}
	whole, ok := ungroup(whole, mark)
	if !ok || !allDigits(fraction) || len(whole)+len(fraction) == 0 {
		return number{}, errNotNumber
	}
	n, exact := exactDecimal(whole, fraction, exponent)
	if !exact || n.scale > 300 {
		rounded, err := strconv.ParseFloat(whole+"."+fraction+"e"+strconv.Itoa(exponent), 64)
		if err != nil || rounded == 0 {
			return number{}, errRange
		}
		if !exact {
			n = number{rounded: rounded}
		}
	}
	n.percent = percent
	return n, nil
}

func exactDecimal(whole, fraction string, exponent int) (n number, exact bool) {
	zeros := 0 // held back, since those at the end lower the scale instead
	for _, part := range [...]string{whole, fraction} {
		for i := range len(part) {
			if part[i] == '0' {
				zeros++
				continue
			}
			shifted, fits := timesPowerOfTen(n.digits, zeros+1)
			if n.digits, zeros = shifted+uint64(part[i]-'0'), 0; !fits || n.digits < shifted {
				return number{}, false
			}
		}
	}
	if n.digits == 0 {
		return number{}, true
	}
	scale := len(fraction) - zeros - exponent
	n.scale = max(scale, 0)
	n.digits, exact = timesPowerOfTen(n.digits, n.scale-scale)
	return n, exact
}

func parseFraction(top, bottom string) (number, error) {
	a, errTop := strconv.ParseUint(top, 10, 63)
	b, errBottom := strconv.ParseUint(bottom, 10, 63)
	if errTop != nil || errBottom != nil || b == 0 {
		return number{}, errNotNumber
	}
	ratio := big.NewRat(int64(a), int64(b))
	if places, exact := ratio.FloatPrec(); exact {
		return parseDecimal(ratio.FloatString(places), '.', false)
	}
	rounded, _ := ratio.Float64()
	return number{rounded: rounded}, nil
}

// ungroup removes thousands marks, and reports whether only digits are left.
// Groups have three digits, or in the Indian way two before the last.
func ungroup(s string, decimal byte) (string, bool) {
	rest := strings.TrimLeft(s, "0123456789")
	if rest == "" {
		return s, true
	}
	first, mark := len(s)-len(rest), rest[:1]
	if first < 1 || first > 3 || s[0] == '0' || mark[0] == decimal || !strings.ContainsAny(mark, ",. '_") {
		return "", false
	}
	groups := strings.Split(rest[1:], mark)
	for i, group := range groups {
		indian := mark == "," && first <= 2 && len(group) == 2 && i < len(groups)-1
		if !allDigits(group) || len(group) != 3 && !indian {
			return "", false
		}
	}
	return strings.ReplaceAll(s, mark, ""), true
}

func timesPowerOfTen(x uint64, power int) (product uint64, fits bool) {
	for ; power > 0 && x != 0; power-- {
		var carry uint64
		if carry, x = bits.Mul64(x, 10); carry != 0 {
			return 0, false
		}
	}
	return x, true
}

func (n number) isZero() bool { return n.digits == 0 && n.rounded == 0 }

// float returns the nearest float64.
func (n number) float() float64 {
	switch {
	case n.digits == 0:
		return n.rounded
	case n.scale == 0, n.digits <= 1<<53 && n.scale <= 22: // one rounding only
		return float64(n.digits) / math.Pow10(n.scale)
	}
	x, _ := strconv.ParseFloat(strconv.FormatUint(n.digits, 10)+"e-"+strconv.Itoa(n.scale), 64)
	return x
}

// guessNumber reads s with whichever decimal mark fits, for use as evidence.
func guessNumber(s string) (number, error) {
	n, err := parseNumber(s, '.')
	if errors.Is(err, errNotNumber) && strings.ContainsAny(s, ",.") {
		return parseNumber(s, ',')
	}
	return n, err
}

// isNumber reports whether s is written as a number, be it a valid weight or not.
func isNumber(s string) bool {
	_, err := guessNumber(s)
	return err == nil || errors.Is(err, errNegative) || errors.Is(err, errRange) ||
		errors.Is(err, errTooLong) && allDigits(strings.Replace(s, ".", "", 1))
}

// isPlaceholder reports whether s is what programs write for want of a number.
func isPlaceholder(s string) bool {
	_, err := parseNumber(s, '.')
	return errors.Is(err, errMissing) || errors.Is(err, errNotFinite)
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

func allDigits(s string) bool {
	for i := range len(s) {
		if !isDigit(s[i]) {
			return false
		}
	}
	return true
}
