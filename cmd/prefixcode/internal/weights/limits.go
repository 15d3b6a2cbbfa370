package weights

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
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

var limitName = regexp.MustCompile(`^(min|max)(imum)? ?(lens?|lengths?)$`)

func isLimitName(name string) bool { return limitName.MatchString(strings.Join(NameWords(name), " ")) }

func (r *Reader) holdsLimits(p column) bool { return r.withLimits && isLimitName(p.Name) }

// ReadLimits reads a table with the columns symbol, min_len and max_len. If
// o.WithLimits says that it holds the weights too, it finds the symbols that a Reader does.
func ReadLimits(name string, src io.Reader, o Options) (*Limits, error) {
	l := &Limits{Named: true, Shared: o.WithLimits}
	o.WithLimits = true
	r, err := NewReader(o)
	if err != nil {
		return nil, err
	}
	if !l.Shared {
		r.settings.Noun = "limit"
		r.settings.Hint = "; --limits needs a header with symbol, and min_len or max_len"
	}
	l.File, err = sheet.Load(name, src, r.settings)
	if err != nil {
		return nil, err
	}
	if err := l.read(r); err != nil {
		return nil, err
	}
	if !l.Shared { // or the weights have had the same notes
		l.File.Tell(o.Note)
	}
	return l, nil
}

func (l *Limits) read(r *Reader) error {
	unread := *l.File
	s, err := r.cut(l.File)
	if err != nil && l.File.Separator == "" { // with every cell empty, only the header shows the columns
		*l.File = unread
		l.File.Separator = headerSeparator(unread.Text)
		s, err = r.cut(l.File)
	}
	if err != nil {
		return err
	}
	sample, sampleErr := s.Check()
	shortest, minErr := limitColumn(s, "min")
	longest, maxErr := limitColumn(s, "max")
	if shortest == sheet.None && longest == sheet.None {
		minErr = s.Errorf("has no column named min_len or max_len; --limits needs a header such as symbol,min_len,max_len")
	}
	if err := cmp.Or(sampleErr, minErr, maxErr); err != nil || len(sample) == 0 {
		return err
	}
	choose := r.chooseLimitSymbols
	if l.Shared {
		choose = r.chooseColumns
	}
	reading, err := choose(s, sample)
	if err != nil {
		return err
	}
	l.Named = reading.Symbol != sheet.None
	return l.collect(s, reading, shortest, longest)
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

// limitColumn returns the column of the "min" or of the "max" lengths, or None.
func limitColumn(s *sheet.Sheet, bound string) (int, error) {
	namesBound := func(name string) bool { return isLimitName(name) && strings.HasPrefix(NameWords(name)[0], bound) }
	var err error
	if names := sheet.Filter(s.Header, namesBound); len(names) > 1 {
		err = s.Errorf("the columns %s and %s give the same limit; drop one", quote.Short(names[0]), quote.Short(names[1]))
	}
	return slices.IndexFunc(s.Header, namesBound), err
}

// chooseLimitSymbols is chooseColumns for a table that need have no weights.
func (r *Reader) chooseLimitSymbols(s *sheet.Sheet, sample []sheet.Row) (sheet.Reading, error) {
	reading := sheet.Reading{Among: s.Columns(sample)}
	others := sheet.Without(reading.Among, func(p column) bool { return r.holdsLimits(p) || NamesWeights(p.Name) })
	candidates := sheet.Prefer(bestNamed(others, NamesSymbols, unnamed), column.HasText)
	if len(candidates) > 1 {
		return reading, s.Errorf("columns %s could each be the symbols; name one of them symbol", sheet.ListColumns(candidates))
	}
	reading.Symbol = sheet.FirstIndex(candidates)
	if leftOut := sheet.Filter(except(others, reading.Symbol), func(p column) bool { return p.Numbers > 0 }); len(leftOut) > 0 {
		s.Notef("left out %s; limits are read from min_len and max_len", sheet.ListColumns(leftOut))
	}
	// The other columns are accounted for above, so they count as read.
	reading.Values = sheet.Indexes(append(sheet.Filter(reading.Among, r.holdsLimits), except(reading.Among, reading.Symbol)...))
	return reading, nil
}

func (l *Limits) collect(s *sheet.Sheet, reading sheet.Reading, minColumn, maxColumn int) error {
	_, escaped := escapedKind(s.ColumnName(reading.Symbol))
	return s.Each(reading, func(r sheet.Row, symbol string) (err error) {
		if escaped {
			symbol, err = unescape(symbol)
		}
		shortest, minErr := parseLimit("min_len", r.Text(minColumn))
		longest, maxErr := parseLimit("max_len", r.Text(maxColumn))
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

// parseLimit also takes 4.0, as a column of floats prints it once a cell is empty.
func parseLimit(column, text string) (int, error) {
	text = strings.TrimSpace(text)
	whole, fraction, _ := strings.Cut(strings.ReplaceAll(text, ",", "."), ".")
	length, err := strconv.ParseUint(strings.TrimPrefix(whole, "+"), 10, 16)
	isWhole := err == nil && slices.Contains([]string{"", "0", "00"}, fraction)
	if !isWhole && !number.IsPlaceholder(text) {
		return 0, fmt.Errorf("the %s %s is not a whole number from 0 to %d; an empty cell or 0 is no limit", column, quote.Short(text), math.MaxUint16)
	}
	return int(length), nil
}
