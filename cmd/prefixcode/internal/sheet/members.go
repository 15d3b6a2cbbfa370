package sheet

import (
	"cmp"
	"errors"
	"iter"
	"slices"
	"strings"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/number"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/quote"
)

// Here are the shapes of a literal whose members have names: a record, one of
// pandas' orients, arrays side by side, or a wrapper around a table.

func keysOf(members []item) []string {
	keys := make([]string, len(members))
	for i, m := range members {
		keys[i] = m.name()
	}
	return keys
}

// name returns the text of an item's key.
func (it item) name() string { return it.key.cell().Text }

// keysIn returns the first keys of a term, if it is an object.
func (f *File) keysIn(t term) []string {
	if !f.isObject(t) {
		return nil
	}
	return keysOf(t.items(f.Text).first(sampleRows))
}

// mapsToValues reports whether a term is an object of values, and not a record with text in it.
func (f *File) mapsToValues(t term) bool {
	return f.isObject(t) && Every(t.items(f.Text).first(sampleRows), func(m item) bool {
		return !m.value.isGroup() && (!m.value.isString() || f.isValue(m.value))
	})
}

// flatObject tells a mapping from the only record of a part file.
func (f *File) flatObject(object term, members []item) (*Sheet, error) {
	keys := keysOf(members)
	value := slices.IndexFunc(members, func(m item) bool { return f.NamesValues(m.name()) && f.isValue(m.value) })
	hasText := slices.ContainsFunc(members, func(m item) bool {
		text := m.value.cell().Text
		namesSymbols := f.isLongName(m.name()) && !f.NamesValues(m.name())
		return m.value.isString() && (namesSymbols || !f.IsValue(text) && !number.IsPlaceholder(text))
	})
	switch {
	case f.NoHeader:
	case slices.ContainsFunc(keys, f.isAsked), value >= 0 && hasText && len(members) <= 8:
		alone := []item{{value: object}}
		return f.records(alone, slices.Values(alone), false), nil
	case len(members) == 2 && value >= 0 && len(keys[value]) > 1 && f.isLongName(keys[1-value]):
		return nil, f.ErrorAt(object.at, "this could be one record or two symbols; give %s %s for a record, or %s no for symbols", f.Flags.ValueColumn, quote.Short(keys[value]), f.Flags.Header)
	}
	return f.pairs(object.items(f.Text)), nil
}

// recordKeys returns the keys of the first records, in order of appearance.
func (f *File) recordKeys(records []item) (keys []string) {
	seen := map[string]bool{}
	for _, record := range records {
		for _, key := range f.keysIn(record.value) {
			if !seen[key] && len(keys) < sampleRows {
				keys = append(keys, key)
				seen[key] = true
			}
		}
	}
	return keys
}

// records makes a row of each object. If keyed, the object's own key comes first.
func (f *File) records(sample []item, all iter.Seq[item], keyed bool) *Sheet {
	var header []string
	if keyed {
		header = []string{""}
	}
	columnOf := map[string]int{}
	for _, key := range f.recordKeys(sample) {
		columnOf[key] = len(header)
		header = append(header, key)
	}
	rows := itemRows(all, func(cells []Cell, record item) []Cell {
		for range header {
			cells = append(cells, Cell{Absent: true})
		}
		if keyed {
			cells[0] = record.key.cell()
		}
		if record.value.isGroup() {
			for m := range record.value.items(f.Text).all() {
				if column, ok := columnOf[m.name()]; ok {
					cells[column] = m.value.cell()
				}
			}
		}
		return cells
	})
	return f.source(rows, Table, header)
}

// members reads items of which some are groups.
func (f *File) members(sample []item, all iter.Seq[item]) (*Sheet, error) {
	nested := Filter(sample, isNested)
	isArray := func(m item) bool { return m.value.isGroup() && !f.isObject(m.value) }
	arrayNamed := func(key string) []item {
		return Filter(nested, func(m item) bool { return isArray(m) && m.name() == key })
	}
	data := arrayNamed("data")
	index := arrayNamed("index")
	names := arrayNamed("columns")
	if len(data) == 1 && len(index)+len(names) > 0 { // pandas' "split"; a Series has no names
		header := []string{f.Noun}
		if len(names) > 0 {
			header = Row{Cells: f.appendElements(nil, item{value: names[0].value})}.Names()
		}
		return f.zipped(append(index, data...), append(make([]string, len(index)), header...)), nil
	}
	uniform := len(nested) == len(sample) && len(sample) > 1 && !slices.ContainsFunc(data, f.holdsGroups)
	switch {
	case uniform && !slices.ContainsFunc(nested, isArray):
		if f.outerKeysAreColumns(keysOf(sample), f.recordKeys(sample)) {
			return f.zipped(sample, append([]string{""}, keysOf(sample)...)), nil
		}
		return f.records(sample, all, true), nil
	case uniform && Every(nested, func(m item) bool { return isArray(m) && (m.value.head != "" || !f.holdsGroups(m)) }):
		inner := make([]string, len(nested[0].value.items(f.Text).first(sampleRows)))
		if !Every(nested, func(m item) bool { return f.holdsValue(m.value) }) || f.outerKeysAreColumns(keysOf(sample), inner) {
			return f.zipped(sample, keysOf(sample)), nil
		}
		return f.source(itemRows(all, f.appendElements), Table, nil), nil
	}
	return f.wrapper(sample, all)
}

func (f *File) holdsGroups(m item) bool {
	return isNested(m) && slices.ContainsFunc(m.value.items(f.Text).first(1), isNested)
}

var tableKeys = []string{"", "data", "rows", "records", "results", "entries"}

// wrapper reads the table inside {"source": "x", "counts": {…}} or array([…], dtype=int).
func (f *File) wrapper(sample []item, all iter.Seq[item]) (*Sheet, error) {
	nested := Filter(sample, isNested)
	tables := Filter(nested, func(m item) bool {
		return f.NamesColumn(m.name()) || slices.Contains(tableKeys, strings.ToLower(m.name()))
	})
	values := Filter(sample, func(m item) bool { return f.isValue(m.value) })
	if len(tables) == 0 && Every(keysOf(values), f.NamesColumn) {
		tables = nested
	}
	if slices.Contains(keysOf(tables), "") {
		tables = Filter(nested, func(m item) bool { return slices.Contains(tables, m) || f.holdsGroups(m) || f.mapsToValues(m.value) })
	}
	largest := slices.MaxFunc(nested, func(a, b item) int { return len(a.value.text) - len(b.value.text) })
	if len(largest.value.text) > max(sniffBytes, len(f.Text)*3/4) && f.isObject(largest.value) {
		tables = []item{largest} // such as the model in a tokenizer's file
	}
	switch {
	case len(tables) == 0 || len(sample) == sampleRows:
		rows := itemRows(all, func(cells []Cell, m item) []Cell { return append(cells, m.key.cell(), m.value.cell()) })
		return f.source(rows, Pairs, nil), nil // the member that is no value gets the error
	case len(tables) > 1 && !slices.ContainsFunc(tables, func(m item) bool { return f.isObject(m.value) || f.holdsGroups(m) }):
		return f.zipped(tables, keysOf(tables)), nil
	case len(tables) > 1:
		return nil, f.ErrorAt(tables[1].value.at, "%s and %s could each be the table; save only one of them", describe(tables[0]), describe(tables[1]))
	}
	inner, name := tables[0].value, tables[0].name()
	if len(sample) > 1 && (name != "" || len(values)+len(nested) > 1) {
		f.NoteAt(inner.at, "read only %s, and left out %s around it", describe(tables[0]), Counted(len(sample)-1, "item"))
	}
	if len(sample) == 1 && f.mapsToValues(inner) && !f.NamesColumn(name) && Every(f.keysIn(inner), f.NamesValues) {
		return f.records(sample, all, true), nil
	}
	return f.group(inner, name)
}

func describe(m item) string { return quote.Short(cmp.Or(m.name(), m.value.text)) }

// outerKeysAreColumns tells {"count": {"a": 5}} from {"a": {"count": 5}}. Any
// name may also be a word that was counted, so the share of known names decides.
func (f *File) outerKeysAreColumns(outer, inner []string) bool {
	isName := func(key string) bool {
		return f.isLongName(key) || key != "" && (key == f.ValueColumn || key == f.SymbolColumn)
	}
	balance := Count(outer, isName)*len(inner) - Count(inner, isName)*len(outer)
	if balance != 0 && len(outer) < sampleRows {
		return balance > 0
	}
	isIndex := func(keys []string) bool {
		return Every(keys, func(key string) bool { return key != "" && number.AllDigits(key) })
	}
	if isIndex(outer) != isIndex(inner) {
		return isIndex(inner)
	}
	return len(outer) < len(inner)
}

var errUnevenColumns = errors.New("the columns differ in length or in their keys")

// zipped walks several groups in step. Their key, if they have one, becomes the
// first cell. An item of the last group may hold several cells.
func (f *File) zipped(parts []item, header []string) *Sheet {
	rows := func(yield func(Row) bool) {
		cursors := make([]cursor, len(parts))
		for i, part := range parts {
			for part.value.head != "" && f.holdsGroups(part) { // np.array([…])
				part = part.value.items(f.Text).first(1)[0]
			}
			cursors[i] = part.value.items(f.Text)
		}
		var r Row
		for r.err == nil {
			lead := cursors[0]
			first, more := lead.next()
			r = Row{At: max(first.value.at, parts[0].value.at), Cells: r.Cells[:0]}
			if first.keyed {
				r.Cells = append(r.Cells, first.key.cell())
			}
			for i := range cursors {
				m, ok := cursors[i].next()
				if ok != more || m.key.text != first.key.text {
					r.err = errUnevenColumns
				}
				if i == len(parts)-1 {
					r.Cells = f.appendElements(r.Cells, item{value: m.value})
				} else {
					r.Cells = append(r.Cells, m.value.cell())
				}
			}
			ended := !more && r.err == nil
			if ended || !yield(r) {
				return
			}
		}
	}
	return f.source(rows, Table, header)
}
