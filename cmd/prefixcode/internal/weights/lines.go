package weights

import (
	"errors"
	"fmt"
	"iter"
	"regexp"
	"strings"
)

// line is a line of text without its end, and its offset in the file.
type line struct {
	at   int
	text string
}

// lineAt returns the line that starts at an offset, and the offset of the next.
func (f *file) lineAt(at int) (text string, next int) {
	text, _, _ = strings.Cut(f.text[at:], "\n")
	return strings.TrimRight(text, "\r"), min(at+len(text)+1, len(f.text))
}

// lines yields the lines from an offset on, but for blank ones and decoration.
func (f *file) lines(from int) iter.Seq[line] {
	return func(yield func(line) bool) {
		for at := from; at < len(f.text); {
			text, next := f.lineAt(at)
			if !isDecoration(text) && !yield(line{at, text}) {
				return
			}
			at = next
		}
	}
}

// sampleLines returns the first lines from an offset on.
func (f *file) sampleLines(from int) []line {
	var sample []line
	for l := range f.lines(from) {
		if len(sample) == sampleRows || len(sample) > 0 && l.at-sample[0].at > sampleBytes {
			break
		}
		sample = append(sample, l)
	}
	return sample
}

// A splitter appends the cells of a line to cells. rest is the file from the
// start of that line, and used is how much of it a row that spans lines takes.
type splitter func(cells []cell, line, rest string) (all []cell, used int)

var (
	errLongRow  = fmt.Errorf("is over the limit of %d MiB for a row; %s", maxRowBytes>>20, countHint)
	errWideRow  = fmt.Errorf("is over the limit of %d columns", maxColumns)
	errCutShort = errors.New("the printout leaves rows out here; save the whole table, for instance as CSV")
)

// rows yields the rows from an offset on that are not blank.
func (f *file) rows(from int, split splitter) iter.Seq[row] {
	return func(yield func(row) bool) {
		var cells []cell
		end := from
		for l := range f.lines(from) {
			if l.at < end {
				continue
			}
			r := row{at: l.at}
			switch {
			case len(l.text) > maxRowBytes:
				r.err = errLongRow
			case isEllipsis(l.text):
				r.err = errCutShort
			default:
				var used int
				cells, used = split(cells[:0], l.text, f.text[l.at:])
				if r.cells, end = cells, l.at+used; len(cells) > maxColumns {
					r.err = errWideRow
				}
			}
			if (r.err != nil || r.width() > 0) && !yield(r) {
				return
			}
		}
	}
}

var (
	ruleStroke = regexp.MustCompile(`--|==|[|:]-[|:]|[─═]`)
	codeFence  = regexp.MustCompile("^```[a-zA-Z]*$")
	// What pandas, psql, MySQL, polars and R print around a table.
	printoutFrame = regexp.MustCompile(`^((Name: .*, )?(Length: \d+, )?dtype: \w+|\[\d+ rows x \d+ columns\]|\(\d+ rows?\)|\d+ rows? in set \(.*\)|shape: \(\d+, \d+\)|(<\w+> *){2,})$`)
	moreRows      = regexp.MustCompile(`^(# \S+ (with )?[\d,]+ more rows|only showing top \d+ rows?$|\[ reached .*max.print)`)
)

// isDecoration reports whether a line is blank, a rule, a fence or a footer.
// It runs on every line, so cheap tests guard the patterns.
func isDecoration(text string) bool {
	text = trimBlanks(text)
	if text == "" || text == "\x1a" {
		return true
	}
	if isDigit(text[len(text)-1]) && !strings.Contains(text, "dtype: ") {
		return false
	}
	switch text[0] {
	case '`':
		return codeFence.MatchString(text)
	case '-', '=', '+', '|', ':', "─"[0]:
		return len(text) >= 3 && strings.Trim(text, "-=+|: \t─═│┆┌┬┐├┼┤└┴┘╞╪╡") == "" && ruleStroke.MatchString(text)
	}
	return (strings.ContainsRune(")]>", rune(text[len(text)-1])) || strings.Contains(text, "dtype: ")) && printoutFrame.MatchString(text)
}

// isEllipsis reports whether a line stands for rows that a printout omits.
func isEllipsis(text string) bool {
	switch text = trimBlanks(text); text[0] {
	case '.', '|', "…"[0]:
		return strings.Trim(text, ".…· |│┆") == "" && (strings.Contains(text, "..") || strings.ContainsAny(text, "…·"))
	case '#', '[', 'o':
		return (strings.Contains(text, " row") || text[0] == '[') && moreRows.MatchString(text)
	}
	return false
}

// isComment tells a remark from a row whose symbol is "#" or starts with one.
func isComment(text string) bool {
	words := strings.TrimLeft(text, "#")
	if words == text {
		if words = strings.TrimPrefix(text, "//"); words == text {
			return false
		}
	}
	if words == "" {
		return true
	}
	first, _, _ := strings.Cut(trimBlanks(words), " ")
	return words[0] == ' ' && !isNumber(first) && strings.IndexAny(first, ",;:=|\t") != 0
}

func isBlank(b byte) bool { return b == ' ' || b == '\t' }

// trimBlanks removes spaces and tabs only: other white space may be a symbol.
func trimBlanks(s string) string {
	for s != "" && isBlank(s[0]) {
		s = s[1:]
	}
	for s != "" && isBlank(s[len(s)-1]) {
		s = s[:len(s)-1]
	}
	return s
}
