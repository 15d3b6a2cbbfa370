package sheet

import (
	"iter"
	"slices"
	"strings"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/number"
)

// The items of a literal become rows in one of a few shapes. Here are those
// without names; members.go has those with.

func (f *File) source(rows iter.Seq[Row], form Form, header []string) *Sheet {
	return &Sheet{File: f, Rows: rows, Header: header, Form: form, Source: true, Exact: true}
}

// itemRows makes a row of each item. cellsOf appends to the slice it is given.
func itemRows(items iter.Seq[item], cellsOf func([]Cell, item) []Cell) iter.Seq[Row] {
	return func(yield func(Row) bool) {
		r := Row{}
		for it := range items {
			r.At = it.value.at
			r.Cells = cellsOf(r.Cells[:0], it)
			if len(r.Cells) > maxColumns {
				r.err = errWideRow
			}
			if !yield(r) {
				return
			}
		}
	}
}

// appendElements appends a cell for each item of a group, or one for any other term.
func (f *File) appendElements(cells []Cell, it item) []Cell {
	if it.keyed {
		cells = append(cells, it.key.cell())
	}
	if !it.value.isGroup() {
		return append(cells, it.value.cell())
	}
	for element := range it.value.items(f.Text).all() {
		if element.keyed {
			cells = append(cells, element.key.cell())
		}
		cells = append(cells, element.value.cell())
		if len(cells) > maxColumns {
			break
		}
	}
	return cells
}

func isKeyed(it item) bool  { return it.keyed }
func isNested(it item) bool { return it.value.isGroup() }

// isObject reports whether a term is a group of pairs.
func (f *File) isObject(t term) bool {
	return t.isGroup() && slices.ContainsFunc(t.items(f.Text).first(1), isKeyed)
}

// group reads the items of a group, which has a name if it was assigned or is a member.
func (f *File) group(t term, name string) (*Sheet, error) {
	items := t.items(f.Text)
	sample := items.first(sampleRows)
	nested := Filter(sample, isNested)
	switch {
	case len(sample) > 0 && Every(sample, isKeyed) && len(nested) == 0:
		return f.flatObject(t, sample)
	case len(nested) == 1 && len(sample) == 1 && !sample[0].keyed && !f.isOneRow(t, nested[0].value):
		return f.group(nested[0].value, name)
	case len(nested) > 0 && (len(nested) < len(sample) && t.text[0] != '[' || slices.ContainsFunc(sample, isKeyed)):
		return f.members(sample, items.all()) // an object, or the arguments of a call
	case len(nested) > 0 && isNested(sample[0]):
		return f.sequence(items)
	case len(sample) == 2 && f.ColumnsGiven() && !sample[0].keyed:
		return f.arrays(cursor{text: f.Text[:t.at+len(t.text)], at: t.at}), nil
	case f.alternates(sample):
		return f.pairs(items), nil
	}
	rowEnds := strings.Count(t.text[:min(len(t.text), sniffBytes)], ";")
	mayBeMatrix := len(sample) > 2 && 0 < rowEnds && rowEnds <= len(sample)/2
	if mayBeMatrix && !f.NoSymbols {
		return nil, f.ErrorAt(t.at, "this could be a list or a matrix; %s", f.listAdvice())
	}
	s := f.source(itemRows(items.all(), func(cells []Cell, it item) []Cell { return append(cells, f.whole(it)) }), List, nil)
	if f.isLongName(name) {
		s.Header = []string{name}
	}
	return s, nil
}

// whole returns an item as one cell, so that a pair in a list is refused as a value.
func (f *File) whole(it item) Cell {
	if it.keyed {
		return Cell{Text: it.key.text + ": " + it.value.text}
	}
	return it.value.cell()
}

// isOneRow tells [[7, 5]] and [{"id": 7, "count": 5}] from brackets that only wrap others.
func (f *File) isOneRow(outer, inner term) bool {
	items := inner.items(f.Text).first(maxTitleRows)
	if outer.text[0] != '[' || slices.ContainsFunc(items, isNested) {
		return false
	}
	return len(items) == 2 && !items[0].keyed || slices.ContainsFunc(keysOf(items), f.isLongName)
}

// alternates reports whether symbols and values take turns, as in Map.of("a", 5, "b", 3).
func (f *File) alternates(sample []item) bool {
	if Most(sample, isKeyed) {
		return true
	}
	symbols := 0
	for pair := range slices.Chunk(sample, 2) {
		if len(pair) < 2 || !f.isValue(pair[1].value) {
			return false
		}
		symbol := pair[0].value
		isQuotedAlone := symbol.isString() && !pair[1].value.isString()
		isText := !f.isValue(symbol) && !number.IsPlaceholder(symbol.text) && symbol.text != "..."
		if isQuotedAlone || isText {
			symbols++
		}
	}
	return 4*symbols > len(sample)
}

// pairs makes a row of each pair. An item without a joiner takes the next for its value.
func (f *File) pairs(items cursor) *Sheet {
	rows := func(yield func(Row) bool) {
		c := items
		cells := make([]Cell, 2)
		for it, ok := c.next(); ok; it, ok = c.next() {
			at := it.value.at
			if it.keyed {
				cells[0], cells[1] = it.key.cell(), it.value.cell()
			} else {
				value, _ := c.next()
				cells[0], cells[1] = it.value.cell(), f.whole(value)
			}
			if !yield(Row{At: at, Cells: cells}) {
				return
			}
		}
		if c.err != nil {
			yield(Row{At: c.at, err: c.err})
		}
	}
	return f.source(rows, Pairs, nil)
}

// sequence reads groups that each are a row or a record, or a piece of one mapping.
func (f *File) sequence(items cursor) (*Sheet, error) {
	sample := items.first(sampleRows)
	shapeOf := func(it item) [2]bool {
		return [2]bool{f.isObject(it.value), f.holdsGroups(it) && !f.isObject(it.value)}
	}
	if i := slices.IndexFunc(sample, func(it item) bool { return shapeOf(it) != shapeOf(sample[0]) }); i >= 0 {
		return nil, f.ErrorAt(sample[i].value.at, "%s differs in shape from the items before it", describe(sample[i]))
	}
	if !f.isObject(sample[0].value) {
		return f.arrays(items), nil
	}
	// Objects that share no key, as in [{"a": 5}, {"b": 3}], are pieces of one mapping.
	keys := f.recordKeys(sample)
	isShared := func(key string) bool {
		return f.NamesColumn(key) && Every(sample, func(it item) bool { return slices.Contains(f.keysIn(it.value), key) })
	}
	mappings := Every(sample, func(it item) bool { return f.mapsToValues(it.value) })
	if f.ColumnsGiven() || !mappings || len(keys) == len(f.keysIn(sample[0].value)) || slices.ContainsFunc(keys, isShared) {
		return f.records(sample, items.all(), false), nil
	}
	rows := func(yield func(Row) bool) {
		for object := range items.all() {
			if !object.value.isGroup() {
				yield(Row{At: object.value.at, Cells: []Cell{object.value.cell()}})
				return
			}
			for r := range f.pairs(object.value.items(f.Text)).Rows {
				if !yield(r) {
					return
				}
			}
		}
	}
	return f.source(rows, Pairs, nil), nil
}

// arrays makes a row of each group.
func (f *File) arrays(items cursor) *Sheet {
	s := f.source(itemRows(items.all(), f.appendElements), Table, nil)
	sample := s.Sample()
	if len(sample) == 0 {
		return s
	}
	if f.NoSymbols && f.ValueColumn == "" && Every(sample, func(r Row) bool { return f.values(r) == len(r.Cells) }) {
		return f.source(eachCell(s.Rows), List, nil)
	}
	if turned := s.sideways(); turned != nil {
		return turned
	}
	namesValues := f.values(sample[0]) == 0 && slices.ContainsFunc(sample[0].Names(), f.NamesValues) && !number.IsPlaceholder(sample[0].Text(1))
	if f.HasHeader || !f.NoHeader && namesValues {
		s.takeHeader()
		return s
	}
	if UsualWidth(sample) != 2 || f.ColumnsGiven() || f.NoSymbols {
		return s
	}
	// A pair is a symbol and its value, unless only the other way round works.
	s.Form = Pairs
	bareValuesIn := func(column int) int {
		return Count(sample, func(r Row) bool { return !r.Cell(column).Verbatim && f.IsValue(number.FromSource(r.Text(column))) })
	}
	first, second := bareValuesIn(0), bareValuesIn(1)
	if first == len(sample) && second == len(sample) {
		f.NoteAt(sample[0].At, "read each pair as a symbol and its %s; %s names the other, and %s none reads every number", f.Noun, f.Flags.ValueColumn, f.Flags.SymbolColumn)
	}
	quotesCodewords := !f.CommaMarks && Most(sample, func(r Row) bool { return f.IsValue(r.Text(1)) })
	if 2*first > len(sample) && second == 0 && !quotesCodewords {
		s.Rows = itemRows(items.all(), func(cells []Cell, it item) []Cell {
			cells = f.appendElements(cells, it)
			slices.Reverse(cells[:min(len(cells), 2)])
			return cells
		})
	}
	return s
}

func eachCell(rows iter.Seq[Row]) iter.Seq[Row] {
	return func(yield func(Row) bool) {
		for r := range rows {
			for i := range r.Cells {
				if !yield(Row{At: r.At, Cells: r.Cells[i : i+1], err: r.err}) {
					return
				}
			}
		}
	}
}

// NamedLists reads the text as names that are each followed by values, whatever
// brackets or marks stand between. It is for lists that differ in length. A name
// is any word that isName accepts, and other words are left out as code.
func (f *File) NamedLists(isName, isValue func(string) bool) (lists []Row) {
	for c := (cursor{text: f.Text}); c.at < len(c.text); {
		c.skipSpace()
		start := c.at
		c.skipWord(false)
		word := strings.Trim(c.text[start:c.at], "'|")
		isSize := strings.HasSuffix(c.text[:start], "[") && declares.MatchString(strings.TrimPrefix(c.text[c.at:], "]"))
		switch {
		case c.at == start:
			c.at++
		case isName(word):
			lists = append(lists, Row{At: start, Cells: []Cell{{Text: word}}})
		case isValue(word) && lists != nil && !isSize:
			last := &lists[len(lists)-1]
			last.Cells = append(last.Cells, Cell{Text: word})
		}
	}
	return lists
}
