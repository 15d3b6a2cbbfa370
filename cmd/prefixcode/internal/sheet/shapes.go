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
		var cells []Cell
		for it := range items {
			cells = cellsOf(cells[:0], it)
			if !yield(Row{At: it.value.at, Cells: cells}) {
				return
			}
		}
	}
}

func appendWhole(cells []Cell, it item) []Cell { return append(cells, it.whole()) }
func appendPair(cells []Cell, it item) []Cell  { return append(cells, it.keyCell(), it.value.cell()) }

// appendElements appends a cell for each item of a group, or one for any other term.
func appendElements(cells []Cell, it item) []Cell {
	if it.keyed {
		cells = append(cells, it.keyCell())
	}
	if !isNested(it) {
		return append(cells, it.value.cell())
	}
	for element := range it.value.inside().all {
		if len(cells) > maxColumns {
			break
		}
		if element.keyed {
			cells = append(cells, element.keyCell())
		}
		cells = append(cells, element.value.cell())
	}
	return cells
}

// flattened replaces each group by its items.
func flattened(items iter.Seq[item]) iter.Seq[item] {
	return func(yield func(item) bool) {
		for it := range items {
			if !isNested(it) && !yield(it) {
				return
			}
			for element := range it.value.inside().all {
				if !yield(element) {
					return
				}
			}
		}
	}
}

// group reads the items of a group, which has a name if it was assigned or is a member.
func (f *File) group(t term, name string) (*Sheet, error) {
	items := t.inside()
	sample := t.first(sampleRows)
	nested := Count(sample, isNested)
	keyed := Count(sample, isKeyed)
	isCall := nested < len(sample) && t.text[0] != '['
	switch {
	case nested == 0 && keyed > 0 && keyed == len(sample):
		return f.flatObject(t, sample)
	case nested > 0 && (keyed > 0 || isCall):
		return f.members(sample, items.all)
	case nested == 1 && len(sample) == 1 && !f.isOneRow(t, sample[0].value):
		return f.group(sample[0].value, name)
	case nested > 0 && isNested(sample[0]):
		return f.sequence(items.all)
	case len(sample) == 2 && f.ColumnsGiven() && keyed == 0:
		return f.arrays(slices.Values([]item{{value: t}})), nil
	case 2*keyed > len(sample), f.alternates(sample):
		return f.pairs(items), nil
	}
	rowEnds := strings.Count(start(t.text, sniffBytes), ";")
	mayBeMatrix := len(sample) > 2 && 0 < rowEnds && rowEnds <= len(sample)/2
	if mayBeMatrix && !f.NoSymbols {
		return nil, f.ErrorAt(t.at, "this could be a list or a matrix; %s", f.listAdvice())
	}
	s := f.source(itemRows(items.all, appendWhole), List, nil)
	if f.isLongName(name) {
		s.Header = []string{name}
	}
	return s, nil
}

// isOneRow tells [[7, 5]] and [{"id": 7, "count": 5}] from brackets that only wrap others.
func (f *File) isOneRow(outer, inner term) bool {
	items := inner.first(maxTitleRows)
	if outer.text[0] != '[' || slices.ContainsFunc(items, isNested) {
		return false
	}
	return len(items) == 2 && !items[0].keyed || slices.ContainsFunc(Map(items, item.name), f.isLongName)
}

// alternates reports whether symbols and values take turns, as in Map.of("a", 5, "b", 3).
func (f *File) alternates(sample []item) bool {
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
		var cells []Cell
		for c.next() {
			at := c.item.value.at
			cells = appendPair(cells[:0], c.item)
			if !c.item.keyed {
				cells[0] = item{key: c.item.value}.keyCell()
				c.next()
				cells[1] = c.item.whole()
			}
			if !yield(Row{At: at, Cells: cells}) {
				return
			}
		}
		if c.err != nil {
			yield(Row{At: c.base + c.at, err: c.err})
		}
	}
	return f.source(rows, Pairs, nil)
}

// sequence reads groups that each are a row or a record, or a piece of one mapping.
func (f *File) sequence(items iter.Seq[item]) (*Sheet, error) {
	sample := firstOf(items, sampleRows)
	areObjects, areDeep := isObject(sample[0]), holdsGroups(sample[0])
	for _, it := range sample {
		if isObject(it) != areObjects || !areObjects && holdsGroups(it) != areDeep {
			return nil, f.ErrorAt(it.value.at, "%s differs in shape from the items before it", describe(it))
		}
	}
	switch {
	case !areObjects:
		return f.arrays(items), nil
	case f.arePieces(sample):
		return f.source(itemRows(flattened(items), appendPair), Pairs, nil), nil
	}
	return f.records(sample, items), nil
}

// arePieces recognises objects that share no column, as in [{"a": 5}, {"b": 3}].
func (f *File) arePieces(objects []item) bool {
	keys := recordKeys(objects)
	isShared := func(key string) bool {
		return f.NamesColumn(key) && Every(objects, func(it item) bool { return slices.Contains(it.value.keys(), key) })
	}
	keysVary := len(keys) != len(objects[0].value.keys())
	return keysVary && !f.ColumnsGiven() && Every(objects, f.mapsToValues) && !slices.ContainsFunc(keys, isShared)
}

// arrays makes a row of each group.
func (f *File) arrays(items iter.Seq[item]) *Sheet {
	s := f.source(itemRows(items, appendElements), Table, nil)
	sample := s.Sample()
	if len(sample) == 0 {
		return s
	}
	if f.NoSymbols && f.ValueColumn == "" && Every(sample, func(r Row) bool { return f.values(r) == len(r.Cells) }) {
		return f.source(itemRows(flattened(items), appendWhole), List, nil)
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
		s.Rows = itemRows(items, func(cells []Cell, it item) []Cell {
			cells = appendElements(cells, it)
			slices.Reverse(cells[:min(len(cells), 2)])
			return cells
		})
	}
	return s
}
