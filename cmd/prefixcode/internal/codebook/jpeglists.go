package codebook

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/number"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/quote"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/sheet"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/weights"
)

var (
	bitsName    = regexp.MustCompile(`(?i)(^|_)(bits|nrcodes)`)
	huffvalName = regexp.MustCompile(`(?i)huffval|(^|_)val(s|ues)?($|_)`)
	byteValue   = regexp.MustCompile(`^(?i)(0x|X')?([0-9a-f]{1,2}|\d{3})$`)
	bothNames   = regexp.MustCompile(`(?im)^.*bits\w*"? *([\t,;|]) *"?huffval.*$`)
)

// readJPEGLists reads codes that are given as BITS and HUFFVAL: in two columns
// of a table, or each after its name. It returns nil for other text.
func readJPEGLists(f *sheet.File) (listings []*Listing, err error) {
	const longest = 1 << 20
	if len(f.Text) > longest || f.ColumnsGiven() {
		return nil, nil
	}
	if header := bothNames.FindStringSubmatch(f.Text); header != nil {
		return readJPEGColumns(f, header[1])
	}
	isName := func(word string) bool { return bitsName.MatchString(word) || huffvalName.MatchString(word) }
	lists := sheet.Filter(f.NamedLists(isName, byteValue.MatchString), func(r sheet.Row) bool { return len(r.Cells) > 1 })
	for pair := range slices.Chunk(lists, 2) {
		bits, huffval := pair[0].Names(), pair[len(pair)-1].Names()
		isPair := len(pair) == 2 && bitsName.MatchString(bits[0]) && huffvalName.MatchString(huffval[0])
		isSurelyJPEG := isPair && (len(bits) == 17 || len(bits) == 18 || strings.EqualFold(huffval[0], "huffval"))
		if listings == nil && !isSurelyJPEG {
			return nil, nil
		}
		if !isPair {
			return nil, f.ErrorAt(pair[0].At, "BITS and HUFFVAL must come in pairs")
		}
		l, err := jpegListing(f, pair[0].At, bits[0], bits[1:], huffval[1:])
		if err != nil {
			return nil, err
		}
		listings = append(listings, l)
	}
	return listings, nil
}

func readJPEGColumns(f *sheet.File, separator string) (listings []*Listing, err error) {
	split := func(cell string) []string {
		return strings.FieldsFunc(cell, func(r rune) bool { return r == ' ' || r == ',' })
	}
	f.Separator = cmp.Or(f.Separator, separator)
	f.IsValue = func(cell string) bool { return len(split(cell)) > 0 && sheet.Every(split(cell), byteValue.MatchString) }
	f.NoList = true
	s, err := f.Read(f.TopLines())
	if err != nil {
		return nil, err
	}
	bits := slices.IndexFunc(s.Header, bitsName.MatchString)
	huffval := slices.IndexFunc(s.Header, huffvalName.MatchString)
	if bits < 0 || huffval < 0 {
		return nil, f.Errorf("found no header above BITS and HUFFVAL")
	}
	reading := sheet.Reading{Symbol: none, Values: []int{bits, huffval}, Among: s.Columns(s.Sample())}
	if bits > 0 {
		reading.Symbol = 0 // the title
	}
	err = s.Each(reading, func(r sheet.Row, title string) error {
		l, err := jpegListing(f, r.At, title, split(r.Text(bits)), split(r.Text(huffval)))
		listings = append(listings, l)
		return err
	})
	if err == nil && listings == nil {
		err = f.Errorf("%w", errNoCode)
	}
	return listings, err
}

func jpegListing(f *sheet.File, at int, title string, bits, huffval []string) (*Listing, error) {
	// The standard prints both lists in hexadecimal, with two digits each.
	all := slices.Concat(bits, huffval)
	base := 10
	if slices.ContainsFunc(all, func(text string) bool { return !number.AllDigits(text) && !strings.HasPrefix(text, "0x") }) {
		base = 16
	} else if sheet.Every(all, func(text string) bool { return len(text) == 2 }) && !slices.Contains(huffval, "10") {
		base = 16
		f.Notef("read the lists as hexadecimal, since every number has two digits; decimal ones go without leading zeros")
	}
	parse := func(text string) (uint64, error) {
		if digits := byteValue.FindStringSubmatch(text); digits != nil && digits[1] != "" {
			return strconv.ParseUint(digits[2], 16, 8)
		}
		return strconv.ParseUint(text, base, 8)
	}
	if len(bits) == 17 && strings.Trim(bits[0], "0x") == "" {
		bits = bits[1:] // libjpeg counts from length 0
	}
	l := &Listing{Title: title, Table: &weights.Table{Symbols: []string{}}, Rules: Rules{For: string(prefixcode.JPEG)}}
	l.Spelling, _ = l.Rules.Spelling()
	for i, text := range bits {
		count, err := parse(text)
		if err != nil || len(bits) != 16 {
			return nil, f.ErrorAt(at, "BITS must be 16 numbers from 0 to 255")
		}
		l.Lengths = append(l.Lengths, slices.Repeat([]int{i + 1}, int(count))...)
	}
	for _, text := range huffval {
		value, err := parse(text)
		if err != nil {
			return nil, f.ErrorAt(at, "%s in HUFFVAL is not a number from 0 to 255", quote.Short(text))
		}
		l.Table.Symbols = append(l.Table.Symbols, strconv.FormatUint(value, 10))
	}
	if len(l.Lengths) != len(huffval) || len(bits) == 0 {
		return nil, f.ErrorAt(at, "BITS counts %d symbols, but HUFFVAL lists %d", len(l.Lengths), len(huffval))
	}
	return l, nil
}
