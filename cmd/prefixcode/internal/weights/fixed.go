package weights

import (
	"regexp"
	"slices"
	"strings"
)

// The forms in this file fix their columns, so they have no header to find.
// Each function returns nil if the text is not in its form.

// countsGrid reads what WriteCounts prints, where nothing is left to guess. The
// header may be on any line, as after sort, and on several, as after cat.
func (f *file) countsGrid() *grid {
	if f.separator != "" || f.namesColumns() || f.noSymbols || f.noHeader {
		return nil
	}
	var header string
	for rest := f.text; header == ""; {
		at := strings.Index(rest, "escaped_")
		if at < 0 {
			return nil
		}
		if at == 0 && len(rest) == len(f.text) || at > 0 && rest[at-1] == '\n' {
			text, _ := f.lineAt(len(f.text) - len(rest) + at)
			if name, ok := strings.CutSuffix(text, "\tcount"); ok && slices.Contains(escapedHeaders[:], name) {
				header = text
			}
		}
		rest = rest[at+1:]
	}
	rows := f.rows(0, func(cells []cell, line, _ string) ([]cell, int) {
		if line == header {
			return cells, 0
		}
		symbol, weight, _ := strings.Cut(line, "\t")
		return append(cells, cell{text: symbol, verbatim: true}, cell{text: weight}), 0
	})
	return &grid{rows: rows, header: strings.Split(header, "\t"), columns: symbolThenWeight, decimal: '.', literal: true}
}

// uniqGrid reads the output of uniq -c: a count padded to seven places, or to
// four on BSD, one space, and the line just as it was.
func (f *file) uniqGrid(lines []line) *grid {
	if f.separator != "" || f.namesColumns() || f.noSymbols || f.hasHeader {
		return nil
	}
	verbatim := true
	split := func(cells []cell, line, _ string) ([]cell, int) {
		count, symbol, _ := strings.Cut(strings.TrimLeft(line, " "), " ")
		return append(cells, cell{text: count}, cell{text: symbol, verbatim: verbatim}), 0
	}
	g := &grid{rows: f.rows(lines[0].at, split), columns: weightThenSymbol, decimal: '.', literal: true}
	sample := sampleOf(g.rows)
	padding := func(r row) int { return len(f.text[r.at:]) - len(strings.TrimLeft(f.text[r.at:], " ")) }
	padded := slices.IndexFunc(sample, func(r row) bool { return padding(r) > 0 })
	if padded < 0 {
		return nil
	}
	places := padding(sample[padded]) + len(sample[padded].text(0))
	aligned := every(sample, func(r row) bool { return allDigits(r.text(0)) && padding(r) == max(0, places-len(r.text(0))) })
	indented := countFunc(sample, func(r row) bool { return r.text(1) == "" || isBlank(r.text(1)[0]) })
	withNumbers := countFunc(sample, func(r row) bool { return slices.ContainsFunc(strings.Fields(r.text(1)), isNumber) })
	counts, oneWord := profileOf(sample, 0, ""), func(r row) bool { return !strings.ContainsAny(r.text(1), " \t") }
	switch {
	case !aligned, places != 7 && places != 4, every(sample, func(r row) bool { return r.text(1) == "" }):
		return nil
	case 2*withNumbers > len(sample) && (places == 4 || 2*indented > len(sample) || len(sample) > 2 && counts.countsUp() && !every(sample, oneWord)):
		return nil // an aligned table of several columns
	}
	// A space at the end of every line comes from an editor, not from the data.
	verbatim = len(sample) < 2 || !every(sample, func(r row) bool { return strings.HasSuffix(r.text(1), " ") })
	return g
}

// numpyGrid reads an array printed without commas.
func (f *file) numpyGrid() *grid {
	numbers, ok := unwrap(strings.TrimSpace(f.text), "[", "]")
	if !ok || f.namesColumns() || strings.Trim(numbers, "0123456789.e+- \r\n") != "" {
		return nil
	}
	f.text = strings.NewReplacer("[", " ", "]", " ").Replace(f.text)
	return &grid{rows: f.listRows(0, false), columns: weightOnly, decimal: '.', literal: true}
}

// tupleGrid reads "(the,5)", as Spark's saveAsTextFile writes it from Scala.
func (f *file) tupleGrid(lines []line) *grid {
	var split splitter = func(cells []cell, line, _ string) ([]cell, int) {
		inner, ok := unwrap(line, "(", ")")
		at := strings.LastIndexByte(inner, ',')
		if !ok || at < 0 {
			return append(cells, cell{text: line}), 0
		}
		return append(cells, cell{text: inner[:at], verbatim: true}, cell{text: inner[at+1:]}), 0
	}
	isTuple := func(l line) bool {
		cells, _ := split(nil, l.text, "")
		return len(cells) == 2
	}
	if f.separator != "" || f.namesColumns() || !every(lines, isTuple) {
		return nil
	}
	return &grid{rows: f.rows(lines[0].at, split), columns: symbolThenWeight, decimal: '.', literal: true}
}

var inlinePair = regexp.MustCompile(`^([^\s,;:=]+)(?:\s*[:=,]\s*|\s+)(-?[\d.]+(?:/\d+|%)?)(?:\s*[,;]\s*|\s+|$)`)

// inlineGrid reads pairs typed on one line, such as "a:5, b:3" or "a 5 b 3".
func (f *file) inlineGrid(lines []line) *grid {
	if len(lines) > 1 || f.separator != "" || f.namesColumns() || len(f.text) > sampleBytes {
		return nil
	}
	var rows []row
	for rest := trimBlanks(lines[0].text); rest != ""; {
		match := inlinePair.FindStringSubmatch(rest)
		if match == nil || isNumber(match[1]) && !strings.ContainsAny(match[0], ":=") {
			return nil
		}
		rows = append(rows, row{at: lines[0].at, cells: []cell{{text: match[1]}, {text: match[2]}}})
		rest = rest[len(match[0]):]
	}
	if len(rows) < 2 {
		return nil
	}
	return &grid{rows: slices.Values(rows), columns: symbolThenWeight, decimal: '.', literal: true}
}
