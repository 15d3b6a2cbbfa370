package sheet

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/number"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/quote"
)

// A Column describes the sampled cells of one column.
type Column struct {
	Index        int
	Name         string
	Texts        []string
	Rows         int
	Numbers      int
	Placeholders int // blank, NaN, n/a and the like
	blanks       int
	Distinct     int
	Whole        bool      // no number has a fraction
	Values       []float64 // of the numbers
}

// Describe sums up some cells as a column.
func Describe(texts []string) Column {
	c := Column{Texts: Map(texts, trimBlanks), Rows: len(texts), blanks: len(texts) - Count(texts, isNotEmpty), Whole: true}
	seen := map[string]bool{}
	for _, text := range texts {
		seen[text] = true
		n, err := number.Guess(text)
		switch {
		case err == nil:
			c.Numbers++
			c.Values = append(c.Values, n.Float())
			c.Whole = c.Whole && n.IsWhole()
		case number.Is(text):
			c.Numbers++
			c.Whole = c.Whole && n.Scale == 0
		case number.IsPlaceholder(text):
			c.Placeholders++
		}
	}
	c.Distinct = len(seen)
	return c
}

// ColumnOf describes a column of some rows.
func ColumnOf(rows []Row, index int) Column {
	c := Describe(Map(rows, func(r Row) string { return r.Text(index) }))
	c.Index = index
	return c
}

// Columns describes as many columns as the header names, or as most rows have.
func (s *Sheet) Columns(sample []Row) []Column {
	width := len(s.Header)
	if s.Header == nil {
		width = UsualWidth(Prefer(sample, func(r Row) bool { return s.values(r) > 0 && r.Width() > 1 }))
	}
	columns := make([]Column, max(width, 1))
	for i := range columns {
		columns[i] = ColumnOf(sample, i)
		columns[i].Name = s.ColumnName(i)
	}
	return columns
}

// ColumnName returns what the header calls a column, if anything.
func (s *Sheet) ColumnName(column int) string {
	if column < 0 || column >= len(s.Header) {
		return ""
	}
	return s.Header[column]
}

// Asked returns the columns that the flags name, each None if its flag is not given.
func (s *Sheet) Asked(all []Column) (symbol, value int, err error) {
	find := func(flag, asked string) (int, error) {
		if asked == "" {
			return None, nil
		}
		if n, err := strconv.Atoi(asked); err == nil && 1 <= n && n <= len(all) {
			return n - 1, nil
		}
		named := Filter(all, func(c Column) bool { return strings.EqualFold(c.Name, strings.TrimSpace(asked)) })
		if len(named) == 0 {
			return None, s.Errorf("%s %s: no such column; there are %s", flag, quote.Short(asked), ListColumns(all))
		}
		return Prefer(named, func(c Column) bool { return c.Name == asked })[0].Index, nil
	}
	symbol, symbolErr := find(s.Flags.SymbolColumn, s.SymbolColumn)
	value, valueErr := find(s.Flags.ValueColumn, s.ValueColumn)
	if value != None && value == symbol {
		return None, None, s.Errorf("%s and %s both name column %s", s.Flags.ValueColumn, s.Flags.SymbolColumn, all[value])
	}
	return symbol, value, cmp.Or(symbolErr, valueErr)
}

func (c Column) String() string {
	if c.Name == "" {
		return strconv.Itoa(c.Index + 1)
	}
	return quote.Short(c.Name)
}

// ListColumns names columns for a message.
func ListColumns(columns []Column) string {
	const most = 8
	names := Map(columns[:min(len(columns), most)], Column.String)
	if len(columns) > most {
		names = append(names, strconv.Itoa(len(columns)-most)+" more")
	}
	if len(names) < 2 {
		return strings.Join(names, "")
	}
	return strings.Join(names[:len(names)-1], ", ") + " and " + names[len(names)-1]
}

// Indexes returns the places of some columns.
func Indexes(columns []Column) []int { return Map(columns, func(c Column) int { return c.Index }) }

// FirstIndex returns the place of the first of some columns, or None.
func FirstIndex(columns []Column) int { return append(Indexes(columns), None)[0] }

// IsBlank reports whether every cell is empty.
func (c Column) IsBlank() bool { return c.blanks == c.Rows }

// MostlyNumbers reports whether half of the cells or more are numbers, or stand for missing ones.
func (c Column) MostlyNumbers() bool { return c.Numbers > 0 && 2*(c.Numbers+c.Placeholders) >= c.Rows }

// HasText reports whether some cell is no number.
func (c Column) HasText() bool { return c.Numbers == 0 || c.Numbers+c.Placeholders < c.Rows }

// AllDistinct reports whether no two cells are the same.
func (c Column) AllDistinct() bool { return c.Distinct == c.Rows }

// steps reports whether the column has two numbers or more, and each follows
// the one before as the function asks. One cell may be text, such as "Total".
func (c Column) steps(follows func(before, x float64) bool) bool {
	for i := 1; i < len(c.Values); i++ {
		if !follows(c.Values[i-1], c.Values[i]) {
			return false
		}
	}
	return len(c.Values) >= max(2, c.Rows-1)
}

// CountsUp reports whether each number is one more than the last.
func (c Column) CountsUp() bool {
	return c.Whole && c.steps(func(before, x float64) bool { return x == before+1 })
}

// Increases reports whether the numbers are whole and each is above the last.
func (c Column) Increases() bool {
	return c.Whole && c.steps(func(before, x float64) bool { return x > before })
}

// Ascends reports whether no number is below the last.
func (c Column) Ascends() bool { return c.steps(func(before, x float64) bool { return x >= before }) }

// Descends reports whether the numbers fall, and never rise.
func (c Column) Descends() bool {
	return c.steps(func(before, x float64) bool { return x <= before }) && !c.Ascends()
}

// IsShareOf reports whether c is counts scaled to fractions or percents, give or take rounding.
func (c Column) IsShareOf(counts Column) bool {
	if c.Whole || len(c.Values) != len(counts.Values) || len(c.Values) < 2 {
		return false
	}
	largest, largestCount := slices.Max(c.Values), slices.Max(counts.Values)
	for i, x := range c.Values {
		if largestCount == 0 || math.Abs(x/largest-counts.Values[i]/largestCount) > 0.015 {
			return false
		}
	}
	return true
}

// Covers reports whether c is at least as large as part in every row.
func (c Column) Covers(part Column) bool {
	return slices.EqualFunc(c.Values, part.Values, func(whole, x float64) bool { return whole >= x })
}
