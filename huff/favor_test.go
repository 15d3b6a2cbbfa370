package huff_test

import (
	"bytes"
	"errors"
	"hash/crc32"
	"io"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/huff"
)

// zipfBytes draws from some of the bytes, about in inverse proportion to their rank.
func zipfBytes(random *rand.Rand, size, alphabet int) []byte {
	data := make([]byte, size)
	for i := range data {
		data[i] = byte(37 * random.IntN(1+random.IntN(1+random.IntN(alphabet))))
	}
	return data
}

func TestFavoredChunksKeepTheBound(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var decoder huff.Decoder
	changed := 0
	for round := range 900 {
		size := random.IntN(2 << random.IntN(17))
		data := zipfBytes(random, size, 2+random.IntN(2<<random.IntN(10)))
		if round%3 == 0 {
			data = arrays[random.IntN(len(arrays))].draw(size)
		}
		stride := []huff.Option{nil, huff.DetectStride(), huff.Stride(1 + random.IntN(9))}[random.IntN(3)]
		perMille := []int{1, 5, 5, 20, 100, 1000}[random.IntN(6)]
		usual := huff.NewEncoder(stride).AppendBlock(nil, data)
		block := huff.NewEncoder(stride, huff.FavorDecoding(float64(perMille)/1000)).AppendBlock(nil, data)
		if len(block) > len(usual)+len(usual)*perMille/1000 || len(block) > size+7 {
			t.Fatalf("round %d: %d bytes at %d‰, and %d without", round, len(block), perMille, len(usual))
		}
		if got, err := decoder.AppendBlock(nil, block); err != nil || !bytes.Equal(got, data) {
			t.Fatalf("round %d does not decode: %v", round, err)
		}
		if !bytes.Equal(block, usual) {
			changed++
		}
	}
	if changed < 250 {
		t.Errorf("only %d blocks changed", changed)
	}
}

func TestFavoredBlocksFollowTheFormatOnEveryCPU(t *testing.T) {
	data := append(zipfBytes(rand.New(rand.NewPCG(1, 2)), 128<<10, 200), arrays[0].draw(64<<10)...)
	e := huff.NewEncoder(huff.DetectStride(), huff.FavorDecoding(0.005))
	block := e.AppendBlock(nil, data)
	if got, _ := specBlock(t, block); !bytes.Equal(got, data) {
		t.Error("the plain decoder reads other bytes")
	}
	// A better search may change this sum, but no CPU may.
	if sum := crc32.ChecksumIEEE(block); sum != 0x5eec3d87 {
		t.Errorf("the block's checksum is %#x", sum)
	}
	if allocs := testing.AllocsPerRun(3, func() { block = e.AppendBlock(block[:0], data) }); allocs > 0 {
		t.Errorf("%v allocations", allocs)
	}
}

func TestFavoredStreams(t *testing.T) {
	data := zipfBytes(rand.New(rand.NewPCG(1, 2)), 3<<20, 100)
	usual, stream := compress(t, data), compress(t, data, huff.FavorDecoding(0.005), huff.Concurrency(1))
	if len(stream) <= len(usual) || len(stream) > len(usual)+len(usual)/200 {
		t.Errorf("%d bytes, and %d without the option", len(stream), len(usual))
	}
	if got, err := decompress(stream); err != nil || !bytes.Equal(got, data) {
		t.Errorf("the stream does not decode: %v", err)
	}
	if !bytes.Equal(stream, compress(t, data, huff.FavorDecoding(0.005), huff.Concurrency(3))) {
		t.Error("the stream depends on the concurrency")
	}
	if !bytes.Equal(usual, compress(t, data, huff.FavorDecoding(0))) {
		t.Error("a share of 0 is not the default")
	}
}

func TestShareOutOfRange(t *testing.T) {
	data := zipfBytes(rand.New(rand.NewPCG(1, 2)), 10_000, 100)
	for _, share := range []float64{-0.001, 1.001, math.NaN(), math.Inf(1)} {
		if err := huff.NewWriter(io.Discard, huff.FavorDecoding(share)).Close(); !errors.Is(err, prefixcode.ErrOption) {
			t.Errorf("share %v: %v", share, err)
		}
		if !bytes.Equal(huff.NewEncoder(huff.FavorDecoding(share)).AppendBlock(nil, data), new(huff.Encoder).AppendBlock(nil, data)) {
			t.Errorf("share %v: an Encoder did not ignore it", share)
		}
	}
}
