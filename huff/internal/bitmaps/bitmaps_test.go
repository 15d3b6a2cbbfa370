package bitmaps

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/internal/test/guard"
)

// eachInstructionSet runs the portable form first, then each kernel that this CPU has.
func eachInstructionSet(run func(first bool)) {
	best := instructionSet
	defer func() { instructionSet = best }()
	for set := range best + 1 {
		instructionSet = set
		run(set == 0)
	}
}

// randomData has up to 255 different bytes, from evenly spread to very skewed.
func randomData(random *rand.Rand, size int) []byte {
	alphabet, skew := random.Perm(256)[:2+random.IntN(254)], random.IntN(6)
	data := make([]byte, size)
	for i := range data {
		data[i] = byte(alphabet[random.IntN(len(alphabet))>>random.IntN(2*skew+1)])
	}
	data[0], data[size-1] = byte(alphabet[0]), byte(alphabet[1])
	return data
}

func optimalLengths(t testing.TB, counts *[256]uint32) *Lengths {
	var lengths Lengths
	if err := new(prefixcode.Builder).Lengths(lengths[:], counts[:], MaxLen); err != nil {
		t.Fatal(err)
	}
	return &lengths
}

func guarded(t testing.TB, data []byte, atEnd bool) []byte {
	return append(guard.Bytes(t, len(data), atEnd)[:0], data...)
}

func guardedDecoder(t testing.TB, size int, atEnd bool) *Decoder {
	buffer := func() []byte { return guard.Bytes(t, size+decodeSlack, atEnd) }
	return &Decoder{buffers: [2][]byte{buffer(), buffer()}, padded: buffer()}
}

// Every buffer lies against a guard page, and every kernel must give the portable form's bytes.
func TestRoundTrip(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 600 {
		size, atEnd := 2+random.IntN(1<<random.IntN(18)), round%4 != 0
		data := guarded(t, randomData(random, size), atEnd)
		var want [256]uint32
		for _, b := range data {
			want[b]++
		}
		lengths := optimalLengths(t, &want)
		var portable []byte
		eachInstructionSet(func(first bool) {
			where := fmt.Sprintf("round %d, %d bytes, instruction set %d", round, size, instructionSet)
			var counter Counter
			var counts [256]uint32
			for range 2 {
				if counter.Count(&counts, data); counts != want {
					t.Fatalf("%s: wrong counts", where)
				}
			}
			var e Encoder
			stored := e.Init(lengths, &counts)
			packed := guard.Bytes(t, stored+Slack, atEnd)
			for side, buffer := range e.buffers {
				e.buffers[side] = guarded(t, bytes.Repeat([]byte{byte(random.Uint32())}, len(buffer)), atEnd)
			}
			if e.Encode(packed, data); first {
				portable = packed[:stored]
			} else if !bytes.Equal(packed[:stored], portable) {
				t.Fatalf("%s: the kernels write other bytes", where)
			}
			out := guard.Bytes(t, size, atEnd)
			if !guardedDecoder(t, size, atEnd).Decode(out, guarded(t, portable, atEnd), &e.code) || !bytes.Equal(out, data) {
				t.Fatalf("%s: the data does not come back", where)
			}
		})
	}
}

// The example in the package comment.
func TestWorkedExample(t *testing.T) {
	var e Encoder
	packed := make([]byte, e.Init(&Lengths{'a': 1, 'b': 2, 'c': 2}, &[256]uint32{'a': 2, 'b': 2, 'c': 1})+Slack)
	if e.Encode(packed, []byte("abcab")); !bytes.Equal(packed[:len(packed)-Slack], []byte{0b10110, 0b010}) {
		t.Errorf("got %b", packed[:len(packed)-Slack])
	}
}

// FuzzDecode decodes any bytes under the code of a sample, at the sizes near the sample's.
func FuzzDecode(f *testing.F) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, size := range []int{2, 64, 700} {
		f.Add(randomData(random, size), []byte{0, 1, 0, 0, 128}, uint16(size), int8(0))
		f.Add(randomData(random, size), []byte{}, uint16(0), int8(-61))
	}
	f.Fuzz(func(t *testing.T, sample, damage []byte, at uint16, resize int8) {
		var counts [256]uint32
		new(Counter).Count(&counts, sample[:min(len(sample), 1<<17)])
		lengths := optimalLengths(t, &counts)
		if len(sample) < 2 || len(sample) > 1<<17 || int(counts[sample[0]]) == len(sample) || slices.Min(lengths[:]) == 8 {
			return
		}
		var e Encoder
		packed := make([]byte, e.Init(lengths, &counts)+Slack)
		e.Encode(packed, sample)
		packed = packed[:len(packed)-Slack]
		for i, flip := range damage {
			packed[(int(at)+i)%len(packed)] ^= flip
		}
		size := max(0, len(sample)+int(resize)/16)
		var want []byte
		var wantOK bool
		eachInstructionSet(func(first bool) {
			out := guard.Bytes(t, size, true)
			if ok := guardedDecoder(t, size, true).Decode(out, guarded(t, packed, true), &e.code); first {
				want, wantOK = out, ok
			} else if ok != wantOK || ok && !bytes.Equal(out, want) {
				t.Fatalf("instruction set %d differs from the portable form", instructionSet)
			}
		})
	})
}

func TestPassesOverTables(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for density := range 257 {
		lengths := (*Lengths)(guard.Bytes(t, 256, true))
		var counts [256]uint32
		var wantCoded []uint8
		var wantSum uint32
		wantBits := 0
		for b := range counts {
			if random.IntN(256) < density {
				lengths[b], counts[b] = uint8(1+random.IntN(MaxLen)), random.Uint32N(1<<17)
				wantCoded = append(wantCoded, uint8(b))
				wantSum += counts[b]
				wantBits += int(lengths[b]) * int(counts[b])
			}
		}
		eachInstructionSet(func(bool) {
			sum, most := Total(&counts)
			bits, codewords := lengths.Cost(&counts)
			coded := lengths.Coded((*[256]uint8)(guard.Bytes(t, 256, true)))
			if sum != wantSum || most != slices.Max(counts[:]) || bits != wantBits || codewords != len(wantCoded) || !bytes.Equal(coded, wantCoded) {
				t.Fatalf("density %d, instruction set %d: wrong results", density, instructionSet)
			}
		})
	}
}
