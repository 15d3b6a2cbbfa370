package codebook

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/quote"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/weights"
)

func loadTable(text string, o LoadOptions) ([]*Listing, error) {
	if strings.Contains(text, "\naverage length ") && strings.Contains(text, "\nKraft sum ") {
		return nil, errors.New("this is the table that build prints for people; save the code with --output json or csv")
	}
	records := readRecords(text)
	if len(records) == 0 {
		return nil, errNoCode
	}
	c := findColumns(records[0])
	switch first := records[0]; {
	case c.huffval >= 0:
		return jpegListings(records[1:], c)
	case !c.none() && first.mayBeHeader():
		if records = records[1:]; c.symbol < 0 && min(uint(c.length), uint(c.codeword)) == 1 && first.cell(0) != "" {
			c.symbol = 0
		}
	case c.symbol >= 0 && first.mayBeHeader():
		return nil, fmt.Errorf("line %d names no column of lengths or codewords; for a table of weights, use build", first.line)
	default:
		var err error
		if records, c, err = guessColumns(text, records); err != nil {
			return nil, err
		}
	}
	return loadRecords(records, c, o)
}

var errNoCode = errors.New("there is no code in it")

func loadRecords(records []record, c columns, o LoadOptions) ([]*Listing, error) {
	spelling, err := o.Rules.Spelling()
	if err != nil {
		return nil, err
	}
	if len(records) == 0 {
		return nil, errNoCode
	}
	read := func(c columns) (*Listing, error) {
		l := &Listing{Table: new(weights.Table), Spelling: spelling, Rules: Rules{Radix: o.Rules.Radix, Alphabet: o.Rules.Alphabet}}
		for _, r := range records {
			if err := l.addRecord(r, c); err != nil {
				return nil, fmt.Errorf("line %d: %w", r.line, err)
			}
		}
		return l, nil
	}
	var l *Listing
	if c.length == c.codeword {
		l, err = eitherColumn(c, read, o)
	} else {
		l, err = read(c)
	}
	return []*Listing{l}, err
}

// eitherColumn decides between lengths and codewords: by the option, by which
// reading can be read at all, or by which gives a code. Lengths made only of
// zeros and ones are unusual, so that code must be complete.
func eitherColumn(c columns, read func(columns) (*Listing, error), o LoadOptions) (*Listing, error) {
	asLengths, asCodewords := c, c
	asLengths.codeword, asCodewords.length = -1, -1
	lengths, lengthsErr := read(asLengths)
	codewords, codewordsErr := read(asCodewords)
	switch {
	case o.As == "" && lengthsErr == nil && codewordsErr != nil && looksLikeBits(lengths.Lengths):
		return nil, fmt.Errorf("%w; if the numbers are lengths, give --as lengths", codewordsErr)
	case o.As == "" && lengthsErr != nil && codewordsErr != nil:
		return nil, fmt.Errorf("as lengths, %w; as codewords, %w", lengthsErr, codewordsErr)
	case o.As == "lengths" || o.As == "" && codewordsErr != nil:
		return lengths, lengthsErr
	case o.As == "codewords" || lengthsErr != nil:
		return codewords, codewordsErr
	}
	if code, err := lengths.Code(); err == nil && code.Complete() {
		return lengths, nil
	}
	if _, err := codewords.Code(); err == nil || slices.Max(lengths.Lengths) >= 100 {
		o.Note("read the numbers as codewords; --as lengths reads them as lengths")
		return codewords, nil
	}
	return nil, errors.New("the numbers could be lengths or codewords; give --as lengths or --as codewords")
}

// looksLikeBits reports whether lengths are more likely to be binary codewords with a slip in them.
func looksLikeBits(lengths []int) bool {
	others := slices.DeleteFunc(slices.Clone(lengths), func(length int) bool { return strings.Trim(strconv.Itoa(length), "01") == "" })
	code, err := prefixcode.FromLengths(lengths)
	return 2*len(others) <= len(lengths) && slices.Max(lengths) > 11 && (err != nil || !code.Complete()) && (len(lengths) < 20 || slices.Max(lengths) >= 100)
}

// groupMarks are what specifications put between the bytes of a codeword.
var groupMarks = strings.NewReplacer("|", "", " ", "", "_", "")

func (l *Listing) addRecord(r record, c columns) error {
	if c.symbol >= 0 {
		l.Table.Symbols = append(l.Table.Symbols, quote.FromCell(r.cell(c.symbol)))
	}
	length := -1
	if c.length >= 0 {
		text := strings.TrimSpace(r.cell(c.length))
		stated, err := strconv.ParseFloat(text, 64) // a spreadsheet may write 3.0 or 3E+00
		if length = int(stated); err != nil || float64(length) != stated || length < 0 || length > 65535 || len(text) > 1 && text[0] == '0' && isNumber(text) {
			return fmt.Errorf("%.80q is not a length from 0 to 65535", text)
		}
	}
	text := quote.FromCell(r.cell(c.codeword))
	if l.Rules.Alphabet == "" {
		text = strings.TrimSpace(text)
	}
	if l.Spelling.Radix() == 2 && l.Rules.Alphabet == "" {
		text = groupMarks.Replace(strings.TrimPrefix(text, "0b"))
	}
	switch {
	case c.codeword < 0 && c.hex < 0:
		l.Lengths = append(l.Lengths, length)
		return nil
	case c.codeword < 0:
		value, err := strconv.ParseUint(strings.TrimPrefix(strings.TrimSpace(r.cell(c.hex)), "0x"), 16, 64)
		if err != nil {
			return fmt.Errorf("%.80q is not a hexadecimal codeword", r.cell(c.hex))
		}
		if text = fmt.Sprintf("%0*b", length, value); length == 0 {
			text = ""
		}
	case c.codeword >= len(r.cells) && length != 0:
		return errors.New("the codeword is missing")
	}
	digits, err := l.Spelling.Parse(text)
	if err != nil {
		return fmt.Errorf("%w; --radix or --alphabet says what the digits are", err)
	}
	if length >= 0 && length != len(digits) {
		return errLengthDiffers(text, len(digits), length)
	}
	l.Lengths, l.Codewords = append(l.Lengths, len(digits)), append(l.Codewords, digits)
	return nil
}

// jpegListings reads rows that each hold the BITS and HUFFVAL lists of a code.
func jpegListings(records []record, c columns) (listings []*Listing, err error) {
	for _, r := range records {
		counts, symbols := strings.Fields(r.cell(c.length)), strings.Fields(r.cell(c.huffval))
		l := &Listing{Title: r.cell(c.symbol), Table: &weights.Table{Symbols: symbols}, Rules: Rules{For: string(prefixcode.JPEG)}}
		l.Spelling, _ = l.Rules.Spelling()
		for i, text := range counts {
			count, err := strconv.ParseUint(text, 0, 8)
			if err != nil || len(counts) != 16 {
				return nil, fmt.Errorf("line %d: BITS must be 16 numbers from 0 to 255", r.line)
			}
			l.Lengths = append(l.Lengths, slices.Repeat([]int{i + 1}, int(count))...)
		}
		if len(l.Lengths) != len(symbols) {
			return nil, fmt.Errorf("line %d: BITS counts %d symbols, but HUFFVAL lists %d", r.line, len(l.Lengths), len(symbols))
		}
		listings = append(listings, l)
	}
	if listings == nil {
		return nil, errNoCode
	}
	return listings, nil
}

// loadMapping reads a JSON object from symbols to codewords, as strings, or to lengths, as numbers.
func loadMapping(text string, o LoadOptions) ([]*Listing, error) {
	notCode := errors.New("this JSON is not a saved code, nor an object of codewords or lengths; make one with build --output json")
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	if _, err := decoder.Token(); err != nil {
		return nil, err
	}
	var records []record
	c := columns{symbol: 0, length: -1, codeword: -1, hex: -1}
	for line, counted := 1, int64(0); decoder.More(); counted = decoder.InputOffset() {
		key, _ := decoder.Token() // the text is valid JSON
		value, _ := decoder.Token()
		switch value.(type) {
		case string:
			c.codeword = 1
		case json.Number:
			c.length = 1
		default:
			return nil, notCode
		}
		line += strings.Count(text[counted:decoder.InputOffset()], "\n")
		records = append(records, record{line, []string{quote.Cell(fmt.Sprint(key)), quote.Cell(fmt.Sprint(value))}})
	}
	if c.length == c.codeword {
		return nil, notCode
	}
	return loadRecords(records, c, o)
}
