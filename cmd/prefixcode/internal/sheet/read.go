package sheet

import "slices"

// Read cuts the text into a sheet, given its TopLines. A literal, a list or a
// run of pairs is taken only if it accounts for all that was sampled. Anything
// else is cut by line, and Each then accounts for the cells.
func (f *File) Read(top []Line) (*Sheet, error) {
	if len(top) == 0 {
		return &Sheet{File: f, Rows: slices.Values([]Row(nil))}, nil
	}
	if s := f.tuples(top); s != nil {
		return s, nil
	}
	if s, err := f.literal(top[0].At); s != nil || err != nil {
		return s, err
	}
	plain := f.withoutAsides(top)
	if s, err := f.list(plain); s != nil || err != nil {
		return s, err
	}
	if s := f.typedPairs(top); s != nil {
		return s, nil
	}
	c := &cutter{File: f, top: plain, quoting: f.quotingOf(plain)}
	s := c.best().Sheet
	if _, err := s.Check(); err != nil {
		return nil, err
	}
	turned := s.sideways()
	// A label may be a phrase, or end in a colon, which upright cuts get wrong.
	mayCutLabels := s.Separator == spaces || f.Separator == "" && slices.Contains([]string{":", "=", ","}, s.Separator)
	if turned == nil && mayCutLabels {
		turned = c.byFields().sideways()
	}
	if turned != nil {
		return turned, nil
	}
	return s, s.findHeader()
}
