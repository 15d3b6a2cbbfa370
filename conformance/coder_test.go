package conformance

import (
	"fmt"
	"go/format"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/prefixcode/prefixcode/internal/test/testtool"
)

// A coderCase is the input and the flags of one build.
type coderCase struct{ input, flags string }

func weightList(n int, weight func(i int) int) string {
	var list strings.Builder
	for i := range n {
		fmt.Fprintln(&list, weight(i))
	}
	return list.String()
}

func zipf(n int) string { return weightList(n, func(i int) int { return 1e6 / (1 + i*7919%n) }) }

// smallCoders fit the memory of a 16-bit machine.
func smallCoders() []coderCase {
	const text = "the quick brown fox jumps over the lazy dog, and then it sleeps \x00\xff"
	steep := weightList(30, func(i int) int { return 1 << i }) + "2147483648\n4294967296\n8589934592\n"
	return []coderCase{
		{"8 4 2 1", ""}, {"5", ""}, {"0 5 0", ""}, {"0 0", ""}, {"", "--count words"}, {"", "--count bytes"},
		{testtool.AwkwardTable, ""}, {testtool.AwkwardTable, "--alphabet .-"}, {"9 1 3", "--lengths 2,5"}, {"9 1 3", "--min-len 32"},
		{steep, ""}, {steep, "--max-len 15"}, {steep, "--max-len 16"}, {steep, "--max-len 17"},
		{zipf(256), "--max-len 8"}, {zipf(257), ""}, {zipf(256), "--for zstd"}, {zipf(200), "--for jpeg"},
		{text, "--count bytes"}, {text, "--count bytes --keep-zeros"}, {text, "--count bytes --for zstd"},
		{text, "--count bytes --for deflate"}, {text, "--count bytes --for jpeg"}, {"aaa", "--count bytes --for brotli"},
		{text, "--count bytes --keep-zeros --order symbols"}, {"1 9 0 1 5", "--order rows --min-len 2"},
		{"symbol,count,min_len,max_len\na,17,,\nb,15,4,\nc,2,,2\n", "--limits -"},
		{text, "--count bytes --digit-costs 1,3"},
		{strings.Repeat("long", 1024) + " short", "--count words"},
	}
}

func allCoders() []coderCase {
	return append(smallCoders(), coderCase{zipf(1 << 16), "--max-len 16"}, coderCase{zipf(100_000), ""})
}

func (c coderCase) source(t *testing.T, language string, number int) string {
	return mustRun(t, c.input, fmt.Sprintf("build --decoder --output %s --package main --name t%d %s", language, number, c.flags))
}

var exportedArray = regexp.MustCompile(`(?s)var code(Lengths|Codewords) = [^{]*\{(.*?)\}`)

// codewords returns the code, as binary digits, from the arrays that are exported without a coder.
func (c coderCase) codewords(t *testing.T) (words []string) {
	arrays := exportedArray.FindAllStringSubmatch(mustRun(t, c.input, "build --output go "+strings.TrimSuffix(c.flags, "--alphabet .-")), -1)
	numbers := func(list string) []string { return strings.Fields(strings.ReplaceAll(list, ",", "")) }
	values := numbers(arrays[1][2])
	for i, text := range numbers(arrays[0][2]) {
		length, err := strconv.Atoi(text)
		must(t, err)
		value, err := strconv.ParseUint(values[i], 0, 64)
		must(t, err)
		words = append(words, strconv.FormatUint(1<<length|value, 2)[1:])
	}
	return words
}

func TestGeneratedCodersAgreeWithTheLibrary(t *testing.T) {
	var s script
	cases := allCoders()
	for k, c := range cases {
		s.add(t, k, c.codewords(t))
	}
	t.Run("c", func(t *testing.T) {
		t.Chdir(t.TempDir())
		var headers, calls strings.Builder
		for k, c := range cases {
			headers.WriteString(c.source(t, "c", k))
			fmt.Fprintf(&calls, "CODER(%d)\n", k)
		}
		writeFile(t, "main.c", headers.String()+cDriver+calls.String()+"}}\n")
		_, err := testtool.Run(t, nil, "cc", "-std=c99", "-fsanitize=address,undefined", "-fno-sanitize-recover=all", "main.c", "-o", "main")
		must(t, err)
		s.follow(t, "./main")
	})
	t.Run("go", func(t *testing.T) {
		t.Chdir(t.TempDir())
		var calls strings.Builder
		for k, c := range cases {
			source := c.source(t, "go", k)
			if formatted, err := format.Source([]byte(source)); err != nil || string(formatted) != source {
				t.Errorf("coder %d is not formatted (%v)", k, err)
			}
			writeFile(t, fmt.Sprintf("t%d.go", k), source)
			fmt.Fprintf(&calls, "case %d: run(t%[1]dEncode, t%[1]dDecode)\n", k)
		}
		writeFile(t, "main.go", goDriver+calls.String()+"}}}\n")
		writeFile(t, "go.mod", "module driver\ngo 1.18\n")
		_, err := testtool.Run(t, nil, "go", "vet")
		must(t, err)
		_, err = testtool.Run(t, nil, "go", "build")
		must(t, err)
		s.follow(t, "./driver")
	})
}

// The headers stand side by side, each twice. One program uses none of them, and one all.
func TestGeneratedCCompilesCleanly(t *testing.T) {
	var headers, uses string
	for k, c := range smallCoders() {
		headers += strings.Repeat(c.source(t, "c", k), 2)
		uses += fmt.Sprintf("ptrdiff_t use%d(t%[1]d_symbol *s, uint8_t *b, size_t n) { return t%[1]d_encode(b, n, s, n) + t%[1]d_decode(s, n, b, n); }\n", k)
	}
	for _, compiler := range []string{
		"cc -x c -std=c99 -O2", "g++ -x c++ -std=c++11",
		"arm-none-eabi-gcc -x c -std=c99 -mcpu=cortex-m0 -Os", "avr-gcc -x c -std=c99 -mmcu=atmega2560", // where int has 16 bits
	} {
		words := strings.Fields(compiler + " -ffreestanding -Wall -Wextra -Wconversion -Wshadow -pedantic -Werror -S -o - -")
		t.Run(words[0], func(t *testing.T) {
			for _, program := range []string{headers, headers + uses} {
				_, err := testtool.Run(t, []byte(program), words[0], words[1:]...)
				must(t, err)
			}
		})
	}
}
