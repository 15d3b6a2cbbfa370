package codebook

import (
	"slices"
	"strings"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/sheet"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/weights"
)

// columns are the places of what a table of a code may hold, or sheet.None.
type columns struct {
	length, codeword, hex int
	either                int // lengths or codewords
	count                 int // of the codewords of each length
	firstLength           int // that a list of counts starts with
}

func first(candidates []sheet.Column) int {
	if len(candidates) == 0 {
		return sheet.None
	}
	return candidates[0].Index
}

func (t *tableReader) chooseColumns() (c columns, reading sheet.Reading, err error) {
	const none = sheet.None
	c = columns{length: none, codeword: none, hex: none, either: none, count: none, firstLength: 1}
	sample := t.Sample()
	switch t.Form {
	case sheet.List:
		reading.Symbol, c.either = none, 0
	case sheet.Pairs:
		reading.Symbol, c.either = 0, 1
	default:
		reading, err = t.chooseAmong(t.Columns(sample), &c)
		if err != nil {
			return c, reading, err
		}
	}
	if c.either != none {
		t.settleEither(&c, &reading, sample)
	}
	reading.Values = sheet.Filter([]int{c.codeword, c.either, c.count, c.length, c.hex}, func(column int) bool { return column != none })
	for _, p := range reading.Among {
		// Weights beside a code raise no doubt, so they count as read.
		if weights.NamesWeights(p.Name) && (c.codeword != none || !t.lookLikeCodewords(p)) {
			reading.Values = append(reading.Values, p.Index)
		}
	}
	if t.NoSymbols {
		reading.Symbol = none
	}
	// In CSV, spaces around the symbols alone are no padding.
	reading.Padded = t.Separator == "," && !slices.ContainsFunc(sample, func(r sheet.Row) bool { return strings.Contains(r.Text(reading.Values[0]), " ") })
	return c, reading, nil
}

// settleEither gives the one column of values a role, if the flag, its name or its quotes do.
func (t *tableReader) settleEither(c *columns, reading *sheet.Reading, sample []sheet.Row) {
	column := c.either
	name := t.ColumnName(column)
	named := roleOf(name)
	jpegBits := named == eitherRole && t.Form == sheet.List && (len(sample) == 16 || len(sample) == 17) && strings.HasPrefix(name, "BITS")
	switch {
	case t.As == "counts", t.As == "" && (named == countRole || jpegBits):
		c.count = column
		c.length = reading.Symbol
		reading.Symbol = sheet.None
		if c.length == sheet.None && (strings.HasPrefix(name, "bl") || jpegBits && len(sample) == 17) {
			c.firstLength = 0
		}
		if c.length == sheet.None {
			t.Notef("read how many codewords have each length, from %d on; --as lengths reads lengths", c.firstLength)
		}
	case t.As == "lengths", t.As == "" && named == lengthRole:
		c.length = column
	case t.As == "codewords", named == codewordRole, t.Source && sample[0].Cell(column).Verbatim && t.holdsCodewords(sheet.ColumnOf(sample, column)):
		c.codeword = column
	default:
		return
	}
	c.either = sheet.None
}

// chooseAmong goes by the names, and then looks in the other columns for codewords, so that none go unchecked.
func (t *tableReader) chooseAmong(all []sheet.Column, c *columns) (reading sheet.Reading, err error) {
	reading.Among = all
	symbol, asked, err := t.Asked(all)
	if err != nil {
		return reading, err
	}
	reading.Symbol = symbol
	unused := func() []sheet.Column {
		return sheet.Filter(all, func(p sheet.Column) bool {
			return p.Blanks < p.Rows && !slices.Contains([]int{reading.Symbol, c.length, c.codeword, c.hex, c.either, c.count}, p.Index)
		})
	}
	named := func(r role) []sheet.Column {
		return sheet.Filter(unused(), func(p sheet.Column) bool { return roleOf(p.Name) == r })
	}
	if symbol == sheet.None && !t.NoSymbols {
		reading.Symbol = t.chooseSymbols(sheet.Filter(unused(), func(p sheet.Column) bool { return p.Index != asked }))
	}
	guessed := reading.Symbol != sheet.None && !t.ColumnsGiven() && weights.NamesSymbols(all[reading.Symbol].Name) == 0
	if guessed && t.lookLikeCodewords(all[reading.Symbol]) {
		reading.Doubt = "though the symbols look like codewords too"
	}
	if asked != sheet.None {
		c.either = asked
		return reading, nil
	}
	c.length = first(sheet.Prefer(named(lengthRole), sheet.Column.MostlyNumbers))
	if c.length == sheet.None && len(named(countRole)) > 0 && all[0].Whole && roleOf(all[0].Name) != countRole {
		c.length = 0
		reading.Symbol = sheet.None
	}
	counts := sheet.Filter(unused(), func(p sheet.Column) bool { return p.Whole && !p.HasText() && !t.lookLikeCodewords(p) })
	hasRowForEachLength := c.length != sheet.None && reading.Symbol == sheet.None && all[c.length].AllDistinct()
	if hasRowForEachLength && len(counts) > 0 && (t.As == "" || t.As == "counts") {
		c.count = first(sheet.Prefer(counts, func(p sheet.Column) bool { return roleOf(p.Name) == countRole || weights.NamesWeights(p.Name) }))
		t.Notef("read column %s as how many codewords have each length; --as lengths reads one length a row", all[c.count])
		return reading, nil
	}
	rest := sheet.Filter(unused(), func(p sheet.Column) bool { return !weights.NamesWeights(p.Name) || roleOf(p.Name) != noRole })
	if err := t.chooseCodewords(all, rest, c, &reading); err != nil {
		return reading, err
	}
	if c.length == sheet.None && c.codeword == sheet.None && len(named(hexRole)) > 0 {
		c.length = first(named(eitherRole))
	}
	if c.length != sheet.None && t.spelling.Radix() == 2 && (c.codeword == sheet.None || t.Header != nil) {
		c.hex = first(append(named(hexRole), sheet.Filter(named(codewordRole), isHexColumn)...))
	}
	if c.length != sheet.None || c.codeword != sheet.None {
		return reading, nil
	}
	c.either, err = t.chooseEither(rest, len(all))
	return reading, err
}

// chooseEither finds the one column of values among rest, where no name or cell has shown its role.
func (t *tableReader) chooseEither(rest []sheet.Column, width int) (int, error) {
	rest = sheet.Filter(rest, func(p sheet.Column) bool {
		isIndex := p.Index == 0 && t.Header != nil && width > 1 && p.CountsUp()
		return !isIndex || roleOf(p.Name) != noRole
	})
	rest = sheet.Prefer(rest, func(p sheet.Column) bool { return roleOf(p.Name) != noRole })
	rest = sheet.Prefer(rest, func(p sheet.Column) bool { return p.Whole && sheet.Most(p.Texts, t.IsValue) })
	switch {
	case len(rest) == 0:
		return sheet.None, t.Errorf("no column holds lengths or codewords; name one with --code-column, or for a table of weights, use build")
	case len(rest) > 1:
		return sheet.None, t.Errorf("columns %s could each be the code; choose with --code-column", sheet.ListColumns(rest))
	}
	return rest[0].Index, nil
}

// chooseSymbols takes a column by its name, or else the first of text, or else the first.
func (t *tableReader) chooseSymbols(all []sheet.Column) int {
	candidates := sheet.Filter(all, func(p sheet.Column) bool {
		unnamedIndex := p.Name == "" && t.Header != nil && p.CountsUp()
		return roleOf(p.Name) == noRole && !weights.NamesWeights(p.Name) && !unnamedIndex && len(all) > 1
	})
	if len(candidates) == 0 {
		return sheet.None
	}
	best := slices.MaxFunc(candidates, func(a, b sheet.Column) int { return weights.NamesSymbols(a.Name) - weights.NamesSymbols(b.Name) })
	if weights.NamesSymbols(best.Name) > 0 {
		return best.Index
	}
	isText := func(p sheet.Column) bool { return !sheet.Most(p.Texts, t.IsValue) }
	if texts := sheet.Filter(candidates, isText); len(texts) > 0 {
		return texts[0].Index
	}
	if candidates[0].Index == 0 {
		return 0
	}
	return sheet.None
}

// chooseCodewords finds the codewords among rest, and their lengths if no name has.
func (t *tableReader) chooseCodewords(all, rest []sheet.Column, c *columns, reading *sheet.Reading) error {
	const widest = 50 // every pair of columns is tried
	if len(rest) > widest {
		return t.Errorf("has %d columns; name the one that holds the code with --code-column", len(all))
	}
	lengthOf := func(p sheet.Column) (column, agreeing int) {
		if c.length != sheet.None {
			return c.length, t.agreement(all[c.length], p)
		}
		best := slices.MaxFunc(rest, func(a, b sheet.Column) int { return t.agreement(a, p) - t.agreement(b, p) })
		return best.Index, t.agreement(best, p)
	}
	agrees := func(p sheet.Column) bool {
		_, agreeing := lengthOf(p)
		return 2*agreeing > p.Rows && sheet.Most(p.Texts, func(text string) bool { return text == "" || t.isCodeword(text) })
	}
	isNamed := func(p sheet.Column) bool { return roleOf(p.Name) == codewordRole }
	candidates := sheet.Filter(rest, func(p sheet.Column) bool {
		byCells := t.As != "lengths" && roleOf(p.Name) != hexRole && (len(rest) > 1 || c.length != sheet.None) && (agrees(p) || t.lookLikeCodewords(p))
		return byCells || isNamed(p) && !isHexColumn(p)
	})
	candidates = sheet.Prefer(candidates, agrees)
	candidates = sheet.Prefer(candidates, t.holdsCodewords)
	candidates = sheet.Prefer(candidates, isNamed)
	if len(candidates) == 0 {
		return nil
	}
	if len(candidates) > 1 {
		return t.Errorf("columns %s could each be the codewords; choose with --code-column", sheet.ListColumns(candidates))
	}
	p := candidates[0]
	length, agreeing := lengthOf(p)
	if agreeing == p.Rows || agrees(p) && (t.Header == nil || roleOf(all[length].Name) != noRole) {
		c.length = length
	} else if !isNamed(p) && !agrees(p) {
		reading.Doubt = "which holds codewords"
	}
	c.codeword = p.Index
	return nil
}
