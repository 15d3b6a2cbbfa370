package weights

import (
	"errors"
	"iter"
	"regexp"
	"slices"
	"strings"
)

var (
	pythonCall = regexp.MustCompile(`^\s*(?:(?:Counter|OrderedDict|dict_items|dict|FreqDist)\(|defaultdict\(<class '\w+'>, )`)
	jsonStart  = regexp.MustCompile(`^\s*(\(u?['"].*['"], [\d.]+\),?\s|\{\s*([bu]?["']|np\.|[}(]|//|[\pL\d_.-]+\s*:)|\[\s*(["'\[\]{(\d.-]|//|null|NaN))`)
	// Tables of text may start with a bracket too: "[ 5", "{} 3", "[1] 5 3 2".
	bracketRow = regexp.MustCompile(`^\s*([\[\]{}()"']+[ \t,;:|]+[\d.]+\r?\n|\[\d+\][ \t,;]+\d|\[\]?[ \t]+\d+\s*$)`)
)

func isJSON(text string) bool {
	head := text[:min(len(text), sniffBytes)]
	if pythonCall.MatchString(head) {
		return true
	}
	closed := strings.HasSuffix(strings.TrimRight(text, " \t\r\n"), "]")
	return jsonStart.MatchString(head) && (!bracketRow.MatchString(head) || closed)
}

// jsonGrid reads one JSON value, or a sequence of them as in JSON Lines.
func (f *file) jsonGrid(from int) (*grid, error) {
	all := jsonValue{from, f.text[from:]}
	if call := pythonCall.FindString(all.text[:min(len(all.text), sniffBytes)]); call != "" {
		all = jsonValue{from + len(call), strings.TrimSuffix(strings.TrimRight(all.text[len(call):], " \t\r\n"), ")")}
	}
	// The syntax is checked here once, so that later cursors cannot fail.
	values := jsonCursor{within: all}
	check := values
	var first jsonValue
	count := 0
	for m, ok := check.next(); ok; m, ok = check.next() {
		if count++; count == 1 {
			first = m.value
		}
	}
	if check.err != nil {
		return nil, f.errorAt(all.at+check.pos, "%w", check.err)
	}
	switch {
	case count != 1 || first.isScalar():
		return f.sequenceGrid(values)
	case first.isArray():
		return f.sequenceGrid(first.members())
	}
	return f.objectGrid(first)
}

// all yields the members from the cursor's place on, and leaves it there.
func (c jsonCursor) all() iter.Seq[jsonMember] {
	return func(yield func(jsonMember) bool) {
		rest := c
		for m, ok := rest.next(); ok; m, ok = rest.next() {
			if !yield(m) {
				return
			}
		}
	}
}

func (c jsonCursor) sample() []jsonMember {
	var sample []jsonMember
	for m := range c.all() {
		if sample = append(sample, m); len(sample) == sampleRows {
			break
		}
	}
	return sample
}

func (m jsonMember) name() string { return m.key.cell().text }

func keysOf(members []jsonMember) []string {
	keys := make([]string, len(members))
	for i, m := range members {
		keys[i] = m.name()
	}
	return keys
}

// memberRows makes a row of each member. cellsOf appends to the slice it is given.
func memberRows(c jsonCursor, cellsOf func([]cell, jsonMember) []cell) iter.Seq[row] {
	return func(yield func(row) bool) {
		var cells []cell
		for m := range c.all() {
			if cells = cellsOf(cells[:0], m); !yield(row{at: m.value.at, cells: cells}) {
				return
			}
		}
	}
}

func appendElements(cells []cell, m jsonMember) []cell {
	if !m.value.isArray() {
		return append(cells, m.value.cell())
	}
	for element := range m.value.members().all() {
		if cells = append(cells, element.value.cell()); len(cells) > maxColumns {
			break
		}
	}
	return cells
}

// sequenceGrid reads numbers, pairs or records.
func (f *file) sequenceGrid(items jsonCursor) (*grid, error) {
	sample := items.sample()
	switch {
	case len(sample) == 0 || sample[0].value.isScalar():
		rows := memberRows(items, func(cells []cell, m jsonMember) []cell { return append(cells, m.value.cell()) })
		return &grid{rows: rows, columns: weightOnly, decimal: f.jsonMark(), literal: true}, nil
	case sample[0].value.isArray():
		return f.arraysGrid(items), nil
	}
	// Objects that share no key, as in [{"a": 5}, {"b": 3}], are pieces of one mapping.
	keys := recordKeys(sample)
	if len(sample) > 1 && !f.namesColumns() && every(sample, func(m jsonMember) bool { return m.value.isObject() && holdsNumbers(m.value) }) &&
		!slices.ContainsFunc(keys, func(key string) bool { return isKnownName(key) && isKeyOfAll(key, sample) }) &&
		len(keys) > len(sample[0].value.members().sample()) {
		return f.mappingGrid(items), nil
	}
	return f.recordsGrid(items, false), nil
}

// jsonMark is the decimal mark. The option is for numbers that are kept as text.
func (f *file) jsonMark() byte {
	if f.decimal != 0 {
		return f.decimal
	}
	return '.'
}

func (f *file) arraysGrid(items jsonCursor) *grid {
	g := &grid{rows: memberRows(items, appendElements), decimal: f.jsonMark(), literal: true}
	sample := sampleOf(g.rows)
	if f.hasHeader || !f.noHeader && sample[0].numbers() == 0 && slices.ContainsFunc(sample[0].names(), isWeightName) && !isPlaceholder(sample[0].text(1)) {
		g.header, g.rows = sample[0].names(), skipRows(g.rows, 1)
		return g
	}
	// A pair is a symbol and its weight, unless only the other way round works.
	numbers := func(column int) int {
		return countFunc(sample, func(r row) bool { return !r.cell(column).verbatim && isNumber(r.text(column)) })
	}
	if usualWidth(sample) == 2 && !f.namesColumns() && !f.noSymbols {
		g.columns = symbolThenWeight
		if 2*numbers(0) > len(sample) && numbers(1) == 0 {
			g.columns = weightThenSymbol
		}
	}
	return g
}

func holdsNumbers(object jsonValue) bool {
	return every(object.members().sample(), func(m jsonMember) bool { return !m.value.isString() && m.value.isScalar() })
}

func isKeyOfAll(key string, records []jsonMember) bool {
	return every(records, func(m jsonMember) bool { return slices.Contains(keysOf(m.value.members().sample()), key) })
}

// recordKeys returns the keys of the first records, in order of appearance.
func recordKeys(records []jsonMember) []string {
	var keys []string
	seen := map[string]bool{}
	for _, record := range records {
		if !record.value.isObject() || len(keys) >= sampleRows {
			continue
		}
		for _, key := range keysOf(record.value.members().sample()) {
			if !seen[key] {
				keys, seen[key] = append(keys, key), true
			}
		}
	}
	return keys
}

// recordsGrid makes a row of each object. If keyed, the object's own key comes first.
func (f *file) recordsGrid(records jsonCursor, keyed bool) *grid {
	var header []string
	if keyed {
		header = []string{""}
	}
	columnOf := map[string]int{}
	for _, key := range recordKeys(records.sample()) {
		columnOf[key], header = len(header), append(header, key)
	}
	rows := memberRows(records, func(cells []cell, record jsonMember) []cell {
		for range header {
			cells = append(cells, cell{absent: true})
		}
		if keyed {
			cells[0] = record.key.cell()
		}
		if record.value.isObject() {
			for m := range record.value.members().all() {
				if column, ok := columnOf[m.name()]; ok {
					cells[column] = m.value.cell()
				}
			}
		}
		return cells
	})
	return &grid{rows: rows, header: header, decimal: f.jsonMark(), literal: true}
}

var errNotObject = errors.New("this JSON value is not an object, unlike those before it")

// mappingGrid reads objects from symbols to weights.
func (f *file) mappingGrid(objects jsonCursor) *grid {
	rows := func(yield func(row) bool) {
		cells := make([]cell, 2)
		for object := range objects.all() {
			if !object.value.isObject() {
				yield(row{at: object.value.at, err: errNotObject})
				return
			}
			for m := range object.value.members().all() {
				if cells[0], cells[1] = m.key.cell(), m.value.cell(); !yield(row{at: m.value.at, cells: cells}) {
					return
				}
			}
		}
	}
	return &grid{rows: rows, columns: symbolThenWeight, decimal: f.jsonMark(), literal: true}
}
