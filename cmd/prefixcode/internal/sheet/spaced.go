package sheet

import (
	"slices"
	"strings"
)

// spacing cuts rows whose columns are parted by runs of spaces. Since a symbol
// may be a phrase, it takes a fixed number of fields from each end and leaves
// the middle as one cell. In "3 of the 500 0.2", lead is 1 and trail is 2.
type spacing struct {
	*Settings
	quoting
	lead, trail int
	joins       bool // a field may continue the value before it
	fields      []span
}

type span struct{ start, end int }

// spacingOf finds the fields at each end that hold values.
func (f *File) spacingOf(lines []Line, q quoting) *spacing {
	s := &spacing{Settings: &f.Settings, quoting: q}
	s.joins = s.joiningHelps(lines)
	var rows [][]bool // whether each field is a value
	var header []string
	for _, l := range lines {
		r := Row{Cells: s.plainFields(nil, l.Text)}
		isValue := Map(r.Cells, func(c Cell) bool { return f.IsValue(c.Text) })
		switch hasValue := slices.Contains(isValue, true); {
		case hasValue && len(isValue) > 1:
			rows = append(rows, isValue)
		case !hasValue && header == nil && len(rows) < 3 && slices.ContainsFunc(r.firstNames(), f.NamesValues):
			header = r.Names()
			rows = nil // numbers above it were in a title
		}
	}
	if len(rows) == 0 {
		s.lead = max(len(header)-1, 0)
		return s
	}
	slices.SortFunc(rows, func(a, b []bool) int { return len(a) - len(b) })
	width := len(rows[len(rows)/10]) // a few rows may lack a field
	valuesAt := func(i int) int {    // from the end if negative
		return Count(rows, func(fields []bool) bool { return len(fields) > max(i, -i-1) && fields[(i+len(fields))%len(fields)] })
	}
	for s.lead < width-1 && valuesAt(s.lead) == len(rows) {
		s.lead++
	}
	for trail := 1; trail < width-s.lead; trail++ {
		if n := valuesAt(-trail); 2*n > len(rows) || 2*n == len(rows) && trail == 1 {
			s.trail = trail
		}
	}
	if s.lead+s.trail == 0 {
		s.lead = 1 // the value comes first, and some row lacks it
	}
	// A header that names every field shows that the middle is no phrase.
	indexed := len(header) == width-1 && s.lead > 0
	if len(rows[len(rows)-1]) == width && (len(header) == width || indexed) {
		s.trail = width - 1 - s.lead
	}
	return s
}

// joiningHelps reports whether values run over spaces, as "40 %" and "0000 111"
// do: they do so in most lines, or more lines then have one width.
func (s *spacing) joiningHelps(lines []Line) bool {
	differentWidths := func(joins bool) int {
		s.joins = joins
		widths := Map(lines, func(l Line) int { return len(s.plainFields(nil, l.Text)) })
		slices.Sort(widths)
		return len(slices.Compact(widths))
	}
	return 2*linesWith(lines, " %") > len(lines) || differentWidths(true) < differentWidths(false)
}

func (s *spacing) findFields(line string) {
	s.fields = s.fields[:0]
	for at := 0; at < len(line); at++ {
		if isBlank(line[at]) {
			continue
		}
		start := at
		if mark := line[at]; quoteMarks[mark] {
			// A quoted field may hold spaces, but among stray quotes only as ' '.
			if n := strings.IndexByte(line[at+1:], mark); n > 0 && (s.quoting != quotesAreText || line[at+1:at+1+n] == " ") {
				at += n + 1
			}
		}
		for at < len(line) && !isBlank(line[at]) {
			at++
		}
		last := len(s.fields) - 1
		if s.joins && last >= 0 && s.Continues(line[s.fields[last].start:start-1], line[start:at]) {
			s.fields[last].end = at
		} else {
			s.fields = append(s.fields, span{start, at})
		}
	}
}

// plainFields makes a cell of every field.
func (s *spacing) plainFields(cells []Cell, line string) []Cell {
	s.findFields(line)
	return s.appendFields(cells, line)
}

func (s *spacing) appendFields(cells []Cell, line string) []Cell {
	for _, field := range s.fields {
		cells = append(cells, s.cell(line[field.start:field.end]))
	}
	return cells
}

func (s *spacing) split(cells []Cell, line *Line) []Cell {
	s.findFields(line.Text)
	if last := len(s.fields) - s.trail - 1; last >= s.lead {
		s.fields[s.lead].end = s.fields[last].end
		s.fields = slices.Delete(s.fields, s.lead+1, last+1)
	}
	cells = s.appendFields(cells, line.Text)
	if len(cells) == s.lead+s.trail && len(cells) > 0 {
		return s.placeShort(cells, line.Text)
	}
	return cells
}

// placeShort places the cells of a row that lacks a field: a header that names
// no index, or a row whose symbol is itself blank.
func (s *spacing) placeShort(cells []Cell, line string) []Cell {
	if s.values(Row{Cells: cells}) == 0 {
		if isBlank(line[0]) || len(cells) > 1 && s.NamesValues(cells[len(cells)-1].Text) {
			return slices.Insert(cells, 0, Cell{})
		}
		return cells
	}
	gap := span{0, len(line)}
	if s.lead > 0 {
		gap.start = s.fields[s.lead-1].end + 1
	}
	if s.trail > 0 {
		gap.end = s.fields[s.lead].start - 1
	}
	if gap.start > gap.end {
		return cells
	}
	symbol := line[gap.start:min(gap.end, gap.start+1)] // more than one blank is padding
	return slices.Insert(cells, s.lead, Cell{Text: symbol, Verbatim: true})
}
