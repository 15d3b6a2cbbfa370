package weights

import (
	"errors"
	"slices"
	"strings"
)

// objectGrid reads a mapping, a lone record, one of pandas' orients, or an
// object that wraps any table.
func (f *file) objectGrid(object jsonValue) (*grid, error) {
	members := object.members().sample()
	nested := filter(members, func(m jsonMember) bool { return !m.value.isScalar() })
	if len(nested) == 0 {
		return f.flatGrid(members, object.alone())
	}
	find := func(key string) jsonValue {
		if i := slices.IndexFunc(nested, func(m jsonMember) bool { return m.name() == key }); i >= 0 {
			return nested[i].value
		}
		return jsonValue{}
	}
	data := find("data")
	if data.isArray() && (find("columns").isArray() || find("index").isArray()) {
		return f.splitGrid(find("columns"), find("index"), data), nil
	}
	uniform := len(nested) == len(members) && len(members) > 1 && !holdsTable(data)
	switch {
	case uniform && every(nested, func(m jsonMember) bool { return m.value.isObject() }):
		if f.outerKeysAreColumns(keysOf(members), recordKeys(members)) {
			return f.columnsGrid(members), nil
		}
		return f.recordsGrid(object.members(), true), nil
	case uniform && every(nested, func(m jsonMember) bool { return m.value.isArray() }):
		if f.outerKeysAreColumns(keysOf(members), make([]string, len(nested[0].value.members().sample()))) {
			return f.columnsGrid(members), nil
		}
		rows := memberRows(object.members(), func(cells []cell, m jsonMember) []cell { return appendElements(append(cells, m.key.cell()), m) })
		return &grid{rows: rows, decimal: f.jsonMark(), literal: true}, nil
	}
	return f.unwrapGrid(object, members, nested)
}

// holdsTable tells the "data" of a wrapper from the record of the word "data".
func holdsTable(v jsonValue) bool {
	if !v.isArray() {
		return false
	}
	cursor := v.members()
	first, ok := cursor.next()
	return ok && !first.value.isScalar()
}

// flatGrid tells a mapping from the only record of a part file.
func (f *file) flatGrid(members []jsonMember, alone jsonCursor) (*grid, error) {
	keys := keysOf(members)
	weight := slices.IndexFunc(members, func(m jsonMember) bool { return weightNaming(m.name()) > vaguelyNamed && isNumber(m.value.cell().text) })
	hasText := slices.ContainsFunc(members, func(m jsonMember) bool {
		text := m.value.cell().text
		return m.value.isString() && (symbolNaming(m.name()) > unnamed || !isNumber(text) && !isPlaceholder(text))
	})
	switch {
	case f.noHeader:
	case slices.Contains(keys, f.weightColumn) && f.weightColumn != "", weight >= 0 && hasText && len(members) <= 8:
		return f.recordsGrid(alone, false), nil
	case len(members) == 2 && weight >= 0 && len(keys[weight]) > 1 && isKnownName(keys[1-weight]):
		return nil, f.errorAt(members[0].key.at, "this could be one record or two symbols; give --weight-column %s for a record, or --header no for symbols", quote(keys[weight]))
	}
	return f.mappingGrid(alone), nil
}

// unwrapGrid reads the table inside an object such as {"source": "x", "counts": {…}}.
func (f *file) unwrapGrid(object jsonValue, members, nested []jsonMember) (*grid, error) {
	tables := filter(nested, func(m jsonMember) bool {
		return isWeightName(m.name()) || symbolNaming(m.name()) > unnamed || slices.Contains([]string{"data", "rows", "records", "results", "entries"}, strings.ToLower(m.name()))
	})
	bareNumbers := countFunc(members, func(m jsonMember) bool { return isNumber(m.value.text) && !isKnownName(m.name()) })
	if len(tables) == 0 && bareNumbers == 0 {
		tables = nested
	}
	switch {
	case len(tables) == 0 || len(members) == sampleRows:
		return f.mappingGrid(object.alone()), nil // collecting names the value that is no weight
	case len(tables) > 1 && every(tables, func(m jsonMember) bool { return m.value.isArray() && !holdsTable(m.value) }):
		return f.columnsGrid(tables), nil
	case len(tables) > 1:
		return nil, f.errorAt(tables[1].key.at, "%s and %s could each be the table; save only one of them", quote(tables[0].name()), quote(tables[1].name()))
	}
	inner := tables[0]
	if len(members) > 1 {
		f.noteAt(inner.key.at, "read the table under the key %s only", quote(inner.name()))
	}
	if inner.value.isArray() {
		return f.sequenceGrid(inner.value.members())
	}
	if len(members) == 1 && holdsNumbers(inner.value) && !isKnownName(inner.name()) && every(keysOf(inner.value.members().sample()), isWeightName) {
		return f.recordsGrid(object.members(), true), nil
	}
	return f.objectGrid(inner.value)
}

// outerKeysAreColumns tells {"count": {"a": 5}} from {"a": {"count": 5}}. Any
// name may also be a word that was counted, so the share of known names decides.
func (f *file) outerKeysAreColumns(outer, inner []string) bool {
	isName := func(key string) bool {
		return len(key) > 1 && isKnownName(key) || key != "" && (key == f.weightColumn || key == f.symbolColumn)
	}
	if balance := countFunc(outer, isName)*len(inner) - countFunc(inner, isName)*len(outer); balance != 0 && len(outer) < sampleRows {
		return balance > 0
	}
	isIndex := func(keys []string) bool {
		return every(keys, func(key string) bool { return key != "" && allDigits(key) })
	}
	if isIndex(outer) != isIndex(inner) {
		return isIndex(inner)
	}
	return len(outer) < len(inner)
}

// splitGrid reads pandas' "split" orient. A Series has no names, and the index is optional.
func (f *file) splitGrid(names, index, data jsonValue) *grid {
	parts, header := []jsonValue{data}, []string{"weight"}
	if names.isArray() {
		header = row{cells: appendElements(nil, jsonMember{value: names})}.names()
	}
	if index.isArray() {
		parts, header = []jsonValue{index, data}, append([]string{""}, header...)
	}
	return f.zipGrid(parts, header, true)
}

// columnsGrid reads an object whose members are whole columns.
func (f *file) columnsGrid(members []jsonMember) *grid {
	parts := make([]jsonValue, len(members))
	for i, m := range members {
		parts[i] = m.value
	}
	header := keysOf(members)
	if parts[0].isObject() {
		header = slices.Insert(header, 0, "")
	}
	return f.zipGrid(parts, header, false)
}

var errUnevenColumns = errors.New("the JSON columns differ in length or in their keys")

// zipGrid walks several arrays or objects in step. The objects' key becomes the
// first cell. If spread, an array in the last part gives several cells.
func (f *file) zipGrid(parts []jsonValue, header []string, spread bool) *grid {
	rows := func(yield func(row) bool) {
		cursors := make([]jsonCursor, len(parts))
		for i, part := range parts {
			cursors[i] = part.members()
		}
		var cells []cell
		for {
			first, more := cursors[0].next()
			r := row{at: max(first.value.at, parts[0].at)}
			if cells = cells[:0]; parts[0].isObject() {
				cells = append(cells, first.key.cell())
			}
			for i := range cursors {
				m, ok := first, more
				if i > 0 {
					m, ok = cursors[i].next()
				}
				if ok != more || m.key.text != first.key.text {
					r.err = errUnevenColumns
				}
				if spread && i == len(parts)-1 {
					cells = appendElements(cells, m)
				} else {
					cells = append(cells, m.value.cell())
				}
			}
			if r.cells = cells; !more && r.err == nil || !yield(r) || r.err != nil {
				return
			}
		}
	}
	return &grid{rows: rows, header: header, decimal: f.jsonMark(), literal: true}
}
