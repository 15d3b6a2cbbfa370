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

// mapsToValues reports whether an item is an object of values, and not a record with text in it.
func (f *File) mapsToValues(it item) bool {
	return isObject(it) && Every(it.value.first(sampleRows), func(m item) bool {
		return !isNested(m) && (!m.value.isString() || f.isValue(m.value))
	})
}

// flatObject tells a mapping from the only record of a part file.
func (f *File) flatObject(object term, members []item) (*Sheet, error) {
	keys := Map(members, item.name)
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
		return f.records(alone, slices.Values(alone)), nil
	case len(members) == 2 && value >= 0 && len(keys[value]) > 1 && f.isLongName(keys[1-value]):
		return nil, f.ErrorAt(object.at, "this could be one record or two symbols; give %s %s for a record, or %s no for symbols", f.Flags.ValueColumn, quote.Short(keys[value]), f.Flags.Header)
	}
	return f.pairs(object.inside()), nil
}

// recordKeys returns the keys of the first records, in order of appearance.
func recordKeys(records []item) (keys []string) {
	seen := map[string]bool{}
	for _, record := range records {
		for _, key := range record.value.keys() {
			if !seen[key] && len(keys) < sampleRows {
				keys = append(keys, key)
				seen[key] = true
			}
		}
	}
	return keys
}

// records makes a row of each object. Its own key, if it has one, comes first.
func (f *File) records(sample []item, all iter.Seq[item]) *Sheet {
	var header []string
	if sample[0].keyed {
		header = []string{""}
	}
	places := map[string]int{}
	for _, key := range recordKeys(sample) {
		places[key] = len(header)
		header = append(header, key)
	}
	absent := slices.Repeat([]Cell{{Absent: true}}, len(header))
	rows := itemRows(all, func(cells []Cell, record item) []Cell {
		cells = append(cells, absent...)
		if sample[0].keyed {
			cells[0] = record.keyCell()
		}
		for m := range record.value.inside().all {
			if column, ok := places[m.name()]; ok {
				cells[column] = m.value.cell()
			}
		}
		return cells
	})
	return f.source(rows, Table, header)
}

// members reads items of which some are groups.
func (f *File) members(sample []item, all iter.Seq[item]) (*Sheet, error) {
	keys := Map(sample, item.name)
	arrays := Filter(sample, func(m item) bool { return isNested(m) && !isObject(m) })
	named := func(key string) []item { return Filter(arrays, func(m item) bool { return m.name() == key }) }
	data, index, names := named("data"), named("index"), named("columns")
	isFlat := func(m item) bool { return !holdsGroups(m) || m.value.head != "" && m.name() != "data" }
	switch {
	case len(data) == 1 && len(index)+len(names) > 0: // pandas' "split"
		header := []string{f.Noun} // a Series has no names
		if len(names) > 0 {
			header = Row{Cells: appendElements(nil, item{value: names[0].value})}.Names()
		}
		return f.zipped(append(index, data...), append(make([]string, len(index)), header...)), nil
	case len(sample) > 1 && Every(sample, isObject):
		if f.outerKeysAreColumns(keys, recordKeys(sample)) {
			return f.zipped(sample, append([]string{""}, keys...)), nil
		}
		return f.records(sample, all), nil
	case len(sample) > 1 && Count(arrays, isFlat) == len(sample):
		if !Every(sample, f.holdsValue) || f.outerKeysAreColumns(keys, sample[0].value.keys()) {
			return f.zipped(sample, keys), nil
		}
		return f.source(itemRows(all, appendElements), Table, nil), nil
	}
	return f.wrapper(sample, all)
}

// wrapper reads the table inside {"source": "x", "counts": {…}} or array([…], dtype=int).
func (f *File) wrapper(sample []item, all iter.Seq[item]) (*Sheet, error) {
	tables := f.tablesAmong(sample)
	switch {
	case len(tables) == 0 || len(sample) == sampleRows:
		return f.source(itemRows(all, appendPair), Pairs, nil), nil // the member that is no value gets the error
	case len(tables) > 1 && !slices.ContainsFunc(tables, isObject) && !slices.ContainsFunc(tables, holdsGroups):
		return f.zipped(tables, Map(tables, item.name)), nil
	case len(tables) > 1:
		return nil, f.ErrorAt(tables[1].value.at, "%s and %s could each be the table; save only one of them", describe(tables[0]), describe(tables[1]))
	}
	inner, name := tables[0].value, tables[0].name()
	withData := Count(sample, func(m item) bool { return isNested(m) || f.isValue(m.value) })
	if len(sample) > 1 && (name != "" || withData > 1) {
		f.NoteAt(inner.at, "read only %s, and left out %s around it", describe(tables[0]), Counted(len(sample)-1, "item"))
	}
	if len(sample) == 1 && f.mapsToValues(tables[0]) && !f.NamesColumn(name) && Every(inner.keys(), f.NamesValues) {
		return f.records(sample, all), nil
	}
	return f.group(inner, name)
}

var tableKeys = []string{"", "data", "rows", "records", "results", "entries"}

// tablesAmong returns the members of a wrapper that could be the table, or its columns.
func (f *File) tablesAmong(members []item) []item {
	nested := Filter(members, isNested)
	largest := slices.MaxFunc(nested, func(a, b item) int { return len(a.value.text) - len(b.value.text) })
	if len(largest.value.text) > max(sniffBytes, len(f.Text)*3/4) && isObject(largest) {
		return []item{largest} // such as the model in a tokenizer's file
	}
	isNamed := func(m item) bool {
		return f.NamesColumn(m.name()) || slices.Contains(tableKeys, strings.ToLower(m.name()))
	}
	isPlainPair := func(m item) bool { return f.isValue(m.value) && !f.NamesColumn(m.name()) }
	switch {
	case slices.Contains(Map(nested, item.name), ""):
		return Filter(nested, func(m item) bool { return isNamed(m) || holdsGroups(m) || f.mapsToValues(m) })
	case slices.ContainsFunc(members, isPlainPair):
		return Filter(nested, isNamed)
	}
	return Prefer(nested, isNamed)
}

func describe(m item) string { return quote.Short(cmp.Or(m.name(), m.value.text)) }

// outerKeysAreColumns tells {"count": {"a": 5}} from {"a": {"count": 5}}. Any
// name may also be a word that was counted, so the share of known names decides.
func (f *File) outerKeysAreColumns(outer, inner []string) bool {
	isName := func(key string) bool {
		return f.isLongName(key) || key != "" && (key == f.ValueColumn || key == f.SymbolColumn)
	}
	isIndex := func(key string) bool { return key != "" && number.AllDigits(key) }
	balance := Count(outer, isName)*len(inner) - Count(inner, isName)*len(outer)
	switch {
	case balance != 0 && len(outer) < sampleRows:
		return balance > 0
	case Every(outer, isIndex) != Every(inner, isIndex):
		return Every(inner, isIndex)
	}
	return len(outer) < len(inner)
}

var errUnevenColumns = errors.New("the columns differ in length or in their keys")

// zipped walks several groups in step. Their key, if they have one, becomes the
// first cell. An item of the last group may hold several cells.
func (f *File) zipped(parts []item, header []string) *Sheet {
	rows := func(yield func(Row) bool) {
		cursors := Map(parts, insideCalls)
		var r Row
		for r.err == nil {
			more := cursors[0].next()
			first := cursors[0].item
			r = Row{At: max(first.value.at, parts[0].value.at), Cells: r.Cells[:0]}
			if first.keyed {
				r.Cells = append(r.Cells, first.keyCell())
			}
			for i := 1; i < len(cursors); i++ {
				r.Cells = append(r.Cells, cursors[i-1].item.value.cell())
				found := cursors[i].next()
				if found != more || cursors[i].item.key.text != first.key.text {
					r.err = errUnevenColumns
				}
			}
			r.Cells = appendElements(r.Cells, item{value: cursors[len(cursors)-1].item.value})
			ended := !more && r.err == nil
			if ended || !yield(r) {
				return
			}
		}
	}
	return f.source(rows, Table, header)
}

// insideCalls returns a cursor for the items of a group, which may stand in calls such as np.array([…]).
func insideCalls(part item) cursor {
	for part.value.head != "" && holdsGroups(part) {
		part = part.value.first(1)[0]
	}
	return part.value.inside()
}
