package sheet

import (
	"slices"
	"strings"
)

var fullWidthMarks = strings.NewReplacer("，", ", ", "、", ", ", "：", ": ", "；", "; ")

// Read cuts the text into a sheet, given its TopLines. A literal, a list or a
// run of pairs is taken only if it accounts for all that was sampled. Anything
// else is cut by line, and Each then accounts for the cells.
func (f *File) Read(top []Line) (*Sheet, error) {
	if len(top) == 0 {
		return &Sheet{File: f, Rows: slices.Values([]Row(nil))}, nil
	}
	if strings.ContainsAny(top[0].Text, "，、：；") && !slices.ContainsFunc(top, func(l Line) bool { return f.hasValue(l.Text) }) {
		f.Text = fullWidthMarks.Replace(f.Text) // they are the only separators
		return f.Read(f.TopLines())
	}
	if s := f.tuples(top); s != nil {
		return s, nil
	}
	if s, err := f.literal(top[0].At); s != nil || err != nil {
		return s, err
	}
	c := f.newCutter(top)
	if s, err := c.list(); s != nil || err != nil {
		return s, err
	}
	if s := f.typedPairs(top); s != nil {
		return s, nil
	}
	s := c.best().Sheet
	if _, err := s.Check(); err != nil {
		return nil, err
	}
	if turned := s.sideways(); turned != nil {
		return turned, nil
	}
	if s.Separator == spaces || f.Separator == "" && slices.Contains([]string{":", "=", ","}, s.Separator) {
		// A label may be a phrase, or end in a colon, which upright cuts get wrong.
		if turned := c.byFields().sideways(); turned != nil {
			return turned, nil
		}
	}
	return s, s.findHeader()
}

// byFields cuts at every run of blanks, and drops a comma or colon after a field.
func (c *cutter) byFields() *Sheet {
	fields := &spacing{Settings: &c.Settings, quoting: c.quoting, joins: c.linesWith(" %") > 0}
	s := c.rows(func(cells []Cell, line, _ string) ([]Cell, int) {
		cells = fields.plainFields(cells, line)
		for i, cell := range cells {
			if len(cell.Text) > 1 && !cell.Verbatim && strings.ContainsAny(cell.Text[len(cell.Text)-1:], ",:") {
				cells[i] = c.cell(cell.Text[:len(cell.Text)-1])
			}
		}
		return cells, 0
	})
	s.Separator = spaces
	return s
}
