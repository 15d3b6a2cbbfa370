package weights

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/sheet"
)

type column = sheet.Column

// A chooser picks the weights and the symbols among the columns of a sheet.
type chooser struct {
	*sheet.Sheet
	sheet.Reading
	previous sheet.Reading
	naming   func(name string) int
	at       int // of the first row
}

func (r *Reader) chooseColumns(s *sheet.Sheet) (sheet.Reading, error) {
	switch {
	case s.Form == sheet.List:
		return sheet.Reading{Symbol: sheet.None, Values: []int{0}}, nil
	case s.Form == sheet.Pairs && s.NoSymbols:
		return sheet.Reading{Symbol: sheet.None, Values: []int{1}}, nil
	case s.Form == sheet.Pairs:
		return sheet.Reading{Symbol: 0, Values: []int{1}}, nil
	}
	sample := s.Sample()
	c := chooser{Sheet: s, previous: r.previous, naming: weightNaming, at: sample[0].At}
	if r.logBase != 0 {
		c.naming = logNaming
	}
	c.Among = s.Columns(sample)
	var limits []int
	if r.withLimits {
		limits = limitIndexes(c.Among)
	}
	free := sheet.Filter(c.Among, func(p column) bool { return !slices.Contains(limits, p.Index) })
	symbol, weight, err := s.Asked(c.Among)
	if err == nil && weight == sheet.None {
		weight, err = c.chooseWeight(without(free, symbol), symbol != sheet.None || s.NoSymbols)
	}
	if err == nil && symbol == sheet.None && !s.NoSymbols {
		symbol, err = c.chooseSymbol(without(free, weight))
	}
	if err != nil {
		return c.Reading, err
	}
	if symbol != sheet.None && !s.ColumnsGiven() {
		p := c.Among[symbol]
		couldBeWeights := !p.HasText() && p.Name != "" && symbolNaming(p.Name) == unnamed
		if couldBeWeights && (symbol > weight || !NamesWeights(c.Among[weight].Name)) {
			c.Doubt = cmp.Or(c.Doubt, "as its name suggests")
		}
	}
	c.Symbol = symbol
	c.Values = append([]int{weight}, limits...)
	return c.Reading, c.checkCutNumbers(sample)
}

func without(all []column, index int) []column {
	return sheet.Filter(all, func(p column) bool { return p.Index != index })
}

func hasUnnamed(all []column, index int) bool {
	return slices.ContainsFunc(all, func(p column) bool { return p.Index == index && p.Name == "" })
}

// bestNamed returns the columns whose names mark a role most firmly, if any do.
func bestNamed(all []column, naming func(string) int) []column {
	best := vaguelyNamed
	for _, p := range all {
		best = max(best, naming(p.Name))
	}
	return sheet.Filter(all, func(p column) bool { return naming(p.Name) == best })
}

func (c *chooser) chooseWeight(all []column, hasSymbols bool) (int, error) {
	hasSymbols = hasSymbols || slices.ContainsFunc(all, func(p column) bool {
		return !p.MostlyNumbers() && p.Blanks < p.Rows || symbolNaming(p.Name) > unnamed && !isWeightName(p.Name)
	})
	numeric := sheet.Filter(all, func(p column) bool {
		return p.MostlyNumbers() || c.naming(p.Name) == namedExactly && p.Numbers+p.Placeholders > 0
	})
	credible := sheet.Filter(numeric, func(p column) bool { return !c.beliesName(p, without(numeric, p.Index), hasSymbols) })
	candidates := bestNamed(credible, c.naming)
	if len(candidates) == 1 {
		return candidates[0].Index, nil
	}
	if len(candidates) == 0 {
		if named := bestNamed(all, c.naming); len(named) > 0 && c.naming(named[0].Name) == namedExactly && !named[0].MostlyNumbers() {
			return named[0].Index, nil // collecting says what is wrong with its cells
		}
		candidates = sheet.Filter(numeric, func(p column) bool {
			return !isIndexName(p.Name) && !isDerivedName(p.Name) && symbolNaming(p.Name) < namedInPart
		})
	}
	if !hasSymbols {
		candidates = sheet.Prefer(candidates, func(p column) bool { return !p.HasText() })
	}
	candidates = sheet.Prefer(candidates, func(p column) bool { return symbolNaming(p.Name) == unnamed })
	if hasSymbols || len(candidates) > 2 {
		candidates = sheet.Prefer(candidates, func(p column) bool { return !p.CountsUp() || p.Index > 0 && p.Name != "" })
	}
	switch {
	case len(candidates) == 0:
		return 0, c.ErrorAt(c.at, "found no column of weights; name it with --weight-column%s", c.Hint)
	case len(candidates) == 1:
		p := candidates[0]
		isUnnamedIndex := p.Index == 0 && p.Name == "" && p.CountsUp() && p.Values[0] == 0
		if isUnnamedIndex && all[len(all)-1].Name != "" {
			return 0, c.ErrorAt(c.at, "found an index but no column of weights; name it with --weight-column")
		}
		return p.Index, nil
	case len(c.previous.Among) == len(all) && hasUnnamed(candidates, c.previous.Values[0]):
		return c.previous.Values[0], nil
	}
	if weight, reason := weightByValues(candidates, hasSymbols); reason != "" {
		c.Doubt = reason
		return weight.Index, nil
	}
	if all[0].Name == "" && !sheet.Every(candidates, func(p column) bool { return p.Numbers == p.Rows }) {
		return 0, c.ErrorAt(c.at, "no column is all numbers; name the weights with --weight-column%s", c.Hint)
	}
	asList := ""
	if !hasSymbols && all[0].Name == "" {
		asList = ", or --symbol-column none reads every number as a weight (with --decimal comma, if that is the mark)"
	}
	return 0, c.ErrorAt(c.at, "columns %s could each be the weights; choose with --weight-column%s", sheet.ListColumns(candidates), asList)
}

// beliesName reports whether a column with a name for weights holds an index
// or the symbols, as n does in "n,probability", while another holds the weights.
func (c *chooser) beliesName(p column, others []column, hasSymbols bool) bool {
	others = sheet.Filter(others, func(q column) bool { return !isIndexName(q.Name) && !isDerivedName(q.Name) && !q.CountsUp() })
	if c.naming(p.Name) == unnamed || len(others) == 0 || !p.AllDistinct() || slices.ContainsFunc(others, func(q column) bool { return q.IsShareOf(p) }) {
		return false
	}
	loose := len(p.Name) == 1 || c.naming(p.Name) == vaguelyNamed
	rival := slices.ContainsFunc(others, func(q column) bool { return c.naming(q.Name) > vaguelyNamed })
	standsFirst := !hasSymbols && p.Index < others[0].Index
	isIndex := p.CountsUp() && p.Values[0] <= 1 && (rival || loose && symbolNaming(others[0].Name) < namedInPart)
	risesAlone := loose && p.Increases() && !others[0].Increases()
	isOutranked := rival && (loose || !others[0].Whole && p.Whole) || c.naming(p.Name) == vaguelyNamed
	belies := isIndex || standsFirst && (risesAlone || isOutranked)
	beyondDoubt := loose && rival && standsFirst
	if belies && !beyondDoubt {
		c.Doubt = fmt.Sprintf("since %s looks like an index", p)
	}
	return belies
}

// weightByValues chooses among several columns of numbers by how they relate.
// The reason is empty if they give no evidence.
func weightByValues(candidates []column, hasSymbols bool) (weight column, reason string) {
	first, second := candidates[0], candidates[1]
	rows := first.Rows
	if !hasSymbols && len(candidates) == 2 && first.Numbers < rows && second.Numbers == rows {
		return second, "the only one that is all numbers"
	}
	if !hasSymbols && first.Whole && first.AllDistinct() && !second.IsShareOf(first) {
		switch {
		case len(candidates) > 2:
			if weight, reason := weightByValues(candidates[1:], true); reason != "" {
				return weight, reason
			}
		case first.CountsUp(), rows > 2 && first.Increases(), first.Name == "0",
			!second.Whole, !second.AllDistinct(), rows > 2 && second.Descends() && !first.Descends():
			return second, "since the one before it looks like symbols"
		}
	}
	secondMayBeSymbols := !hasSymbols && len(candidates) == 2 && second.Whole && second.AllDistinct() && rows > 3
	if secondMayBeSymbols && (first.Descends() && !second.Descends() || second.CountsUp() || !first.Whole) {
		return first, "since the one after it looks like symbols"
	}
	for _, p := range candidates[:min(len(candidates), 4)] {
		follows := func(q column) bool { return p.Whole && q.IsShareOf(p) || rows >= 5 && p.Descends() && q.Ascends() }
		if sheet.Every(without(candidates, p.Index), follows) {
			return p, "since the other numbers follow from it"
		}
	}
	if len(candidates) > 2 && rows >= 10 && first.Descends() && sheet.Every(candidates, first.Covers) {
		return first, "which is in order and the largest in each row"
	}
	return column{}, ""
}

func (c *chooser) chooseSymbol(all []column) (int, error) {
	all = sheet.Filter(all, func(p column) bool {
		return p.Whole || p.HasText() || weightNaming(p.Name) <= vaguelyNamed && !isDerivedName(p.Name)
	})
	if len(all) == 0 {
		return sheet.None, nil
	}
	candidates := sheet.Prefer(all, func(p column) bool { return p.Blanks < p.Rows })
	if named := bestNamed(all, symbolNaming); len(named) > 0 && symbolNaming(named[0].Name) > vaguelyNamed {
		candidates = named
	}
	candidates = sheet.Prefer(candidates, func(p column) bool { return p.HasText() || symbolNaming(p.Name) > unnamed })
	candidates = sheet.Prefer(candidates, func(p column) bool { return p.Distinct > 1 })
	if named := bestNamed(candidates, symbolNaming); len(named) > 1 || len(named) == 1 && named[0].AllDistinct() {
		candidates = named
	}
	candidates = sheet.Prefer(candidates, func(p column) bool { return p.HasText() || p.Whole && !isWeightName(p.Name) })
	candidates = sheet.Prefer(candidates, func(p column) bool { return !p.CountsUp() })
	first := candidates[0]
	distinct := sheet.Filter(candidates, column.AllDistinct)
	switch {
	case first.Blanks == first.Rows && first.Rows > 1:
		return 0, c.ErrorAt(c.at, "column %s holds no symbols; name another with --symbol-column, or give --symbol-column none", first)
	case len(candidates) == 1:
		return first.Index, nil
	case len(c.previous.Among) == len(all)+1 && hasUnnamed(candidates, c.previous.Symbol):
		return c.previous.Symbol, nil
	case first.Rows == 1 && first.Name == "":
		return 0, c.ErrorAt(c.at, "one line is too little to tell a table from text; give --symbol-column%s", c.Hint)
	case len(distinct) == 0:
		return 0, c.ErrorAt(c.at, "columns %s could each be the symbols; choose with --symbol-column", sheet.ListColumns(candidates))
	}
	// Any column without repeats gives the same code, so the choice is safe.
	if distinct[0].Name != "" {
		c.Doubt = cmp.Or(c.Doubt, "which has the numbers")
	}
	return distinct[0].Index, nil
}
