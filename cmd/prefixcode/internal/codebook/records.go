package codebook

import (
	"encoding/csv"
	"slices"
	"strings"
)

// A record is the cells of one line.
type record struct {
	line  int
	cells []string
}

func (r record) cell(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

// mayBeHeader is false for a row such as "code,0", however it is cut.
func (r record) mayBeHeader() bool {
	return !slices.ContainsFunc(r.cells, func(cell string) bool { return isNumber(cell[strings.LastIndexAny(cell, separators)+1:]) })
}

const separators = "\t,;|:= "

// readRecords cuts a table into cells. The separator is the one under which a
// line near the top is the best header, and what precedes that line is dropped.
// With no header, it is the first that gives most lines one width.
func readRecords(text string) []record {
	const titleLines = 20
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
	sample := text[:min(len(text), 64<<10)]
	separator, header, bestNames, bestRows := ' ', 0, 0, 0
	for _, candidate := range separators {
		records := splitRecords(sample, candidate)
		width, rows := usualWidth(records)
		for i, r := range records[:min(len(records), titleLines)] {
			// A title has too few cells, or names one column by chance.
			if names := findColumns(r).named(); names > bestNames && len(r.cells) >= width && r.mayBeHeader() && (i == 0 || names > 1) {
				separator, header, bestNames = candidate, i, names
			}
		}
		if bestNames == 0 && width > 1 && rows > len(records)/2 && rows > bestRows+bestRows/4 {
			separator, bestRows = candidate, rows
		}
	}
	return splitRecords(text, separator)[header:]
}

// splitRecords leaves out blank lines, rules and code fences.
func splitRecords(text string, separator rune) (records []record) {
	keep := func(line int, cells []string) {
		joined := strings.TrimSpace(strings.Join(cells, ""))
		if joined == "" || strings.HasPrefix(joined, "```") || len(joined) > 2 && strings.Trim(joined, "-=+: ") == "" && len(cells[0]) > 2 {
			return
		}
		for i, cell := range cells {
			if trimmed := strings.TrimSpace(cell); trimmed != "" && separator != ',' {
				cells[i] = trimmed
			}
		}
		records = append(records, record{line, cells})
	}
	if separator == ',' || separator == ';' || separator == '\t' && strings.Contains(text, "\"\t\"") {
		reader := csv.NewReader(strings.NewReader(text))
		reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes = separator, -1, true
		for cells, err := reader.Read(); err == nil; cells, err = reader.Read() { // with these settings only the end is an error
			line, _ := reader.FieldPos(0)
			keep(line, cells)
		}
		return records
	}
	for i, line := range strings.Split(text, "\n") {
		switch separator {
		case ' ':
			cells := strings.Fields(line)
			if len(cells) == 3 && slices.Contains([]string{"=", ":", "->", "=>", "→"}, cells[1]) {
				cells = slices.Delete(cells, 1, 2)
			}
			keep(i+1, cells)
		case '|':
			keep(i+1, strings.Split(strings.TrimSuffix(strings.TrimPrefix(strings.TrimSpace(line), "|"), "|"), "|"))
		default:
			keep(i+1, strings.Split(line, string(separator)))
		}
	}
	return records
}

// usualWidth returns the commonest number of cells, and how many records have it.
func usualWidth(records []record) (width, rows int) {
	counts := make(map[int]int)
	for _, r := range records {
		if counts[len(r.cells)]++; counts[len(r.cells)] >= rows {
			width, rows = len(r.cells), counts[len(r.cells)]
		}
	}
	return width, rows
}

func isNumber(cell string) bool {
	cell = strings.TrimSpace(cell)
	return cell != "" && strings.Trim(cell, "0123456789") == ""
}
