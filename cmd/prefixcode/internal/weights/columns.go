package weights

import (
	"slices"
	"strconv"
	"strings"
)

// chooseColumns picks the weights and the symbols among the columns of g.
func (f *file) chooseColumns(g *grid) (columns, error) {
	sample := sampleOf(g.rows)
	if len(sample) == 0 {
		return symbolThenWeight, nil // collecting reports the first row's error
	}
	width := len(g.header)
	if g.header == nil {
		width = usualWidth(filter(sample, func(r row) bool { return r.numbers() > 0 && r.width() > 1 }))
	}
	all := make([]profile, max(width, 1))
	for i := range all {
		all[i] = profileOf(sample[:min(len(sample), max(maxTitleRows, sampleBytes/len(all)))], i, g.name(i))
	}
	symbol, err := f.askedColumn(all, "--symbol-column", f.symbolColumn)
	if err != nil {
		return columns{}, err
	}
	weight, err := f.askedColumn(all, "--weight-column", f.weightColumn)
	if err != nil {
		return columns{}, err
	}
	if weight == noColumn {
		if weight, err = f.chooseWeight(without(all, symbol), sample[0].at, symbol != noColumn); err != nil {
			return columns{}, err
		}
	}
	if weight == symbol {
		return columns{}, f.errorf("--weight-column and --symbol-column both name column %s", all[weight])
	}
	if symbol == noColumn && !f.noSymbols {
		if symbol, err = f.chooseSymbol(without(all, weight), sample[0].at); err != nil {
			return columns{}, err
		}
	}
	chosen := columns{symbol: symbol, weight: weight, width: len(all)}
	if g.separator == " " && chosen == symbolThenWeight && f.separator == "" && spacesMarkThousands(sample) {
		return columns{}, f.errorAt(sample[0].at, "the spaces could mark thousands or be part of the symbols; put a tab before each weight, or give --separator space to keep them in the symbols")
	}
	if g.separator == "," && g.header == nil && f.weightColumn == "" && commaMarksThousands(sample, chosen) {
		return columns{}, f.errorAt(sample[0].at, "the commas could mark thousands; put quotes around such weights, or give --weight-column")
	}
	return chosen, nil
}

// commaMarksThousands reports whether the weights and the column before them could be one number, as in "the,1,200".
func commaMarksThousands(sample []row, chosen columns) bool {
	return chosen.symbol != noColumn && chosen.weight > chosen.symbol+1 && every(sample, func(r row) bool {
		high, low := r.text(chosen.weight-1), r.text(chosen.weight)
		return allDigits(high) && len(high) <= 3 && allDigits(low) && len(low) == 3
	})
}

func without(all []profile, index int) []profile {
	return filter(all, func(p profile) bool { return p.index != index })
}

// askedColumn finds the column that a flag names, or returns noColumn if it is not given.
func (f *file) askedColumn(all []profile, flag, asked string) (int, error) {
	if asked == "" {
		return noColumn, nil
	}
	number, err := strconv.Atoi(asked)
	if err == nil && 1 <= number && number <= len(all) {
		return number - 1, nil
	}
	for _, matches := range []func(profile) bool{
		func(p profile) bool { return p.name == asked },
		func(p profile) bool { return strings.EqualFold(p.name, strings.TrimSpace(asked)) },
	} {
		if i := slices.IndexFunc(all, matches); i >= 0 {
			return i, nil
		}
	}
	return noColumn, f.errorf("%s %s: no such column; there are %s", flag, quote(asked), listColumns(all))
}

// bestNamed returns the columns whose names mark a role most firmly, if any do.
func bestNamed(all []profile, naming func(string) int) []profile {
	best := vaguelyNamed
	for _, p := range all {
		best = max(best, naming(p.name))
	}
	return filter(all, func(p profile) bool { return naming(p.name) == best })
}

// prefer narrows a choice, unless that would leave nothing.
func prefer(all []profile, better func(profile) bool) []profile {
	if some := filter(all, better); len(some) > 0 {
		return some
	}
	return all
}

func (f *file) chooseWeight(all []profile, at int, symbolKnown bool) (int, error) {
	named := bestNamed(filter(all, func(p profile) bool {
		return p.mostlyNumbers() || weightNaming(p.name) == namedExactly && (p.numbers > 0 || p.placeholders > 0)
	}), weightNaming)
	if len(named) == 1 {
		return named[0].index, nil
	}
	candidates := named
	if len(named) == 0 {
		if named = bestNamed(all, weightNaming); len(named) > 0 && weightNaming(named[0].name) == namedExactly {
			return named[0].index, nil // collecting says what is wrong with its cells
		}
		candidates = filter(all, func(p profile) bool {
			return p.mostlyNumbers() && !isIndexName(p.name) && !isDerivedName(p.name) && symbolNaming(p.name) < namedInPart
		})
	}
	hasSymbols := symbolKnown || f.noSymbols || slices.ContainsFunc(all, func(p profile) bool {
		return !p.mostlyNumbers() && p.blanks < p.rows || symbolNaming(p.name) > unnamed
	})
	if !hasSymbols {
		candidates = prefer(candidates, func(p profile) bool { return !p.hasText() })
	}
	candidates = prefer(candidates, func(p profile) bool { return symbolNaming(p.name) == unnamed })
	if hasSymbols || len(candidates) > 2 {
		candidates = prefer(candidates, func(p profile) bool { return !p.countsUp() || p.index > 0 && p.name != "" })
	}
	switch {
	case len(candidates) == 0:
		return noColumn, f.errorAt(at, "found no column of weights; name it with --weight-column, or, %s", countHint)
	case len(candidates) == 1:
		if p := candidates[0]; p.index == 0 && p.name == "" && p.countsUp() && p.values[0] == 0 && all[len(all)-1].name != "" {
			return noColumn, f.errorAt(at, "found an index but no column of weights; name it with --weight-column")
		}
		return candidates[0].index, nil
	case f.previous.width == len(all) && slices.ContainsFunc(candidates, func(p profile) bool { return p.index == f.previous.weight && p.name == "" }):
		return f.previous.weight, nil
	}
	if weight, reason := weightByValues(candidates, hasSymbols); reason != "" {
		f.notef("took the weights from column %s, %s; --weight-column names another", weight, reason)
		return weight.index, nil
	}
	if all[0].name == "" && !every(candidates, func(p profile) bool { return p.numbers == p.rows }) {
		return noColumn, f.errorAt(at, "no column is all numbers; name the weights with --weight-column, or, %s", countHint)
	}
	if !hasSymbols && all[0].name == "" {
		return noColumn, f.errorAt(at, "columns %s could each be the weights; choose with --weight-column, or %s (with --decimal comma, if that is the mark)", listColumns(candidates), listHint)
	}
	return noColumn, f.errorAt(at, "columns %s could each be the weights; choose with --weight-column", listColumns(candidates))
}

// weightByValues chooses among several columns of numbers by how they relate.
// The reason is empty if they give no evidence.
func weightByValues(candidates []profile, hasSymbols bool) (weight profile, reason string) {
	first, second, rows := candidates[0], candidates[1], candidates[0].rows
	if !hasSymbols && len(candidates) == 2 && first.numbers < rows && second.numbers == rows {
		return second, "the only one that is all numbers"
	}
	if !hasSymbols && first.whole && first.allDistinct() && !second.isShareOf(first) {
		// The first column can be the symbols.
		switch {
		case len(candidates) > 2:
			if weight, reason = weightByValues(candidates[1:], true); reason != "" {
				return weight, reason
			}
		case first.countsUp(), rows > 2 && first.increases():
			return second, "since the one before it counts up"
		case !second.whole, !second.allDistinct(), rows > 2 && second.descends() && !first.descends():
			return second, "since the one before it looks like symbols"
		}
	}
	if !hasSymbols && len(candidates) == 2 && second.whole && second.allDistinct() && rows > 3 &&
		(first.descends() && !second.descends() || second.countsUp() || !first.whole) {
		return first, "since the one after it looks like symbols"
	}
	for _, p := range candidates[:min(len(candidates), 4)] {
		others := without(candidates, p.index)
		isRunningTotal := func(q profile) bool { return rows >= 5 && p.descends() && q.ascends() }
		if every(others, func(q profile) bool { return p.whole && q.isShareOf(p) || isRunningTotal(q) }) {
			return p, "since the other numbers follow from it"
		}
	}
	if len(candidates) > 2 && rows >= 10 && first.descends() && every(candidates, first.covers) {
		return first, "which is in order and the largest in each row"
	}
	return profile{}, ""
}

func (f *file) chooseSymbol(all []profile, at int) (int, error) {
	all = filter(all, func(p profile) bool {
		return p.whole || p.hasText() || weightNaming(p.name) <= vaguelyNamed && !isDerivedName(p.name)
	})
	if len(all) == 0 {
		return noColumn, nil
	}
	named := bestNamed(all, symbolNaming)
	candidates := filter(all, func(p profile) bool { return p.blanks < p.rows })
	if len(named) > 0 && symbolNaming(named[0].name) > vaguelyNamed {
		candidates = named
	}
	if len(candidates) == 0 {
		candidates = all
	}
	candidates = prefer(candidates, func(p profile) bool { return p.hasText() || symbolNaming(p.name) > unnamed })
	candidates = prefer(candidates, func(p profile) bool { return p.distinct > 1 })
	if named = bestNamed(candidates, symbolNaming); len(named) > 0 && (len(named) > 1 || named[0].allDistinct()) {
		candidates = named
	}
	candidates = prefer(candidates, func(p profile) bool { return p.hasText() || p.whole && !isWeightName(p.name) })
	candidates = prefer(candidates, func(p profile) bool { return !p.countsUp() })
	first := candidates[0]
	if first.blanks == first.rows && first.rows > 1 {
		return noColumn, f.errorAt(at, "column %s holds no symbols; name another with --symbol-column, or give --symbol-column none", first)
	}
	if len(candidates) == 1 {
		return first.index, nil
	}
	if f.previous.width == len(all)+1 && slices.ContainsFunc(candidates, func(p profile) bool { return p.index == f.previous.symbol && p.name == "" }) {
		return f.previous.symbol, nil
	}
	if first.rows == 1 && first.name == "" {
		return noColumn, f.errorAt(at, "one line is too little to tell a table from text; give --symbol-column, or, %s", countHint)
	}
	// Any column without repeats gives the same code, so the choice is safe.
	distinct := filter(candidates, profile.allDistinct)
	if len(distinct) == 0 {
		return noColumn, f.errorAt(at, "columns %s could each be the symbols; choose with --symbol-column", listColumns(candidates))
	}
	f.notef("took the symbols from column %s; --symbol-column names another", distinct[0])
	return distinct[0].index, nil
}

// spacesMarkThousands reports whether every phrase reads like "the 4 000".
func spacesMarkThousands(sample []row) bool {
	phrases := filter(sample, func(r row) bool { return strings.Contains(trimBlanks(r.text(0)), " ") })
	return len(phrases) > 0 && every(sample, func(r row) bool { return len(r.text(1)) <= 3 }) && every(phrases, func(r row) bool {
		symbol := r.text(0)
		return isNumber(symbol[strings.LastIndexByte(symbol, ' ')+1:] + " " + r.text(1))
	})
}
