package weights

import (
	"slices"
	"strconv"
	"strings"
)

// findBody moves the header of g out of its rows, and drops titles above it.
func (f *file) findBody(g *grid) (*grid, error) {
	sideways := *g
	if g.separator == " " {
		var fields spacing
		sideways.rows = f.rows(firstOffset(g), func(cells []cell, line, _ string) ([]cell, int) { return fields.plainFields(cells, line), 0 })
	}
	if wide := f.wideGrid(&sideways); wide != nil {
		return wide, nil
	}
	sample := sampleOf(g.rows)
	if f.noHeader || len(sample) == 0 {
		return g, nil
	}
	header := f.namedHeader(sample)
	body := header + 1
	if header < 0 {
		header, body = f.unnamedHeader(sample)
	}
	if body > len(sample) {
		return nil, f.errorAt(sample[0].at, "found no weights in %s; %s", f.quoteLine(sample[0].at), countHint)
	}
	if err := f.skipTitles(sample, header, body); err != nil {
		return nil, err
	}
	if header >= 0 {
		g.header = sample[header].names()
		for body < len(sample) && body < header+3 && isSubheader(sample[body:], g) {
			f.noteAt(sample[body].at, "skipped %s as part of the header", f.quoteLine(sample[body].at))
			body++
		}
		if unnamed := min(len(sample[header].cells), usualWidth(sample[body:])) - len(g.header); unnamed > 0 {
			g.header = append(g.header, make([]string, unnamed)...)
		} else if lacksIndexName(g, sample[body:]) {
			g.header = slices.Insert(g.header, 0, "")
		}
	}
	g.rows = skipRows(g.rows, body)
	return g, nil
}

func firstOffset(g *grid) int {
	for r := range g.rows {
		return r.at
	}
	return 0
}

func (f *file) quoteLine(at int) string {
	text, _ := f.lineAt(at)
	return quote(text)
}

// namedHeader returns the index of the row that names a column of weights, or -1.
func (f *file) namedHeader(sample []row) int {
	for i, r := range sample[:min(len(sample), maxTitleRows)] {
		below := sample[i+1 : min(len(sample), i+1+maxTitleRows)]
		names := r.firstNames()
		own := r.numbers()
		if len(names) < min(2, usualWidth(below)) || own > 0 && i > 0 && sample[i-1].numbers() > 0 {
			continue
		}
		if len(below) > 0 && below[0].numbers() == 0 && countFunc(below[0].firstNames(), isKnownName) >= max(2, countFunc(names, isKnownName)) {
			continue // a title such as "Word counts"
		}
		for column, name := range names {
			asked := strings.EqualFold(name, f.weightColumn) && name != "" && (!allDigits(name) || len(name) == 4)
			if !asked && !isWeightName(name) {
				continue
			}
			numbers := countFunc(below, func(r row) bool { return isNumber(r.text(column)) })
			if own == 0 && (len(below) > 0 || len(names) > 1 && every(names, isShort)) && (i == 0 || len(below) == 0 && f.standsApart(sample[i-1], r) || 2*numbers >= max(1, len(below))) ||
				len(below) > 0 && 2*numbers > len(below) && (asked || own < len(names)-1 && len(name) > 1 && numbers == len(below)) {
				return i
			}
		}
	}
	return -1
}

func isShort(name string) bool { return len(nameWords(name)) <= 3 && len(name) < 40 }

// unnamedHeader takes the rows above the first number for titles and a header.
// It returns the header's index or -1, and the index of the first row of data,
// which is past the end if the sample is no table.
func (f *file) unnamedHeader(sample []row) (header, body int) {
	if (isPandasDefaultHeader(sample[0]) || isYearHeader(sample[0].names())) && len(sample) > 1 {
		return 0, 1
	}
	body = slices.IndexFunc(sample, func(r row) bool { return r.numbers() > 0 })
	if f.hasHeader && body <= 0 {
		return 0, 1
	}
	if body < 0 || body > min(maxTitleRows, max(2, len(sample)-body)) {
		return -1, len(sample) + 1
	}
	if body == 0 {
		if names := sample[0].names(); len(sample) > 1 && mayBeHeader(names) {
			f.noteAt(sample[0].at, "read %s as data; --header yes makes it the header", f.quoteLine(sample[0].at))
		}
		return -1, 0
	}
	last := sample[body-1]
	switch {
	case f.hasHeader:
	case last.width() == 1 && f.isHeading(last):
		return -1, body
	case isFaultyRow(last, sample[body]) && !f.standsApart(last, sample[body]):
		return -1, body - 1
	case last.width() < 2:
		return -1, body
	case !f.namesColumns():
		f.noteAt(last.at, "read %s as the header; --header no makes it data", f.quoteLine(last.at))
	}
	return body - 1, body
}

// isHeading recognises "counts:", and the name above a printed pandas Series.
func (f *file) isHeading(r row) bool {
	text, _ := f.lineAt(r.at)
	next, _ := f.lineAt(min(len(f.text), r.at+len(text)+1))
	return strings.HasSuffix(trimBlanks(text), ":") && (!strings.Contains(next, ":") || isBlank(next[0])) ||
		strings.Contains(f.text[max(0, len(f.text)-100):], "dtype: ")
}

// isYearHeader recognises "word,2019,2020".
func isYearHeader(names []string) bool {
	return len(names) > 2 && (names[0] == "" || symbolNaming(names[0]) > unnamed) && every(names[1:], isYear)
}

func isYear(name string) bool { return len(name) == 4 && name >= "1900" && name < "2100" }

// isPandasDefaultHeader recognises ",0" and ",0,1", from columns without names.
func isPandasDefaultHeader(r row) bool {
	for i, name := range r.names() {
		if i == 0 && name != "" || i > 0 && name != strconv.Itoa(i-1) {
			return false
		}
	}
	return r.width() > 1
}

// mayBeHeader recognises "0,1" and "word,2024".
func mayBeHeader(names []string) bool {
	return len(names) == 2 && (names[0] == "0" && names[1] == "1" ||
		symbolNaming(names[0]) == namedExactly && isYear(names[1]))
}

// isFaultyRow reports whether r, which has no number, is a row of data with a
// bad weight rather than a header or a title above the row next.
func isFaultyRow(r, next row) bool {
	if len(r.cells) == 1 {
		words := strings.Fields(r.text(0))
		return len(words) == 1 && !isKnownName(words[0]) ||
			len(words) > 1 && isNumber(words[len(words)-1])
	}
	if symbolNaming(r.text(0)) > unnamed && r.width() > 1 {
		return false
	}
	for column, c := range next.cells {
		text := r.text(column)
		badWeight := isPlaceholder(text) && (column > 0 || text != "") || strings.IndexAny(text, "0123456789$€£") == 0
		if isNumber(c.text) && badWeight || slices.ContainsFunc(strings.Fields(text), isNumber) {
			return true
		}
	}
	return false
}

// standsApart reports whether a blank line or a rule lies between two rows.
func (f *file) standsApart(r, next row) bool {
	return strings.Count(f.text[r.at:next.at], "\n") > 1
}

// skipTitles says which rows are dropped, and refuses to drop what may be data.
func (f *file) skipTitles(sample []row, header, body int) error {
	end := body
	if header >= 0 {
		end = header
	}
	if end == 0 {
		return nil
	}
	if last := sample[end-1]; body < len(sample) && !f.hasHeader && !f.standsApart(last, sample[end]) {
		if last.numbers() > 0 && last.width() == sample[body].width() {
			return f.errorAt(last.at, "%s looks like data but stands above the header; --header yes skips it", f.quoteLine(last.at))
		}
	}
	f.noteAt(sample[0].at, "skipped %s above the table, starting with %s", counted(end, "line"), f.quoteLine(sample[0].at))
	return nil
}

// isSubheader recognises, at the top of body, a row of units or types, or the
// name of pandas' index.
func isSubheader(body []row, g *grid) bool {
	names := body[0].names()
	switch {
	case body[0].numbers() > 0 || len(body) == 1:
		return false
	case len(names) == 1 && g.separator == " ":
		return g.name(0) == ""
	case len(names) > 1 && every(names, func(name string) bool { return typeNames[name] }):
		return true
	}
	// Units stand above numbers only, and leave the symbol's cell empty.
	for column, name := range names {
		if name != "" && !isNumber(body[1].text(column)) {
			return false
		}
	}
	return body[1].numbers() < body[1].width()
}

// lacksIndexName recognises R's habit of giving row names no place in the header.
func lacksIndexName(g *grid, body []row) bool {
	if len(body) == 0 || !every(body, func(r row) bool { return r.width() == len(g.header)+1 }) {
		return false
	}
	// With commas, the extra cell is more often half of "4,000".
	return g.separator != "," || body[0].cells[0].verbatim || profileOf(body, 0, "").countsUp()
}
