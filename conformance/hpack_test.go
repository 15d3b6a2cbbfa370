package conformance

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/http2/hpack"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/codec"
)

// hpackLengths learns only the lengths from the other implementation, as HPACK's code is canonical.
func hpackLengths() []int {
	const endOfString = 256
	lengths := make([]int, endOfString+1)
	for b := range endOfString {
		lengths[b] = int(hpack.HuffmanEncodeLength(strings.Repeat(string([]byte{byte(b)}), 8)))
	}
	lengths[endOfString] = 30
	return lengths
}

func hpackCoder(t *testing.T) *codec.Coder {
	code, err := prefixcode.FromLengths(hpackLengths())
	must(t, err)
	coder, err := codec.New(code, codec.PadWithOnes())
	must(t, err)
	return coder
}

func TestAgreesWithHPACK(t *testing.T) {
	coder, random := hpackCoder(t), rand.New(rand.NewPCG(1, 2))
	for round := range 3000 {
		text := make([]byte, random.IntN(40))
		for i := range text {
			text[i] = byte('0' + random.IntN([]int{'z' - '0' + 1, 256}[round%2]))
		}
		symbols := symbolsOf(text)
		want := hpack.AppendHuffmanString(nil, string(text))
		if got, err := coder.Encode(nil, symbols); err != nil || !bytes.Equal(got, want) {
			t.Fatalf("%q: got %x, %v; want %x", text, got, err, want)
		}
		if got, err := coder.Decode(nil, want, codec.UntilEnd); err != nil || !slices.Equal(got, symbols) {
			t.Fatalf("%q: got %v, %v", text, got, err)
		}

		// Both must also refuse the same damage. HPACK forbids its last symbol in a string.
		kept := max(len(want)-round%2, 0)
		damaged := slices.Concat(want[:kept], []byte{byte(0xff - random.IntN(4))})
		_, theirs := hpack.HuffmanDecodeToString(damaged)
		if got, ours := coder.Decode(nil, damaged, codec.UntilEnd); (ours != nil || slices.Contains(got, 256)) != (theirs != nil) {
			t.Fatalf("%x: our error is %v and theirs %v", damaged, ours, theirs)
		}
	}
}

func TestCommandAgreesWithHPACK(t *testing.T) {
	var lengths strings.Builder
	for _, length := range hpackLengths() {
		fmt.Fprintln(&lengths, length)
	}
	t.Chdir(t.TempDir())
	writeFile(t, "hpack.txt", lengths.String())
	const flags = " --code hpack.txt --as lengths --raw hex --pad ones"
	for _, text := range []string{"www.example.com", "no-cache", "custom-key", "custom-value", "a b\r\n", "\x00\xff"} {
		packed := hex.EncodeToString(hpack.AppendHuffmanString(nil, text))
		if got := mustRun(t, text, "encode"+flags); got != packed+"\n" {
			t.Errorf("%q: got %q, want %s", text, got, packed)
		}
		if got := mustRun(t, packed, "decode"+flags); got != text {
			t.Errorf("%s: got %q, want %q", packed, got, text)
		}
	}
}
