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

func (r *Reader) chooseColumns(s *sheet.Sheet, sample []sheet.Row) (sheet.Reading, error) {
	switch {
	case s.Form == sheet.List:
		return sheet.Reading{Symbol: sheet.None, Values: []int{0}}, nil
	case s.Form == sheet.Pairs && s.NoSymbols:
		return sheet.Reading{Symbol: sheet.None, Values: []int{1}}, nil
	case s.Form == sheet.Pairs:
		return sheet.Reading{Symbol: 0, Values: []int{1}}, nil
	}
	c := chooser{Sheet: s, previous: r.previous, naming: r.naming, at: sample[0].At}
	c.Among = s.Columns(sample)
	limits := sheet.Filter(c.Among, r.holdsLimits)
	free := sheet.Without(c.Among, r.holdsLimits)
	symbol, weight, err := s.Asked(c.Among)
	if err == nil && weight == sheet.None {
		weight, err = c.chooseWeight(except(free, symbol), symbol != sheet.None || s.NoSymbols)
	}
	if err == nil && symbol == sheet.None && !s.NoSymbols {
		symbol, err = c.chooseSymbol(except(free, weight))
	}
	if err != nil {
		return c.Reading, err
	}
	if symbol != sheet.None && !s.ColumnsGiven() && couldSwap(c.Among[symbol], c.Among[weight]) {
		c.Doubt = cmp.Or(c.Doubt, "as its name suggests")
	}
	c.Symbol = symbol
	c.Values = append([]int{weight}, sheet.Indexes(limits)...)
	return c.Reading, c.checkCutNumbers(sample)
}

// couldSwap reports whether the symbols are numbers under a name that could as well be that of the weights.
func couldSwap(symbols, weights column) bool {
	isDoubtful := !symbols.HasText() && symbols.Name != "" && !hasSymbolName(symbols)
	return isDoubtful && (symbols.Index > weights.Index || !NamesWeights(weights.Name))
}

func except(all []column, index int) []column {
	return sheet.Without(all, func(p column) bool { return p.Index == index })
}

// repeatsChoice reports whether the last file, as wide as this one, took a candidate that has no name.
func (c *chooser) repeatsChoice(candidates []column, chosen int) bool {
	return len(c.previous.Among) == len(c.Among) && slices.Contains(sheet.Indexes(candidates), chosen) && c.Among[chosen].Name == ""
}

// bestNamed returns the columns whose names mark a role most firmly, and at least so firmly.
func bestNamed(all []column, naming func(string) int, least int) []column {
	for _, p := range all {
		least = max(least, naming(p.Name))
	}
	return sheet.Filter(all, func(p column) bool { return naming(p.Name) == least })
}

func hasSymbolName(p column) bool { return NamesSymbols(p.Name) > unnamed }
func isBookkeeping(p column) bool { return isIndexName(p.Name) || isDerivedName(p.Name) }
func isAllNumbers(p column) bool  { return p.Numbers == p.Rows }
func isRowNumber(p column) bool   { return p.CountsUp() && (p.Index == 0 || p.Name == "") }

func looksLikeSymbols(p column) bool {
	return !p.MostlyNumbers() && !p.IsBlank() || hasSymbolName(p) && !isWeightName(p.Name)
}

func (c *chooser) chooseWeight(all []column, hasSymbols bool) (int, error) {
	hasSymbols = hasSymbols || slices.ContainsFunc(all, looksLikeSymbols)
	numeric := sheet.Filter(all, func(p column) bool {
		return p.MostlyNumbers() || c.naming(p.Name) == namedExactly && p.Numbers+p.Placeholders > 0
	})
	credible := sheet.Without(numeric, func(p column) bool { return c.beliesName(p, except(numeric, p.Index), hasSymbols) })
	candidates := bestNamed(credible, c.naming, vaguelyNamed)
	if len(candidates) == 1 {
		return candidates[0].Index, nil
	}
	if len(candidates) == 0 {
		if named := bestNamed(all, c.naming, namedExactly); len(named) > 0 && !named[0].MostlyNumbers() {
			return named[0].Index, nil // collecting says what is wrong with its cells
		}
		candidates = sheet.Without(numeric, func(p column) bool { return isBookkeeping(p) || NamesSymbols(p.Name) >= namedInPart })
	}
	if !hasSymbols {
		candidates = sheet.Avoid(candidates, column.HasText)
	}
	candidates = sheet.Avoid(candidates, hasSymbolName)
	if hasSymbols || len(candidates) > 2 {
		candidates = sheet.Avoid(candidates, isRowNumber)
	}
	switch {
	case len(candidates) == 0:
		return 0, c.ErrorAt(c.at, "found no column of weights; name it with --weight-column%s", c.Hint)
	case len(candidates) == 1 && isPandasIndex(candidates[0]) && all[len(all)-1].Name != "":
		return 0, c.ErrorAt(c.at, "found an index but no column of weights; name it with --weight-column")
	case len(candidates) == 1:
		return candidates[0].Index, nil
	case c.previous.Among != nil && c.repeatsChoice(candidates, c.previous.Values[0]):
		return c.previous.Values[0], nil
	}
	weight, reason := weightByValues(candidates, hasSymbols)
	listed := sheet.ListColumns(candidates)
	switch {
	case reason != "":
		c.Doubt = reason
		return weight.Index, nil
	case all[0].Name == "" && !sheet.Every(candidates, isAllNumbers):
		return 0, c.ErrorAt(c.at, "no column is all numbers; name the weights with --weight-column%s", c.Hint)
	case all[0].Name == "" && !hasSymbols:
		return 0, c.ErrorAt(c.at, "columns %s could each be the weights; choose with --weight-column, or --symbol-column none reads every number as a weight (with --decimal comma, if that is the mark)", listed)
	}
	return 0, c.ErrorAt(c.at, "columns %s could each be the weights; choose with --weight-column", listed)
}

func isPandasIndex(p column) bool {
	return p.Index == 0 && p.Name == "" && p.CountsUp() && p.Values[0] == 0
}

// beliesName reports whether a column with a name for weights holds an index
// or the symbols, as n does in "n,probability", while another holds the weights.
func (c *chooser) beliesName(p column, others []column, hasSymbols bool) bool {
	others = sheet.Without(sheet.Without(others, isBookkeeping), column.CountsUp)
	hasShares := slices.ContainsFunc(others, func(q column) bool { return q.IsShareOf(p) })
	if c.naming(p.Name) == unnamed || len(others) == 0 || !p.AllDistinct() || hasShares {
		return false
	}
	vague := c.naming(p.Name) == vaguelyNamed
	loose := vague || len(p.Name) == 1
	rival := len(bestNamed(others, c.naming, namedAsShare)) > 0
	standsFirst := !hasSymbols && p.Index < others[0].Index
	isIndex := p.CountsUp() && p.Values[0] <= 1 && (rival || loose && NamesSymbols(others[0].Name) < namedInPart)
	risesAlone := loose && p.Increases() && !others[0].Increases()
	isOutranked := vague || rival && (loose || p.Whole && !others[0].Whole)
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
	firstMayBeSymbols := !hasSymbols && couldBeSymbols(first) && !second.IsShareOf(first)
	isPair := !hasSymbols && len(candidates) == 2
	switch {
	case isPair && !isAllNumbers(first) && isAllNumbers(second):
		return second, "the only one that is all numbers"
	case isPair && firstMayBeSymbols && symbolsComeFirst(first, second):
		return second, "since the one before it looks like symbols"
	case isPair && couldBeSymbols(second) && symbolsComeSecond(first, second):
		return first, "since the one after it looks like symbols"
	case !isPair && firstMayBeSymbols:
		if weight, reason := weightByValues(candidates[1:], true); reason != "" {
			return weight, reason
		}
	}
	for _, p := range candidates[:min(len(candidates), 4)] {
		isShareOrRunningTotal := func(q column) bool { return p.Whole && q.IsShareOf(p) || p.Rows >= 5 && p.Descends() && q.Ascends() }
		if sheet.Every(except(candidates, p.Index), isShareOrRunningTotal) {
			return p, "since the other numbers follow from it"
		}
	}
	if len(candidates) > 2 && first.Rows >= 10 && first.Descends() && sheet.Every(candidates, first.Covers) {
		return first, "which is in order and the largest in each row"
	}
	return column{}, ""
}

func couldBeSymbols(p column) bool { return p.Whole && p.AllDistinct() }

func symbolsComeFirst(first, second column) bool {
	orderShowsIt := first.Increases() || second.Descends() && !first.Descends()
	return first.CountsUp() || first.Name == "0" || !couldBeSymbols(second) || first.Rows > 2 && orderShowsIt
}

func symbolsComeSecond(first, second column) bool {
	return first.Rows > 3 && (second.CountsUp() || !first.Whole || first.Descends() && !second.Descends())
}

func isShareColumn(p column) bool {
	return !p.Whole && !p.HasText() && (NamesWeights(p.Name) || isDerivedName(p.Name))
}

func (c *chooser) chooseSymbol(all []column) (int, error) {
	all = sheet.Without(all, isShareColumn)
	if len(all) == 0 {
		return sheet.None, nil
	}
	candidates := bestNamed(all, NamesSymbols, namedInPart)
	if len(candidates) == 0 {
		candidates = sheet.Avoid(all, column.IsBlank)
	}
	candidates = sheet.Prefer(candidates, func(p column) bool { return p.HasText() || hasSymbolName(p) })
	candidates = sheet.Prefer(candidates, func(p column) bool { return p.Distinct > 1 })
	if named := bestNamed(candidates, NamesSymbols, vaguelyNamed); len(named) > 1 || len(named) == 1 && named[0].AllDistinct() {
		candidates = named
	}
	candidates = sheet.Prefer(candidates, func(p column) bool { return p.HasText() || p.Whole && !isWeightName(p.Name) })
	candidates = sheet.Avoid(candidates, column.CountsUp)
	first := candidates[0]
	distinct := sheet.Filter(candidates, column.AllDistinct)
	switch {
	case first.IsBlank() && first.Rows > 1:
		return 0, c.ErrorAt(c.at, "column %s holds no symbols; name another with --symbol-column, or give --symbol-column none", first)
	case len(candidates) == 1:
		return first.Index, nil
	case c.repeatsChoice(candidates, c.previous.Symbol):
		return c.previous.Symbol, nil
	case first.Rows == 1 && first.Name == "":
		return 0, c.ErrorAt(c.at, "one line is too little to tell a table from text; give --symbol-column%s", c.Hint)
	case len(distinct) == 0:
		return 0, c.ErrorAt(c.at, "columns %s could each be the symbols; choose with --symbol-column", sheet.ListColumns(candidates))
	case distinct[0].Name != "":
		c.Doubt = cmp.Or(c.Doubt, "which has the numbers")
	}
	return distinct[0].Index, nil // any column without repeats gives the same code
}
