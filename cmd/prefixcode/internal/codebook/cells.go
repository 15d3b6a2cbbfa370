package codebook

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/number"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/quote"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/sheet"
)

// Here is what the cells of a table show by themselves.

// groupMarks are what specifications put between the bytes of a codeword.
var groupMarks = strings.NewReplacer("|", "", " ", "", "_", "")

// digitsOf returns a cell as the spelling would write it.
func (t *tableReader) digitsOf(cell string) string {
	cell = quote.FromCell(cell)
	if !strings.Contains(t.Rules.Alphabet, " ") {
		cell = strings.TrimSpace(cell)
	}
	if t.spelling.Radix() == 2 && t.Rules.Alphabet == "" && !number.AllDigits(cell) {
		return groupMarks.Replace(strings.TrimPrefix(cell, "0b"))
	}
	return cell
}

func (t *tableReader) isCodeword(cell string) bool {
	digits, err := t.spelling.Parse(t.digitsOf(cell))
	if err != nil || len(digits) == 0 {
		return false
	}
	isName := len(cell) >= 3 && namesColumn(cell)
	return !isName && !strings.Contains(strings.TrimSpace(cell), "  ")
}

func isHex(text string) bool {
	_, err := strconv.ParseUint(strings.TrimSpace(text), 0, 64)
	return err == nil
}

// hasColumns tells a table whose symbols are numerals from a wrapped list.
func (t *tableReader) hasColumns(sample []sheet.Row) bool {
	width := len(sample[0].Cells)
	if !sheet.Every(sample, func(r sheet.Row) bool { return len(r.Cells) == width }) || !sheet.ColumnOf(sample, 0).AllDistinct() {
		return false
	}
	if width != 3 {
		return width == 2
	}
	second, third := sheet.ColumnOf(sample, 1), sheet.ColumnOf(sample, 2)
	return t.agreement(second, third) == len(sample) || t.agreement(third, second) == len(sample)
}

// agreement counts the rows in which one column gives the length of the other.
func (t *tableReader) agreement(lengths, codewords column) (rows int) {
	for row, text := range lengths.Texts {
		digits := t.digitsOf(codewords.Texts[row])
		length := utf8.RuneCountInString(digits)
		if parsed, err := t.spelling.Parse(digits); err == nil {
			length = len(parsed)
		}
		if text == strconv.Itoa(length) && lengths.Index != codewords.Index {
			rows++
		}
	}
	return rows
}

func (t *tableReader) holdsCodewords(c column) bool {
	return !c.IsBlank() && sheet.Every(c.Texts, func(text string) bool { return t.isCodeword(text) || number.IsPlaceholder(text) })
}

func isHexColumn(p column) bool {
	return sheet.Every(p.Texts, func(text string) bool { return strings.HasPrefix(text, "0x") })
}

// lookLikeCodewords is false for flags of 0 and 1, and for numbers that any radix above 2 could spell.
func (t *tableReader) lookLikeCodewords(p column) bool {
	return t.holdsCodewords(p) && p.Distinct > p.Rows/2 && slices.ContainsFunc(p.Texts, func(text string) bool {
		return len(text) > 1 && (t.spelling.Radix() == 2 || text[0] == '0' || !number.Is(text))
	})
}
