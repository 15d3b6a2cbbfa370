package sheet

import (
	"cmp"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/number"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/quote"
)

// Options settle what would otherwise be detected. An empty field is detected.
type Options struct {
	ValueColumn  string // a header name or a number from 1
	SymbolColumn string // likewise, or "none" for values without symbols
	Separator    string // one character, or tab, space, comma, semicolon, pipe or colon
	Decimal      string // "." or ",", or point or comma
	Encoding     string // utf-8, utf-16le, windows-1251, shift_jis and so on
	Header       string // yes or no
}

// A Subject is what a table is about, as far as cutting it needs to know.
type Subject struct {
	Noun  string  // what messages call a value
	Flags Options // the names of the flags that set each option
	Hint  string  // ends a message about a file that is no table

	IsValue     func(text string) bool
	NamesValues func(name string) bool  // the name heads a column of values
	NamesColumn func(name string) bool  // it heads any column that is known
	HasColumns  func(sample []Row) bool // lines of nothing but values are a table, not a wrapped list
	// Continues reports whether a field belongs to the value before it, though a space parts them.
	Continues  func(value, field string) bool
	CommaMarks bool // a comma may stand inside a value
}

// Settings are a subject with its options, after checking.
type Settings struct {
	Subject
	ValueColumn, SymbolColumn string
	NoSymbols, NoList         bool
	Separator                 string
	Decimal                   byte
	HasHeader, NoHeader       bool
	encoding                  encoding.Encoding
}

var (
	separatorNames = map[string]string{
		"tab": "\t", `\t`: "\t", "space": " ", "spaces": " ", "whitespace": " ",
		"comma": ",", "semicolon": ";", "pipe": "|", "colon": ":",
	}
	decimalNames = map[string]byte{".": '.', "point": '.', "dot": '.', "period": '.', ",": ',', "comma": ','}
	answers      = map[string]bool{"yes": true, "true": true, "no": false, "false": false}
)

// For checks the options. An error names the flag.
func (o Options) For(subject Subject) (Settings, error) {
	s := Settings{Subject: subject, ValueColumn: o.ValueColumn, SymbolColumn: o.SymbolColumn}
	if s.SymbolColumn == "none" {
		s.SymbolColumn, s.NoSymbols = "", true
	}
	s.Separator = cmp.Or(separatorNames[strings.ToLower(o.Separator)], o.Separator)
	s.Decimal = decimalNames[strings.ToLower(o.Decimal)]
	s.encoding = encodingNamed(o.Encoding)
	yes, answered := answers[strings.ToLower(o.Header)]
	s.HasHeader, s.NoHeader = yes, answered && !yes
	switch {
	case utf8.RuneCountInString(s.Separator) > 1 || strings.ContainsAny(s.Separator, "\"\r\n0123456789"):
		return s, fmt.Errorf("%s %s: give one character other than a digit, a quote or a line end, or tab or space", s.Flags.Separator, quote.Short(o.Separator))
	case o.Decimal != "" && s.Decimal == 0:
		return s, fmt.Errorf("%s %s: give point or comma", s.Flags.Decimal, quote.Short(o.Decimal))
	case o.Header != "" && !answered:
		return s, fmt.Errorf("%s %s: give yes or no", s.Flags.Header, quote.Short(o.Header))
	case o.Encoding != "" && s.encoding == nil:
		return s, fmt.Errorf("%s %s: unknown; give a name such as utf-8, utf-16le, windows-1251, shift_jis or gbk", s.Flags.Encoding, quote.Short(o.Encoding))
	}
	return s, nil
}

// ColumnsGiven reports whether the user has said that the input has columns.
func (s *Settings) ColumnsGiven() bool { return s.ValueColumn != "" || s.SymbolColumn != "" }

// values counts the cells of a row that are values.
func (s *Settings) values(r Row) int {
	return Count(r.Cells, func(c Cell) bool { return s.IsValue(c.Text) })
}

// isLongName reports whether a cell is a column's name that could not as well be a letter.
func (s *Settings) isLongName(name string) bool {
	return utf8.RuneCountInString(name) > 1 && s.NamesColumn(name)
}

// isAsked reports whether a flag gives this name. A small numeral counts columns instead.
func (s *Settings) isAsked(name string) bool {
	return strings.EqualFold(name, s.ValueColumn) && name != "" && (!number.AllDigits(name) || len(name) == 4)
}
