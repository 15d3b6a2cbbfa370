package weights

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// delimited cuts rows as CSV does. Unlike encoding/csv, it takes a quote that
// opens no well-formed field as text, and it says which cells were quoted.
type delimited struct {
	separator string
	noQuoting bool
}

func (f *file) delimitedSplitter(separator string, from int) splitter {
	d := delimited{separator: separator}
	// Shell pipelines write tabs and never quote. One stray quote gives them
	// away, and then "word" and word are two symbols.
	d.noQuoting = separator == "\t" && slices.ContainsFunc(sampleOf(f.rows(from, d.split)), func(r row) bool {
		return len(r.cells) > 1 && slices.ContainsFunc(r.cells, func(c cell) bool { return !c.verbatim && strings.Contains(c.text, `"`) })
	})
	return d.split
}

func (d delimited) split(cells []cell, line, rest string) ([]cell, int) {
	at := 0
	for {
		c, size, quoted := d.quotedCell(rest[at:])
		if !quoted {
			c.text, _, _ = strings.Cut(line[at:], d.separator)
			size = len(c.text)
		}
		cells = append(cells, c)
		if at += size; at > len(line) {
			tail, _, _ := strings.Cut(rest[at:], "\n")
			line = rest[:at+len(strings.TrimRight(tail, "\r"))]
		}
		if at += len(d.separator); at > len(line) || len(cells) > maxColumns {
			return cells, len(line)
		}
	}
}

// quotedCell reads a quoted cell at the start of s, with any spaces around it.
func (d delimited) quotedCell(s string) (c cell, size int, ok bool) {
	if d.noQuoting || s == "" || s[0] != '"' && s[0] != ' ' {
		return cell{}, 0, false
	}
	body, ok := strings.CutPrefix(strings.TrimLeft(s[:min(len(s), maxRowBytes)], " "), `"`)
	if !ok {
		return cell{}, 0, false
	}
	end := 0
	for {
		next := strings.IndexByte(body[end:], '"')
		if next < 0 {
			return cell{}, 0, false
		}
		if end += next; !strings.HasPrefix(body[end+1:], `"`) {
			break
		}
		end += 2
	}
	text, after := body[:end], strings.TrimLeft(body[end+1:], " ")
	if after != "" && after[0] != '\n' && !strings.HasPrefix(after, "\r\n") && !strings.HasPrefix(after, d.separator) || d.swallowsRows(text) {
		return cell{}, 0, false
	}
	return cell{text: strings.ReplaceAll(text, `""`, `"`), verbatim: true}, min(len(s), maxRowBytes) - len(after), true
}

// swallowsRows reports whether text is the rows between two unrelated quotes.
func (d delimited) swallowsRows(text string) bool {
	first, rest, spans := strings.Cut(text, "\n")
	if !spans || !strings.Contains(text, d.separator) {
		return false
	}
	second, _, _ := strings.Cut(rest, "\n")
	hasWeight := func(line string) bool {
		cells := strings.Split(line, d.separator)
		return len(cells) > 1 && slices.ContainsFunc(cells, isNumber)
	}
	return hasWeight(first) && !strings.Contains(first, d.separator+" ") || strings.TrimSpace(first) == "" && hasWeight(second)
}

// splitAtBars cuts a row of a Markdown table, or of one that a database draws.
func splitAtBars(cells []cell, line, _ string) ([]cell, int) {
	bars := "|"
	if strings.Contains(line, "│") {
		bars = "│┆"
	}
	start := 0
	for at, r := range line {
		if strings.ContainsRune(bars, r) && (at == 0 || line[at-1] != '\\') {
			cells, start = append(cells, cell{text: line[start:at]}), at+utf8.RuneLen(r)
		}
	}
	cells = append(cells, cell{text: line[start:]})
	framed := len(cells) > 3 && trimBlanks(cells[0].text) == ""
	if framed {
		cells = slices.Delete(cells, 0, 1)
	}
	for i, c := range cells {
		text := strings.ReplaceAll(trimBlanks(c.text), `\|`, "|")
		if inner, ok := unwrap(text, "`", "`"); ok && framed {
			cells[i] = cell{text: inner, verbatim: true}
		} else if text != "" || framed {
			cells[i].text = text
		}
	}
	return cells, 0
}

// pairSplitter cuts lines such as "a: 5" at the last separator, since symbols
// may hold it too.
func pairSplitter(separator string, lines []line) splitter {
	quoted := mostlyQuoted(lines)
	bullets := len(lines) > 1 && 2*countFunc(lines, hasBullet) > len(lines)
	return func(cells []cell, text, _ string) ([]cell, int) {
		if bullets && hasBullet(line{text: text}) {
			text = text[2:]
		}
		at := strings.LastIndex(text, separator)
		if at < 0 {
			return append(cells, cell{text: text}), 0
		}
		value := strings.TrimRight(text[at+len(separator):], ",; \t")
		return append(cells, looseCell(trimSymbol(text[:at]), quoted), looseCell(value, quoted)), 0
	}
}

func hasBullet(l line) bool {
	return strings.HasPrefix(l.text, "- ") || strings.HasPrefix(l.text, "* ")
}

// looseCell makes a cell of text from a form that has no rules for quoting.
// Quotes are dropped if the file quotes throughout, or if they guard a space.
func looseCell(text string, quoted bool) cell {
	trimmed := trimBlanks(text)
	if trimmed == "" || trimmed[0] != '"' && trimmed[0] != '\'' {
		return cell{text: text}
	}
	if inner, ok := unwrap(trimmed, trimmed[:1], trimmed[:1]); ok && (quoted || strings.Contains(inner, " ")) {
		return cell{text: inner, verbatim: true}
	}
	return cell{text: text}
}

func mostlyQuoted(lines []line) bool {
	return 4*countFunc(lines, func(l line) bool {
		return strings.Count(l.text, `"`) >= 2 || strings.Count(l.text, "'") >= 2
	}) >= 3*len(lines)
}

func unwrap(text, opening, closing string) (inner string, ok bool) {
	inner, opens := strings.CutPrefix(text, opening)
	inner, closes := strings.CutSuffix(inner, closing)
	return inner, opens && closes
}
