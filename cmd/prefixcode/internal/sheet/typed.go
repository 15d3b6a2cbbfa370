package sheet

import (
	"slices"
	"strings"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/number"
)

// typedPairs reads pairs of which several share a line, such as "a:5, b:3" or
// "a 5 b 3", and tables that stand side by side. It returns nil for other text.
func (f *File) typedPairs(lines []Line) *Sheet {
	if f.Separator != "" || f.ColumnsGiven() {
		return nil
	}
	from := lines[0].At
	title := strings.FieldsFunc(lines[0].Text, isPunctuation)
	if len(lines) > 1 && !f.hasValue(lines[0].Text) && !f.NoHeader {
		from = lines[1].At
	}
	c := cursor{text: f.Text, at: from, typed: true}
	if first := firstOf(c.all, 1); len(first) > 0 && first[0].keyed && !f.isValue(first[0].value) && f.isLongName(first[0].key.text) {
		c.at = first[0].value.at // past a label, as in "Counts: a=5, b=3"
	}
	s := f.pairs(c)
	s.Source = false
	sample, err := s.Check()
	shareLines := false
	for i, r := range sample {
		shareLines = shareLines || i > 0 && !strings.Contains(f.Text[sample[i-1].At:r.At], "\n")
		if !f.IsValue(r.Text(1)) && !number.IsPlaceholder(r.Text(1)) || r.Cell(1).Absent {
			return nil
		}
	}
	if err != nil || !shareLines {
		return nil
	}
	symbols := ColumnOf(sample, 0)
	titled := from > lines[0].At
	repeatedHeader := len(title) > 3 && slices.Contains(title[1:], title[0])
	headsColumns := titled && !repeatedHeader && !strings.HasSuffix(lines[0].Text, ":")
	joined := Every(firstOf(c.all, sampleRows), isKeyed)
	mayBeTable := !joined && len(lines) > 1
	switch {
	case !joined && Most(sample, func(r Row) bool { return f.IsValue(r.Text(0)) && !r.Cells[0].Verbatim }):
		return nil
	case mayBeTable && (symbols.Numbers > 0 || !symbols.AllDistinct() || headsColumns):
		return nil
	case titled, mayBeTable:
		f.NoteAt(from, "read symbols and their %ss in turn, from this line on; if the lines have columns, give %s", f.Noun, f.Flags.ValueColumn)
	}
	return s
}
