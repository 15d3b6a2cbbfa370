// Package number reads numerals as people and programs write them.
package number

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// A Number is Digits / 10^Scale, at the least scale that is not negative. One
// that does not fit that form is held in Rounded instead.
type Number struct {
	Digits  uint64
	Scale   int
	Rounded float64
	Percent bool
}

const maxBytes = 400 // the largest float64 has 309 digits

// These complete the sentence `weight "x" of "symbol" …`.
var (
	errMissing   = errors.New("is missing")
	errNotFinite = errors.New("is not a finite number")
	ErrSyntax    = errors.New("is not a number")
	ErrNegative  = errors.New("is negative")
	ErrRange     = errors.New("is outside the range of 1e-323 to 1e308")
	errTooLong   = fmt.Errorf("is over the limit of %d characters", maxBytes)
)

var missingWords = strings.Fields(`na n/a n.a. <na> #n/a null none nil - -- ? \n #div/0! #value! #ref! #num! #name?`)

var typographicMarks = strings.NewReplacer("\u2212", "-", "\u00a0", " ", "\u202f", " ", "\u2009", " ", "\u2019", "'")

var footnoted = regexp.MustCompile(`^[~≈]? ?(.*?[\d%]) ?(?:[*†‡§]+|\[[\w ]{1,8}\])*$`)

// Parse reads a number whose decimal mark is the given point or comma. With
// ErrNegative it returns the magnitude.
func Parse(s string, mark byte) (Number, error) {
	if len(s) < 20 && AllDigits(s) && s != "" {
		var n Number
		for i := range len(s) {
			n.Digits = 10*n.Digits + uint64(s[i]-'0')
		}
		return n, nil
	}
	s = strings.TrimSpace(s)
	if len(s) > maxBytes {
		return Number{}, errTooLong
	}
	if utf8.RuneCountInString(s) != len(s) {
		s = typographicMarks.Replace(width.Narrow.String(s))
	}
	mayHaveFootnote := s != "" && (!IsDigit(s[len(s)-1]) || s[0] == '~' || s[0] == "≈"[0])
	if mayHaveFootnote && strings.ContainsAny(s, "~≈*†‡§]") {
		s = footnoted.ReplaceAllString(s, "$1")
	}
	body, percent := strings.CutSuffix(s, "%")
	body, negative := strings.CutPrefix(strings.TrimSpace(body), "-")
	if !negative {
		body = strings.TrimPrefix(body, "+")
	}
	var n Number
	var err error
	if top, bottom, ok := strings.Cut(body, "/"); ok && !percent {
		n, err = parseFraction(top, bottom)
	} else {
		n, err = parseDecimal(body, mark, percent)
	}
	switch {
	case err == nil && negative && !n.IsZero():
		return n, ErrNegative
	case !errors.Is(err, ErrSyntax):
		return n, err
	case s == "" || slices.Contains(missingWords, strings.ToLower(s)):
		return Number{}, errMissing
	case strings.EqualFold(body, "nan"), strings.EqualFold(body, "inf"), strings.EqualFold(body, "infinity"), body == "∞":
		return Number{}, errNotFinite
	}
	return Number{}, err
}

func parseDecimal(s string, mark byte, percent bool) (Number, error) {
	exponent := 0
	if at := max(strings.IndexByte(s, 'e'), strings.IndexByte(s, 'E')); at >= 0 {
		e, err := strconv.ParseInt(s[at+1:], 10, 16)
		if err != nil {
			return Number{}, ErrSyntax
		}
		s, exponent = s[:at], int(e)
	}
	if percent {
		exponent -= 2
	}
	whole, fraction, _ := strings.Cut(s, string(rune(mark)))
	whole, ok := ungroup(whole, mark)
	if !ok || !AllDigits(fraction) || len(whole)+len(fraction) == 0 {
		return Number{}, ErrSyntax
	}
	n, exact := exactDecimal(whole, fraction, exponent)
	if !exact || n.Scale > 300 {
		rounded, err := strconv.ParseFloat(whole+"."+fraction+"e"+strconv.Itoa(exponent), 64)
		if err != nil || rounded == 0 {
			return Number{}, ErrRange
		}
		if !exact {
			n = Number{Rounded: rounded}
		}
	}
	n.Percent = percent
	return n, nil
}

func exactDecimal(whole, fraction string, exponent int) (n Number, exact bool) {
	digits := strings.TrimRight(whole+fraction, "0") // zeros at the end lower the scale instead
	if digits == "" {
		return Number{}, true
	}
	significand, err := strconv.ParseUint(digits, 10, 64)
	scale := len(digits) - len(whole) - exponent
	n.Scale = max(scale, 0)
	n.Digits, exact = TimesPowerOfTen(significand, n.Scale-scale)
	return n, exact && err == nil
}

func parseFraction(top, bottom string) (Number, error) {
	a, errTop := strconv.ParseUint(top, 10, 63)
	b, errBottom := strconv.ParseUint(bottom, 10, 63)
	if errTop != nil || errBottom != nil || b == 0 {
		return Number{}, ErrSyntax
	}
	ratio := big.NewRat(int64(a), int64(b))
	if places, exact := ratio.FloatPrec(); exact {
		return parseDecimal(ratio.FloatString(places), '.', false)
	}
	rounded, _ := ratio.Float64()
	return Number{Rounded: rounded}, nil
}

// ungroup removes thousands marks, and reports whether only digits are left.
// Groups have three digits, or in the Indian way two before the last.
func ungroup(s string, decimal byte) (string, bool) {
	rest := strings.TrimLeft(s, "0123456789")
	if rest == "" {
		return s, true
	}
	first := len(s) - len(rest) // digits in the first group
	mark := rest[:1]
	if first < 1 || first > 3 || s[0] == '0' || mark[0] == decimal || !strings.ContainsAny(mark, ",. '_") {
		return "", false
	}
	groups := strings.Split(rest[1:], mark)
	for i, group := range groups {
		indian := mark == "," && first <= 2 && len(group) == 2 && i < len(groups)-1
		if !AllDigits(group) || len(group) != 3 && !indian {
			return "", false
		}
	}
	return strings.ReplaceAll(s, mark, ""), true
}

// TimesPowerOfTen returns x·10^power, if that fits.
func TimesPowerOfTen(x uint64, power int) (product uint64, fits bool) {
	for ; power > 0 && x != 0; power-- {
		carry, low := bits.Mul64(x, 10)
		if carry != 0 {
			return 0, false
		}
		x = low
	}
	return x, true
}

// IsZero reports whether n is 0.
func (n Number) IsZero() bool { return n.Digits == 0 && n.Rounded == 0 }

// IsWhole reports whether n is an exact whole number, and no percentage.
func (n Number) IsWhole() bool { return n.Scale == 0 && n.Rounded == 0 && !n.Percent }

// Float returns the nearest float64.
func (n Number) Float() float64 {
	switch {
	case n.Digits == 0:
		return n.Rounded
	case n.Scale == 0:
		return float64(n.Digits)
	case n.Digits <= 1<<53 && n.Scale <= 22: // one rounding only
		return float64(n.Digits) / math.Pow10(n.Scale)
	}
	x, _ := strconv.ParseFloat(strconv.FormatUint(n.Digits, 10)+"e-"+strconv.Itoa(n.Scale), 64)
	return x
}

// FromSource rewrites a numeral of a programming language, such as 0x1F, 5ull or 0.5f, as Parse reads it.
func FromSource(s string) string {
	if AllDigits(s) || !IsDigit(s[0]) && s[0] != '.' && s[0] != '-' {
		return s
	}
	if len(s) > 2 && s[1]|0x20 == 'x' {
		if n, err := strconv.ParseUint(strings.TrimRight(s, "uUlL"), 0, 64); err == nil {
			return strconv.FormatUint(n, 10)
		}
	}
	if bare := strings.TrimRight(s, "uUlLfFdn"); len(bare) < len(s) && Is(bare) {
		return bare
	}
	return s
}

// Guess reads s with whichever decimal mark fits, for use as evidence.
func Guess(s string) (Number, error) {
	n, err := Parse(s, '.')
	if errors.Is(err, ErrSyntax) && strings.ContainsAny(s, ",.") {
		return Parse(s, ',')
	}
	return n, err
}

// Is reports whether s is written as a number, be it a valid weight or not.
func Is(s string) bool {
	if s == "" || 'a' <= s[0]|0x20 && s[0]|0x20 <= 'z' { // as most symbols do
		return false
	}
	_, err := Guess(s)
	return err == nil || errors.Is(err, ErrNegative) || errors.Is(err, ErrRange) ||
		errors.Is(err, errTooLong) && AllDigits(strings.Replace(s, ".", "", 1))
}

// IsPlaceholder reports whether s is what programs write for want of a number.
func IsPlaceholder(s string) bool {
	_, err := Parse(s, '.')
	return errors.Is(err, errMissing) || errors.Is(err, errNotFinite)
}

// IsDigit reports whether b is an ASCII digit.
func IsDigit(b byte) bool { return '0' <= b && b <= '9' }

// AllDigits reports whether s holds nothing but ASCII digits.
func AllDigits(s string) bool {
	for i := range len(s) {
		if !IsDigit(s[i]) {
			return false
		}
	}
	return true
}
