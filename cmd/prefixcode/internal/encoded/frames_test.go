package encoded

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/token"
	"github.com/prefixcode/prefixcode/codec"
)

// lettersKey codes a, b and c out of their order, beside an end marker and an uncoded d.
func lettersKey(t *testing.T, lengthOfC int) *Key {
	code, err := prefixcode.FromLengths([]int{3, lengthOfC, 1, 3, 0})
	if err != nil {
		t.Fatal(err)
	}
	coder, err := codec.New(code)
	if err != nil {
		t.Fatal(err)
	}
	return &Key{code: code, coder: coder, asBytes: []string{"", "c", "b", "a", "d"}}
}

func written(write func(*bufio.Writer) error) ([]byte, error) {
	var out bytes.Buffer
	w := bufio.NewWriter(&out)
	err := errors.Join(write(w), w.Flush())
	return out.Bytes(), err
}

// ASCII cut into runes goes a token at a time, so it defines the frames of bytes.
func TestBytesInBulkGiveTheSameFrames(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, k := range []*Key{lettersKey(t, 2), lettersKey(t, 64), lettersKey(t, 200)} {
		for _, size := range []int{0, 1, batchSymbols - 1, batchSymbols, 2*batchSymbols + 1} {
			data := make([]byte, size)
			for i := range data {
				data[i] = "abc"[random.IntN(3)]
			}
			want, wantErr := written(func(w *bufio.Writer) error { return k.Encode(w, bytes.NewReader(data), token.Runes) })
			got, gotErr := written(func(w *bufio.Writer) error {
				return k.Encode(w, iotest.DataErrReader(bytes.NewReader(data)), token.Bytes)
			})
			back, backErr := written(func(w *bufio.Writer) error { return k.Decode(w, bytes.NewReader(got)) })
			if err := errors.Join(wantErr, gotErr, backErr); err != nil || !bytes.Equal(got, want) || !bytes.Equal(back, data) {
				t.Errorf("%d bytes, longest length %d: %v", size, k.code.MaxLen(), err)
			}
		}
	}
}

func TestBytesInBulkNameTheirFaults(t *testing.T) {
	k, start := lettersKey(t, 2), strings.Repeat("a", batchSymbols+5)
	for says, rest := range map[string]io.Reader{
		`"d" at byte 65541 has no codeword`: strings.NewReader("da"),
		"dropped":                           iotest.ErrReader(fmt.Errorf("dropped: %w", io.EOF)),
		"unexpected EOF":                    iotest.ErrReader(io.ErrUnexpectedEOF),
	} {
		err := k.Encode(bufio.NewWriter(io.Discard), io.MultiReader(strings.NewReader(start), rest), token.Bytes)
		if err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want %s", err, says)
		}
	}
}
