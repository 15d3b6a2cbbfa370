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
	if s := f.spacedPairs(plain); s != nil {
		return s, nil
	}
	c := &cutter{File: f, top: plain, quoting: f.quotingOf(plain)}
	s := c.best().Sheet
	if _, err := s.Check(); err != nil {
		return nil, err
	}
	for _, way := range c.waysToTurn(s) {
		if turned := way.sideways(); turned != nil {
			return turned, nil
		}
	}
	return s, s.findHeader()
}
