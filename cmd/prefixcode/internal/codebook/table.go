package codebook

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/memory"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/number"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/quote"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/sheet"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/token"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/weights"
)

var errNoCode = errors.New("there is no code in it")

// A tableReader makes listings from the cells of a sheet.
type tableReader struct {
	*sheet.Sheet
	sheet.Reading
	LoadOptions
	columns
	spelling Spelling
}

func (t *tableReader) subject() sheet.Subject {
	return sheet.Subject{
		Noun: "code",
		Flags: sheet.Options{
			ValueColumn: "--code-column", SymbolColumn: "--code-symbol-column",
			Separator: "--code-separator", Encoding: "--code-encoding", Header: "--code-header",
		},
		IsValue:     func(text string) bool { return number.Is(text) || isHex(text) || t.isCodeword(text) },
		NamesValues: func(name string) bool { return roleOf(name) != noRole },
		NamesColumn: namesColumn,
		HasColumns:  t.hasColumns,
		Continues: func(value, field string) bool { // bits in groups of four or eight
			group := value[strings.LastIndexByte(value, ' ')+1:]
			return (len(group) == 4 || len(group) == 8) && len(field) <= len(group) && strings.Trim(group+field, "01") == ""
		},
	}
}

func (t *tableReader) read(f *sheet.File) ([]*Listing, error) {
	if strings.Contains(f.Text, "\naverage length ") && strings.Contains(f.Text, "\nKraft sum ") {
		return nil, f.Errorf("this is the table that build prints for people; save the code with --output json or csv")
	}
	listings, err := readJPEGLists(f)
	if listings != nil || err != nil {
		return listings, err
	}
	t.Sheet, err = cut(f)
	if err != nil {
		return nil, err
	}
	sample, err := t.Sheet.Check()
	if err != nil || len(sample) == 0 {
		return nil, cmp.Or(err, f.Errorf("%w", errNoCode))
	}
	if err := t.chooseColumns(sample); err != nil {
		return nil, err
	}
	l, err := t.collect()
	return []*Listing{l}, err
}

// CSVHeader starts the CSV that build writes.
const CSVHeader = "symbol,weight,length,codeword"

var rfcRow = regexp.MustCompile(`^.{0,12}\( *(\d+)\) +(\|[01|]+) +([0-9a-f]+) +\[ *(\d+)\]\s*$`)

// cut knows two layouts that need no judging: our own CSV, and that of HPACK's table in RFC 7541.
func cut(f *sheet.File) (*sheet.Sheet, error) {
	if strings.HasPrefix(f.Text, CSVHeader) && f.Separator == "" && !f.NoHeader {
		return f.CSV(), nil
	}
	top := f.TopLines()
	rows := sheet.Filter(top, func(l sheet.Line) bool { return rfcRow.MatchString(l.Text) })
	if 2*len(rows) <= len(top) || f.Separator != "" {
		return f.Read(top)
	}
	s := f.Cut(rows[0].At, func(cells []sheet.Cell, line *sheet.Line) []sheet.Cell {
		texts := rfcRow.FindStringSubmatch(line.Text)
		if texts == nil && strings.Contains(line.Text, "|") {
			texts = []string{line.Text, line.Text} // a damaged row, unlike a page's heading
		}
		for _, text := range texts[min(1, len(texts)):] {
			cells = append(cells, sheet.Cell{Text: text})
		}
		return cells
	})
	s.Header = []string{"symbol", "codeword", "hex", "length"}
	s.Exact = true
	return s, nil
}

// An attempt is a listing as one choice of columns gives it, or its first fault.
type attempt struct {
	*Listing
	columns
	err error
}

// collect reads the rows. A column that could be lengths or codewords is read both ways at once.
func (t *tableReader) collect() (*Listing, error) {
	table := new(weights.Table)
	start := func() *attempt {
		return &attempt{columns: t.columns, Listing: &Listing{Table: table, Spelling: t.spelling, Rules: Rules{Radix: t.Rules.Radix, Alphabet: t.Rules.Alphabet}}}
	}
	attempts := []*attempt{start()}
	if t.either != none {
		attempts = append(attempts, start())
		attempts[0].length, attempts[1].codeword = t.either, t.either
	}
	rows := 0
	err := t.Each(t.Reading, func(r sheet.Row, symbol string) error {
		if !t.Source {
			symbol = quote.FromCell(symbol)
		}
		if t.Symbol != none {
			table.Symbols = append(table.Symbols, symbol)
		}
		for _, a := range attempts {
			if a.err == nil {
				a.err = t.addRow(a, r, rows)
			}
		}
		rows++
		return roomFor(rows, 1)
	})
	if rows == 0 && err == nil { // each was a comment, or the header again
		return nil, t.Errorf("%w", errNoCode)
	}
	if len(attempts) == 1 {
		return attempts[0].Listing, cmp.Or(attempts[0].err, err)
	}
	if err != nil {
		return nil, err
	}
	return t.lengthsOrCodewords(attempts[0], attempts[1])
}

// roomFor refuses too many rows. It asks for memory once in a while, for what has just been added.
func roomFor(rows, added int) error {
	const step, rowBytes = 1 << 18, 100
	if rows > token.MaxSymbols {
		return token.ErrTooMany
	}
	if rows/step == (rows-added)/step {
		return nil
	}
	return memory.Reserve(rowBytes * int64(rows))
}

// lengthsOrCodewords goes by which reading can be read at all, or by which gives
// a code. Lengths made only of zeros and ones are unusual, so that code must be complete.
func (t *tableReader) lengthsOrCodewords(lengths, codewords *attempt) (*Listing, error) {
	switch {
	case lengths.err != nil && codewords.err != nil:
		return nil, fmt.Errorf("as lengths, %w; as codewords, %w", lengths.err, codewords.err)
	case lengths.err != nil:
		return codewords.Listing, codewords.err
	}
	rows, longest := len(lengths.Lengths), slices.Max(lengths.Lengths)
	if codewords.err != nil {
		if looksLikeBits(lengths.Listing) {
			return nil, fmt.Errorf("%w; if the numbers are lengths, give --as lengths", codewords.err)
		}
		if longest > max(64, rows) {
			t.Notef("read the numbers as lengths, up to %d; if they are weights, they go with --weights or build", longest)
		}
		return lengths.Listing, nil
	}
	_, err := codewords.Code()
	switch {
	case lengths.isComplete():
		return lengths.Listing, nil
	case err != nil && longest < 100:
		return nil, t.Errorf("the numbers could be lengths or codewords; give --as lengths or --as codewords")
	case rows == 2 || !codewords.isComplete(): // a longer complete code is no accident
		t.Notef("read the numbers as codewords; --as lengths reads them as lengths")
	}
	return codewords.Listing, nil
}

func (l *Listing) isComplete() bool {
	code, err := l.Code()
	return err == nil && code.Complete()
}

// looksLikeBits reports whether lengths are more likely to be binary codewords with a slip in them.
func looksLikeBits(l *Listing) bool {
	others := sheet.Count(l.Lengths, func(length int) bool { return strings.Trim(strconv.Itoa(length), "01") != "" })
	longest := slices.Max(l.Lengths)
	tooLong := longest >= 100 || longest > 11 && len(l.Lengths) < 20
	return 2*others <= len(l.Lengths) && tooLong && !l.isComplete()
}

const maxLength = 65535

// wholeNumber also takes 3.0 and 3E+00, which a spreadsheet may write. A leading zero marks a codeword.
func wholeNumber(cell string, most int, noun string) (int, error) {
	cell = strings.TrimSpace(cell)
	n, err := number.Parse(cell, '.')
	isWhole := err == nil && n.IsWhole()
	isPadded := len(cell) > 1 && cell[0] == '0' && number.AllDigits(cell)
	if !isWhole || n.Digits > uint64(most) || isPadded {
		return 0, fmt.Errorf("%s is not a %s from 0 to %d", quote.Short(cell), noun, most)
	}
	return int(n.Digits), nil
}

// addRow adds the row that has so many before it.
func (t *tableReader) addRow(a *attempt, r sheet.Row, before int) (err error) {
	length := a.firstLength + before
	if a.length != none {
		length, err = wholeNumber(r.Text(a.length), maxLength, "length")
	}
	switch {
	case err != nil:
	case a.count != none:
		err = a.addCount(r.Text(a.count), length)
	case a.codeword == none && a.hex == none:
		a.Lengths = append(a.Lengths, length)
	default:
		err = t.addCodeword(a, r, length)
	}
	if err != nil {
		return t.ErrorAt(r.At, "%w", err)
	}
	return nil
}

func (a *attempt) addCount(cell string, length int) error {
	count, err := wholeNumber(cell, token.MaxSymbols, "count")
	if err != nil {
		return err
	}
	if err := roomFor(len(a.Lengths)+count, count); err != nil {
		return err
	}
	if length > maxLength {
		return fmt.Errorf("there are counts for more than %d lengths", maxLength)
	}
	a.Lengths = append(a.Lengths, slices.Repeat([]int{length}, count)...)
	return nil
}

func (t *tableReader) addCodeword(a *attempt, r sheet.Row, length int) error {
	text := t.digitsOf(r.Text(a.codeword))
	stated := a.length != none
	switch {
	case stated && length == 0 && (a.codeword == none || number.IsPlaceholder(text) && !t.isCodeword(text)):
		text = ""
	case a.codeword == none:
		value, err := strconv.ParseUint(strings.TrimPrefix(strings.ToLower(strings.TrimSpace(r.Text(a.hex))), "0x"), 16, 64)
		if err != nil {
			return fmt.Errorf("%s is not a hexadecimal codeword", quote.Short(r.Text(a.hex)))
		}
		text = fmt.Sprintf("%0*b", length, value)
	case r.Cell(a.codeword).Absent:
		return errors.New("the codeword is missing")
	}
	digits, err := t.spelling.Parse(text)
	if err != nil {
		return fmt.Errorf("%w; --radix or --alphabet says what the digits are", err)
	}
	if stated && length != len(digits) {
		return errLengthDiffers(text, len(digits), length)
	}
	a.Lengths = append(a.Lengths, len(digits))
	a.Codewords = append(a.Codewords, digits)
	return nil
}
