package weights

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/number"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/quote"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/sheet"
)

// Limits are the rows of a table of each symbol's shortest and longest length.
type Limits struct {
	File   *sheet.File // for messages
	Rows   []Limit
	Named  bool // the rows have symbols; otherwise they go by position
	Shared bool // it is a table of the weights as well
}

// A Limit is a row of Limits. A length of 0 is no limit.
type Limit struct {
	At       int
	Symbol   string
	Min, Max int
}

var limitNames = [...]*regexp.Regexp{
	regexp.MustCompile(`^min(imum)? ?(lens?|lengths?)$`),
	regexp.MustCompile(`^max(imum)? ?(lens?|lengths?)$`),
}

// limitKind returns 0 for a name of min lengths, 1 for one of max lengths, and otherwise −1.
func limitKind(name string) int {
	words := strings.Join(NameWords(name), " ")
	return slices.IndexFunc(limitNames[:], func(r *regexp.Regexp) bool { return r.MatchString(words) })
}

func isLimitName(name string) bool { return limitKind(name) >= 0 }

// expectLimits has the reader pass over the columns of limits.
func (r *Reader) expectLimits() {
	namesValues, namesColumn := r.settings.NamesValues, r.settings.NamesColumn
	r.settings.NamesValues = func(name string) bool { return namesValues(name) || isLimitName(name) }
	r.settings.NamesColumn = func(name string) bool { return namesColumn(name) || isLimitName(name) }
	r.withLimits = true
}

// ReadLimits reads a table with the columns symbol, min_len and max_len. If
// o.WithLimits says that it holds the weights too, it finds the symbols that a Reader does.
func ReadLimits(name string, src io.Reader, o Options) (*Limits, error) {
	r, err := NewReader(o)
	if err != nil {
		return nil, err
	}
	if !o.WithLimits {
		r.expectLimits()
		r.settings.Noun = "limit"
		r.settings.Hint = "; --limits needs a header with symbol, and min_len or max_len"
	}
	f, err := sheet.Load(name, src, r.settings)
	if err != nil {
		return nil, err
	}
	unread := *f
	s, err := r.cut(f)
	if err != nil && f.Separator == "" { // with every cell empty, only the header shows the columns
		*f = unread
		f.Separator = headerSeparator(f.Text)
		s, err = r.cut(f)
	}
	if err != nil {
		return nil, err
	}
	sample, err := s.Check()
	if err != nil {
		return nil, err
	}
	columns, err := limitColumns(s)
	l := &Limits{File: f, Named: true, Shared: o.WithLimits}
	if err != nil || len(sample) == 0 {
		return l, err
	}
	reading, err := r.limitsReading(s, l.Shared)
	if err != nil {
		return nil, err
	}
	l.Named = reading.Symbol != sheet.None
	if err := l.collect(s, reading, columns); err != nil {
		return nil, err
	}
	if !l.Shared { // or the weights have had the same notes
		for _, note := range f.Notes {
			o.Note(note)
		}
	}
	return l, nil
}

// headerSeparator returns the mark that sets a name of limits apart in the first line, if any does.
func headerSeparator(text string) string {
	header, _, _ := strings.Cut(text, "\n")
	for _, separator := range []string{",", "\t", ";", " "} {
		if strings.Contains(header, separator) && slices.ContainsFunc(strings.Split(header, separator), isLimitName) {
			return separator
		}
	}
	return ""
}

// limitColumns returns those of the min and the max lengths, of which one may be None.
func limitColumns(s *sheet.Sheet) ([2]int, error) {
	columns := [2]int{sheet.None, sheet.None}
	for i, name := range s.Header {
		kind := limitKind(name)
		if kind < 0 {
			continue
		}
		if columns[kind] != sheet.None {
			return columns, s.Errorf("the columns %s and %s give the same limit; drop one", quote.Short(s.Header[columns[kind]]), quote.Short(name))
		}
		columns[kind] = i
	}
	if columns == [2]int{sheet.None, sheet.None} {
		return columns, s.Errorf("has no column named min_len or max_len; --limits needs a header such as symbol,min_len,max_len")
	}
	return columns, nil
}

func (r *Reader) limitsReading(s *sheet.Sheet, shared bool) (sheet.Reading, error) {
	if shared {
		return r.chooseColumns(s)
	}
	reading := sheet.Reading{Symbol: sheet.None, Among: s.Columns(s.Sample())}
	others := sheet.Filter(reading.Among, func(p column) bool { return !isLimitName(p.Name) && !NamesWeights(p.Name) })
	candidates := others
	if named := bestNamed(others, symbolNaming); len(named) > 0 {
		candidates = named
	}
	candidates = sheet.Prefer(candidates, column.HasText)
	switch len(candidates) {
	case 0:
	case 1:
		reading.Symbol = candidates[0].Index
	default:
		return reading, s.Errorf("columns %s could each be the symbols; name one of them symbol", sheet.ListColumns(candidates))
	}
	if leftOut := sheet.Filter(without(others, reading.Symbol), func(p column) bool { return p.Numbers > 0 }); len(leftOut) > 0 {
		s.Notef("left out %s; limits are read from min_len and max_len", sheet.ListColumns(leftOut))
	}
	reading.Values = limitIndexes(reading.Among)
	for _, p := range without(reading.Among, reading.Symbol) {
		reading.Values = append(reading.Values, p.Index) // accounted for above
	}
	return reading, nil
}

func limitIndexes(all []column) (indexes []int) {
	for _, p := range all {
		if isLimitName(p.Name) {
			indexes = append(indexes, p.Index)
		}
	}
	return indexes
}

func (l *Limits) collect(s *sheet.Sheet, reading sheet.Reading, columns [2]int) error {
	_, escaped := escapedKind(s.ColumnName(reading.Symbol))
	return s.Each(reading, func(r sheet.Row, symbol string) (err error) {
		if escaped {
			symbol, err = unescape(symbol)
		}
		shortest, minErr := parseLimit("min_len", r.Text(columns[0]))
		longest, maxErr := parseLimit("max_len", r.Text(columns[1]))
		if err := cmp.Or(err, minErr, maxErr); err != nil {
			return s.ErrorAt(r.At, "%w", err)
		}
		if longest > 0 && shortest > longest {
			return s.ErrorAt(r.At, "the min_len %d is above the max_len %d", shortest, longest)
		}
		l.Rows = append(l.Rows, Limit{At: r.At, Symbol: symbol, Min: shortest, Max: longest})
		return nil
	})
}

// wholeNumeral is also how a column of floats prints one, as it does once a cell is empty.
var wholeNumeral = regexp.MustCompile(`^\+?(\d+)([.,]0{1,2})?$`)

func parseLimit(column, text string) (length int, err error) {
	text = strings.TrimSpace(text)
	digits := text
	if !number.AllDigits(text) {
		if number.IsPlaceholder(text) {
			return 0, nil
		}
		digits = wholeNumeral.ReplaceAllString(text, "$1")
	}
	for i := range len(digits) {
		length = 10*length + int(digits[i]-'0')
		if !number.IsDigit(digits[i]) || length > math.MaxUint16 {
			return 0, fmt.Errorf("the %s %s is not a whole number from 0 to %d; an empty cell or 0 is no limit", column, quote.Short(text), math.MaxUint16)
		}
	}
	return length, nil
}
