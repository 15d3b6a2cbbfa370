package weights

import (
	"slices"
	"strings"
)

// separators are tried in this order: the likelier one is to occur inside a
// symbol or a number, the later it comes.
var separators = []string{"\t", ";", "|", ",", "->", "=>", "→", " - ", ":", "="}

// reading is the result of cutting a file at one separator.
type reading struct {
	*grid
	sample []row
	score  int // the most numbers that any one column holds
}

func (f *file) readingBy(separator string, lines []line) reading {
	var split splitter
	switch separator {
	case " ":
		split = spacingOf(lines).split
	case "|":
		split = splitAtBars
	case ":", "=", "->", "=>", "→", " - ":
		split = pairSplitter(separator, lines)
	default:
		split = f.delimitedSplitter(separator, lines[0].at)
	}
	r := reading{grid: &grid{rows: f.rows(lines[0].at, split), separator: separator}}
	r.sample = sampleOf(r.rows)
	numbers := map[int]int{}
	for _, row := range r.sample {
		for i, c := range row.cells {
			if len(row.cells) > 1 && isNumber(c.text) {
				numbers[i]++
				r.score = max(r.score, numbers[i])
			}
		}
	}
	return r
}

// startsWithHeader reports whether the first row names both columns.
func (r reading) startsWithHeader() bool {
	names := r.sample[0].firstNames()
	return countFunc(names, func(name string) bool { return isKnownName(name) && !strings.ContainsAny(name, "\t,;") }) >= 2
}

// separate cuts the file at the separator that gives the most rows a number.
func (f *file) separate(lines []line) *grid {
	if f.separator != "" {
		return f.readingBy(f.separator, lines).grid
	}
	spaced := f.readingBy(" ", lines)
	var readings []reading
	best := spaced.score
	for _, separator := range separators {
		if slices.ContainsFunc(lines, func(l line) bool {
			return strings.Contains(l.text, separator) || separator == "|" && strings.Contains(l.text, "│")
		}) {
			r := f.readingBy(separator, lines)
			readings, best = append(readings, r), max(best, r.score)
		}
	}
	for _, r := range readings {
		if r.score > 0 && r.startsWithHeader() && !spacesFitBetter(r, spaced, lines) {
			return r.grid
		}
	}
	// A simple majority is enough, so that a bad row is reported rather than
	// explained away by another separator.
	for _, r := range readings {
		if 2*r.score > best && !spacesFitBetter(r, spaced, lines) || best == 0 && len(r.sample) > 0 && r.sample[len(r.sample)-1].width() > 1 {
			return r.grid
		}
	}
	for _, r := range readings {
		if r.score > spaced.score {
			return r.grid
		}
	}
	return spaced.grid
}

// spacesFitBetter settles files that read both ways, such as "the 4,000".
func spacesFitBetter(r, spaced reading, lines []line) bool {
	if spaced.score < r.score {
		return false
	}
	has := func(text string) int {
		return countFunc(lines, func(l line) bool { return strings.Contains(l.text, text) })
	}
	hasHeader := slices.ContainsFunc(r.sample[:min(len(r.sample), maxTitleRows)], func(row row) bool {
		return row.width() > 1 && row.numbers() == 0
	})
	switch r.separator {
	case "\t": // tabs and spaces mixed, or as many tabs as line the columns up
		emptyEdge := slices.ContainsFunc(lines, func(l line) bool { return strings.Trim(l.text, "\t") != l.text })
		return spaced.score > r.score && !emptyEdge && (!hasHeader || has("\t\t") > 0)
	case ",", ":":
		if hasHeader || 2*has(r.separator+" ") > len(lines) {
			return false
		}
		// In "Group 1,500" and "Group 2,300", spaces would leave one symbol.
		symbols := profileOf(spaced.sample, 0, "")
		return symbols.numbers > 0 || 2*symbols.distinct > len(spaced.sample)
	}
	return false
}
