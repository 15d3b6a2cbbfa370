package weights

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// profile describes one column of a sample.
type profile struct {
	index        int
	name         string
	rows         int
	numbers      int
	placeholders int // blank, NaN, n/a and the like
	blanks       int
	distinct     int
	whole        bool      // no number has a fraction
	values       []float64 // of the cells that are valid weights
}

func profileOf(sample []row, index int, name string) profile {
	p := profile{index: index, name: name, rows: len(sample), whole: true}
	seen := map[string]bool{}
	for _, r := range sample {
		text := r.text(index)
		seen[text] = true
		if n, err := guessNumber(text); err == nil {
			p.numbers++
			p.values = append(p.values, n.float())
			p.whole = p.whole && n.scale == 0 && !n.percent
		} else if isNumber(text) {
			p.numbers++
		} else if isPlaceholder(text) {
			p.placeholders++
		}
		if text == "" {
			p.blanks++
		}
	}
	p.distinct = len(seen)
	return p
}

func (p profile) String() string {
	if p.name == "" {
		return strconv.Itoa(p.index + 1)
	}
	return quote(p.name)
}

func listColumns(profiles []profile) string {
	const most = 8
	var names []string
	for _, p := range profiles[:min(len(profiles), most)] {
		names = append(names, p.String())
	}
	if len(profiles) > most {
		names = append(names, strconv.Itoa(len(profiles)-most)+" more")
	}
	if len(names) < 2 {
		return strings.Join(names, "")
	}
	return strings.Join(names[:len(names)-1], ", ") + " and " + names[len(names)-1]
}

func (p profile) mostlyNumbers() bool { return p.numbers > 0 && 2*(p.numbers+p.placeholders) >= p.rows }
func (p profile) hasText() bool       { return p.numbers == 0 || p.numbers+p.placeholders < p.rows }
func (p profile) allDistinct() bool   { return p.distinct == p.rows }

// steps reports whether the column has two numbers or more, and each follows
// the one before as the function asks. One cell may be text, such as "Total".
func (p profile) steps(follows func(before, x float64) bool) bool {
	for i := 1; i < len(p.values); i++ {
		if !follows(p.values[i-1], p.values[i]) {
			return false
		}
	}
	return len(p.values) >= max(2, p.rows-1)
}

func (p profile) countsUp() bool {
	return p.whole && p.steps(func(before, x float64) bool { return x == before+1 })
}

func (p profile) increases() bool {
	return p.whole && p.steps(func(before, x float64) bool { return x > before })
}

func (p profile) ascends() bool { return p.steps(func(before, x float64) bool { return x >= before }) }

func (p profile) descends() bool {
	return p.steps(func(before, x float64) bool { return x <= before }) && !p.ascends()
}

// isShareOf reports whether p is counts scaled to fractions or percents, give or take rounding.
func (p profile) isShareOf(counts profile) bool {
	if p.whole || len(p.values) != len(counts.values) || len(p.values) < 2 {
		return false
	}
	largest, largestCount := slices.Max(p.values), slices.Max(counts.values)
	for i, x := range p.values {
		if largestCount == 0 || math.Abs(x/largest-counts.values[i]/largestCount) > 0.015 {
			return false
		}
	}
	return true
}

// covers reports whether p is at least as large as part in every row.
func (p profile) covers(part profile) bool {
	return slices.EqualFunc(p.values, part.values, func(whole, x float64) bool { return whole >= x })
}
