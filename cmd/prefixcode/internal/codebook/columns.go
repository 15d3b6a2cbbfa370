package codebook

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// columns are the places of what a table of a code may hold, or −1.
type columns struct{ symbol, length, codeword, hex, huffval int }

func (c columns) none() bool { return c.length < 0 && c.codeword < 0 && c.huffval < 0 }

// named returns how many columns a header names, or 0 if none of them holds the code.
func (c columns) named() (n int) {
	for _, column := range []int{c.symbol, c.length, c.codeword, c.hex, c.huffval} {
		if column >= 0 && !c.none() {
			n++
		}
	}
	return n
}

// findColumns reads a header.
func findColumns(header record) columns {
	find := func(names ...string) int {
		for _, name := range names {
			if column := slices.IndexFunc(header.cells, func(cell string) bool {
				return name == strings.Map(func(r rune) rune {
					if !unicode.IsLetter(r) {
						return -1
					}
					return unicode.ToLower(r)
				}, cell)
			}); column >= 0 {
				return column
			}
		}
		return -1
	}
	c := columns{
		symbol:   find("symbol", "sym", "char", "character", "letter", "word", "token", "byte", "value", "name", "table"),
		length:   find("length", "lengths", "len", "codelength", "codelen", "size", "nbits", "bitlength", "bitsto"),
		codeword: find("codeword", "codewords", "codebits", "code", "codes", "huffmancode", "binary"),
		hex:      find("codehex", "hex"),
		huffval:  find("huffval"),
	}
	if bits := find("bits"); c.length < 0 && (c.codeword >= 0 || c.hex >= 0 || c.huffval >= 0) {
		c.length = bits
	} else if c.codeword < 0 && c.length >= 0 && c.huffval < 0 {
		c.codeword = bits
	} else if c.none() && bits >= 0 {
		c.length, c.codeword = bits, bits // either; see eitherColumn
	}
	return c
}

// guessColumns takes a table with no header. Where the length and the codeword are the same column, it may be either.
func guessColumns(text string, records []record) ([]record, columns, error) {
	width, rows := usualWidth(records)
	even := rows == len(records) && rows > 1
	symbols := make(map[string]bool)
	for _, r := range records {
		symbols[r.cell(0)] = true
	}
	numbersOnly := strings.Trim(text, "0123456789,;[] \t\r\n") == ""
	_, notNumber := strconv.ParseFloat(records[0].cell(0), 64)
	named := len(records) > 1 || notNumber != nil // one line of numbers is a list, even with a bad one in it
	switch c := (columns{symbol: 0, length: 1, codeword: 1, hex: -1}); {
	case width == 1 && !numbersOnly:
		return records, columns{symbol: -1, hex: -1}, nil
	case width == 2 && (!numbersOnly && named || even && len(symbols) == rows):
		return records, c, nil
	case width == 3 && (!numbersOnly && named || even && len(symbols) == rows && lengthOfNext(records, 1)):
		if c.codeword = 2; !lengthOfNext(records, 1) && slices.ContainsFunc(records, func(r record) bool { return len(r.cell(1)) > len(r.cell(2)) }) {
			c.length, c.codeword = 2, 1
		}
		return records, c, nil
	case !numbersOnly:
		return nil, c, fmt.Errorf("line %d: this is neither a list of lengths nor a table headed symbol, and length or codeword", records[0].line)
	}
	records = nil
	for i, line := range strings.Split(text, "\n") {
		for number := range strings.FieldsFuncSeq(line, func(r rune) bool { return r < '0' || r > '9' }) {
			records = append(records, record{i + 1, []string{number}})
		}
	}
	return records, columns{symbol: -1, hex: -1}, nil
}

// lengthOfNext reports whether a column holds the length of the next one's cells.
func lengthOfNext(records []record, column int) bool {
	return !slices.ContainsFunc(records, func(r record) bool { return r.cell(column) != strconv.Itoa(len([]rune(r.cell(column+1)))) })
}
