package weights

import (
	"slices"
	"strings"
)

// spacing cuts rows whose columns are parted by runs of spaces. Since a symbol
// may be a phrase, it takes a fixed number of fields from each end and leaves
// the middle as one cell. In "3 of the 500 0.2", lead is 1 and trail is 2.
type spacing struct {
	lead, trail int
	quoted      bool
	percents    bool // a lone % belongs to the number before it
	fields      []span
}

type span struct{ start, end int }

// spacingOf finds the fields at each end that hold numbers.
func spacingOf(lines []line) *spacing {
	s := &spacing{quoted: mostlyQuoted(lines)}
	s.percents = 2*countFunc(lines, func(l line) bool { return strings.Contains(l.text, " %") }) > len(lines)
	var numeric [][]bool
	var header []string
	for _, l := range lines {
		if len(l.text) > maxRowBytes {
			break
		}
		fields := row{cells: s.plainFields(nil, l.text)}
		isNumeric := make([]bool, len(fields.cells))
		for i, c := range fields.cells {
			isNumeric[i] = isNumber(c.text)
		}
		switch {
		case slices.Contains(isNumeric, true):
			if len(isNumeric) > 1 {
				numeric = append(numeric, isNumeric)
			}
		case header == nil && len(numeric) < 3 && slices.ContainsFunc(fields.firstNames(), isWeightName):
			header, numeric = fields.names(), nil // numbers above it were in a title
		}
	}
	if len(numeric) == 0 {
		s.lead = max(len(header)-1, 0)
		return s
	}
	widths := make([]int, len(numeric))
	for i := range numeric {
		widths[i] = len(numeric[i])
	}
	slices.Sort(widths)
	width := widths[len(widths)/10] // a few rows may lack a field
	numbersAt := func(i int) int {  // from the end if negative
		return countFunc(numeric, func(fields []bool) bool {
			return len(fields) > max(i, -i-1) && fields[(i+len(fields))%len(fields)]
		})
	}
	for s.lead < width-1 && numbersAt(s.lead) == len(numeric) {
		s.lead++
	}
	for trail := 1; trail < width-s.lead; trail++ {
		if n := numbersAt(-trail); 2*n > len(numeric) || 2*n == len(numeric) && trail == 1 {
			s.trail = trail
		}
	}
	if s.lead+s.trail == 0 {
		s.lead = 1 // the weight comes first, and some row lacks it
	}
	// A header that names every field shows that the middle is no phrase.
	indexed := len(header) == width-1 && s.lead > 0
	if widths[len(widths)-1] == width && (len(header) == width || indexed) {
		s.trail = width - 1 - s.lead
	}
	return s
}

func (s *spacing) findFields(line string) {
	s.fields = s.fields[:0]
	for at := 0; at < len(line); at++ {
		if isBlank(line[at]) {
			continue
		}
		start := at
		for at < len(line) && !isBlank(line[at]) {
			at++
		}
		if last := len(s.fields) - 1; s.percents && line[start:at] == "%" && last >= 0 && isDigit(line[s.fields[last].end-1]) {
			s.fields[last].end = at
		} else {
			s.fields = append(s.fields, span{start, at})
		}
	}
}

func (s *spacing) plainFields(cells []cell, line string) []cell {
	s.findFields(line)
	return s.appendFields(cells, line, s.fields)
}

func (s *spacing) appendFields(cells []cell, line string, fields []span) []cell {
	for _, field := range fields {
		cells = append(cells, looseCell(line[field.start:field.end], s.quoted))
	}
	return cells
}

func (s *spacing) split(cells []cell, line, _ string) ([]cell, int) {
	s.findFields(line)
	fields := s.fields
	tail := len(fields) - s.trail
	if tail <= s.lead {
		return s.splitShort(s.appendFields(cells, line, fields), line), 0
	}
	cells = s.appendFields(cells, line, fields[:s.lead])
	cells = append(cells, looseCell(line[fields[s.lead].start:fields[tail-1].end], s.quoted))
	return s.appendFields(cells, line, fields[tail:]), 0
}

// splitShort places the cells of a row that lacks a field: a header that names
// no index, or a row whose symbol is itself blank.
func (s *spacing) splitShort(cells []cell, line string) []cell {
	if len(cells) != s.lead+s.trail || len(cells) == 0 {
		return cells
	}
	if (row{cells: cells}).numbers() == 0 {
		if isBlank(line[0]) || len(cells) > 1 && isWeightName(cells[len(cells)-1].text) {
			return slices.Insert(cells, 0, cell{})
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
	return slices.Insert(cells, s.lead, cell{text: symbol, verbatim: true})
}
