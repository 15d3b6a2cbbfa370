package codebook

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/prefixcode/prefixcode"
)

// Here is how symbols that people write are read as the numbers of a format.

// A census counts the kinds of symbol in a table.
type census struct {
	all, named, numeric int // named are the format's own, such as EOB; numeric start like a number
	characters, digits  int // single bytes or their names, and the digits among those
	decimal, padded     int // decimal numerals of two digits or more, and those that start with 0
	bytes, tens         int // those of them below 256, and those of 10, 20 and so on
	hex, hexLetters     int // hexadecimal numerals of two digits with a letter, and the lone letters A to F
	largeDecimal        string
}

var (
	startsLikeNumber = regexp.MustCompile(`^[-+]?\.?\d`)
	bareHex          = regexp.MustCompile(`^[[:xdigit:]]{1,2}$`)
)

func takeCensus(symbols []string, f prefixcode.Format) census {
	c := census{all: len(symbols)}
	for _, symbol := range symbols {
		if namedNumber(f, symbol) != noNumber {
			c.named++
			continue
		}
		value := parseNumeral(symbol, 10)
		isHex := bareHex.MatchString(symbol)
		if startsLikeNumber.MatchString(symbol) || isHex && strings.ContainsAny(symbol, "0123456789") {
			c.numeric++
		}
		if characterNumber(symbol) != noNumber {
			c.characters++
		}
		switch {
		case len(symbol) == 1 && value != noNumber:
			c.digits++
		case value != noNumber:
			c.addDecimal(symbol, value)
		case isHex && len(symbol) == 1:
			c.hexLetters++
		case isHex:
			c.hex++
		}
	}
	return c
}

func (c *census) addDecimal(symbol string, value int) {
	c.decimal++
	if value < 256 {
		c.bytes++
	}
	if len(symbol) == 2 && symbol[0] == '0' {
		c.padded++
	} else if value%10 == 0 {
		c.tens++
	}
	if value >= 10 && c.largeDecimal == "" {
		c.largeDecimal = symbol
	}
}

// numbering returns the likeliest reading, and a note if another could be meant.
func (c census) numbering(f prefixcode.Format) (Numbering, string) {
	others := c.characters - c.digits
	doubt := func(base string) string {
		if c.largeDecimal == "" {
			return ""
		}
		return fmt.Sprintf("--for %s reads numerals such as %s as %s; 0x in front, or decimal numerals throughout with no 0 in front, leave no doubt", f, c.largeDecimal, base)
	}
	jpeg := f == prefixcode.JPEG
	switch {
	case jpeg && c.numeric > 0 && c.hex+c.hexLetters > 0 && others == c.hexLetters,
		jpeg && c.padded > 0 && c.tens == 0, // 0x10 to 0x90 are no baseline symbols, while 10 is a DC category
		c.numeric > 0 && c.hex > 1 && c.characters == 0:
		return byHex, doubt("hexadecimal")
	case codesBytes(f) && others > c.bytes && 2*c.digits > c.characters:
		return ByByte, fmt.Sprintf("--for %s reads the digits as characters, as it does the other symbols, so 0 is number 48", f)
	case codesBytes(f) && others > c.bytes:
		return ByByte, ""
	case jpeg && c.padded+c.named > 0:
		return ByNumeral, doubt("decimal")
	}
	return ByNumeral, ""
}

// plainWords reports whether the symbols are names of the user's own, of which a few may look like numbers.
func (c census) plainWords(f prefixcode.Format) bool {
	return c.named == 0 && 2*c.numeric < c.all && (!codesBytes(f) || 2*c.characters <= c.all)
}

// numberIn returns the number of one symbol, or noNumber.
func (n Numbering) numberIn(f prefixcode.Format, symbol string) int {
	if number := namedNumber(f, symbol); number != noNumber {
		return number
	}
	if digits, found := strings.CutPrefix(strings.ToLower(symbol), "0x"); found {
		return parseNumeral(digits, 16)
	}
	switch n {
	case byHex:
		if number := parseNumeral(symbol, 16); number < 256 || f != prefixcode.JPEG {
			return number
		}
		return noNumber
	case ByByte:
		if number := parseNumeral(symbol, 10); number >= 256 {
			return number
		}
		return characterNumber(symbol)
	default:
		return parseNumeral(symbol, 10)
	}
}

// parseNumeral gives 2^31−1 for all that is larger.
func parseNumeral(digits string, base int) int {
	digits = strings.TrimSuffix(digits, ".0") // as a column of floats prints
	if digits == "" || strings.Trim(strings.ToLower(digits), "0123456789abcdef"[:base]) != "" {
		return noNumber
	}
	number, _ := strconv.ParseUint(digits, base, 31)
	return int(number)
}

var characterNames = map[string]int{"space": ' ', "sp": ' ', "␣": ' ', "tab": '\t', "newline": '\n', "lf": '\n', "cr": '\r'}

// characterNumber reads a byte, an escape such as \n, or the name of a blank.
func characterNumber(symbol string) int {
	if len(symbol) == 1 {
		return int(symbol[0])
	}
	if number, found := characterNames[strings.ToLower(strings.Trim(symbol, "<>()[]"))]; found {
		return number
	}
	if text, err := strconv.Unquote(`"` + symbol + `"`); err == nil && len(text) == 1 {
		return int(text[0])
	}
	return noNumber
}

var (
	formatNames = map[prefixcode.Format]map[string]int{
		prefixcode.Deflate: {"eob": 256, "endofblock": 256},
		prefixcode.JPEG:    {"eob": 0, "endofblock": 0, "zrl": 0xF0},
		prefixcode.Bzip2:   {"eob": afterLast, "endofblock": afterLast, "runa": 0, "runb": 1},
	}
	ornaments = strings.NewReplacer(" ", "", "-", "", "_", "", "<", "", ">", "", "(", "", ")", "", "[", "", "]", "")
	runSize   = regexp.MustCompile(`^\(?(1[0-5]|[[:xdigit:]]) ?[/,] ?(1[0-5]|[[:xdigit:]])\)?$`)
	glossed   = regexp.MustCompile(`^(.+?) ?\((.+)\)$`)
)

// namedNumber reads the spellings that only this format has: EOB, F/0, or both at once as in "F/0 (ZRL)".
func namedNumber(f prefixcode.Format, symbol string) int {
	if number, found := formatNames[f][strings.ToLower(ornaments.Replace(symbol))]; found {
		return number
	}
	if parts := runSize.FindStringSubmatch(symbol); parts != nil && f == prefixcode.JPEG {
		return nibble(parts[1])<<4 | nibble(parts[2])
	}
	parts := glossed.FindStringSubmatch(symbol)
	if parts == nil {
		return noNumber
	}
	for i, part := range parts[1:] {
		number, found := formatNames[f][strings.ToLower(ornaments.Replace(part))]
		other := parts[2-i]
		if found && (number == ByNumeral.numberIn(f, other) || number == byHex.numberIn(f, other)) {
			return number
		}
	}
	return noNumber
}

// nibble reads a run or a size, which is one hexadecimal digit or 10 to 15.
func nibble(text string) int {
	if len(text) == 1 {
		return parseNumeral(text, 16)
	}
	return parseNumeral(text, 10)
}
