package sheet

import (
	"iter"
	"regexp"
	"strconv"
	"strings"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/number"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/quote"
)

var (
	vectorIndex = regexp.MustCompile(`^ *\[\d+\] `) // as R prints it
	partsItems  = byteSet(" \t,;")
	listLabel   = regexp.MustCompile(`^(\pL[\pL _()]*[:=]|\pL+)\s`)
)

// A list is lines of bare values, perhaps after a title.
type list struct {
	*File
	title         string
	labelled      bool // the title shares the first line
	top           []Line
	commas        bool  // they part the values
	sample        []Row // a row for each line
	cells, widest int   // in all of them, and in one
}

// list reads a file of bare values. It returns nil if the lines are something
// else, which includes a table whose symbols are numerals.
func (f *File) list(top []Line) (*Sheet, error) {
	if f.ColumnsGiven() || f.NoList {
		return nil, nil
	}
	l := &list{File: f, top: top}
	l.cutTitle()
	commas, unsure := l.commasSeparate()
	l.cut(commas)
	if !l.holdsOnlyValues() || l.titleIsHeader() {
		return nil, nil
	}
	if unsure {
		return nil, f.ErrorAt(l.top[0].At, "the commas could separate numbers or mark thousands; give %s comma or %s point", f.Flags.Separator, f.Flags.Decimal)
	}
	if isList, err := l.weighDoubts(); !isList {
		return nil, err
	}
	s := &Sheet{File: f, Rows: l.rows, Form: List, Exact: true}
	if commas {
		s.Separator = ","
	}
	if l.title != "" {
		s.Header = []string{strings.TrimRight(l.title, " :=")}
	}
	if l.title != "" && !f.NamesColumn(l.title) && !f.HasHeader {
		f.NoteAt(top[0].At, "skipped the title %s; %s no makes it data", quote.Short(l.title), f.Flags.Header)
	}
	return s, nil
}

// cutTitle takes off a first line that has no value, or a label before the first value.
func (l *list) cutTitle() {
	first := l.top[0]
	isText := !l.IsValue(first.Text) && !number.IsPlaceholder(first.Text) && !strings.ContainsAny(first.Text, "0123456789")
	label := trimBlanks(listLabel.FindString(first.Text))
	switch {
	case l.NoHeader:
	case len(l.top) > 1 && (l.HasHeader || isText):
		l.title, l.top = first.Text, l.top[1:]
	case strings.ContainsAny(label, ":=") || l.isLongName(label):
		l.title, l.labelled = label, true
		end := first.At + strings.Index(l.Text[first.At:], label) + len(label)
		l.top = append([]Line{{At: end, Text: first.Text[len(label):]}}, l.top[1:]...)
	}
}

func (l *list) holdsOnlyValues() bool {
	isItem := func(c Cell) bool { return l.IsValue(c.Text) || number.IsPlaceholder(c.Text) && !c.Verbatim }
	values := 0
	for _, r := range l.sample {
		values += l.values(r)
		// In a single column, a stray word is a bad value.
		if l.widest > 1 && !Every(r.Cells, isItem) {
			return false
		}
	}
	return values > 0 && 2*values >= l.cells
}

// titleIsHeader reports whether the title names columns, or is the symbol of a row.
func (l *list) titleIsHeader() bool {
	if l.labelled {
		return len(l.sample[0].Cells) < 3
	}
	isCaption := strings.HasSuffix(l.title, ":") && strings.Contains(l.title, " ")
	namesSeveral := len(fieldsOf(l.title)) > 1 && !isCaption
	marks := strings.Fields(l.title)
	namesEach := len(marks) == l.widest && l.widest > 1 && Every(marks, isLetter)
	return namesEach || namesSeveral && (l.widest > 1 || strings.ContainsAny(l.title, ",;\t"))
}

// weighDoubts says how else the values could be read, and reports whether they are a list all the same.
func (l *list) weighDoubts() (bool, error) {
	first, lines := l.sample[0], len(l.sample)
	mayBeCount := len(first.Cells) == 1 && !l.NoHeader && l.title == "" && l.cells > 2 && first.Text(0) == strconv.Itoa(l.cells-1)
	commasInside := l.Decimal == 0 && l.Separator == "" && !l.commas && linesWith(l.top, ",") >= lines
	areFractions := Every(l.sample, func(r Row) bool { return strings.HasPrefix(r.Text(0), "0,") })
	wrapped := Every(l.top[:len(l.top)-1], func(line Line) bool { return strings.HasSuffix(trimBlanks(line.Text), ",") })
	switch {
	case mayBeCount:
		l.NoteAt(first.At, "read %s as a %s, though it is also the number of those below; %s yes skips it", first.Text(0), l.Noun, l.Flags.Header)
	case commasInside && l.widest == 1 && lines > 1 && !areFractions:
		l.Notef("read the commas as part of the numbers; %s comma reads two columns", l.Flags.Separator)
	case lines == 1, l.widest == 1, l.NoSymbols, wrapped && l.widest > 2, vectorIndex.MatchString(l.top[0].Text):
	case !wrapped && l.HasColumns(l.sample):
		return false, nil
	case lines == 2 && len(l.sample[1].Cells) == l.widest && Describe(first.Names()).CountsUp():
		return false, l.ErrorAt(first.At, "these numbers count up, so they could be symbols; %s yes says that they are, and %s", l.Flags.Header, l.listAdvice())
	default:
		l.Notef("read every number as a %s; if the lines have columns, give %s", l.Noun, l.Flags.ValueColumn)
	}
	return true, nil
}

func (s *Settings) listAdvice() string {
	return s.Flags.SymbolColumn + " none reads every number as a " + s.Noun
}

// commasSeparate tells "5,3,2" and "65,10" from "0,25" and "4,000".
func (l *list) commasSeparate() (separate, unsure bool) {
	if l.Separator != "" || l.Decimal == ',' {
		return l.Separator == ",", false
	}
	if !l.CommaMarks {
		return true, false
	}
	var firsts []string
	inside, grouped := false, true
	l.cut(false)
	for _, r := range l.sample {
		for _, cell := range r.Cells {
			before, after, found := strings.Cut(cell.Text, ",")
			if found && !number.Is(cell.Text) {
				return true, false
			}
			_, err := number.Parse(cell.Text, '.')
			grouped = grouped && err == nil
			inside = inside || !found || len(r.Cells) > 1 || len(after) > 1 && after[0] == '0'
			firsts = append(firsts, before)
		}
	}
	symbols := Describe(firsts)
	underPandasHeader := l.top[0].Text == "0,1" && len(firsts) > 3 && symbols.Distinct >= len(firsts)-1
	switch {
	case inside, l.Decimal == '.' && grouped:
		return false, false
	case len(firsts) == 1, len(firsts) > 2 && symbols.CountsUp(), underPandasHeader:
		return true, false
	}
	return grouped || symbols.AllDistinct(), grouped
}

// cut takes the sample, with commas between the values or inside them.
func (l *list) cut(commas bool) {
	l.commas, l.sample, l.cells, l.widest = commas, nil, 0, 0
	for _, line := range l.top {
		if cells := firstOf(l.items(line.Text), sampleRows); len(cells) > 0 {
			l.sample = append(l.sample, Row{At: line.At, Cells: cells})
			l.cells += len(cells)
			l.widest = max(l.widest, len(cells))
		}
	}
}

func (l *list) rows(yield func(Row) bool) {
	cells := make([]Cell, 1)
	for line := range l.lines(l.top[0].At) {
		for cells[0] = range l.items(line.Text) {
			if !yield(Row{At: line.At, Cells: cells}) {
				return
			}
		}
	}
}

// items yields the items on a line. Whatever is no plain item stays as it
// is written, to be refused as a value.
func (l *list) items(line string) iter.Seq[Cell] {
	return func(yield func(Cell) bool) {
		if number.AllDigits(line) || !holdsAny(line, &partsItems) && l.IsValue(line) {
			yield(Cell{Text: line})
			return
		}
		if strings.Contains(line, "] ") {
			line = line[len(vectorIndex.FindString(line)):]
		}
		c := cursor{text: strings.TrimRight(line, ",; \t"), commaMarks: !l.commas}
		from := 0
		for c.next() {
			cell := c.item.value.cell()
			if c.item.keyed {
				cell = Cell{Text: trimBlanks(line[from:])}
			}
			if !yield(cell) {
				return
			}
			from = c.at
		}
		if c.err != nil {
			yield(Cell{Text: trimBlanks(line[from:])})
		}
	}
}
