package codebook

import (
	"bytes"
	"encoding/json"
	"strings"
	"unicode/utf8"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/memory"
)

// A savedRow is one entry of a saved code's symbols.
type savedRow struct {
	symbol, codeword []byte
	rowFields
}

type rowFields struct {
	number, length  uint16
	named, numbered bool
}

type savedSymbol struct {
	Symbol   *string `json:"symbol"`
	Base64   []byte  `json:"symbol_base64"`
	Number   *uint16 `json:"number"`
	Length   uint16  `json:"length"`
	Codeword string  `json:"codeword"`
}

func (r *savedRow) unmarshal(text []byte) error {
	var s savedSymbol
	err := json.Unmarshal(text, &s)
	*r = savedRow{s.Base64, []byte(s.Codeword), rowFields{length: s.Length, named: s.Base64 != nil}}
	if s.Symbol != nil {
		r.symbol, r.named = []byte(*s.Symbol), true
	}
	if s.Number != nil {
		r.number, r.numbered = *s.Number, true
	}
	return err
}

// scanPlain is unmarshal, ten times sooner, for the usual row at the start of text. It declines any other.
func (r *savedRow) scanPlain(text []byte) (rest []byte, ok bool) {
	for mark := byte('{'); len(text) > 0 && text[0] == mark; mark = ',' {
		var key []byte
		key, text = cutString(trimSpace(text[1:]))
		if len(text) == 0 || text[0] != ':' {
			return nil, false
		}
		text = trimSpace(text[1:])
		switch string(key) {
		case "symbol":
			r.symbol, text = cutString(text)
			r.named = true
		case "codeword":
			r.codeword, text = cutString(text)
		case "number":
			r.number, text = cutUint16(text)
			r.numbered = true
		case "length":
			r.length, text = cutUint16(text)
		case "weight":
			text = skipDecimal(text)
		default:
			return nil, false
		}
		text = trimSpace(text)
		if len(text) > 0 && text[0] == '}' {
			return text[1:], true
		}
	}
	return nil, false
}

func trimSpace(text []byte) []byte {
	for len(text) > 0 && (text[0] == ' ' || text[0] == '\n' || text[0] == '\t' || text[0] == '\r') {
		text = text[1:]
	}
	return text
}

// cutString, cutUint16 and skipDecimal decline by leaving no rest.
func cutString(text []byte) (value, rest []byte) {
	if len(text) == 0 || text[0] != '"' {
		return nil, nil
	}
	end, plain := 1, true
	for ; end < len(text) && text[end] != '"'; end++ {
		if b := text[end]; b == '\\' {
			plain = false
			end++
		} else if b < ' ' || b >= utf8.RuneSelf {
			plain = false
		}
	}
	switch {
	case end >= len(text), !plain && !utf8.Valid(text[:end]):
		return nil, nil
	case plain:
		return text[1:end], text[end+1:]
	}
	var unquoted string
	if json.Unmarshal(text[:end+1], &unquoted) != nil {
		return nil, nil
	}
	return []byte(unquoted), text[end+1:]
}

func countDigits(text []byte) (n int) {
	for n < len(text) && text[n]-'0' <= 9 {
		n++
	}
	return n
}

func cutUint16(text []byte) (value uint16, rest []byte) {
	n := countDigits(text)
	if n == 0 || n > 4 || n > 1 && text[0] == '0' {
		return 0, nil
	}
	for _, digit := range text[:n] {
		value = 10*value + uint16(digit-'0')
	}
	return value, text[n:]
}

func skipDecimal(text []byte) (rest []byte) {
	n := countDigits(text)
	if n == 0 || n > 1 && text[0] == '0' {
		return nil
	}
	if fraction, found := bytes.CutPrefix(text[n:], []byte(".")); found && countDigits(fraction) > 0 {
		return fraction[countDigits(fraction):]
	}
	return text[n:]
}

// savedRows holds rows until the end of the file, as their alphabet may come after them.
type savedRows struct {
	pages []*rowPage
	count int
	fault error // the first value of a wrong type
}

type rowPage struct {
	symbols, codewords strings.Builder
	rows               []heldRow
}

type heldRow struct {
	symbolEnd, codewordEnd int
	rowFields
}

const pageRows = 4096

func (s *savedRows) add(r *savedRow) error {
	// A row takes 24 bytes here, and its text twice over while a page grows.
	if err := memory.Reserve(24 + 2*int64(len(r.symbol)+len(r.codeword))); err != nil {
		return err
	}
	if s.count%pageRows == 0 {
		next := &rowPage{rows: make([]heldRow, 0, pageRows)}
		if s.count > 0 { // pages are much alike
			last := s.pages[len(s.pages)-1]
			next.symbols.Grow(min(last.symbols.Len()/16*17, 1<<20))
			next.codewords.Grow(min(last.codewords.Len()/16*17, 1<<20))
		}
		s.pages = append(s.pages, next)
	}
	p := s.pages[len(s.pages)-1]
	p.symbols.Write(r.symbol)
	p.codewords.Write(r.codeword)
	p.rows = append(p.rows, heldRow{p.symbols.Len(), p.codewords.Len(), r.rowFields})
	s.count++
	return nil
}
