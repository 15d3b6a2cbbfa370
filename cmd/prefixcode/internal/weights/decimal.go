package weights

import (
	"math"
	"strings"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/number"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/quote"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/sheet"
)

// markEvidence sums up a column in which no weight shows by itself which mark
// is the decimal one: all look like 1,234 or 1.234, or have no mark.
type markEvidence struct {
	example       string
	exampleAt     int
	point, comma  bool
	trailingZero  bool // as in 2,500, which a program that also prints 800 would shorten
	small, large  bool // nonzero weights without a mark, below 1000 and from there
	rows          int
	last          [2]float64 // the previous weight, with the mark read as thousands and as decimal
	notDescending [2]bool
}

// decimalMark decides whether the weights' decimal mark is a point or a comma.
func decimalMark(s *sheet.Sheet, column int) (byte, error) {
	e := markEvidence{last: [2]float64{math.Inf(1), math.Inf(1)}}
	for r := range s.Rows {
		text := strings.TrimSpace(r.Text(column))
		byPoint, errPoint := number.Parse(strings.TrimPrefix(text, "-"), '.')
		byComma, errComma := number.Parse(strings.TrimPrefix(text, "-"), ',')
		switch {
		case errPoint == nil && errComma == nil:
			e.add(text, r.At, byPoint.Float(), byComma.Float())
		case errPoint == nil:
			return '.', nil
		case errComma == nil:
			return ',', nil
		}
	}
	if e.example == "" || s.Separator == "," {
		return '.', nil
	}
	mark, other := byte('.'), byte(',')
	if e.comma {
		mark, other = other, mark
	}
	counts := isCountName(s.ColumnName(column))
	european := s.Separator == ";"
	ordered := e.rows >= 3 && e.notDescending[0] != e.notDescending[1]
	thousandsByOrder := ordered && e.notDescending[1]
	thousandsByHeader := counts && (e.comma != european || e.small && e.trailingZero)
	thousandsByHabit := e.comma && !european && (e.trailingZero || !e.small)
	switch {
	case e.point && e.comma: // nothing can settle this
	case e.large:
		return mark, nil
	case thousandsByOrder, thousandsByHeader, thousandsByHabit:
		if e.point || !counts {
			s.NoteAt(e.exampleAt, "read the mark in %s as a thousands mark; --decimal %q makes it the decimal one", quote.Short(e.example), string(mark))
		}
		return other, nil
	case ordered, !e.small: // without small weights, both readings give the same code
		if e.comma || european {
			s.NoteAt(e.exampleAt, "read the mark in %s as the decimal one; --decimal %q makes it a thousands mark", quote.Short(e.example), string(other))
		}
		return mark, nil
	}
	return 0, s.ErrorAt(e.exampleAt, "%s could have a decimal or a thousands mark; give --decimal point or --decimal comma", quote.Short(e.example))
}

func (e *markEvidence) add(text string, at int, byPoint, byComma float64) {
	if byPoint != byComma {
		if e.example == "" {
			e.example, e.exampleAt = text, at
		}
		e.point = e.point || byPoint < byComma
		e.comma = e.comma || byPoint > byComma
		e.trailingZero = e.trailingZero || strings.HasSuffix(text, "0")
	} else if byPoint > 0 {
		e.small = e.small || byPoint < 1000
		e.large = e.large || byPoint >= 1000 && number.AllDigits(text)
	}
	for i, x := range [2]float64{max(byPoint, byComma), min(byPoint, byComma)} {
		e.notDescending[i] = e.notDescending[i] || x > e.last[i]
		e.last[i] = x
	}
	e.rows++
}
