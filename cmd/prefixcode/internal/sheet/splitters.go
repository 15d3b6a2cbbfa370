package sheet

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// splitAtBars cuts a row of a Markdown table, or of one that a database draws.
func (q quoting) splitAtBars(cells []Cell, line, _ string) ([]Cell, int) {
	bars := "|"
	if strings.ContainsAny(line, "│║") {
		bars = "│┆║"
	}
	start := 0
	for at, r := range line {
		if strings.ContainsRune(bars, r) && (at == 0 || line[at-1] != '\\') {
			cells = append(cells, Cell{Text: line[start:at]})
			start = at + utf8.RuneLen(r)
		}
	}
	cells = append(cells, Cell{Text: line[start:]})
	framed := trimBlanks(cells[0].Text) == "" && (len(cells) > 3 || len(cells) == 3 && trimBlanks(cells[2].Text) == "")
	if framed {
		cells = slices.Delete(cells, 0, 1)
	}
	for i, c := range cells {
		text := strings.ReplaceAll(trimBlanks(c.Text), `\|`, "|")
		if bold, ok := unwrap(text, "**", "**"); ok && framed && strings.Trim(bold, "*") != "" {
			text = bold
		}
		if inner, ok := unwrap(text, "`", "`"); ok && framed {
			cells[i] = Cell{Text: inner, Verbatim: true}
		} else if text != "" || framed {
			cells[i] = q.cell(text)
		}
	}
	return cells, 0
}

var latexRowEnd = regexp.MustCompile(`\s*\\\\\s*(\\[a-z]+\s*)?$`)

// splitLaTeX cuts a row of a tabular environment.
func (q quoting) splitLaTeX(cells []Cell, line, _ string) ([]Cell, int) {
	line = strings.TrimPrefix(trimBlanks(line), `\hline`)
	for text := range strings.SplitSeq(latexRowEnd.ReplaceAllString(line, ""), "&") {
		cells = append(cells, q.cell(strings.ReplaceAll(strings.Trim(text, " \t$"), `\%`, "%")))
	}
	return cells, 0
}

var gap = regexp.MustCompile(`[ \t]{2,}|\t`)

// splitAtGaps cuts columns that are lined up with tabs or with several spaces.
func (q quoting) splitAtGaps(cells []Cell, line, _ string) ([]Cell, int) {
	for _, text := range gap.Split(trimBlanks(line), -1) {
		cells = append(cells, q.cell(text))
	}
	return cells, 0
}

// pairSplitter cuts lines such as "a: 5" at the last separator, since symbols
// may hold it too.
func (q quoting) pairSplitter(separator string) Splitter {
	return func(cells []Cell, line, _ string) ([]Cell, int) {
		at := strings.LastIndex(line, separator)
		if at < 0 {
			return append(cells, Cell{Text: line}), 0
		}
		value := strings.TrimRight(line[at+len(separator):], ",; \t")
		return append(cells, q.cell(trimSymbol(line[:at])), q.cell(trimBlanks(value))), 0
	}
}

var endsQuoted = regexp.MustCompile(`['"].*['"]\)?$`)

// tuples reads "(the,5)" on each line, as Spark saves it. The symbols are bare
// and may be any text, so this is no literal. It returns nil for other text.
func (f *File) tuples(lines []Line) *Sheet {
	cut := func(line string) (symbol, value string, ok bool) {
		inner, ok := unwrap(line, "(", ")")
		at := strings.LastIndexByte(inner, ',')
		return inner[:max(at, 0)], inner[at+1:], ok && at >= 0
	}
	isTuple := func(l Line) bool {
		_, value, ok := cut(l.Text)
		return ok && f.IsValue(value)
	}
	isBare := func(l Line) bool {
		symbol, _, _ := cut(l.Text)
		return len(symbol) < 2 || !strings.Contains(symbol, ",") && !endsQuoted.MatchString(symbol)
	}
	first, _, _ := cut(lines[0].Text)
	wrapped := slices.ContainsFunc(lines, func(l Line) bool { return strings.Contains(l.Text, "), (") || strings.Contains(l.Text, "),(") })
	if f.Separator != "" || f.ColumnsGiven() || !Every(lines, isTuple) || !Most(lines, isBare) || wrapped {
		return nil
	}
	if len(lines) == 1 && f.IsValue(first) {
		if !strings.Contains(lines[0].Text, " ") && !f.NoSymbols {
			f.Notef("read a list of two; if the first is a symbol, give %s 1", f.Flags.SymbolColumn)
		}
		return nil
	}
	s := f.Cut(lines[0].At, func(cells []Cell, line, _ string) ([]Cell, int) {
		if symbol, value, ok := cut(line); ok {
			return append(cells, Cell{Text: symbol, Verbatim: true}, Cell{Text: value}), 0
		}
		return append(cells, Cell{Text: line}), 0
	})
	s.Form, s.Source, s.Exact = Pairs, true, true
	return s
}

// trimSymbol drops padding, but leaves a symbol that is nothing but blanks.
func trimSymbol(symbol string) string { return cmp.Or(trimBlanks(symbol), symbol) }
