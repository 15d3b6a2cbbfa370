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
	from, title := lines[0].At, strings.FieldsFunc(lines[0].Text, isPunctuation)
	if len(lines) > 1 && !f.hasValue(lines[0].Text) && !f.NoHeader {
		from = lines[1].At
	}
	c := cursor{text: f.Text, at: from, typed: true}
	if first := c.first(1); len(first) > 0 && first[0].keyed && !f.isValue(first[0].value) && f.isLongName(first[0].key.text) {
		c.at = first[0].value.at // past a label, as in "Counts: a=5, b=3"
	}
	s := f.pairs(c)
	s.Source = false
	sample := s.Sample()
	shareLines := false
	for i, r := range sample {
		shareLines = shareLines || i > 0 && !strings.Contains(f.Text[sample[i-1].At:r.At], "\n")
		if !f.IsValue(r.Text(1)) && !number.IsPlaceholder(r.Text(1)) || r.Cell(1).Absent {
			return nil
		}
	}
	items := c.first(sampleRows)
	joined := Every(items, func(it item) bool { return it.keyed })
	repeatedHeader := len(title) > 3 && slices.Contains(title[1:], title[0])
	_, err := s.Check()
	switch symbols := ColumnOf(sample, 0); {
	case !shareLines, err != nil:
		return nil
	case !joined && (Most(sample, func(r Row) bool { return f.IsValue(r.Text(0)) && !r.Cells[0].Verbatim }) || symbols.Numbers > 0 && len(lines) > 1):
		return nil
	case !joined && len(lines) > 1 && (!symbols.AllDistinct() || from > lines[0].At && !repeatedHeader && !strings.HasSuffix(lines[0].Text, ":")):
		return nil
	case from > lines[0].At, !joined && len(lines) > 1:
		f.NoteAt(from, "read symbols and their %ss in turn, from this line on; if the lines have columns, give %s", f.Noun, f.Flags.ValueColumn)
	}
	return s
}
