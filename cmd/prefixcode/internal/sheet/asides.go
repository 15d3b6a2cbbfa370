package sheet

import (
	"regexp"
	"slices"
	"strings"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/number"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/quote"
)

// asides are what stands on the line of a row and is no part of it.
type asides struct {
	remarks bool // comments after rows
	bullets bool // or numbers, before them
}

// bullet's second group is the start of the row, whose symbol may be a blank.
var bullet = regexp.MustCompile(`^ *([-*•]|\d+[.)]|\[\d+,\]) +?( [:=]|  [\d.]+$|\S)`)

// withoutAsides finds which asides the lines have, and takes those off every line from now on.
func (f *File) withoutAsides(lines []Line) []Line {
	f.asides = asides{remarks: f.hasRemarks(lines), bullets: hasBullets(lines) && !f.ColumnsGiven()}
	return Map(lines, func(l Line) Line { return Line{At: l.At, Text: f.stripAsides(l.Text)} })
}

func (f *File) stripAsides(line string) string {
	if f.remarks {
		line = strings.TrimSuffix(line, f.remarkIn(line))
	}
	if f.bullets {
		line = bullet.ReplaceAllString(line, "$2")
	}
	return line
}

func hasBullets(lines []Line) bool {
	bulleted := Filter(lines, func(l Line) bool { return bullet.MatchString(l.Text) })
	if len(bulleted) < 2 || 2*len(bulleted) <= len(lines) {
		return false
	}
	first, second := trimBlanks(bulleted[0].Text)[0], trimBlanks(bulleted[1].Text)[0]
	return !number.IsDigit(first) || first == '1' && second == '2'
}

// remarkIn returns the comment that follows a value, with the blanks before it.
// Hashtags may be symbols, so one that has no space after it must follow two cells.
func (f *File) remarkIn(line string) string {
	at := strings.IndexByte(line, '#')
	if at <= 0 {
		at = strings.Index(line, "//")
	}
	if at <= 0 || !isBlank(line[at-1]) || strings.Trim(line[at:], "#/ \t") == "" || !f.endsInValue(line[:at]) {
		return ""
	}
	followsCells := len(fieldsOf(line[:at])) > 1
	endsInText := !f.endsInValue(line)
	if followsCells && endsInText || isComment(line[at:]) && (followsCells || endsInText) {
		return line[len(strings.TrimRight(line[:at], " \t")):]
	}
	return ""
}

// hasRemarks reports whether lines end in comments.
func (f *File) hasRemarks(lines []Line) bool {
	first := slices.IndexFunc(lines, func(l Line) bool { return f.remarkIn(l.Text) != "" })
	if first < 0 || f.NoHeader {
		return false
	}
	remark := trimLeftBlanks(f.remarkIn(lines[first].Text))
	plain := Filter(lines, func(l Line) bool { return f.remarkIn(l.Text) == "" && f.hasValue(l.Text) })
	if (len(plain) > 0 || !isComment(remark)) && !Most(plain, func(l Line) bool { return f.endsInValue(l.Text) }) {
		return false
	}
	f.NoteAt(lines[first].At, "skipped comments such as %s; %s no reads them as cells", quote.Short(remark), f.Flags.Header)
	return true
}
