package main

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"log"
	"math"
	"math/rand/v2"
	"os"
	"runtime"
	"slices"

	"github.com/klauspost/compress/huff0"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/huff"
)

const (
	largeBlock     = 64 << 10
	smallBlock     = 4 << 10
	histogramBlock = 16 << 10
	textBytes      = 2 * largeBlock
)

// A job's count is divided by its units.
type job struct {
	name    string
	units   int
	unit    string
	prepare func(text []byte) (round func())
}

func jobs() []job {
	const codes = textBytes / histogramBlock
	all := []job{{"Builder.Lengths, limit 11", codes, "code", lengthsRound}, {"CanonicalBits", codes, "code", codewordsRound}}
	add := func(name string, blockSize int, source func(text []byte) []byte, fresh func() codec) {
		all = append(all,
			job{"encode " + name, textBytes, "byte", func(text []byte) func() { return encodeRound(fresh(), source(text), blockSize) }},
			job{"decode " + name, textBytes, "byte", func(text []byte) func() { return decodeRound(fresh(), source(text), blockSize) }})
	}
	for _, size := range []int{largeBlock, smallBlock} {
		add(fmt.Sprintf("%d KiB of text, huff", size>>10), size, bytes.Clone, func() codec { return ourCodec() })
		add(fmt.Sprintf("%d KiB of text, huff0", size>>10), size, bytes.Clone, huff0Codec)
	}
	add("bf16 planes, huff", textBytes, normalBF16, func() codec { return ourCodec(huff.DetectStride()) })
	return all
}

// The marks that readLog looks for.

//go:noinline
func startCounting() {}

//go:noinline
func stopCounting() {}

func runJobs(chosen []job) error {
	text, err := io.ReadAll(os.Stdin)
	if err != nil {
		return err
	}
	runtime.LockOSThread()
	for _, j := range chosen {
		round := j.prepare(text)
		round() // grows the buffers
		startCounting()
		round()
		stopCounting()
	}
	return nil
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func histograms(text []byte) (all [][]uint32) {
	for block := range slices.Chunk(text, histogramBlock) {
		counts := make([]uint32, 256)
		for _, b := range block {
			counts[b]++
		}
		all = append(all, counts)
	}
	return all
}

func lengthsRound(text []byte) func() {
	var builder prefixcode.Builder
	all, lengths := histograms(text), make([]uint8, 256)
	return func() {
		for _, counts := range all {
			check(builder.Lengths(lengths, counts, 11))
		}
	}
}

func codewordsRound(text []byte) func() {
	var all [][]uint8
	for _, counts := range histograms(text) {
		lengths := make([]uint8, 256)
		check(new(prefixcode.Builder).Lengths(lengths, counts, 11))
		all = append(all, lengths)
	}
	codewords := make([]uint32, 256)
	return func() {
		for _, lengths := range all {
			check(prefixcode.CanonicalBits(codewords, lengths, prefixcode.LSBFirst))
		}
	}
}

// normalBF16 returns as many bytes as the text has, of numbers drawn like a model's weights.
func normalBF16(text []byte) (numbers []byte) {
	random := rand.New(rand.NewPCG(1, 2))
	for len(numbers) < len(text) {
		numbers = binary.LittleEndian.AppendUint16(numbers, uint16(math.Float32bits(float32(0.02*random.NormFloat64()))>>16))
	}
	return numbers
}

// A codec's results last until its next call.
type codec struct {
	encode func(block []byte) []byte
	decode func(packed []byte, size int) []byte
}

func ourCodec(opts ...huff.Option) codec {
	encoder, decoder := huff.NewEncoder(opts...), huff.NewDecoder()
	out := make([]byte, 0, 2*textBytes)
	return codec{
		encode: func(block []byte) []byte { return encoder.AppendBlock(out, block) },
		decode: func(packed []byte, _ int) []byte {
			block, err := decoder.AppendBlock(out, packed)
			check(err)
			return block
		},
	}
}

func huff0Codec() codec {
	encoder, decoder := &huff0.Scratch{Reuse: huff0.ReusePolicyNone}, &huff0.Scratch{}
	out := make([]byte, largeBlock)
	return codec{
		encode: func(block []byte) []byte {
			packed, _, err := huff0.Compress4X(block, encoder)
			check(err)
			return packed
		},
		decode: func(packed []byte, size int) []byte {
			table, streams, err := huff0.ReadTable(packed, decoder)
			check(err)
			block, err := table.Decoder().Decompress4X(out[:0:size], streams)
			check(err)
			return block
		},
	}
}

func encodeRound(c codec, data []byte, blockSize int) func() {
	return func() {
		for block := range slices.Chunk(data, blockSize) {
			c.encode(block)
		}
	}
}

func decodeRound(c codec, data []byte, blockSize int) func() {
	var all [][]byte
	for block := range slices.Chunk(data, blockSize) {
		packed := bytes.Clone(c.encode(block))
		if !bytes.Equal(c.decode(packed, blockSize), block) {
			log.Fatal("the data does not come back")
		}
		all = append(all, packed)
	}
	return func() {
		for _, packed := range all {
			c.decode(packed, blockSize)
		}
	}
}
