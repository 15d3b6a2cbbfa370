package report

import (
	"bufio"
	"fmt"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/codebook"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/token"
)

// An array is one table of exported source code. Exactly one of its three kinds of element is set.
type array struct {
	name    []string // its words
	about   string
	size    int
	bits    int // of a number or a digit
	number  func(i int) string
	text    func(i int) string
	digits  func(i int) []uint16
	longest int // of digits
}

// bitsFor returns the narrowest usual integer that holds that many bits.
func bitsFor(width int) int { return max(8, 1<<bits.Len(uint(max(width, 1)-1))) }

func numberArray(about string, values []int, name ...string) array {
	return array{name: name, about: about, size: len(values), bits: bitsFor(bits.Len(uint(slices.Max(append(values, 0))))),
		number: func(i int) string { return strconv.Itoa(values[i]) }}
}

// wordArray holds values of up to width bits, in hexadecimal.
func wordArray(about string, values []uint64, width int, name ...string) array {
	return array{name: name, about: about, size: len(values), bits: bitsFor(width),
		number: func(i int) string { return fmt.Sprintf("0x%0*x", (width+3)/4, values[i]) }}
}

// exportOrder returns the code in the order of the arrays, and what an index into them is.
func exportOrder(b *codebook.Codebook) (code *prefixcode.Code, size int, index string) {
	switch {
	case b.ByNumber != nil:
		return b.ByNumber, b.ByNumber.Len(), "the symbol's number in " + b.Rules.For
	case b.Table.Kind == token.Bytes:
		if numbers, ok := codebook.ByByte.Numbers(b.Table); ok {
			codewords := make([][]uint16, b.Code.Len())
			for row := range codewords {
				codewords[row] = b.Code.Codeword(row)
			}
			code, _ = prefixcode.FromCodewords(codebook.Spread(codewords, numbers), prefixcode.Radix(b.Code.Radix())) // the same codewords
			return code, max(code.Len(), 256), "byte value"
		}
	}
	return b.Code, b.Code.Len(), "row of the weight table"
}

// arraysOf returns what an export holds, and a sentence about it.
func arraysOf(b *codebook.Codebook) (arrays []array, summary string) {
	code, size, index := exportOrder(b)
	lengths := append(code.Lengths(), make([]int, size-code.Len())...)
	if code == b.Code && b.Table.Symbols != nil {
		arrays = append(arrays, array{name: []string{"symbols"}, about: "the symbols", size: size, text: b.Name})
	}
	arrays = append(arrays, numberArray("the codeword lengths, with 0 for no codeword", lengths, "lengths"))

	words := func(order prefixcode.BitOrder, about string, name ...string) array {
		values, _ := code.Bits(order) // the caller has checked that they fit
		values = append(values, make([]uint64, size-len(values))...)
		return wordArray(about, values, code.MaxLen(), name...)
	}
	spelled := array{name: []string{"codewords"}, about: "the codewords", size: size}
	switch {
	case b.Rules.Alphabet != "":
		spelled.text = func(i int) string { return string(b.Spelling.Append(nil, code.Codeword(i))) }
		arrays = append(arrays, spelled)
	case code.Radix() == 2 && code.MaxLen() <= 64:
		arrays = append(arrays, words(prefixcode.MSBFirst, "the codewords, first bit highest", "codewords"),
			words(prefixcode.LSBFirst, "the codewords, first bit lowest", "codewords", "reversed"))
	default:
		spelled.about = "the digits of the codewords"
		spelled.digits = code.Codeword
		spelled.longest = code.MaxLen()
		spelled.bits = bitsFor(bits.Len(uint(code.Radix() - 1)))
		arrays = append(arrays, spelled)
	}
	if counts, symbols := b.JPEGLists(); counts != nil {
		arrays = append(arrays, numberArray("JPEG's BITS list", counts, "bits"), numberArray("JPEG's HUFFVAL list", symbols, "huffval"))
	}
	return arrays, fmt.Sprintf("A prefix code in radix %d with lengths up to %d, indexed by %s.", code.Radix(), code.MaxLen(), index)
}

// writeElements writes the inside of an array's braces, given how the language quotes text.
func writeElements(w *bufio.Writer, a array, quote func(string) string, noDigits string) {
	const numbersPerLine = 8
	for i := range a.size {
		if a.number == nil || i%numbersPerLine == 0 {
			w.WriteString("\n\t")
		} else {
			w.WriteByte(' ')
		}
		switch {
		case a.number != nil:
			w.WriteString(a.number(i))
		case a.text != nil:
			w.WriteString(quote(a.text(i)))
		default:
			w.WriteString(digitList(a.digits(i), noDigits))
		}
		w.WriteByte(',')
	}
	if a.size > 0 {
		w.WriteByte('\n')
	}
}

func digitList(digits []uint16, empty string) string {
	if len(digits) == 0 {
		return empty
	}
	texts := make([]string, len(digits))
	for i, digit := range digits {
		texts[i] = strconv.Itoa(int(digit))
	}
	return "{" + strings.Join(texts, ", ") + "}"
}
