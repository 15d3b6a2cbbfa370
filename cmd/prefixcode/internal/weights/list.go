package weights

import (
	"iter"
	"regexp"
	"slices"
	"strings"
)

const listHint = "--symbol-column none reads every number as a weight"

// listGrid reads a file of bare numbers. It returns nil if the lines are
// something else, which includes a table whose symbols are numbers.
func (f *file) listGrid(lines []line) (*grid, error) {
	if f.namesColumns() || f.previous.width > 0 && f.previous.symbol != noColumn {
		return nil, nil
	}
	var title *line
	if first := lines[0]; len(lines) > 1 && len(first.text) <= maxRowBytes && !f.noHeader && (f.hasHeader || isListTitle(first.text)) {
		title, lines = &first, lines[1:]
	}
	commas, unsure := f.commasSeparate(lines)
	sample := listSample(lines, commas)
	numbers, cells, widest := 0, 0, 0
	for _, r := range sample {
		numbers, cells, widest = numbers+r.numbers(), cells+len(r.cells), max(widest, len(r.cells))
		if !every(r.cells, func(c cell) bool { return isNumber(c.text) || isPlaceholder(c.text) }) && widest > 1 {
			return nil, nil
		}
	}
	if numbers == 0 || 2*numbers < cells {
		return nil, nil
	}
	if title != nil && (widest > 1 || strings.ContainsAny(title.text, ",;\t")) && len(slices.Collect(listItems(title.text, true))) > 1 {
		return nil, nil // the header of a table
	}
	if unsure {
		return nil, f.errorAt(lines[0].at, "the commas could separate numbers or mark thousands; give --separator comma or --decimal point")
	}
	if len(sample) > 1 && widest > 1 && !f.noSymbols {
		if hasColumns(sample, widest) {
			return nil, nil
		}
		if len(sample) == 2 && len(sample[1].cells) == widest && profileOf(transposed(sample[0]), 0, "").countsUp() {
			return nil, f.errorAt(lines[0].at, "these numbers count up, so they could be symbols; --header yes says that they are, and %s", listHint)
		}
		f.notef("read every number as a weight; if the lines have columns, give --weight-column")
	}
	if title != nil && !isKnownName(title.text) && !f.hasHeader {
		f.noteAt(title.at, "skipped the title %s", quote(title.text))
	}
	g := &grid{rows: f.listRows(lines[0].at, commas), columns: weightOnly, literal: true}
	if commas {
		g.separator = ","
	}
	if title != nil {
		g.header = []string{title.text}
	}
	return g, nil
}

func isListTitle(text string) bool {
	return !isPlaceholder(text) && !strings.ContainsAny(text, "0123456789")
}

// hasColumns reports whether lines of numbers look like a table, not a wrapped list.
func hasColumns(sample []row, widest int) bool {
	if widest == 2 {
		return true
	}
	if len(sample) < 3 || usualWidth(sample) != widest {
		return false
	}
	first, last := profileOf(sample, 0, ""), profileOf(sample, widest-1, "")
	return first.countsUp() || widest <= 4 && (first.increases() || first.whole != last.whole || last.descends() || profileOf(sample, 1, "").descends())
}

func transposed(r row) []row {
	rows := make([]row, len(r.cells))
	for i := range rows {
		rows[i].cells = r.cells[i : i+1]
	}
	return rows
}

// commasSeparate tells "5,3,2" and "65,10" from "0,25" and "4,000".
func (f *file) commasSeparate(lines []line) (separate, unsure bool) {
	if f.separator != "" || f.decimal == ',' {
		return f.separator == ",", false
	}
	var firsts []row
	inside, grouped := false, true
	for _, r := range listSample(lines, false) {
		for _, c := range r.cells {
			before, after, found := strings.Cut(c.text, ",")
			if found && !isNumber(c.text) {
				return true, false
			}
			_, err := parseNumber(c.text, '.')
			grouped = grouped && err == nil
			inside = inside || !found || len(r.cells) > 1 || len(after) > 1 && after[0] == '0'
			firsts = append(firsts, row{cells: []cell{{text: before}}})
		}
	}
	symbols := profileOf(firsts, 0, "")
	switch {
	case inside, f.decimal == '.' && grouped:
		return false, false
	case len(firsts) == 1, len(firsts) > 2 && symbols.countsUp():
		return true, false
	case grouped:
		return true, true
	}
	return symbols.distinct == len(firsts), false
}

func listSample(lines []line, commas bool) []row {
	var sample []row
	for _, l := range lines {
		r := row{at: l.at}
		for item := range listItems(l.text, commas) {
			if r.cells = append(r.cells, cell{text: item}); len(r.cells) == sampleRows {
				break
			}
		}
		if len(r.cells) > 0 {
			sample = append(sample, r)
		}
	}
	return sample
}

func (f *file) listRows(from int, commas bool) iter.Seq[row] {
	return func(yield func(row) bool) {
		cells := make([]cell, 1)
		for l := range f.lines(from) {
			for cells[0].text = range listItems(l.text, commas) {
				if !yield(row{at: l.at, cells: cells}) {
					return
				}
			}
		}
	}
}

var vectorIndex = regexp.MustCompile(`^ *\[\d+\] `) // as R prints it

// listItems yields the numbers on a line, and "" between two bare separators.
func listItems(text string, commas bool) iter.Seq[string] {
	separatesAt := func(s string, i int) bool {
		return s[i] == ';' || s[i] == ',' && (commas || i+1 == len(s) || isBlank(s[i+1]))
	}
	return func(yield func(string) bool) {
		rest := trimBlanks(text)
		if strings.HasPrefix(rest, "[") {
			rest = rest[len(vectorIndex.FindString(rest)):]
		}
		for rest = strings.Trim(strings.TrimRight(rest, ",; \t"), " \t"); rest != ""; {
			end := 0
			for end < len(rest) && !separatesAt(rest, end) && (!isBlank(rest[end]) || strings.HasPrefix(rest[end+1:], "%")) {
				end++
			}
			item := rest[:end]
			if rest[0] == '"' {
				if inner, _, closed := strings.Cut(rest[1:], `"`); closed {
					item, end = inner, len(inner)+2
				}
			}
			if !yield(item) {
				return
			}
			if rest = trimBlanks(rest[end:]); rest != "" && separatesAt(rest, 0) {
				rest = trimBlanks(rest[1:])
			}
		}
	}
}
