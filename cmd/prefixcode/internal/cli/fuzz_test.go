package cli

import (
	"bufio"
	"encoding/hex"
	"fmt"
	"io"
	"regexp"
	"strings"
	"testing"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/codebook"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/encoded"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/token"
	"github.com/prefixcode/prefixcode/codec"
)

// The targets here start below Run. Declaring the flags takes longer than the work on a small input,
// and cobra keeps every flag that has a completion for good, so each run would slow the next.

func piping(stdin string, output io.Writer) *console {
	return &console{stdin: strings.NewReader(stdin), stdout: output, stderr: output}
}

func loadKey(code string) (*encoded.Key, *codebook.Listing, error) {
	listings, err := piping(code, io.Discard).loadCode("-", codebook.Rules{}, codeSource{})
	if err != nil {
		return nil, nil, err
	}
	key, err := newKey(listings[0])
	return key, listings[0], err
}

func converted(input string, convert func(*bufio.Writer, io.Reader) error) (string, error) {
	var output strings.Builder
	w := bufio.NewWriter(&output)
	err := convert(w, strings.NewReader(input))
	w.Flush()
	return output.String(), err
}

// FuzzCodeReader gives any bytes to check, encode and decode as a code.
func FuzzCodeReader(f *testing.F) {
	for _, flags := range []string{
		"json", "csv", "lengths", "json --for jpeg", "json --radix 99 --penalty exp:0.5", "json --alphabet xyz --lengths 2,4",
		"json --order rows", "json --digit-costs 1,2",
	} {
		f.Add(mustRun(f, "a 5\nb 2\nc 1\n", "build --output "+flags))
	}
	f.Add("a 0\nb 1\n")
	f.Add("hex\nhex")
	f.Add(`{"a": "0", "b": "1"}`)
	f.Add("| sym | len | hex |\n|---|---|---|\n| 97 | 1 | 0 |\n")
	f.Add("table\tBITS\tHUFFVAL\nx\t1 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0\t97\n")
	weights := f.TempDir() + "/weights"
	writeFile(f, weights, "a 2\nb 1\n")
	controls := regexp.MustCompile(`[\x00-\x08\x0b-\x1f\x7f]`)
	f.Fuzz(func(t *testing.T, code string) {
		var output strings.Builder
		err := piping(code, &output).check(t.Context(), checkFlags{weights: []string{weights}}, "-")
		if isWrongUsage(err) || controls.MatchString(output.String()) {
			t.Fatalf("check gave %q and %v", output.String(), err)
		}
		if err != nil && output.Len() == 0 {
			return // it was not read as a code
		}
		key, _, err := loadKey(code)
		if err != nil {
			return
		}
		file, err := converted("abba", func(w *bufio.Writer, r io.Reader) error { return key.Encode(w, r, token.None) })
		if err != nil {
			return
		}
		if got, err := converted(file, key.DecodeOrHint); got != "abba" || err != nil {
			t.Fatalf("decoded %q and %v", got, err)
		}
	})
}

// A rawCase is a code of the letters a to h, in one form of bare codewords.
type rawCase struct {
	*encoded.Raw
	name, form string
}

func rawCases(t testing.TB) (cases []rawCase) {
	for _, flags := range []string{
		"--radix 2", "--radix 3", "--radix 4", "--radix 256", "--alphabet ACGT", "--lengths 2,5,13", "--lengths 1,70",
		"--for jpeg", "--order rows --max-len 4", "--digit-costs 1,3",
	} {
		key, listing, err := loadKey(mustRun(t, fibonacciTable, "build --output json "+flags))
		if err != nil {
			t.Fatal(err)
		}
		for _, form := range []rawFlags{
			{form: "digits"}, {form: "hex"}, {form: "hex", order: "lsb"},
			{form: "bytes"}, {form: "bytes", pad: "ones"}, {form: "bytes", pad: "ones", order: "lsb"},
		} {
			if flags == "--radix 3" && form.form != "digits" {
				continue
			}
			raw, err := key.Raw(listing, form.options(func(string) {}))
			if err != nil {
				t.Fatal(err)
			}
			cases = append(cases, rawCase{raw, fmt.Sprint(flags, " as ", form.form, " ", form.pad, " ", form.order), form.form})
		}
	}
	return cases
}

func (c rawCase) decode(data string, count int64) (string, error) {
	return converted(data, func(w *bufio.Writer, r io.Reader) error { return c.Decode(w, r, count, false) })
}

// FuzzRawDecoder gives any bytes to decode --raw, with or without --symbols.
// What it accepts must encode to the same codewords, and those decode to the same symbols.
func FuzzRawDecoder(f *testing.F) {
	cases := rawCases(f)
	for i := range cases {
		f.Add("0110 1110\n", uint8(i), int8(-1))
		f.Add("0xf1, 0xE3", uint8(i), int8(i%8))
	}
	f.Fuzz(func(t *testing.T, data string, which uint8, symbols int8) {
		c := cases[int(which)%len(cases)]
		count := int64(symbols)
		if count < 0 || c.form == "digits" {
			count = codec.UntilEnd
		}
		letters, err := c.decode(data, count)
		if err != nil {
			return
		}
		if count != codec.UntilEnd && int64(len(letters)) != count {
			t.Fatalf("%s: %q is not %d symbols", c.name, letters, count)
		}
		codewords, err := converted(letters, c.Encode)
		if err != nil {
			t.Fatalf("%s: encoding %q: %v", c.name, letters, err)
		}
		_, notPlainHex := hex.DecodeString(data)
		if c.form == "bytes" && codewords != data || c.form == "hex" && notPlainHex == nil && !strings.EqualFold(codewords, data+"\n") {
			t.Fatalf("%s: %q encodes to %q", c.name, letters, codewords)
		}
		if c.form != "digits" {
			count = int64(len(letters))
		}
		if again, err := c.decode(codewords, count); again != letters || err != nil {
			t.Fatalf("%s: %q, and then %q and %v", c.name, letters, again, err)
		}
	})
}
