package sheet

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/number"
)

// findHeader moves the header out of the rows, and drops titles above it.
func (s *Sheet) findHeader() error {
	sample := s.Sample()
	if s.NoHeader || len(sample) == 0 {
		return nil
	}
	header := s.namedHeader(sample)
	body := header + 1
	if header == None {
		header, body = s.unnamedHeader(sample)
	}
	if body > len(sample) {
		return s.ErrorAt(sample[0].At, "found no %ss in %s%s", s.Noun, s.quoteLine(sample[0].At), s.Hint)
	}
	if err := s.skipTitles(sample, header, body); err != nil {
		return err
	}
	if header != None {
		body += s.setHeader(sample[header], sample[body:])
	} else if s.isSeries() && UsualWidth(sample[body:]) == 2 && !s.ColumnsGiven() {
		s.Form = Pairs
	}
	s.Rows = skipRows(s.Rows, body)
	return nil
}

// setHeader gives each column of the body a name, and returns how many of its rows are still header.
func (s *Sheet) setHeader(header Row, body []Row) (skipped int) {
	s.Header = header.Names()
	for ; skipped < 2 && len(body) > 1 && s.isSubheader(body[0], body[1]); skipped++ {
		s.NoteAt(body[0].At, "skipped %s as part of the header; %s no makes it data", s.quoteLine(body[0].At), s.Flags.Header)
		body = body[1:]
	}
	if unnamed := min(len(header.Cells), UsualWidth(body)) - len(s.Header); unnamed > 0 {
		s.Header = append(s.Header, make([]string, unnamed)...)
	} else if s.lacksIndexName(body) {
		s.Header = slices.Insert(s.Header, 0, "")
	}
	return skipped
}

// takeHeader makes the first row the header.
func (s *Sheet) takeHeader() {
	s.Header = s.Sample()[0].Names()
	s.Rows = skipRows(s.Rows, 1)
}

func (s *Sheet) noteHeader(r Row) {
	s.NoteAt(r.At, "read %s as the header; %s no makes it data", s.quoteLine(r.At), s.Flags.Header)
}

// namedHeader returns the index of the row that names a column of values, or None.
func (s *Sheet) namedHeader(sample []Row) int {
	for i, r := range sample[:min(len(sample), maxTitleRows)] {
		if !s.headsValues(sample, i) {
			continue
		}
		if s.hasValue(strings.Join(r.firstNames(), " ")) && !s.ColumnsGiven() && !s.HasHeader {
			s.noteHeader(r)
		}
		return i
	}
	return None
}

// headsValues reports whether row i has a name for values, and such values stand below it.
func (s *Sheet) headsValues(sample []Row, i int) bool {
	below := sample[i+1 : min(len(sample), i+1+maxTitleRows)]
	names := sample[i].firstNames()
	own := s.values(sample[i])
	amongData := own > 0 && i > 0 && s.values(sample[i-1]) > 0
	isTitle := len(below) > 0 && s.values(below[0]) == 0 && // such as "Word counts", above a better header
		Count(below[0].firstNames(), s.NamesColumn) >= max(2, Count(names, s.NamesColumn))
	if len(names) < min(2, UsualWidth(below)) || amongData || isTitle {
		return false
	}
	if len(below) == 0 {
		standsAlone := own == 0 && (i == 0 || s.standsApart(sample[i-1], sample[i]))
		return standsAlone && len(names) > 1 && Every(names, isShort) && slices.ContainsFunc(names, s.mayHeadValues)
	}
	for column, name := range names {
		values := Count(below, func(r Row) bool { return s.IsValue(r.Text(column)) })
		heads := i == 0 || 2*values >= len(below)
		if own > 0 { // as in "word,count,2024", unlike the row "count,5"
			isPlain := own < len(names)-1 && len(name) > 1 && values == len(below)
			heads = isPlain || s.isAsked(name) && 2*values > len(below)
		}
		if heads && s.mayHeadValues(name) {
			return true
		}
	}
	return false
}

func (s *Sheet) mayHeadValues(name string) bool { return s.isAsked(name) || s.NamesValues(name) }

func isShort(name string) bool { return strings.Count(name, " ") < 3 && len(name) < 40 }

// unnamedHeader takes the rows above the first value for titles and a header.
// It returns the header's index or None, and the index of the first row of
// data, which is past the end if the sample is no table.
func (s *Sheet) unnamedHeader(sample []Row) (header, body int) {
	first := sample[0]
	body = slices.IndexFunc(sample, func(r Row) bool { return s.values(r) > 0 })
	countsRows := first.Width() == 1 && (s.HasHeader || trimBlanks(first.Text(0)) == strconv.Itoa(len(sample)-1))
	switch {
	case s.HasHeader && body <= 0 && first.Width() > 1, len(sample) > 1 && s.isHeaderOfNumerals(sample):
		return 0, 1
	case body == 0 && len(sample) > 1 && countsRows:
		return None, 1
	case body < 0 || body > min(maxTitleRows, max(2, len(sample)-body)):
		return None, len(sample) + 1
	case body == 0:
		if len(sample) > 1 && s.mayBeHeader(first.Names()) {
			s.NoteAt(first.At, "read %s as data; %s yes makes it the header", s.quoteLine(first.At), s.Flags.Header)
		}
		return None, 0
	}
	last := sample[body-1]
	switch {
	case s.HasHeader && last.Width() > 1:
	case last.Width() == 1 && (s.HasHeader || s.isHeading(last)):
		return None, body
	case s.isFaultyRow(last, sample[body]) && !s.standsApart(last, sample[body]):
		return None, body - 1
	case last.Width() < 2:
		return None, body
	case !s.ColumnsGiven():
		s.noteHeader(last)
	}
	return body - 1, body
}

// isHeading recognises "counts:", "[counts]", and the name above a printed pandas Series.
func (s *Sheet) isHeading(r Row) bool {
	text, nextAt := s.lineAt(r.At)
	next, _ := s.lineAt(nextAt)
	text = trimBlanks(text)
	_, bracketed := unwrap(text, "[", "]")
	isSection := bracketed && strings.ContainsAny(next, "=:")
	isLabel := strings.HasSuffix(text, ":") && (!strings.Contains(next, ":") || isBlank(next[0]) || bullet.MatchString(next))
	return isSection || isLabel || s.isSeries()
}

// isSeries recognises the footer of a printed pandas Series.
func (s *Sheet) isSeries() bool { return strings.Contains(s.Text[max(0, len(s.Text)-100):], "dtype: ") }

// isHeaderOfNumerals recognises "word,2019,2020", and what pandas calls columns
// without names: ",0,1", or "0,1" if the symbol 0 has a row of its own below.
func (s *Sheet) isHeaderOfNumerals(sample []Row) bool {
	names := sample[0].Names()
	if len(names) < 2 {
		return false
	}
	if slices.Equal(names, []string{"0", "1"}) && s.Separator == "," {
		below := ColumnOf(sample[1:], 0)
		if below.AllDistinct() && (slices.Contains(below.Values, 0) || below.Numbers == 0) {
			s.noteHeader(sample[0])
			return true
		}
	}
	countsFromZero := Every(names[1:], number.AllDigits) && names[1] == "0" && (len(names) == 2 || Describe(names[1:]).CountsUp())
	namesYears := len(names) > 2 && (names[0] == "" || s.NamesColumn(names[0])) && Every(names[1:], isYear)
	return sample[0].Text(0) == "" && countsFromZero || namesYears
}

func isYear(name string) bool { return len(name) == 4 && name >= "1900" && name < "2100" }

// mayBeHeader recognises "0,1" and "x,0", which pandas writes, and "word,2024".
func (s *Sheet) mayBeHeader(names []string) bool {
	if len(names) != 2 {
		return false
	}
	byPandas := s.CommaMarks && (s.Separator == "," || s.Separator == "\t") && (names[0] == "0" && names[1] == "1" || names[1] == "0")
	return byPandas || s.isLongName(names[0]) && isYear(names[1])
}

// isFaultyRow reports whether r, which has no value, is a row of data with a
// bad one rather than a header or a title above the row next.
func (s *Sheet) isFaultyRow(r, next Row) bool {
	if len(r.Cells) == 1 {
		words := strings.Fields(r.Text(0))
		return len(words) == 1 && !s.NamesColumn(words[0]) || len(words) > 1 && s.IsValue(words[len(words)-1])
	}
	if s.isLongName(r.Text(0)) && r.Width() > 1 {
		return false
	}
	for column, c := range next.Cells {
		text := r.Text(column)
		isBad := number.IsPlaceholder(text) && (column > 0 || text != "") || strings.IndexAny(text, "0123456789$€£") == 0
		if s.IsValue(c.Text) && isBad || slices.ContainsFunc(strings.Fields(text), s.IsValue) {
			return true
		}
	}
	return false
}

// standsApart reports whether a blank line or a rule lies between two rows.
func (s *Sheet) standsApart(r, next Row) bool { return strings.Count(s.Text[r.At:next.At], "\n") > 1 }

// skipTitles says which rows are dropped, and refuses to drop what may be data.
func (s *Sheet) skipTitles(sample []Row, header, body int) error {
	end := body
	if header != None {
		end = header
	}
	if end == 0 {
		return nil
	}
	last := sample[end-1]
	likeData := body < len(sample) && s.values(last) > 0 && last.Width() == sample[body].Width()
	if likeData && !s.HasHeader && !s.standsApart(last, sample[end]) {
		return s.ErrorAt(last.At, "%s looks like data but stands above the header; %s yes skips it", s.quoteLine(last.At), s.Flags.Header)
	}
	s.NoteAt(sample[0].At, "skipped %s above the table, starting with %s; %s no reads every line", Counted(end, "line"), s.quoteLine(sample[0].At), s.Flags.Header)
	return nil
}

var typeName = regexp.MustCompile(`^(varchar|text|str|string|u?int\d*|bigint|double|float|[uif](32|64))$`)

// isSubheader recognises a row of units or types, or the name of pandas' index, above the row next.
func (s *Sheet) isSubheader(r, next Row) bool {
	names := r.Names()
	switch {
	case s.values(r) > 0:
		return false
	case len(names) == 1 && s.Separator == spaces:
		return s.Header[0] == ""
	case len(names) > 1 && Every(names, typeName.MatchString):
		return true
	}
	// Units stand above values only, and leave the symbol's cell empty.
	for column, name := range names {
		if name != "" && !s.IsValue(next.Text(column)) {
			return false
		}
	}
	return s.values(next) < next.Width()
}

// lacksIndexName recognises R's habit of giving row names no place in the header.
func (s *Sheet) lacksIndexName(body []Row) bool {
	if len(body) == 0 || !Every(body, func(r Row) bool { return r.Width() == len(s.Header)+1 }) {
		return false
	}
	// With commas, the extra cell is more often half of "4,000".
	return s.Separator != "," || body[0].Cells[0].Verbatim || ColumnOf(body, 0).CountsUp()
}
