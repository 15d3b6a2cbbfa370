package weights

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
)

// Options settle what a Reader would otherwise detect. An empty field is detected.
type Options struct {
	WeightColumn string       // a header name or a 1-based number
	SymbolColumn string       // likewise, or "none" for weights without symbols
	Separator    string       // one character, or tab, space, comma, semicolon, pipe or colon
	Decimal      string       // "." or ",", or point or comma
	Encoding     string       // utf-8, utf-16le, windows-1251, shift_jis and so on
	Header       string       // yes or no
	Note         func(string) // told what was assumed, skipped or added up
}

// settings are Options after checking.
type settings struct {
	weightColumn, symbolColumn string
	noSymbols                  bool
	separator                  string
	decimal                    byte
	encoding                   encoding.Encoding
	hasHeader, noHeader        bool
	note                       func(string)
}

var separatorNames = map[string]string{
	"tab": "\t", `\t`: "\t", "space": " ", "spaces": " ", "whitespace": " ",
	"comma": ",", "semicolon": ";", "pipe": "|", "colon": ":",
}

func (o Options) check() (settings, error) {
	s := settings{weightColumn: o.WeightColumn, symbolColumn: o.SymbolColumn, separator: o.Separator, note: o.Note}
	if s.note == nil {
		s.note = func(string) {}
	}
	if s.symbolColumn == "none" {
		s.symbolColumn, s.noSymbols = "", true
	}
	if named, ok := separatorNames[strings.ToLower(o.Separator)]; ok {
		s.separator = named
	}
	if utf8.RuneCountInString(s.separator) > 1 || strings.ContainsAny(s.separator, "\"\r\n0123456789") {
		return s, fmt.Errorf("--separator %s: give one character other than a digit, a quote or a line end, or tab or space", quote(o.Separator))
	}
	switch strings.ToLower(o.Decimal) {
	case "":
	case ".", "point", "dot", "period":
		s.decimal = '.'
	case ",", "comma":
		s.decimal = ','
	default:
		return s, fmt.Errorf("--decimal %s: give point or comma", quote(o.Decimal))
	}
	switch strings.ToLower(o.Header) {
	case "":
	case "yes", "true":
		s.hasHeader = true
	case "no", "false":
		s.noHeader = true
	default:
		return s, fmt.Errorf("--header %s: give yes or no", quote(o.Header))
	}
	var err error
	if o.Encoding != "" {
		s.encoding, err = encodingNamed(o.Encoding)
	}
	return s, err
}

// namesColumns reports whether the user has said that the input has columns.
func (s settings) namesColumns() bool { return s.weightColumn != "" || s.symbolColumn != "" }
