package sheet

import (
	"regexp"
	"slices"
	"strings"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/number"
)

// pairInBrackets matches where two brackets were symbols, and the first one's value fell between them.
var pairInBrackets = regexp.MustCompile(`^[\[{(] [\d.]+,? `)

// typedPairs reads pairs of which several share a line, such as "a:5, b:3" or
// "a 5 b 3", and tables that stand side by side. It returns nil for other text.
func (f *File) typedPairs(lines []Line) *Sheet {
	if f.Separator != "" || f.ColumnsGiven() {
		return nil
	}
	from := lines[0].At
	title := fieldsOf(lines[0].Text)
	if len(lines) > 1 && !f.hasValue(lines[0].Text) && !f.NoHeader {
		from = lines[1].At
	}
	c := cursor{text: f.Text, at: from, typed: true}
	isLabel := func(it item) bool { return f.isLongName(it.key.text) && !f.isValue(it.value) }
	if first := firstOf(c.all, 1); slices.ContainsFunc(first, isLabel) {
		c.at = first[0].value.at // past a label, as in "Counts: a=5, b=3"
	}
	s := f.pairs(c)
	s.Source = false
	sample, err := s.Check()
	isPair := func(r Row) bool {
		return !r.Cell(1).Absent && (f.IsValue(r.Text(1)) || number.IsPlaceholder(r.Text(1)))
	}
	if err != nil || !Every(sample, isPair) || !f.shareLines(sample) {
		return nil
	}
	symbols := ColumnOf(sample, 0)
	titled := from > lines[0].At
	repeatedHeader := len(title) > 3 && slices.Contains(title[1:], title[0])
	headsColumns := titled && !repeatedHeader && !strings.HasSuffix(lines[0].Text, ":")
	joined := Every(firstOf(c.all, sampleRows), isKeyed)
	holdsPair := func(r Row) bool { return !r.Cells[0].Verbatim && pairInBrackets.MatchString(r.Text(0)) }
	mayBeTable := !joined && len(lines) > 1
	switch {
	case !joined && Most(sample, func(r Row) bool { return f.IsValue(r.Text(0)) && !r.Cells[0].Verbatim }):
		return nil
	case !joined && slices.ContainsFunc(sample, holdsPair):
		return nil
	case mayBeTable && (symbols.Numbers > 0 || !symbols.AllDistinct() || headsColumns):
		return nil
	case titled, mayBeTable:
		f.NoteAt(from, "read symbols and their %ss in turn, from this line on; if the lines have columns, give %s", f.Noun, f.Flags.ValueColumn)
	}
	return s
}

// spacedPairs reads one line on which symbols and values take turns, where the
// symbols are marks that the grammar would act on. It returns nil for other text.
func (f *File) spacedPairs(lines []Line) *Sheet {
	if f.Separator != "" || f.ColumnsGiven() || len(lines) > 1 || len(lines[0].Text) == maxRowBytes {
		return nil
	}
	var rows []Row
	for pair := range slices.Chunk(strings.Fields(lines[0].Text), 2) {
		symbol, value := pair[0], strings.TrimRight(pair[len(pair)-1], ",;")
		mayBeKey := !isLetter(symbol) && strings.ContainsAny(symbol, ":=")
		if mayBeKey || f.hasValue(symbol) || !f.IsValue(value) {
			return nil
		}
		rows = append(rows, Row{At: lines[0].At, Cells: []Cell{quotesWrap.cell(symbol), {Text: value}}})
	}
	if len(rows) < 2 {
		return nil
	}
	f.NoteAt(lines[0].At, "read symbols and their %ss in turn; if the line has columns, give %s", f.Noun, f.Flags.ValueColumn)
	return &Sheet{File: f, Rows: slices.Values(rows), Form: Pairs, Exact: true}
}

var endsQuoted = regexp.MustCompile(`['"].*['"]\)?$`)

// splitTuple gives no value for a line that is no tuple.
func splitTuple(line string) (symbol, value string) {
	inner, ok := unwrap(line, "(", ")")
	at := strings.LastIndexByte(inner, ',')
	if !ok || at < 0 {
		return line, ""
	}
	return inner[:at], inner[at+1:]
}

// tuples reads "(the,5)" on each line, as Spark saves it. The symbols are bare
// and may be any text, so this is no literal. It returns nil for other text.
func (f *File) tuples(lines []Line) *Sheet {
	var symbols []string
	for _, l := range lines {
		symbol, value := splitTuple(l.Text)
		if !f.IsValue(value) || strings.Contains(l.Text, "), (") || strings.Contains(l.Text, "),(") {
			return nil
		}
		symbols = append(symbols, symbol)
	}
	isBare := func(symbol string) bool {
		return len(symbol) < 2 || !strings.Contains(symbol, ",") && !endsQuoted.MatchString(symbol)
	}
	switch {
	case f.Separator != "", f.ColumnsGiven(), !Most(symbols, isBare):
	case len(lines) > 1, !f.IsValue(symbols[0]):
		return f.CutPairs(lines[0].At, splitTuple)
	case !strings.Contains(lines[0].Text, " ") && !f.NoSymbols:
		f.Notef("read a list of two; if the first is a symbol, give %s 1", f.Flags.SymbolColumn)
	}
	return nil
}

// shareLines reports whether some rows stand on one line.
func (f *File) shareLines(rows []Row) bool {
	for i := 1; i < len(rows); i++ {
		if !strings.Contains(f.Text[rows[i-1].At:rows[i].At], "\n") {
			return true
		}
	}
	return false
}
