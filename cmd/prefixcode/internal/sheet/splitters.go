package sheet

import (
	"regexp"
	"strings"
)

var (
	boxBars = strings.NewReplacer("┆", "│", "║", "│")
	bold    = regexp.MustCompile(`^\*\*(.*[^*].*)\*\*$`)
)

// splitAtBars cuts a row of a Markdown table, or of one that a database draws.
func (q quoting) splitAtBars(cells []Cell, line *Line) []Cell {
	row, bar := strings.ReplaceAll(line.Text, `\|`, "\n"), "|" // no line holds the stand-in
	if strings.Contains(row, "│") || strings.Contains(row, "║") {
		row, bar = boxBars.Replace(row), "│"
	}
	texts := strings.Split(row, bar)
	framed := trimBlanks(texts[0]) == "" && (len(texts) > 3 || len(texts) == 3 && trimBlanks(texts[2]) == "")
	if framed {
		texts = texts[1:]
	}
	for _, text := range texts {
		text = strings.ReplaceAll(text, "\n", "|")
		if framed {
			cells = append(cells, q.markdownCell(trimBlanks(text)))
		} else {
			cells = append(cells, q.cell(trimSymbol(text)))
		}
	}
	return cells
}

func (q quoting) markdownCell(text string) Cell {
	if strings.HasPrefix(text, "**") {
		text = bold.ReplaceAllString(text, "$1")
	}
	if code, ok := unwrap(text, "`", "`"); ok {
		return Cell{Text: code, Verbatim: true}
	}
	return q.cell(text)
}

var (
	latexRowEnd  = regexp.MustCompile(`\s*\\\\\s*(\\[a-z]+\s*)?$`)
	latexEscapes = strings.NewReplacer("\n", "&", `\%`, "%", `\$`, "$", `\#`, "#", `\_`, "_", `\{`, "{", `\}`, "}")
)

// splitLaTeX cuts a row of a tabular environment.
func (q quoting) splitLaTeX(cells []Cell, line *Line) []Cell {
	row := latexRowEnd.ReplaceAllString(line.Text, "")
	if afterRule, ok := strings.CutPrefix(trimLeftBlanks(row), `\hline`); ok {
		row = trimLeftBlanks(afterRule)
	}
	row = strings.ReplaceAll(row, `\&`, "\n") // no line holds the stand-in
	for padded := range strings.SplitSeq(row, "&") {
		text := trimBlanks(padded)
		if formula, ok := unwrap(text, "$", "$"); ok {
			text = trimBlanks(formula)
		}
		if len(cells) == 0 && padded == "  " { // a blank, and its padding
			text = " "
		}
		cells = append(cells, q.cell(latexEscapes.Replace(text)))
	}
	return cells
}

var gap = regexp.MustCompile(`[ \t]{2,}|\t`)

// splitAtGaps cuts columns that are lined up with tabs or with several spaces.
func (q quoting) splitAtGaps(cells []Cell, line *Line) []Cell {
	return append(cells, Map(gap.Split(trimBlanks(line.Text), -1), q.cell)...)
}

// pairSplitter cuts lines such as "a: 5" at the last separator, since symbols
// may hold it too.
func (q quoting) pairSplitter(separator string) Splitter {
	return func(cells []Cell, line *Line) []Cell {
		at := strings.LastIndex(line.Text, separator)
		if at < 0 {
			return append(cells, Cell{Text: line.Text})
		}
		symbol, value := trimSymbol(line.Text[:at]), strings.TrimRight(line.Text[at+len(separator):], ",; \t")
		isPadded := separator != ":" && separator[0] != ' ' && strings.HasPrefix(value, " ")
		if isPadded && len(symbol) > 1 { // only a symbol of blanks still has its padding
			symbol = strings.TrimSuffix(symbol, " ")
		}
		return append(cells, q.cell(symbol), q.cell(trimBlanks(value)))
	}
}
