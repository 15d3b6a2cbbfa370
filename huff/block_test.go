package huff_test

import (
	"bytes"
	"errors"
	"flag"
	"io"
	"math/rand/v2"
	"os"
	"testing"

	"github.com/prefixcode/prefixcode/huff"
)

var update = flag.Bool("update", false, "write the golden files that are missing")

// skewed returns bytes that fall off from a base value, more steeply for a larger skew.
func skewed(seed uint64, size, skew int) []byte {
	random, data := rand.NewPCG(seed, 0), make([]byte, size)
	for i := range data {
		r := random.Uint64()
		data[i] = byte(seed) + byte(r)>>(r>>32%uint64(skew+1))
	}
	return data
}

func samples() [][]byte {
	samples := [][]byte{nil, {7}, {7, 7}, []byte("ab"), bytes.Repeat([]byte{0, 255}, 500), make([]byte, 300_000), skewed(1, 200_000, 0)}
	for size := 3; size < 400_000; size += 1 + size/3 {
		samples = append(samples, skewed(uint64(size), size, size%30))
	}
	return samples
}

func TestBlockRoundTrip(t *testing.T) {
	var e huff.Encoder
	var d huff.Decoder
	for _, data := range samples() {
		block := e.AppendBlock([]byte("head"), data)
		if !bytes.HasPrefix(block, []byte("head")) || len(block)-4 > len(data)+7*(1+len(data)>>16) {
			t.Fatalf("%d bytes grow to %d", len(data), len(block)-4)
		}
		// The spare capacity past the output is the caller's.
		buffer := bytes.Repeat([]byte{'x'}, 1+len(data)+100)
		out, err := d.AppendBlock(buffer[:1], block[4:])
		if err != nil || !bytes.Equal(out[1:], data) || bytes.Count(buffer[len(out):], []byte{'x'}) != 100 {
			t.Fatalf("%d bytes do not come back: %v", len(data), err)
		}
		if plain, rest := specBlock(t, block[4:]); !bytes.Equal(plain, data) || len(rest) > 0 {
			t.Fatalf("%d bytes are not written as specified", len(data))
		}
	}
}

func TestWarmBlocksDoNotAllocate(t *testing.T) {
	var e huff.Encoder
	var d huff.Decoder
	var block, out []byte
	data := skewed(1, 64<<10, 5)
	if allocations := testing.AllocsPerRun(3, func() {
		block = e.AppendBlock(block[:0], data)
		out, _ = d.AppendBlock(out[:0], block)
	}); allocations > 0 || !bytes.Equal(out, data) {
		t.Errorf("%v allocations", allocations)
	}
}

func TestCutOrPaddedBlocksFail(t *testing.T) {
	var d huff.Decoder
	for _, data := range [][]byte{nil, skewed(1, 3000, 9), skewed(1, 100, 0), make([]byte, 400_000)} {
		block := new(huff.Encoder).AppendBlock(nil, data)
		for size := range block {
			if out, err := d.AppendBlock([]byte("kept"), block[:size]); !errors.Is(err, io.ErrUnexpectedEOF) || string(out) != "kept" {
				t.Fatalf("cut to %d of %d: got %v", size, len(block), err)
			}
		}
		_, err := d.AppendBlock(nil, append(block, 0))
		if fault, ok := errors.AsType[*huff.Error](err); !ok || !errors.Is(err, huff.ErrCorrupt) || fault.Offset != int64(len(block)) {
			t.Errorf("with a byte more: got %v", err)
		}
	}
}

func TestMalformedBlocks(t *testing.T) {
	for block, want := range map[string]error{
		"\x00\x00\x00":                     huff.ErrCorrupt,     // no type
		"\x09\x00\x00":                     huff.ErrUnsupported, // a later type
		"\x03\xff\xff\x7f\x01a":            huff.ErrCorrupt,     // 2 MiB of one byte
		"\x03\xff\xff\xff\xff\x0f\x01":     huff.ErrCorrupt,
		"\x02\x02\x01a":                    huff.ErrCorrupt, // stored, with sizes that differ
		"\x04\x08\x05\x00\x00\x00\x00\x00": huff.ErrCorrupt, // a table with no tokens
	} {
		if _, err := new(huff.Decoder).AppendBlock(nil, []byte(block)); !errors.Is(err, want) {
			t.Errorf("%q: got %v, want %v", block, err, want)
		}
	}
}

func FuzzBlock(f *testing.F) {
	for _, data := range [][]byte{[]byte("aaaa"), skewed(1, 300, 20), skewed(2, 2000, 4)} {
		f.Add(new(huff.Encoder).AppendBlock(nil, data))
	}
	for _, a := range arrays {
		f.Add(huff.NewEncoder(huff.Stride(a.stride)).AppendBlock(nil, a.draw(601)[1:]))
	}
	var e huff.Encoder
	var d huff.Decoder
	f.Fuzz(func(t *testing.T, input []byte) {
		if out, err := d.AppendBlock(nil, e.AppendBlock(nil, input)); err != nil || !bytes.Equal(out, input) {
			t.Fatalf("the input does not come back: %v", err)
		}
		if out, err := d.AppendBlock(nil, input[:min(len(input), 4096)]); err == nil {
			if want, _ := specBlock(t, input); !bytes.Equal(out, want) {
				t.Fatal("the block is not read as specified")
			}
		}
	})
}

// goldenData has a coded, a repeated and a stored chunk at 1 KiB each, then more coded ones.
func goldenData() []byte {
	return bytes.Join([][]byte{skewed(97, 1024, 12), make([]byte, 1024), skewed(1, 1024, 0), skewed(200, 3000, 7)}, nil)
}

// goldenFile returns a file that was once written.
func goldenFile(t *testing.T, name string, written []byte) []byte {
	if _, err := os.Stat("testdata/" + name); *update && err != nil {
		if err := os.WriteFile("testdata/"+name, written, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	stored, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return stored
}

// golden also holds the bytes written now to the file.
func golden(t *testing.T, name string, written []byte) []byte {
	stored := goldenFile(t, name, written)
	if !bytes.Equal(stored, written) {
		t.Errorf("the bytes written differ from %s", name)
	}
	return stored
}

func TestGoldenBlock(t *testing.T) {
	data := append(make([]byte, 128<<10), goldenData()...)
	block := golden(t, "v1.block", new(huff.Encoder).AppendBlock(nil, data))
	if out, err := new(huff.Decoder).AppendBlock(nil, block); err != nil || !bytes.Equal(out, data) {
		t.Errorf("the golden block does not open: %v", err)
	}
}
