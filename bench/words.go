package main

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/codec"
	"github.com/prefixcode/prefixcode/internal/solve"
)

// benchWords measures the papers' claim that constrained codes decode faster.
func benchWords() error {
	text, err := corpusText()
	if err != nil {
		return err
	}
	for _, blocks := range []int{16, 1024} {
		if err := wordTable(bytes.Join(sample(text, 4<<10, blocks), nil)); err != nil {
			return err
		}
	}
	return nil
}

// wordOrSeparator cuts text as the command's --count words does.
var wordOrSeparator = regexp.MustCompile(`[\pL\p{Nd}\pM]+|[^\pL\p{Nd}\pM]+`)

func tokenize(text []byte) (symbols, counts []int) {
	numbers := make(map[string]int)
	for _, word := range wordOrSeparator.FindAllString(string(text), -1) {
		number, seen := numbers[word]
		if !seen {
			number = len(counts)
			numbers[word] = number
			counts = append(counts, 0)
		}
		symbols = append(symbols, number)
		counts[number]++
	}
	return symbols, counts
}

func wordTable(text []byte) error {
	symbols, counts := tokenize(text)
	flat := solve.FlatLength(2, uint64(len(counts)))
	names, options := []string{"none"}, []prefixcode.Option{nil}
	add := func(name string, option func(int) prefixcode.Option, values ...int) {
		for _, value := range values {
			names = append(names, fmt.Sprint(name, " ", value))
			options = append(options, option(value))
		}
	}
	add("max length", prefixcode.MaxLen, flat+2, flat+1, flat)
	add("fringe", prefixcode.Fringe, 10, 6, 0)
	add("distinct", prefixcode.Distinct, 5, 3, 2)

	var first firstError
	var codes []*prefixcode.Code
	var sizes []float64
	var decodes []func()
	out := make([]int, len(symbols))
	for _, option := range options {
		code, err := prefixcode.New(counts, option)
		if err != nil {
			return err
		}
		coder, err := codec.New(code)
		if err != nil {
			return err
		}
		packed, err := coder.Encode(nil, symbols)
		decode := func() {
			_, err := coder.Decode(out[:0], packed, len(symbols))
			first.keep(err)
		}
		clear(out) // of the last code's result
		decode()
		if err != nil || !slices.Equal(out, symbols) {
			return errors.Join(errors.New("the words do not come back"), err, first.err)
		}
		codes = append(codes, code)
		sizes = append(sizes, float64(len(packed)))
		decodes = append(decodes, decode)
	}

	fmt.Printf("\n%d KiB of text: %d words and separators, %d different.\n", len(text)>>10, len(symbols), len(counts))
	printHeader("constraint", "lengths", "size", "million symbols/s", "speed")
	times := race(decodes...)
	for i, code := range codes {
		printRow(names[i], fmt.Sprint(code.MinLen(), "–", code.MaxLen()), fmt.Sprintf("%+.2f%%", 100*(sizes[i]/sizes[0]-1)),
			fmt.Sprintf("%.0f", float64(len(symbols))/times[i]/1e6), fmt.Sprintf("%.2f×", times[0]/times[i]))
	}
	return first.err
}
