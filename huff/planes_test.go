package huff_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/huff"
)

// An array is a type of number, and the share of its size that planes must reach.
type array struct {
	name   string
	stride int
	share  float64
	bits   func(x float64) uint64
}

func float32Bits(x float64) uint64 { return uint64(math.Float32bits(float32(x))) }

func float16Bits(x float64) uint64 {
	bits := float32Bits(x)
	return bits>>31<<15 | (max(bits&0x7fffffff, 112<<23)-112<<23)>>13
}

var arrays = []array{
	{"bf16", 2, 0.665, func(x float64) uint64 { return float32Bits(x) >> 16 }},
	{"float16", 2, 0.85, float16Bits},
	{"float32", 4, 0.832, float32Bits},
	{"float32 from bf16", 4, 0.335, func(x float64) uint64 { return float32Bits(x) >> 16 << 16 }},
	{"float64", 8, 0.882, math.Float64bits},
	{"int16", 2, 0.78, func(x float64) uint64 { return uint64(int64(x * 50_000)) }},
	{"int32", 4, 0.45, func(x float64) uint64 { return uint64(int64(x * 50_000)) }},
	{"uint64", 8, 0.18, func(x float64) uint64 { return uint64(math.Abs(x * 50_000)) }},
}

// draw returns size bytes of bell-shaped numbers, from exact arithmetic so that every CPU gives the same.
func (a array) draw(size int) (data []byte) {
	random := rand.NewPCG(1, 2)
	for len(data) < size {
		var sum int64
		for range 4 {
			sum += int64(random.Uint64()) >> 8
		}
		data = binary.LittleEndian.AppendUint64(data, a.bits(float64(sum)/(1<<61)))[:len(data)+a.stride]
	}
	return data[:size]
}

// checkPlanes returns the size of a block, which must come back, follow the specification and be no larger than without planes.
func checkPlanes(t *testing.T, e *huff.Encoder, data []byte) int {
	t.Helper()
	block := e.AppendBlock(nil, data)
	if out, err := new(huff.Decoder).AppendBlock(nil, block); err != nil || !bytes.Equal(out, data) {
		t.Fatalf("%d bytes do not come back: %v", len(data), err)
	}
	if out, _ := specBlock(t, block); !bytes.Equal(out, data) {
		t.Fatalf("%d bytes are not written as specified", len(data))
	}
	if plain := new(huff.Encoder).AppendBlock(nil, data); len(block) >= len(plain) && !bytes.Equal(block, plain) {
		t.Fatalf("planes take %d bytes, against %d without", len(block), len(plain))
	}
	return len(block)
}

func TestArraysAreFoundAtAnyAlignment(t *testing.T) {
	detector := huff.NewEncoder(huff.DetectStride())
	for _, a := range arrays {
		data := a.draw(64<<10 + 8)
		for skip := range a.stride {
			data := data[skip:][:64<<10-skip%3]
			found, told := checkPlanes(t, detector, data), checkPlanes(t, huff.NewEncoder(huff.Stride(a.stride)), data)
			if share := float64(found) / float64(len(data)); share > a.share || found > told {
				t.Errorf("%s less %d bytes: %.4f of its size; %d bytes, and %d with the stride given", a.name, skip, share, found, told)
			}
		}
	}
}

func TestPlanesNeverCostMore(t *testing.T) {
	inputs := samples()
	for i, a := range arrays {
		inputs = append(inputs, a.draw(17+13*i), a.draw(700+i), slices.Concat(skewed(1, 333, 9), a.draw(5000), make([]byte, 999), arrays[7-i].draw(3001)))
	}
	for _, option := range []huff.Option{huff.DetectStride(), huff.Stride(2), huff.Stride(3), huff.Stride(8), huff.Stride(255)} {
		e := huff.NewEncoder(option)
		for _, data := range inputs {
			checkPlanes(t, e, data[:min(len(data), 20_000)])
		}
	}
}

// Weights are judged by a sample, which data of another kind among them must not mislead.
func TestWeightsAmongOtherData(t *testing.T) {
	e := huff.NewEncoder(huff.DetectStride())
	for _, a := range []array{arrays[0], arrays[2]} {
		for _, row := range []int{512, 1024, 64 << 10} {
			for _, filler := range [][]byte{{0}, {0x3c}, []byte("some text")} {
				for _, filled := range []int{row / 32, row / 2, row - 64} {
					data := a.draw(64 << 10)
					for part := range slices.Chunk(data, row) {
						copy(part[row-filled:], bytes.Repeat(filler, filled))
					}
					checkPlanes(t, e, data)
				}
			}
		}
	}
}

func TestStrideOptions(t *testing.T) {
	data := arrays[0].draw(5000)
	plain := compress(t, data)
	if !bytes.Equal(plain, compress(t, data, huff.DetectStride(), huff.Stride(1))) || !bytes.Equal(huff.NewEncoder().AppendBlock(nil, data), new(huff.Encoder).AppendBlock(nil, data)) {
		t.Error("there are planes that nobody asked for")
	}
	for _, stride := range []int{-1, 0, 256} {
		if err := huff.NewWriter(io.Discard, huff.Stride(stride)).Close(); !errors.Is(err, prefixcode.ErrOption) {
			t.Errorf("a Writer with stride %d: got %v", stride, err)
		}
		for _, before := range []huff.Option{nil, huff.DetectStride()} {
			if !bytes.Equal(huff.NewEncoder(before, huff.Stride(stride)).AppendBlock(nil, data), huff.NewEncoder(before).AppendBlock(nil, data)) {
				t.Errorf("an Encoder does not ignore stride %d", stride)
			}
		}
	}
}

func TestPlanesAreMeasuredLimitedAndDoNotAllocate(t *testing.T) {
	data, e, d := arrays[2].draw(200_001)[1:], huff.NewEncoder(huff.DetectStride()), huff.NewDecoder(huff.MaxSize(200_000))
	block := e.AppendBlock(nil, data)
	var out []byte
	if allocations := testing.AllocsPerRun(3, func() {
		block = e.AppendBlock(block[:0], data)
		out, _ = d.AppendBlock(out[:0], block)
	}); allocations > 0 || !bytes.Equal(out, data) {
		t.Errorf("%v allocations", allocations)
	}
	if size, err := huff.DecodedLen(block); size != len(data) || err != nil {
		t.Errorf("the size is %d: %v", size, err)
	}
	if _, err := huff.NewDecoder(huff.MaxSize(199_999)).AppendBlock(nil, block); !errors.Is(err, huff.ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}

func TestMalformedPlanes(t *testing.T) {
	decode := func(payload string) ([]byte, error) {
		return new(huff.Decoder).AppendBlock(nil, append([]byte{5, 6, byte(len(payload))}, payload...))
	}
	const stored, repeated = "\x02\x02\x02ab", "\x03\x02\x01c"
	if out, err := decode("\x02\x01\x00<>" + stored + repeated); string(out) != "<acbc>" {
		t.Fatalf("got %q, %v", out, err)
	}
	for fault, payload := range map[string]string{
		"no layout":           "\x02",
		"stride 0":            "\x00\x00\x00<>" + stored + repeated,
		"stride 1":            "\x01\x00\x00\x03\x06\x01c",
		"no whole element":    "\x07\x00\x00abcdef",
		"a phase too large":   "\x02\x02\x00<>" + stored + repeated,
		"rotation 8":          "\x02\x01\x08<>" + stored + repeated,
		"a cut edge":          "\x02\x01\x00<",
		"a missing plane":     "\x02\x01\x00<>" + stored,
		"a cut plane":         "\x02\x01\x00<>" + repeated + stored[:4],
		"a plane too long":    "\x02\x01\x00<>" + stored + "\x03\x03\x01c",
		"a plane with bit 7":  "\x02\x01\x00<>" + stored + "\x83\x02\x01c",
		"planes within":       "\x02\x01\x00<>" + stored + "\x05\x02\x0b\x02\x00\x00\x03\x01\x01a\x03\x01\x01b",
		"a byte after planes": "\x02\x01\x00<>" + stored + repeated + "x",
	} {
		if _, err := decode(payload); !errors.Is(err, huff.ErrCorrupt) {
			t.Errorf("%s: got %v", fault, err)
		}
	}
}

// The encoder may come to choose otherwise, so the golden files are only held to what they decode to.
func TestGoldenPlanes(t *testing.T) {
	data := []byte("odd")
	for _, a := range arrays {
		data = append(data, a.draw(2048)...)
	}
	pixels := bytes.Repeat([]byte("rgbRgb"), 100)[1:]
	stream := goldenFile(t, "planes.pfc", compress(t, data, huff.DetectStride(), huff.ChunkSize(2048)))
	if out, err := decompress(stream); err != nil || !bytes.Equal(out, data) || !bytes.Equal(specStream(t, stream), data) {
		t.Errorf("the golden stream does not open: %v", err)
	}
	block := goldenFile(t, "planes.block", huff.NewEncoder(huff.Stride(3)).AppendBlock(nil, pixels))
	if out, err := new(huff.Decoder).AppendBlock(nil, block); err != nil || !bytes.Equal(out, pixels) {
		t.Errorf("the golden block does not open: %v", err)
	}
}

// FuzzBlock covers the decoding of damaged planes.
func FuzzPlanes(f *testing.F) {
	for _, a := range arrays {
		f.Add(a.draw(601)[1:], uint8(a.stride))
	}
	f.Fuzz(func(t *testing.T, data []byte, stride uint8) {
		checkPlanes(t, huff.NewEncoder(huff.DetectStride()), data)
		checkPlanes(t, huff.NewEncoder(huff.Stride(max(1, int(stride)))), data)
	})
}
