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
		fields := s.plainFields(nil, l.Text[:min(len(l.Text), maxRowBytes)])
		isValue := make([]bool, len(fields))
		for i, c := range fields {
			isValue[i] = f.IsValue(c.Text)
		}
		switch {
		case slices.Contains(isValue, true):
			if len(isValue) > 1 {
				rows = append(rows, isValue)
			}
		case header == nil && len(rows) < 3 && slices.ContainsFunc(Row{Cells: fields}.firstNames(), f.NamesValues):
			header = Row{Cells: fields}.Names()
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
	var widths [2][]int
	for _, l := range lines {
		for i, joins := range []bool{false, true} {
			s.joins = joins
			s.findFields(l.Text)
			widths[i] = append(widths[i], len(s.fields))
		}
	}
	if slices.Equal(widths[0], widths[1]) {
		return false
	}
	different := func(widths []int) int { return len(slices.Compact(slices.Sorted(slices.Values(widths)))) }
	return different(widths[1]) < different(widths[0]) || Most(lines, func(l Line) bool { return strings.Contains(l.Text, " %") })
}

func (s *spacing) findFields(line string) {
	s.fields = s.fields[:0]
	for at := 0; at < len(line); at++ {
		if isBlank(line[at]) {
			continue
		}
		start := at
		if mark := line[at]; mark == '"' || mark == '\'' {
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
	return s.appendFields(cells, line, s.fields)
}

func (s *spacing) appendFields(cells []Cell, line string, fields []span) []Cell {
	for _, field := range fields {
		cells = append(cells, s.cell(line[field.start:field.end]))
	}
	return cells
}

func (s *spacing) split(cells []Cell, line, _ string) ([]Cell, int) {
	s.findFields(line)
	fields := s.fields
	tail := len(fields) - s.trail
	if tail <= s.lead {
		return s.splitShort(s.appendFields(cells, line, fields), line), 0
	}
	cells = s.appendFields(cells, line, fields[:s.lead])
	cells = append(cells, s.cell(line[fields[s.lead].start:fields[tail-1].end]))
	return s.appendFields(cells, line, fields[tail:]), 0
}

// splitShort places the cells of a row that lacks a field: a header that names
// no index, or a row whose symbol is itself blank.
func (s *spacing) splitShort(cells []Cell, line string) []Cell {
	if len(cells) != s.lead+s.trail || len(cells) == 0 {
		return cells
	}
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
