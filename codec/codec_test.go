package codec_test

import (
	"bytes"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"testing/iotest"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/codec"
)

func must[T *prefixcode.Code | *codec.Coder | *codec.Alphabet | []byte | []uint16 | string](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// randomCode grows a random tree, so it may be deep, incomplete and in any order. Half are then made canonical.
func randomCode(random *rand.Rand, radix int) *prefixcode.Code {
	codewords, deep := [][]uint16{{}}, random.IntN(3) == 0
	for range 1 + random.IntN(1<<random.IntN(9)) {
		at := random.IntN(len(codewords))
		if deep {
			at = len(codewords) - 1
		}
		parent := codewords[at]
		codewords = slices.Delete(codewords, at, at+1)
		for _, digit := range random.Perm(radix)[:min(radix, 5)] {
			codewords = append(codewords, append(slices.Clone(parent), uint16(digit)))
		}
	}
	for range random.IntN(3) * len(codewords) / 4 {
		codewords[1+random.IntN(len(codewords)-1)] = nil
	}
	code := must(prefixcode.FromCodewords(codewords, prefixcode.Radix(radix)))
	if random.IntN(2) == 0 {
		return must(prefixcode.FromLengths(code.Lengths(), prefixcode.Radix(radix)))
	}
	return code
}

func randomSymbols(random *rand.Rand, code *prefixcode.Code, n int) (symbols []int) {
	for len(symbols) < n {
		if symbol := random.IntN(code.Len()); code.Length(symbol) > 0 {
			symbols = append(symbols, symbol)
		}
	}
	return symbols
}

func placeInByte(bit int, order prefixcode.BitOrder) int {
	if order == prefixcode.MSBFirst {
		return 7 - bit%8
	}
	return bit % 8
}

// plainPack and plainDecode are the definitions that the tables are held to.
func plainPack(digits []uint16, order prefixcode.BitOrder) []byte {
	packed := make([]byte, (len(digits)+7)/8)
	for i, bit := range digits {
		packed[i/8] |= byte(bit) << placeInByte(i, order)
	}
	return packed
}

func plainDecode(code *prefixcode.Code, digits []uint16, count int) (symbols []int, used int, err error) {
	codewords := make([][]uint16, code.Len())
	for symbol := range codewords {
		codewords[symbol] = code.Codeword(symbol)
	}
	for len(symbols) < count {
		rest := digits[used:]
		symbol := slices.IndexFunc(codewords, func(c []uint16) bool {
			n := min(len(c), len(rest))
			return c != nil && slices.Equal(c[:n], rest[:n])
		})
		switch {
		case symbol < 0:
			return symbols, used, codec.ErrUnassigned
		case len(codewords[symbol]) > len(rest):
			return symbols, used, io.ErrUnexpectedEOF
		}
		symbols = append(symbols, symbol)
		used += len(codewords[symbol])
	}
	return symbols, used, nil
}

func readAll(read func([]int) (int, error)) (symbols []int, err error) {
	for buffer := make([]int, 37); err == nil; {
		var n int
		n, err = read(buffer)
		symbols = append(symbols, buffer[:n]...)
	}
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return symbols, err
}

func TestBitsRoundTrip(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 600 {
		code, order := randomCode(random, 2), prefixcode.BitOrder(round%2)
		coder, symbols := must(codec.New(code, codec.Order(order))), randomSymbols(random, code, random.IntN(1<<random.IntN(15)))
		packed := must(coder.Encode([]byte{9}, symbols))[1:]
		if want := plainPack(must(coder.EncodeDigits(nil, symbols)), order); !bytes.Equal(packed, want) {
			t.Fatalf("round %d: packed wrongly", round)
		}
		if got, err := coder.Decode([]int{9}, packed, len(symbols)); err != nil || !slices.Equal(got[1:], symbols) {
			t.Fatalf("round %d: Decode: %v", round, err)
		}
		var stream bytes.Buffer
		w := coder.NewWriter(&stream)
		if err := errors.Join(w.Write(symbols[:len(symbols)/3]...), w.Write(symbols[len(symbols)/3:]...), w.Close()); err != nil || !bytes.Equal(stream.Bytes(), packed) {
			t.Fatalf("round %d: Writer: %v", round, err)
		}
		source := []func(io.Reader) io.Reader{iotest.OneByteReader, iotest.HalfReader, iotest.DataErrReader}[round%3]
		if got, err := readAll(coder.NewReader(source(&stream), int64(len(symbols))).Read); err != nil || !slices.Equal(got, symbols) {
			t.Fatalf("round %d: Reader: %v", round, err)
		}
		// Padding is never symbols: either the code rules that out, or the call is refused.
		if got, err := coder.Decode(nil, packed, codec.UntilEnd); !errors.Is(err, codec.ErrNeedCount) && (err != nil || !slices.Equal(got, symbols)) {
			t.Fatalf("round %d: UntilEnd gives %d of %d symbols, and %v", round, len(got), len(symbols), err)
		}
	}
}

func TestDigitsAndTextRoundTrip(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for round := range 300 {
		radix := []int{2, 3, 4, 7, 1000}[round%5]
		characters := []rune("a\n\ufffd😀")
		for len(characters) < radix {
			characters = append(characters, rune(0x100+len(characters)))
		}
		code, alphabet := randomCode(random, radix), must(codec.NewAlphabet(string(characters[:radix])))
		coder, symbols := must(codec.New(code)), randomSymbols(random, code, random.IntN(300))
		digits, text := must(coder.EncodeDigits(nil, symbols)), must(coder.EncodeText(symbols, alphabet))
		fromDigits, digitsErr := coder.DecodeDigits(nil, digits)
		fromText, textErr := coder.DecodeText(nil, text, alphabet)
		if err := errors.Join(digitsErr, textErr); err != nil || !slices.Equal(fromDigits, symbols) || !slices.Equal(fromText, symbols) ||
			!slices.Equal(must(alphabet.AppendDigits(nil, text)), digits) {
			t.Fatalf("round %d: %v", round, err)
		}
	}
}

// FuzzDecode holds the tables to the plain decoder on any bytes: the same symbols, the same fault, the same place.
func FuzzDecode(f *testing.F) {
	random := rand.New(rand.NewPCG(5, 6))
	for seed := range uint64(300) {
		data := make([]byte, random.IntN(60))
		for i := range data {
			data[i] = byte(random.Uint32()) | byte(255*(seed/2%2))>>random.IntN(2)
		}
		f.Add(seed, data)
	}
	f.Fuzz(func(t *testing.T, seed uint64, data []byte) {
		code, order := randomCode(rand.New(rand.NewPCG(seed, 0)), 2), prefixcode.BitOrder(seed%2)
		digits := make([]uint16, 8*min(len(data), 200))
		for i := range digits {
			digits[i] = uint16(data[i/8]) >> placeInByte(i, order) & 1
		}
		want, used, cause := plainDecode(code, digits, math.MaxInt)
		got, err := must(codec.New(code, codec.Order(order))).Decode(nil, data[:len(digits)/8], math.MaxInt)
		if fault, ok := errors.AsType[*codec.Error](err); !ok || !errors.Is(err, cause) || fault.Offset != int64(used) || !slices.Equal(got, want) {
			t.Fatalf("got %v and %v; want %v and %v at bit %d", got, err, want, cause, used)
		}
	})
}

func TestAMillionWords(t *testing.T) {
	weights, symbols := make([]int, 1e6), make([]int, 1e6)
	for i := range weights {
		weights[i], symbols[i] = 1e9/(i+1), int(int64(i)*7919%1e6)
	}
	coder := must(codec.New(must(prefixcode.New(weights, prefixcode.AllowedLengths(6, 13, 22)))))
	if got, err := coder.Decode(nil, must(coder.Encode(nil, symbols)), len(symbols)); err != nil || !slices.Equal(got, symbols) {
		t.Error(err)
	}
}

func TestErrorsNameThePlace(t *testing.T) {
	binary := must(codec.New(must(prefixcode.FromLengths([]int{1, 0, 2}))))                    // 0 and 10
	ternary := must(codec.New(must(prefixcode.FromLengths([]int{1, 2}, prefixcode.Radix(3))))) // 0 and 10
	empty, abc := must(codec.New(new(prefixcode.Code))), must(codec.NewAlphabet("abc"))
	decoding := func(_ []int, err error) error { return err }
	_, encodeErr := binary.Encode(nil, []int{0, 2, 1})
	_, digitsErr := ternary.EncodeDigits(nil, []int{-1})
	_, textErr := ternary.EncodeText([]int{0, 9}, abc)
	for _, c := range []struct {
		err, cause error
		says       string
	}{
		{encodeErr, codec.ErrNoCodeword, "symbol 1 has no codeword at symbol offset 2"},
		{digitsErr, codec.ErrNoCodeword, "symbol -1 has no codeword at symbol offset 0"},
		{textErr, codec.ErrNoCodeword, "symbol 9 has no codeword at symbol offset 1"},
		{decoding(binary.Decode(nil, []byte{0b010_11000}, 3)), codec.ErrUnassigned, "unassigned codeword at bit offset 3"},
		{decoding(binary.Decode(nil, []byte{0b0000000_1}, 8)), io.ErrUnexpectedEOF, "unexpected EOF at bit offset 7"},
		{decoding(binary.Decode(nil, []byte{0, 0}, 8)), codec.ErrTrailing, "data after the last symbol at bit offset 8"},
		{decoding(binary.Decode(nil, []byte{0b0_10_00000}, 1)), codec.ErrTrailing, "data after the last symbol at bit offset 1"},
		{decoding(empty.Decode(nil, make([]byte, 20), 1)), codec.ErrUnassigned, "unassigned codeword at bit offset 0"},
		{decoding(ternary.DecodeDigits(nil, []uint16{0, 1, 1})), codec.ErrUnassigned, "unassigned codeword at digit offset 1"},
		{decoding(ternary.DecodeDigits(nil, []uint16{0, 3})), codec.ErrDigit, "not a digit of the code's alphabet at digit offset 1"},
		{decoding(ternary.DecodeText(nil, "aab", abc)), io.ErrUnexpectedEOF, "unexpected EOF at digit offset 2"},
		{decoding(ternary.DecodeText(nil, "ab\xff", abc)), codec.ErrDigit, "not a digit of the code's alphabet at digit offset 2"},
	} {
		if !errors.Is(c.err, c.cause) || c.err.Error() != c.says {
			t.Errorf("got %v, want %s", c.err, c.says)
		}
	}
	_, nilErr := codec.New(nil)
	if _, err := codec.NewAlphabet("aba"); err == nil {
		t.Error("an alphabet may repeat a character")
	}
	w := binary.NewWriter(io.Discard)
	w.Use(nil)
	for i, err := range []error{nilErr, w.Write(0), ternary.NewWriter(io.Discard).Close(), decoding(ternary.Decode(nil, nil, 0)),
		decoding(binary.DecodeText(nil, "a", abc)), binary.NewWriter(io.Discard).WriteBits(0, 57)} {
		if !errors.Is(err, prefixcode.ErrOption) {
			t.Errorf("misuse %d: got %v", i, err)
		}
	}
}

func TestFieldsBetweenCodes(t *testing.T) {
	for _, order := range []prefixcode.BitOrder{prefixcode.MSBFirst, prefixcode.LSBFirst} {
		first := must(codec.New(must(prefixcode.FromLengths([]int{1, 2, 2})), codec.Order(order)))
		second := must(codec.New(must(prefixcode.FromLengths([]int{3, 3, 3, 3, 1}))))
		var stream bytes.Buffer
		w := first.NewWriter(&stream)
		err := errors.Join(w.Write(2), w.WriteBits(0xfabcdef0123456, 52))
		w.Use(second)
		err = errors.Join(err, w.Write(3), w.Close())

		r, got := first.NewReader(&stream, 2), make([]int, 2)
		_, firstErr := r.Read(got[:1])
		field, fieldErr := r.ReadBits(52)
		r.Use(second)
		_, secondErr := r.Read(got[1:])
		err = errors.Join(err, firstErr, fieldErr, secondErr)
		if err != nil || field != 0xabcdef0123456 || !slices.Equal(got, []int{2, 3}) {
			t.Errorf("got %v and %x, %v", got, field, err)
		}
	}
}
