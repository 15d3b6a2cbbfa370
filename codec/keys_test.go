package codec_test

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/codec"
)

// These follow "Compressed keys that still sort" in docs/recipes.md: symbol 0 ends a key, and byte b is symbol b+1.
func keySymbols(key []byte) (symbols []int) {
	for _, b := range key {
		symbols = append(symbols, int(b)+1)
	}
	return append(symbols, 0)
}

func keyCoder(t *testing.T, sample []string, opts ...prefixcode.Option) *codec.Coder {
	counts := make([]int, 257)
	for _, key := range sample {
		for _, symbol := range keySymbols([]byte(key)) {
			counts[symbol]++
		}
	}
	code, err := prefixcode.New(counts, append(opts, prefixcode.Ordered(), prefixcode.KeepZeros())...)
	if err != nil {
		t.Fatal(err)
	}
	coder, err := codec.New(code)
	if err != nil {
		t.Fatal(err)
	}
	return coder
}

// sortedKeys has the empty key, every byte, and random keys with all their prefixes and with zeros after each.
func sortedKeys() [][]byte {
	r := rand.New(rand.NewPCG(5, 8))
	var keys [][]byte
	for first := range 256 {
		key := []byte{byte(first)}
		for range 10 {
			key = append(key, "\x00\x00\x01aab\xfe\xff"[r.IntN(8)])
		}
		for end := range len(key) + 1 {
			keys = append(keys, key[:end], slices.Concat(key[:end], []byte{0}), slices.Concat(key[:end], make([]byte, 9)))
		}
	}
	slices.SortFunc(keys, bytes.Compare)
	return slices.CompactFunc(keys, bytes.Equal)
}

func TestPackedKeysCompareAsKeysDo(t *testing.T) {
	keys := sortedKeys()
	for name, coder := range map[string]*codec.Coder{
		"words":          keyCoder(t, []string{"apple", "apricot", "banana"}, prefixcode.MaxLen(16)),
		"no sample":      keyCoder(t, nil),
		"a one-bit end":  keyCoder(t, make([]string, 99)),
		"mostly zeros":   keyCoder(t, []string{string(make([]byte, 999))}),
		"nearly flat":    keyCoder(t, []string{"\xff\xff\xff"}, prefixcode.MaxLen(9)),
		"a long end too": keyCoder(t, []string{"a"}, prefixcode.MinLen(17)),
	} {
		var previous, previousTrimmed []byte
		for i, key := range keys {
			symbols := keySymbols(key)
			packed, err := coder.Encode(nil, symbols)
			if err != nil {
				t.Fatal(err)
			}
			trimmed := bytes.TrimRight(packed, "\x00")
			if i > 0 && (bytes.Compare(previous, packed) >= 0 || bytes.HasPrefix(packed, previous) || bytes.Compare(previousTrimmed, trimmed) >= 0) {
				t.Fatalf("%s: %q packs to %x, and %q to %x", name, keys[i-1], previous, key, packed)
			}
			if back, err := coder.Decode(nil, packed, len(symbols)); err != nil || !slices.Equal(back, symbols) {
				t.Fatalf("%s: %q came back as %v, %v", name, key, back, err)
			}
			previous, previousTrimmed = packed, trimmed
		}
	}
}
