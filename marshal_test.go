package prefixcode_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/prefixcode/prefixcode"
)

func codewordsOf(code *prefixcode.Code) [][]uint16 {
	codewords := make([][]uint16, code.Len())
	for symbol := range codewords {
		codewords[symbol] = code.Codeword(symbol)
	}
	return codewords
}

func sameCode(a, b *prefixcode.Code) bool {
	return a.Radix() == b.Radix() && a.MinLen() == b.MinLen() && a.MaxLen() == b.MaxLen() && a.Complete() == b.Complete() &&
		slices.EqualFunc(codewordsOf(a), codewordsOf(b), slices.Equal)
}

// marshalled returns the data of a code that comes back the same.
func marshalled(t testing.TB, code *prefixcode.Code, err error) []byte {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	data, err := code.MarshalBinary()
	var back prefixcode.Code
	err = errors.Join(err, back.UnmarshalBinary(data))
	if err != nil || !sameCode(code, &back) {
		t.Fatalf("%x does not give its code back (%v)", data, err)
	}
	return data
}

// sealed puts the magic, the version and the checksum around a body.
func sealed(body string) []byte {
	data := []byte("\x89PFK\x01" + body)
	return binary.LittleEndian.AppendUint32(data, crc32.Checksum(data, crc32.MakeTable(crc32.Castagnoli)))
}

var goldenCodes = map[string]struct {
	radix     int
	codewords [][]uint16
	body      string // worked out from the specification
}{
	"empty":     {2, nil, "\x01\x02\x00"},
	"canonical": {2, [][]uint16{{1, 0}, {0}, nil, {1, 1, 0}, {1, 1, 1}}, "\x02\x02\x05\xc6\x03"},
	"ordered":   {2, [][]uint16{{0, 0}, {0, 1}, {1}}, "\x82\x02\x03\x1a\x06"},
	"radix300":  {300, [][]uint16{{299}, nil, {7, 256}}, "\x82\xac\x02\x03\xe1\xca\x03\x00\x01"},
}

func TestGoldenCodes(t *testing.T) {
	for name, golden := range goldenCodes {
		code, err := prefixcode.FromCodewords(golden.codewords, prefixcode.Radix(golden.radix))
		data := marshalled(t, code, err)
		file, err := os.ReadFile(filepath.Join("testdata", "code-v1-"+name+".bin"))
		if err != nil || !bytes.Equal(data, file) || !bytes.Equal(data, sealed(golden.body)) {
			t.Errorf("%s: wrote %x; the file has %x (%v)", name, data, file, err)
		}
	}
}

func TestMarshalKeepsAnyCode(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 200 {
		radix := []int{2, 3, 10, 256, 1 << 16}[round%5]
		weights := make([]int, 2+random.IntN(255))
		for i := range weights {
			weights[i] = random.IntN(1 << random.IntN(30))
		}
		code, err := prefixcode.New(weights, prefixcode.Radix(radix))
		marshalled(t, code, err)

		codewords := codewordsOf(code)
		for _, digits := range codewords {
			for i := range digits {
				digits[i] = uint16(radix-1) - digits[i]
			}
		}
		code, err = prefixcode.FromCodewords(codewords, prefixcode.Radix(radix))
		marshalled(t, code, err)
	}
	marshalled(t, new(prefixcode.Code), nil)
	for _, notCanonical := range []prefixcode.Option{prefixcode.For(prefixcode.Zstd), prefixcode.Ordered(), prefixcode.DigitCosts(3, 1, 2)} {
		code, err := prefixcode.New([]int{3, 0, 40, 17, 9, 9, 1}, notCanonical)
		marshalled(t, code, err)
	}
	code, err := prefixcode.FromLengths([]int{1<<16 - 1, 1})
	marshalled(t, code, err)
	code, err = prefixcode.FromLengths(slices.Repeat([]int{15}, 256))
	if size := len(marshalled(t, code, err)); size != 141 {
		t.Errorf("a code of bytes takes %d bytes", size)
	}
}

func TestUnmarshalRefuses(t *testing.T) {
	code, err := prefixcode.FromLengths([]int{1, 2, 2})
	good := marshalled(t, code, err)
	refuses := func(data []byte, says string) {
		t.Helper()
		kept := *code
		err := kept.UnmarshalBinary(data)
		if !errors.Is(err, prefixcode.ErrOption) || !strings.Contains(err.Error(), says) || !sameCode(&kept, code) {
			t.Errorf("%x: got %v, want %q", data, err, says)
		}
	}
	for bit := range 8 * len(good) {
		damaged := bytes.Clone(good)
		damaged[bit/8] ^= 1 << (bit % 8)
		refuses(damaged, "")
		refuses(good[:bit/8], "")
	}
	refuses([]byte("\x89PFK\x02"), "format version 2")
	for body, says := range map[string]string{
		"\x01\x02":                     "header is cut short",
		"\x00\x02\x00":                 "1 to 16 bits; got 0",
		"\x11\x02\x00":                 "1 to 16 bits; got 17",
		"\x01\x01\x00":                 "radix must be",
		"\x01\x02\xff\xff\xff\xff\x7f": "above the limit",
		"\x01\x02\xff\xff\xff\x7f\x00": "needs 268435455 lengths, and has room for 8",
		"\x01\x02\x03\x07":             "length 1 has room for 2 codewords and is given 3",
		"\x01\x02\x02\x07":             "more than padding",
		"\x01\x02\x02\x03\x00":         "more than padding",
		"\x90\x02\x01\xff\xff":         "needs 65535 digits",
		"\x81\x03\x01\x07":             "digit 3, but the radix is 3",
		"\x81\x02\x02\x0f":             "starts another",
	} {
		refuses(sealed(body), says)
	}
}

func TestUnmarshalAllocatesInProportion(t *testing.T) {
	const size = 1 << 17
	for _, body := range []string{
		"\x01\x02\x80\x80\x40" + strings.Repeat("\x00", size),
		"\x81\x02\x80\x80\x40" + strings.Repeat("\x00", size),
		"\x10\x02\x01\xff\xff",
	} {
		data := sealed(body)
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		err := new(prefixcode.Code).UnmarshalBinary(data)
		runtime.ReadMemStats(&after)
		if used := after.TotalAlloc - before.TotalAlloc; err != nil || used > 2<<20+100*uint64(len(data)) {
			t.Errorf("%d bytes for %d (%v)", used, len(data), err)
		}
	}
}

// FuzzUnmarshalBinary seals its input, or the checksum would stop nearly all of it.
func FuzzUnmarshalBinary(f *testing.F) {
	for _, golden := range goldenCodes {
		f.Add(golden.body)
	}
	f.Fuzz(func(t *testing.T, body string) {
		var code prefixcode.Code
		if code.UnmarshalBinary(sealed(body)) != nil || code.Len()*code.MaxLen() > 1<<20 {
			return
		}
		checked, err := prefixcode.FromCodewords(codewordsOf(&code), prefixcode.Radix(code.Radix()))
		if !bytes.Equal(marshalled(t, checked, err), marshalled(t, &code, nil)) {
			t.Error("equal codes give different data")
		}
	})
}
