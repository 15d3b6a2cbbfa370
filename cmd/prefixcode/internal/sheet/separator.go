package sheet

import (
	"slices"
	"strings"
)

// separators are tried in this order: the likelier one is to occur inside a
// symbol or a number, the later it comes.
var separators = []string{"\t", ";", "|", ",", latex, "->", "=>", "→", " - ", " – ", " — ", ":", "="}

// These stand for ways to cut that are more than a character.
const (
	spaces = " "
	gaps   = "  "
	latex  = " & "
)

// A cutter cuts the same lines in several ways.
type cutter struct {
	*File
	quoting
	top []Line
}

// A cut is the result of one way.
type cut struct {
	*Sheet
	sample []Row
	score  int // the most values that any one column holds
}

func (c *cutter) by(separator string) cut {
	var split Splitter
	switch separator {
	case spaces:
		split = c.spacingOf(c.top, c.quoting).split
	case gaps:
		split = c.splitAtGaps
	case latex:
		split = c.splitLaTeX
	case "|":
		split = c.splitAtBars
	case ":", "=", "->", "=>", "→", " - ", " – ", " — ":
		split = c.pairSplitter(separator)
	default:
		split = c.delimitedSplitter(separator, c.top[0].At, c.quoting)
	}
	result := cut{Sheet: c.Cut(c.top[0].At, split)}
	result.Separator = separator
	result.sample = result.Sample()
	values := map[int]int{}
	for _, r := range result.sample {
		for i, cell := range r.Cells {
			if len(r.Cells) > 1 && c.IsValue(cell.Text) {
				values[i]++
				result.score = max(result.score, values[i])
			}
		}
	}
	return result
}

// waysToTurn returns the cuts in which to look for a table on its side. An upright
// cut may join two values into a phrase, or part a label at its colon.
func (c *cutter) waysToTurn(upright *Sheet) []*Sheet {
	switch {
	case upright.Separator == spaces:
		return []*Sheet{c.byFields(""), upright, c.byFields(",:")}
	case c.Separator == "" && slices.Contains([]string{":", "=", ","}, upright.Separator):
		return []*Sheet{upright, c.byFields(",:")}
	}
	return []*Sheet{upright}
}

// byFields cuts at every run of blanks, and drops any one of the marks from the end of a field.
func (c *cutter) byFields(marks string) *Sheet {
	fields := &spacing{Settings: &c.Settings, quoting: c.quoting, joins: linesWith(c.top, " %") > 0}
	s := c.Cut(c.top[0].At, func(cells []Cell, line *Line) []Cell {
		cells = fields.plainFields(cells, line.Text)
		for i, cell := range cells {
			if end := len(cell.Text) - 1; end > 0 && !cell.Verbatim && strings.ContainsAny(cell.Text[end:], marks) {
				cells[i] = c.cell(cell.Text[:end])
			}
		}
		return cells
	})
	s.Separator = spaces
	return s
}

func linesWith(lines []Line, text string) int {
	return Count(lines, func(l Line) bool { return strings.Contains(l.Text, text) })
}

// best cuts at the separator that gives the most rows a value.
func (c *cutter) best() cut {
	if c.Separator != "" {
		return c.by(c.Separator)
	}
	spaced := c.by(spaces)
	var cuts []cut
	top := spaced.score
	for _, separator := range separators {
		if linesWith(c.top, separator) > 0 || separator == "|" && linesWith(c.top, "│")+linesWith(c.top, "║") > 0 {
			cuts = append(cuts, c.by(separator))
			top = max(top, cuts[len(cuts)-1].score)
		}
	}
	for _, fits := range []func(cut) bool{
		func(x cut) bool { return x.score > 0 && x.startsWithHeader() && !c.spacesFitBetter(x, spaced) },
		// A simple majority is enough, so that a bad row is reported rather
		// than explained away by another separator.
		func(x cut) bool { return 2*x.score > top && !c.spacesFitBetter(x, spaced) },
		func(x cut) bool { return top == 0 && (len(x.sample) == 0 || x.sample[len(x.sample)-1].Width() > 1) },
		func(x cut) bool { return x.score > spaced.score },
	} {
		if i := slices.IndexFunc(cuts, fits); i >= 0 {
			return c.orAligned(cuts[i])
		}
	}
	return c.orAligned(spaced)
}

// orAligned prefers gaps to single blanks where only they put every name above one column.
func (c *cutter) orAligned(x cut) cut {
	aligned := c.by(gaps)
	if len(x.sample) == 0 || !isEven(aligned.sample) || aligned.score < max(x.score, 1) {
		return x
	}
	namesDiffer := !slices.Equal(aligned.sample[0].Names(), Filter(x.sample[0].Names(), isNotEmpty))
	tabsAreRagged := x.Separator == "\t" && !isEven(x.sample)
	spacesCutNames := x.Separator == spaces && aligned.startsWithHeader() && namesDiffer
	if tabsAreRagged || spacesCutNames {
		return aligned
	}
	return x
}

func isEven(rows []Row) bool {
	return Every(rows, func(r Row) bool { return r.Width() == rows[0].Width() })
}

// startsWithHeader reports whether the first row names two columns.
func (x cut) startsWithHeader() bool {
	return Count(x.sample[0].firstNames(), func(name string) bool { return x.NamesColumn(name) && !strings.ContainsAny(name, "\t,;") }) >= 2
}

// spacesFitBetter settles files that read both ways, such as "the 4,000".
func (c *cutter) spacesFitBetter(x, spaced cut) bool {
	if spaced.score < x.score {
		return false
	}
	hasHeader := slices.ContainsFunc(x.sample[:min(len(x.sample), maxTitleRows)], func(r Row) bool { return r.Width() > 1 && c.values(r) == 0 })
	switch x.Separator {
	case "\t": // tabs and spaces mixed, or as many tabs as line the columns up
		emptyEdge := slices.ContainsFunc(c.top, func(l Line) bool { return strings.Trim(l.Text, "\t") != l.Text })
		return spaced.score > x.score && !emptyEdge && (!hasHeader || linesWith(c.top, "\t\t") > 0)
	case ",", ":":
		if hasHeader || 2*linesWith(c.top, x.Separator+" ") > len(c.top) {
			return false
		}
		// In "Group 1,500" and "Group 2,300", spaces would leave one symbol.
		symbols := ColumnOf(spaced.sample, 0)
		return symbols.Numbers > 0 || 2*symbols.Distinct > len(spaced.sample)
	}
	return false
}
