package weights

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// grid recognises the form of the file's text and cuts it into rows. The forms
// with the firmest signs are tried first.
func (f *file) grid() (*grid, error) {
	if g := f.countsGrid(); g != nil {
		return g, nil
	}
	from := f.skipPreamble()
	lines := f.sampleLines(from)
	if len(lines) == 0 {
		return &grid{rows: slices.Values([]row(nil))}, nil
	}
	if g := f.numpyGrid(); g != nil {
		return g, nil
	}
	if f.separator == "" && isJSON(f.text[lines[0].at:]) {
		return f.jsonGrid(lines[0].at)
	}
	if g := f.tupleGrid(lines); g != nil {
		return g, nil
	}
	if g := f.uniqGrid(lines); g != nil {
		return g, nil
	}
	if g, err := f.listGrid(lines); g != nil || err != nil {
		return g, err
	}
	if len(lines[0].text) > maxRowBytes {
		return nil, f.errorAt(lines[0].at, "%w", errLongRow)
	}
	if g := f.inlineGrid(lines); g != nil {
		return g, nil
	}
	return f.findBody(f.separate(lines))
}

// skipPreamble returns the offset past leading comments and Excel's "sep=" line.
func (f *file) skipPreamble() int {
	comments := 0
	from := len(f.text)
	for l := range f.lines(0) {
		separator, declared := strings.CutPrefix(strings.Trim(l.text, `"`), "sep=")
		if declared && utf8.RuneCountInString(separator) == 1 && !allDigits(separator) {
			if f.separator == "" {
				f.separator = separator
			}
			continue
		}
		if !f.noHeader && f.isPandasDefaultHeading(l) {
			continue
		}
		if f.noHeader || !isComment(l.text) {
			from = l.at
			break
		}
		comments++
	}
	if comments > 0 {
		f.notef("skipped %s at the top; --header no reads every line", counted(comments, "comment line"))
	}
	return from
}

// isPandasDefaultHeading recognises "   0  1" above the rows of a printed frame.
func (f *file) isPandasDefaultHeading(l line) bool {
	if !strings.HasPrefix(l.text, "  ") || len(l.text) > 100 || !slices.Equal(strings.Fields(l.text), []string{"0", "1"}) {
		return false
	}
	_, next := f.lineAt(l.at)
	text, _ := f.lineAt(next)
	return len(text) < maxRowBytes && len(strings.Fields(text)) > 2 && isDigit(text[0])
}
