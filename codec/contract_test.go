package codec_test

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/codec"
)

// bitCoder codes 0 as 0 and 1 as 1.
func bitCoder() *codec.Coder { return must(codec.New(must(prefixcode.FromLengths([]int{1, 1})))) }

func TestOnlyEOFItselfEndsASource(t *testing.T) {
	failure := fmt.Errorf("the line dropped: %w", io.EOF)
	failAfter := func(data string) io.Reader {
		return iotest.DataErrReader(io.MultiReader(strings.NewReader(data), iotest.ErrReader(failure)))
	}
	expect := func(what string, read func([]int) (int, error), want ...int) {
		t.Helper()
		symbols := make([]int, 20)
		n, first := read(symbols)
		_, second := read(symbols[n:])
		_, third := read(symbols[n:])
		if !slices.Equal(symbols[:n], want) || first != nil || !errors.Is(second, failure) || !errors.Is(third, failure) {
			t.Errorf("%s: %v, then %v, %v, %v", what, symbols[:n], first, second, third)
		}
	}
	expect("bits", bitCoder().NewReader(failAfter("\x81"), 9).Read, 1, 0, 0, 0, 0, 0, 0, 1)
	if _, err := bitCoder().NewReader(failAfter("\x81"), 0).ReadBits(9); !errors.Is(err, failure) {
		t.Errorf("a field: %v", err)
	}
	twoDigits := must(codec.New(must(prefixcode.FromLengths([]int{2, 2, 2, 2}))))
	for _, text := range []string{"a€", "a€a", "a€\xe2", "a€\xe2\x82"} {
		expect(text, twoDigits.NewTextReader(failAfter(text), must(codec.NewAlphabet("a€"))).Read, 1)
	}
}

func TestTextThatEndsInACharacterIsNoDigit(t *testing.T) {
	if got, err := bitCoder().DecodeText(nil, "€\xe2\x82", must(codec.NewAlphabet("a€"))); !slices.Equal(got, []int{1}) || !errors.Is(err, codec.ErrDigit) {
		t.Error(got, err)
	}
}

func TestTextReaderDoesNotWaitWithSymbolsInHand(t *testing.T) {
	rest := strings.NewReader("\x82\xac")
	r := bitCoder().NewTextReader(io.MultiReader(strings.NewReader("a\xe2"), rest), must(codec.NewAlphabet("a€")))
	if n, err := r.Read(make([]int, 5)); n != 1 || err != nil || rest.Len() != 2 {
		t.Errorf("%d symbols, %v, with %d bytes left", n, err, rest.Len())
	}
}

type shortWriter struct{}

func (shortWriter) Write(p []byte) (int, error) { return len(p) - 1, nil }

func TestShortWritesAreErrorsThatStay(t *testing.T) {
	bits := bitCoder().NewWriter(shortWriter{})
	text := bitCoder().NewTextWriter(shortWriter{}, must(codec.NewAlphabet("ab")))
	if err := errors.Join(bits.Write(1), text.Write(1)); err != nil {
		t.Fatal(err)
	}
	for i, err := range []error{bits.Close(), bits.Write(1), bits.Close(), text.Flush(), text.Write(1), text.Flush()} {
		if !errors.Is(err, io.ErrShortWrite) {
			t.Errorf("call %d: %v", i, err)
		}
	}
}
