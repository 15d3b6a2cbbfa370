package conformance

import (
	"fmt"
	"go/format"
	"math/rand/v2"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/codec"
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
func smallCoders(t *testing.T) []coderCase {
	const text = "the quick brown fox jumps over the lazy dog, and then it sleeps \x00\xff"
	steep := weightList(30, func(i int) int { return 1 << i }) + "2147483648\n4294967296\n8589934592\n"
	return []coderCase{
		{"8 4 2 1", ""}, {"5", ""}, {"0 5 0", ""}, {"0 0", ""}, {"", "--count words"}, {"", "--count bytes"},
		{awkwardTable(t), ""}, {awkwardTable(t), "--alphabet .-"}, {"9 1 3", "--lengths 2,5"}, {"9 1 3", "--min-len 32"},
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

func allCoders(t *testing.T) []coderCase {
	return append(smallCoders(t), coderCase{zipf(1 << 16), "--max-len 16"}, coderCase{zipf(100_000), ""})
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

func must(t *testing.T, err error) {
	if t.Helper(); err != nil {
		t.Fatal(err)
	}
}

// A script holds the calls for a driver, one a line, and the line that each must print.
// A call is the coder's number, 0 to encode or 1 to decode, the size of the output, and the input after its size.
type script struct{ calls, wants []string }

func spaced[T any](values []T) string { return strings.Trim(fmt.Sprint(values), "[]") }

func (s *script) encode(coder, room int, symbols []int, want string) {
	s.calls = append(s.calls, fmt.Sprint(coder, 0, room, len(symbols), " ", spaced(symbols)))
	s.wants = append(s.wants, strings.TrimSpace(want))
}

// decode expects what comes of matching the bits one by one against the codewords.
func (s *script) decode(coder, count int, data []byte, symbolOf map[string]int) {
	var symbols []int
	word, read := "", 0
	for ; read < 8*len(data) && len(symbols) < count && len(word) < 32; read++ {
		word += strconv.Itoa(int(data[read/8] >> (7 - read%8) & 1))
		if symbol, found := symbolOf[word]; found {
			symbols = append(symbols, symbol)
			word = ""
		}
	}
	want := "-1"
	if len(symbols) == count {
		want = fmt.Sprint((read+7)/8, " ", spaced(symbols))
	}
	s.calls = append(s.calls, fmt.Sprint(coder, 1, count, len(data), " ", spaced(data)))
	s.wants = append(s.wants, strings.TrimSpace(want))
}

// add tries a coder on what the library writes: whole, cut, damaged and with more after it. Then on random bytes.
func (s *script) add(t *testing.T, coder int, words []string) {
	random := rand.New(rand.NewPCG(1, uint64(coder)))
	symbolOf, digits := map[string]int{}, make([][]uint16, len(words))
	var coded []int
	for symbol, word := range words {
		if word == "" {
			s.encode(coder, 8, []int{symbol}, "-1")
			continue
		}
		symbolOf[word] = symbol
		coded = append(coded, symbol)
		for _, digit := range word {
			digits[symbol] = append(digits[symbol], uint16(digit-'0'))
		}
	}
	if n := len(words); n != 1<<8 && n != 1<<16 {
		s.encode(coder, 8, []int{n}, "-1")
	}
	code, err := prefixcode.FromCodewords(digits)
	must(t, err)
	library, err := codec.New(code)
	must(t, err)

	messages := [][]int{coded}
	for size := range min(24, 24*len(coded)) {
		message := make([]int, size)
		for i := range message {
			message[i] = coded[random.IntN(len(coded))]
		}
		messages = append(messages, message)
	}
	for _, message := range messages {
		data, err := library.Encode(nil, message)
		must(t, err)
		s.encode(coder, len(data), message, fmt.Sprint(len(data), " ", spaced(data)))
		s.decode(coder, len(message), append(data, 0xff), symbolOf)
		if len(message) >= 24 {
			continue
		}
		for size := range data {
			s.encode(coder, size, message, "-1")
			s.decode(coder, len(message), data[:size], symbolOf)
		}
		s.decode(coder, len(message), data, symbolOf)
		if len(data) > 0 {
			data[random.IntN(len(data))] ^= 1 << random.IntN(8)
			s.decode(coder, len(message), data, symbolOf)
		}
	}
	for range 200 {
		data := make([]byte, random.IntN(12))
		for i := range data {
			data[i] = []byte{0, 0xff, byte(random.Uint32())}[min(2, random.IntN(6))]
		}
		s.decode(coder, random.IntN(6), data, symbolOf)
	}
}

// follow runs a driver on the script.
func (s *script) follow(t *testing.T, driver string) {
	out, err := testtool.Run(t, []byte(strings.Join(s.calls, "\n")), driver)
	must(t, err)
	lines := strings.Split(strings.TrimSpace(string(out)), "\n")
	if len(lines) != len(s.wants) {
		t.Fatalf("%d answers to %d calls", len(lines), len(s.wants))
	}
	for i, line := range lines {
		if line != s.wants[i] {
			t.Fatalf("%.200s: got %.200s, want %.200s", s.calls[i], line, s.wants[i])
		}
	}
}

func writeFile(t *testing.T, name, text string) { must(t, os.WriteFile(name, []byte(text), 0o666)) }

// Each buffer has its exact size, so that the sanitizer sees any step outside it.
const cDriver = `#include <stdio.h>
#include <stdlib.h>
static long next(void) { long n; if (scanf("%ld", &n) != 1) exit(0); return n; }
#define CALL(function, From, To, printed) { \
	From *src = malloc(size * sizeof *src); \
	To *dst = malloc(room * sizeof *dst); \
	for (long i = 0; i < size; i++) src[i] = next(); \
	long n = function(dst, room, src, size); \
	printf("%ld", n); \
	for (long i = 0; n >= 0 && i < printed; i++) printf(" %ld", (long)dst[i]); \
	puts(""); free(src); free(dst); }
#define CODER(k) if (coder == k) { \
	if (decode) CALL(t##k##_decode, uint8_t, t##k##_symbol, room) else CALL(t##k##_encode, t##k##_symbol, uint8_t, n) }
int main(void) {
	for (;;) {
		long coder = next(), decode = next(), room = next(), size = next();
`

const goDriver = `package main
import ("bufio"; "fmt"; "os"; "strconv"; "testing")
var in, out = bufio.NewScanner(os.Stdin), bufio.NewWriter(os.Stdout)
func next() int {
	if !in.Scan() { out.Flush(); os.Exit(0) }
	n, _ := strconv.Atoi(in.Text())
	return n
}
func call[To, From uint8 | uint16 | uint32](function func([]To, []From) (int, error), decode bool) {
	dst, src := make([]To, next()), make([]From, next())
	for i := range src { src[i] = From(next()) }
	n, err := function(dst, src)
	if len(src) < 3 && testing.AllocsPerRun(3, func() { function(dst, src) }) > 0 { panic("it allocates") }
	if err != nil { fmt.Fprintln(out, -1); return }
	if !decode { dst = dst[:n] }
	fmt.Fprint(out, n)
	for _, value := range dst { fmt.Fprint(out, " ", value) }
	fmt.Fprintln(out)
}
func run[S uint8 | uint16 | uint32](encode func([]byte, []S) (int, error), decode func([]S, []byte) (int, error)) {
	if next() == 1 { call(decode, true) } else { call(encode, false) }
}
func main() {
	in.Split(bufio.ScanWords)
	for {
		switch next() {
`

func TestGeneratedCodersAgreeWithTheLibrary(t *testing.T) {
	var s script
	cases := allCoders(t)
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
	for k, c := range smallCoders(t) {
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
