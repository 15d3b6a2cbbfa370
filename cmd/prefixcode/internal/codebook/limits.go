package codebook

import (
	"errors"
	"math"
	"regexp"
	"slices"
	"strconv"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/quote"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/sheet"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/token"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/weights"
)

// Limits are each symbol's shortest and longest length: by row, or under a format by its number there.
type Limits struct {
	Min []int `json:"min_len,omitempty"`
	Max []int `json:"max_len,omitempty"`
}

// Spread returns limits by row at the places that numbers gives the rows.
func (l *Limits) Spread(numbers []int) *Limits {
	spread := func(list []int) []int { return Spread(list[:min(len(list), len(numbers))], numbers) }
	return &Limits{spread(l.Min), spread(l.Max)}
}

// forEveryByte moves the limits of a table's rows to those of withEveryByte.
func (l *Limits) forEveryByte(t *weights.Table) *Limits {
	numbers, ok := ByByte.Numbers(t)
	if l == nil || !ok {
		return l
	}
	moved := l.Spread(numbers)
	padded := func(list []int) []int { return append(list, make([]int, 256-len(list))...) }
	return &Limits{padded(moved.Min), padded(moved.Max)}
}

// Alphabet returns the table with the rows that the rules add to it before solving.
func Alphabet(t *weights.Table, rules Rules) *weights.Table {
	if rules.KeepZeros && t.Kind == token.Bytes && rules.For == "" {
		return withEveryByte(t)
	}
	return t
}

// A binder finds the place in Limits of each symbol that a file names.
type binder struct {
	table     *weights.Table
	format    prefixcode.Format
	placement Placement // under a format
	rowOf     map[string]int
}

// notCoded is the place of a byte that did not occur.
const notCoded = -3

// BindLimits matches the rows of a file to the symbols of a table. Under a
// format, numbers may give the rows' own; nil has them placed as usual.
func BindLimits(file *weights.Limits, t *weights.Table, format string, numbers []int) (*Limits, error) {
	b := binder{table: t, format: prefixcode.Format(format)}
	if format != "" {
		var err error
		b.placement, err = Place(t, format)
		if err != nil && numbers == nil {
			return nil, err
		}
		if numbers != nil {
			b.placement.Numbers = numbers
		}
	}
	if !file.Named && !b.fitsByPosition(len(file.Rows)) {
		return nil, file.File.Errorf("has %s and no column of symbols, for %s; add the column, or write 0 for no limit",
			sheet.Counted(len(file.Rows), "row"), sheet.Counted(t.Len(), "symbol"))
	}
	size := t.Len()
	if format != "" {
		size = math.MaxUint16 + 1
	}
	l := &Limits{make([]int, size), make([]int, size)}
	taken := make([]bool, size)
	for i, row := range file.Rows {
		if file.Shared && row.Min == 0 && row.Max == 0 {
			continue
		}
		place := b.placeOfRow(i)
		if file.Named {
			place = b.place(row.Symbol, i)
		} else {
			row.Symbol = strconv.Itoa(i)
		}
		switch {
		case place == notCoded, place < 0 && file.Shared: // a code may lack a symbol that has no weight
			continue
		case place < 0 || place >= size:
			return nil, file.File.ErrorAt(row.At, "the symbol %s is not %s", quote.Short(row.Symbol), b.known())
		case taken[place]:
			return nil, file.File.ErrorAt(row.At, "the symbol %s has limits on an earlier line too", quote.Short(row.Symbol))
		}
		l.Min[place], l.Max[place] = row.Min, row.Max
		taken[place] = true
	}
	return &Limits{b.trim(l.Min), b.trim(l.Max)}, nil
}

// trim drops what need not be said.
func (b *binder) trim(list []int) []int {
	end := len(list)
	for end > 0 && list[end-1] == 0 {
		end--
	}
	if b.format == "" && end > 0 {
		return list
	}
	return list[:end]
}

// fitsByPosition lets a format's unused symbols make up a difference.
func (b *binder) fitsByPosition(rows int) bool {
	t := b.table
	if b.format == "" || rows == t.Len() {
		return rows == t.Len()
	}
	if rows > t.Len() {
		return t.Symbols == nil
	}
	return t.Floats == nil && slices.Max(t.Weights[rows:]) == 0
}

func (b *binder) placeOfRow(row int) int {
	if row < len(b.placement.Numbers) {
		return b.placement.Numbers[row]
	}
	return row
}

// place takes the row at which the symbol stands if the file is in the table's order.
func (b *binder) place(symbol string, likelyRow int) int {
	t := b.table
	if row, found := b.row(symbol, likelyRow); found {
		return b.placeOfRow(row)
	}
	if value := byteNumber(symbol); t.Kind == token.Bytes && value != noNumber {
		if row, found := b.row(ByByte.name(value), 0); found {
			return b.placeOfRow(row)
		}
		if !codesBytes(b.format) || b.format == "" {
			return notCoded
		}
		return b.inFormat(value)
	}
	number := b.placement.Numbering.numberIn(b.format, symbol)
	switch {
	case number == afterLast:
		return slices.Max(append(slices.Clip(b.placement.Numbers), 2))
	case b.format == "" && t.Symbols == nil:
		return number
	case b.format == "", b.placement.Numbering == ByRow && t.Symbols != nil && namedNumber(b.format, symbol) == noNumber:
		return noNumber
	}
	return b.inFormat(number)
}

// inFormat asks the library, which knows each format's last symbol.
func (b *binder) inFormat(number int) int {
	if number < 0 || number > math.MaxUint16 {
		return noNumber
	}
	if _, err := prefixcode.Lengths(append(make([]uint8, number), 1), prefixcode.For(b.format)); err != nil {
		return noNumber
	}
	return number
}

func (b *binder) row(symbol string, likely int) (row int, found bool) {
	symbols := b.table.Symbols
	if likely < len(symbols) && symbols[likely] == symbol {
		return likely, true
	}
	if b.rowOf == nil {
		b.rowOf = make(map[string]int, len(symbols))
		for row, symbol := range symbols {
			b.rowOf[symbol] = row
		}
	}
	row, found = b.rowOf[symbol]
	return row, found
}

// byteNumber reads a character, or else a numeral, so 7 is the digit and 07 or 0x07 the bell.
func byteNumber(symbol string) int {
	number := characterNumber(symbol)
	if number == noNumber {
		number = ByNumeral.numberIn("", symbol)
	}
	if number > math.MaxUint8 {
		return noNumber
	}
	return number
}

// known says what a symbol may be.
func (b *binder) known() string {
	switch {
	case b.format != "":
		return "in the table, and has no number in " + string(b.format)
	case b.table.Kind == token.Bytes:
		return `a byte; write it as A, \n, 65 or 0x41`
	case b.table.Symbols == nil:
		return "in the list, whose " + sheet.Counted(b.table.Len(), "symbol") + " count from 0"
	}
	return "in the table"
}

var symbolInMessage = regexp.MustCompile(`\bsymbol \d+`)

// A namedError is one of the library's with the names of the symbols in place of their numbers.
type namedError struct {
	error
	message string
}

func (e namedError) Error() string { return e.message }
func (e namedError) Unwrap() error { return e.error }

// WithNames names the symbols in an error about limits. Under a format, numbers has that of each row.
func WithNames(err error, t *weights.Table, numbers []int) error {
	if !errors.Is(err, prefixcode.ErrInfeasible) || t.Symbols == nil {
		return err
	}
	return namedError{err, symbolInMessage.ReplaceAllStringFunc(err.Error(), func(mention string) string {
		row, _ := strconv.Atoi(mention[len("symbol "):]) // the pattern has only digits
		if numbers != nil {
			row = slices.Index(numbers, row)
		}
		if row < 0 || row >= len(t.Symbols) {
			return mention
		}
		return "symbol " + quote.Short(t.Symbols[row])
	})}
}
