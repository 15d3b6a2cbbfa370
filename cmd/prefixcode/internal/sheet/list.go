package sheet

import (
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/number"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/quote"
)

var (
	vectorIndex = regexp.MustCompile(`^ *\[\d+\] `) // as R prints it
	listLabel   = regexp.MustCompile(`^(\pL[\pL _()]*[:=]|\pL+)\s`)
)

// list reads a file of bare values. It returns nil if the lines are something
// else, which includes a table whose symbols are numerals.
func (c *cutter) list() (*Sheet, error) {
	if c.ColumnsGiven() || c.NoList {
		return nil, nil
	}
	title, lines := c.cutTitle()
	commas, unsure := c.commasSeparate(lines)
	sample := c.listSample(lines, commas)
	isItem := func(cell Cell) bool { return c.IsValue(cell.Text) || number.IsPlaceholder(cell.Text) && !cell.Verbatim }
	var values, cells, widest int
	for _, r := range sample {
		values += c.values(r)
		cells += len(r.Cells)
		widest = max(widest, len(r.Cells))
		if widest > 1 && !Every(r.Cells, isItem) {
			return nil, nil
		}
	}
	labelled := title != "" && len(lines) == len(c.top)
	namesSeveral := len(strings.FieldsFunc(title, isPunctuation)) > 1 && !strings.HasSuffix(title, ":")
	headsColumns := !labelled && namesSeveral && (widest > 1 || strings.ContainsAny(title, ",;\t"))
	if values == 0 || 2*values < cells || headsColumns || labelled && len(sample[0].Cells) < 3 {
		return nil, nil
	}
	if unsure {
		return nil, c.ErrorAt(lines[0].At, "the commas could separate numbers or mark thousands; give %s comma or %s point", c.Flags.Separator, c.Flags.Decimal)
	}
	countedFirst := len(sample[0].Cells) == 1 && len(sample) > 1 && !c.NoHeader && title == ""
	wrapped := Every(lines[:len(lines)-1], func(l Line) bool { return strings.HasSuffix(trimBlanks(l.Text), ",") })
	commasInside := c.Decimal == 0 && c.Separator == "" && !commas && c.linesWith(",") >= len(sample)
	switch {
	case countedFirst && sample[0].Text(0) == strconv.Itoa(cells-1) && cells > 2:
		c.NoteAt(lines[0].At, "read %s as a %s, though it is also the number of those below; %s yes skips it", sample[0].Text(0), c.Noun, c.Flags.Header)
	case commasInside && widest == 1 && len(sample) > 1 && !Every(sample, startsWithZero):
		c.Notef("read the commas as part of the numbers; %s comma reads two columns", c.Flags.Separator)
	case len(sample) == 1 || widest == 1 || vectorIndex.MatchString(lines[0].Text) || c.NoSymbols || wrapped && widest > 2:
	case !wrapped && c.HasColumns(sample):
		return nil, nil
	case len(sample) == 2 && len(sample[1].Cells) == widest && columnOfTexts(sample[0].Names()).CountsUp():
		return nil, c.ErrorAt(lines[0].At, "these numbers count up, so they could be symbols; %s yes says that they are, and %s", c.Flags.Header, c.listAdvice())
	default:
		c.Notef("read every number as a %s; if the lines have columns, give %s", c.Noun, c.Flags.ValueColumn)
	}
	s := &Sheet{File: c.File, Rows: c.listRows(c.top[len(c.top)-len(lines)].At, labelled, commas), Form: List, Exact: true}
	if commas {
		s.Separator = ","
	}
	if title != "" {
		s.Header = []string{strings.TrimRight(title, " :=")}
	}
	if title != "" && !c.NamesColumn(title) && !c.HasHeader {
		c.NoteAt(c.top[0].At, "skipped the title %s; %s no makes it data", quote.Short(title), c.Flags.Header)
	}
	return s, nil
}

func (s *Settings) listAdvice() string {
	return s.Flags.SymbolColumn + " none reads every number as a " + s.Noun
}

func startsWithZero(r Row) bool { return strings.HasPrefix(r.Text(0), "0,") }

// cutTitle takes off a first line that has no value, or a label before the first value.
func (c *cutter) cutTitle() (title string, rest []Line) {
	first := c.top[0].Text
	if c.NoHeader {
		return "", c.top
	}
	isText := !c.IsValue(first) && !number.IsPlaceholder(first) && !strings.ContainsAny(first, "0123456789")
	if len(c.top) > 1 && len(first) <= maxRowBytes && (c.HasHeader || isText) {
		return first, c.top[1:]
	}
	label := trimBlanks(listLabel.FindString(first))
	if label != "" && (strings.ContainsAny(label, ":=") || c.isLongName(label)) {
		rest = slices.Clone(c.top)
		rest[0].Text = first[len(label):]
		return label, rest
	}
	return "", c.top
}

// commasSeparate tells "5,3,2" and "65,10" from "0,25" and "4,000".
func (c *cutter) commasSeparate(lines []Line) (separate, unsure bool) {
	if c.Separator != "" || c.Decimal == ',' {
		return c.Separator == ",", false
	}
	if !c.CommaMarks {
		return true, false
	}
	var firsts []string
	inside, grouped := false, true
	for _, r := range c.listSample(lines, false) {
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
	symbols := columnOfTexts(firsts)
	underPandasHeader := lines[0].Text == "0,1" && len(firsts) > 3 && symbols.Distinct >= len(firsts)-1
	switch {
	case inside, c.Decimal == '.' && grouped:
		return false, false
	case len(firsts) == 1, len(firsts) > 2 && symbols.CountsUp(), underPandasHeader:
		return true, false
	case grouped:
		return true, true
	}
	return symbols.AllDistinct(), false
}

func (c *cutter) listSample(lines []Line, commas bool) (sample []Row) {
	for _, l := range lines {
		r := Row{At: l.At}
		for cell := range c.listItems(l.Text, commas) {
			r.Cells = append(r.Cells, cell)
			if len(r.Cells) == sampleRows {
				break
			}
		}
		if len(r.Cells) > 0 {
			sample = append(sample, r)
		}
	}
	return sample
}

func (c *cutter) listRows(from int, labelled, commas bool) iter.Seq[Row] {
	return func(yield func(Row) bool) {
		cells := make([]Cell, 1)
		for l := range c.lines(from) {
			if c.strip != nil {
				l.Text = c.strip(l.Text)
			}
			if labelled && l.At == from {
				l.Text = listLabel.ReplaceAllString(l.Text, "")
			}
			for cells[0] = range c.listItems(l.Text, commas) {
				if !yield(Row{At: l.At, Cells: cells}) {
					return
				}
			}
		}
	}
}

// listItems yields the items on a line. Whatever is no plain item stays as it
// is written, to be refused as a value.
func (c *cutter) listItems(line string, commas bool) iter.Seq[Cell] {
	return func(yield func(Cell) bool) {
		if number.AllDigits(line) || !strings.ContainsAny(line, " \t,;") && c.IsValue(line) {
			yield(Cell{Text: line})
			return
		}
		if strings.Contains(line, "] ") {
			line = line[len(vectorIndex.FindString(line)):]
		}
		scan := cursor{text: strings.TrimRight(line, ",; \t"), commaMarks: !commas}
		for start := 0; ; start = scan.at {
			it, ok := scan.next()
			if !ok && scan.err == nil {
				return
			}
			cell := it.value.cell()
			if it.keyed || it.value.isGroup() || scan.err != nil {
				cell = Cell{Text: trimBlanks(line[start:])}
			}
			if !yield(cell) || !ok {
				return
			}
		}
	}
}
