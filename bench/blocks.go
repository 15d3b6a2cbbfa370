package main

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/prefixcode/prefixcode/bench/internal/peer"
	"github.com/prefixcode/prefixcode/huff"
)

const codecBytes = 8 << 20

// codecClasses adds made-up data to the corpus: two geometric distributions, and
// the exponent bytes of bf16 numbers drawn like a model's weights.
func codecClasses() ([]class, error) {
	random := rand.New(rand.NewPCG(1, 2))
	draw := func(name string, next func() byte) class {
		data := make([]byte, codecBytes)
		for i := range data {
			data[i] = next()
		}
		return class{name, data}
	}
	geometric := func(top float64) func() byte {
		return func() byte { return byte(min(random.ExpFloat64()/-math.Log(1-top), 255)) }
	}
	classes, err := corpus()
	return append(slices.Clone(classes),
		draw("skewed, top byte 80%", geometric(0.8)),
		draw("skewed, top byte 14%", geometric(0.14)),
		draw("bf16 exponents", func() byte { return byte(math.Float32bits(float32(0.02*random.NormFloat64())) >> 23) }),
	), err
}

func benchBlocks() error {
	classes, err := codecClasses()
	if err != nil {
		return err
	}
	fmt.Println("\nMB/s of plain data on one core, tables included, as huff / zstd / huff0.")
	printHeader("data", "block", "encode", "÷ zstd", "decode", "÷ zstd", "size", "against zstd")
	for _, blockSize := range []int{64 << 10, 4 << 10} {
		for _, c := range classes {
			if err := blockRow(c.name, bytes.Join(sample(c.data, blockSize, codecBytes/blockSize), nil), blockSize); err != nil {
				return fmt.Errorf("%s: %w", c.name, err)
			}
		}
	}
	return nil
}

func ourCodec(data []byte, blockSize int) peer.Codec {
	var encoder huff.Encoder
	var decoder huff.Decoder
	var packed []byte
	ends := make([]int, len(data)/blockSize+1)
	return peer.Codec{
		Encode: func() (int, error) {
			packed = packed[:0]
			for i := range ends[1:] {
				packed = encoder.AppendBlock(packed, data[i*blockSize:][:blockSize])
				ends[i+1] = len(packed)
			}
			return len(packed), nil
		},
		Decode: func(dst []byte) (err error) {
			for i := 0; i+1 < len(ends) && err == nil; i++ {
				_, err = decoder.AppendBlock(dst[:i*blockSize], packed[ends[i]:ends[i+1]])
			}
			return err
		},
	}
}

func blockRow(name string, data []byte, blockSize int) error {
	results, err := raceCodecs(data, ourCodec(data, blockSize), peer.ZstdCodec(data, blockSize), peer.Huff0Codec(data, blockSize))
	if err != nil {
		return err
	}
	printRow(name, fmt.Sprint(blockSize>>10, " KiB"), results.encode.list("%.0f"), results.encode.ratio(),
		results.decode.list("%.0f"), results.decode.ratio(), fmt.Sprintf("%.2f%%", results.size[0]), results.size.excess())
	return nil
}
