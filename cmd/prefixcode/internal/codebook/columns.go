package codebook

import (
	"slices"
	"strings"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/sheet"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/weights"
)

const none = sheet.None

type column = sheet.Column

// columns are the places of what a table of a code may hold, or none.
type columns struct {
	length, codeword, hex int
	either                int // lengths or codewords
	count                 int // of the codewords of each length
	firstLength           int // that a list of counts starts with
}

func (c columns) taken() []int {
	return sheet.Without([]int{c.codeword, c.either, c.count, c.length, c.hex}, func(index int) bool { return index == none })
}

func (t *tableReader) chooseColumns(sample []sheet.Row) error {
	t.columns = columns{length: none, codeword: none, hex: none, either: none, count: none, firstLength: 1}
	switch t.Form {
	case sheet.List:
		t.Symbol, t.either = none, 0
	case sheet.Pairs:
		t.Symbol, t.either = 0, 1
	default:
		t.Among = t.Columns(sample)
		if err := t.chooseAmong(); err != nil {
			return err
		}
	}
	if t.either != none {
		t.settleEither(sample)
	}
	// Weights beside a code raise no doubt, so they count as read.
	weighing := sheet.Filter(t.Among, func(p column) bool { return hasWeightName(p) && (t.codeword != none || !t.lookLikeCodewords(p)) })
	t.Values = append(t.taken(), sheet.Indexes(weighing)...)
	if t.NoSymbols {
		t.Symbol = none
	}
	// In CSV, spaces around the symbols alone are no padding.
	t.Padded = t.Separator == "," && !slices.ContainsFunc(sample, func(r sheet.Row) bool { return strings.Contains(r.Text(t.Values[0]), " ") })
	return nil
}

func hasWeightName(p column) bool { return weights.NamesWeights(p.Name) }
func hasRole(p column) bool       { return roleOf(p.Name) != noRole }

// unused returns the columns that hold something and have no part yet.
func (t *tableReader) unused() []column {
	return sheet.Without(t.Among, func(p column) bool { return p.IsBlank() || p.Index == t.Symbol || slices.Contains(t.taken(), p.Index) })
}

func (t *tableReader) named(r role) []column {
	return sheet.Filter(t.unused(), func(p column) bool { return roleOf(p.Name) == r })
}

// settleEither gives the one column of values a role, if the flag, its name or its quotes do.
func (t *tableReader) settleEither(sample []sheet.Row) {
	name := t.ColumnName(t.either)
	named := roleOf(name)
	jpegBits := named == eitherRole && t.Form == sheet.List && (len(sample) == 16 || len(sample) == 17) && strings.HasPrefix(name, "BITS")
	areStrings := t.Source && sample[0].Cell(t.either).Verbatim && t.holdsCodewords(sheet.ColumnOf(sample, t.either))
	switch {
	case t.As == "counts", t.As == "" && (named == countRole || jpegBits):
		t.count, t.length, t.Symbol = t.either, t.Symbol, none
		if strings.HasPrefix(name, "bl") || jpegBits && len(sample) == 17 {
			t.firstLength = 0
		}
		if t.length == none {
			t.Notef("read how many codewords have each length, from %d on; --as lengths reads lengths", t.firstLength)
		}
	case t.As == "lengths", t.As == "" && named == lengthRole:
		t.length = t.either
	case t.As == "codewords", named == codewordRole, areStrings:
		t.codeword = t.either
	default:
		return
	}
	t.either = none
}

// chooseAmong goes by the names, and then looks in the other columns for codewords, so that none go unchecked.
func (t *tableReader) chooseAmong() (err error) {
	t.Symbol, t.either, err = t.Asked(t.Among)
	if err != nil {
		return err
	}
	if t.Symbol == none && !t.NoSymbols {
		t.Symbol = t.chooseSymbols(t.unused())
	}
	guessed := t.Symbol != none && !t.ColumnsGiven() && weights.NamesSymbols(t.ColumnName(t.Symbol)) == 0
	if guessed && t.lookLikeCodewords(t.Among[t.Symbol]) {
		t.Doubt = "though the symbols look like codewords too"
	}
	if t.either != none {
		return nil
	}
	t.length = sheet.FirstIndex(sheet.Prefer(t.named(lengthRole), column.MostlyNumbers))
	t.chooseCounts()
	if t.count != none {
		return nil
	}
	rest := sheet.Filter(t.unused(), func(p column) bool { return hasRole(p) || !hasWeightName(p) })
	if err := t.chooseCodewords(rest); err != nil {
		return err
	}
	if len(t.taken()) == 0 && len(t.named(hexRole)) > 0 {
		t.length = sheet.FirstIndex(t.named(eitherRole))
	}
	if t.length != none && t.spelling.Radix() == 2 {
		t.hex = sheet.FirstIndex(append(t.named(hexRole), sheet.Filter(t.named(codewordRole), isHexColumn)...))
	}
	if len(t.taken()) > 0 {
		return nil
	}
	return t.chooseEither(rest)
}

// chooseSymbols takes a column by its name, or else the first of text, or else the first.
func (t *tableReader) chooseSymbols(all []column) int {
	isUnnamedIndex := func(p column) bool { return p.Name == "" && t.Header != nil && p.CountsUp() }
	candidates := sheet.Without(all, func(p column) bool { return hasRole(p) || hasWeightName(p) || isUnnamedIndex(p) })
	if len(candidates) == 0 || len(all) == 1 {
		return none
	}
	best := slices.MaxFunc(candidates, func(a, b column) int { return weights.NamesSymbols(a.Name) - weights.NamesSymbols(b.Name) })
	if weights.NamesSymbols(best.Name) > 0 {
		return best.Index
	}
	texts := sheet.Without(candidates, t.holdsValues)
	if len(texts) == 0 && candidates[0].Index == 0 {
		return 0
	}
	return sheet.FirstIndex(texts)
}

func (t *tableReader) holdsValues(p column) bool { return sheet.Most(p.Texts, t.IsValue) }

// chooseCounts finds how many codewords have each length, in a table that has a row for each.
func (t *tableReader) chooseCounts() {
	if first := t.Among[0]; t.length == none && len(t.named(countRole)) > 0 && first.Whole && roleOf(first.Name) != countRole {
		t.length, t.Symbol = 0, none
	}
	counts := sheet.Filter(t.unused(), func(p column) bool { return p.Whole && !p.HasText() && !t.lookLikeCodewords(p) })
	hasRowForEachLength := t.length != none && t.Symbol == none && t.Among[t.length].AllDistinct()
	if hasRowForEachLength && len(counts) > 0 && (t.As == "" || t.As == "counts") {
		t.count = sheet.FirstIndex(sheet.Prefer(counts, func(p column) bool { return roleOf(p.Name) == countRole || hasWeightName(p) }))
		t.Notef("read column %s as how many codewords have each length; --as lengths reads one length a row", t.Among[t.count])
	}
}

// chooseCodewords finds the codewords among rest, and their lengths if no name has.
func (t *tableReader) chooseCodewords(rest []column) error {
	const widest = 50 // every pair of columns is tried
	if len(rest) > widest {
		return t.Errorf("has %d columns; name the one that holds the code with --code-column", len(t.Among))
	}
	lengthsOf := func(p column) column {
		if t.length != none {
			return t.Among[t.length]
		}
		return slices.MaxFunc(rest, func(a, b column) int { return t.agreement(a, p) - t.agreement(b, p) })
	}
	agrees := func(p column) bool {
		return 2*t.agreement(lengthsOf(p), p) > p.Rows && sheet.Most(p.Texts, func(text string) bool { return text == "" || t.isCodeword(text) })
	}
	isNamed := func(p column) bool { return roleOf(p.Name) == codewordRole }
	goesByCells := t.As != "lengths" && (len(rest) > 1 || t.length != none)
	candidates := sheet.Filter(rest, func(p column) bool {
		return isNamed(p) && !isHexColumn(p) || goesByCells && roleOf(p.Name) != hexRole && (agrees(p) || t.lookLikeCodewords(p))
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
	p, lengths := candidates[0], lengthsOf(candidates[0])
	if t.agreement(lengths, p) == p.Rows || agrees(p) && (t.Header == nil || hasRole(lengths)) {
		t.length = lengths.Index
	} else if !isNamed(p) && !agrees(p) {
		t.Doubt = "which holds codewords"
	}
	t.codeword = p.Index
	return nil
}

// chooseEither finds the one column of values among rest, where no name or cell has shown its role.
func (t *tableReader) chooseEither(rest []column) error {
	isIndex := func(p column) bool {
		return p.Index == 0 && t.Header != nil && len(t.Among) > 1 && p.CountsUp() && !hasRole(p)
	}
	rest = sheet.Prefer(sheet.Without(rest, isIndex), hasRole)
	rest = sheet.Prefer(rest, func(p column) bool { return p.Whole && t.holdsValues(p) })
	switch {
	case len(rest) == 0:
		return t.Errorf("no column holds lengths or codewords; name one with --code-column, or for a table of weights, use build")
	case len(rest) > 1:
		return t.Errorf("columns %s could each be the code; choose with --code-column", sheet.ListColumns(rest))
	}
	t.either = rest[0].Index
	return nil
}
