package codebook

import (
	"bufio"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/token"
)

const (
	savedFormat  = "prefixcode"
	savedVersion = 1
)

// savedHeader is all of a saved code but its symbols. docs/formats.md specifies it.
type savedHeader struct {
	Format      string      `json:"format"`
	Version     int         `json:"version"`
	Radix       int         `json:"radix"`
	Alphabet    string      `json:"alphabet,omitempty"`
	Count       string      `json:"count,omitempty"`
	Rules       Rules       `json:"constraints"`
	Cost        json.Number `json:"cost,omitempty"`
	Approximate bool        `json:"approximate,omitempty"`
	Gap         float64     `json:"gap,omitempty"`
	Bits        []int       `json:"jpeg_bits,omitempty"`
	Huffval     []int       `json:"jpeg_huffval,omitempty"`
}

// Save writes the codebook as JSON, a symbol to a line.
func (b *Codebook) Save(w *bufio.Writer) error {
	header := savedHeader{
		Format: savedFormat, Version: savedVersion, Radix: b.Code.Radix(), Alphabet: b.Rules.Alphabet,
		Rules: b.Rules, Cost: json.Number(DecimalText(b.Cost)), Approximate: b.Approximate,
	}
	header.Rules.Radix, header.Rules.Alphabet = nil, ""
	if gap := b.Gap(); gap != nil {
		header.Gap = roundedUp(gap)
	}
	header.Bits, header.Huffval = b.JPEGLists()
	if b.Table.Kind != token.None {
		header.Count = b.Table.Kind.String()
	}
	text, err := json.MarshalIndent(header, "", "  ")
	if err != nil {
		return err
	}
	w.WriteString(strings.TrimSuffix(string(text), "\n}") + ",\n  \"symbols\": [")
	for i := range b.Code.Len() {
		if i > 0 {
			w.WriteByte(',')
		}
		if _, err := w.Write(b.appendSavedRow(w.AvailableBuffer(), i)); err != nil {
			return err
		}
	}
	_, err = w.WriteString("\n  ]\n}\n")
	return err
}

func (b *Codebook) appendSavedRow(line []byte, i int) []byte {
	line = append(line, "\n    {"...)
	switch {
	case b.Table.Symbols == nil:
	case utf8.ValidString(b.Name(i)):
		line = append(line, `"symbol": `...)
		line = appendJSONString(line, b.Name(i))
		line = append(line, ", "...)
	default:
		line = fmt.Appendf(line, `"symbol_base64": "%s", `, base64.StdEncoding.EncodeToString([]byte(b.Name(i))))
	}
	if b.Numbers != nil {
		line = fmt.Appendf(line, `"number": %d, `, b.Numbers[i])
	}
	line = append(line, `"weight": `...)
	line = append(line, b.Table.WeightText(i)...)
	line = append(line, `, "length": `...)
	line = strconv.AppendInt(line, int64(b.Code.Length(i)), 10)
	line = append(line, `, "codeword": `...)
	line = appendJSONString(line, b.Codeword(i))
	return append(line, '}')
}

// appendJSONString escapes all that is not printable, which encoding/json does
// not: it would pass C1 controls and direction overrides on to a terminal.
func appendJSONString(dst []byte, text string) []byte {
	plain := 0
	for plain < len(text) && ' ' <= text[plain] && text[plain] <= '~' && text[plain] != '"' && text[plain] != '\\' {
		plain++
	}
	dst = append(dst, '"')
	dst = append(dst, text[:plain]...)
	for _, r := range text[plain:] {
		switch short := strings.IndexRune("\"\\\n\r\t", r); {
		case short >= 0:
			dst = append(dst, '\\', `"\nrt`[short])
		case strconv.IsPrint(r):
			dst = utf8.AppendRune(dst, r)
		default:
			for _, unit := range utf16.AppendRune(nil, r) {
				dst = fmt.Appendf(dst, `\u%04x`, unit)
			}
		}
	}
	return append(dst, '"')
}
