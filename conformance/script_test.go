package conformance

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/codec"
	"github.com/prefixcode/prefixcode/internal/test/testtool"
)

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
	const short = 24 // symbols, below which a message is also cut and damaged
	for size := range min(short, short*len(coded)) {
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
		if len(message) >= short {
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
