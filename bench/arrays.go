package main

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
	"math/rand/v2"
	"os"

	"github.com/prefixcode/prefixcode/bench/internal/peer"
	"github.com/prefixcode/prefixcode/huff"
)

const arrayBytes = 4 << 20

// An array is numbers of one type, and how ZipNN treats that type.
type array struct {
	class
	stride int
	rotate bool
}

// arraysOf returns float32 data as it is, and cut to bf16 and to float16.
func arraysOf(name string, floats []byte) []array {
	floats = floats[len(floats)%4:] // a header comes first
	var bf16, float16 []byte
	for at := 0; at < len(floats); at += 4 {
		bits := binary.LittleEndian.Uint32(floats[at:])
		const rebias = (127 - 15) << 23
		magnitude := min((max(bits&math.MaxInt32, rebias)-rebias)>>13, math.MaxInt16)
		bf16 = binary.LittleEndian.AppendUint16(bf16, uint16(bits>>16))
		float16 = binary.LittleEndian.AppendUint16(float16, uint16(bits>>31<<15|magnitude))
	}
	return []array{{class{name + " bf16", bf16}, 2, true}, {class{name + " float16", float16}, 2, false}, {class{name + " float32", floats}, 4, true}}
}

func benchArrays() error {
	random := rand.New(rand.NewPCG(1, 2))
	var normal []byte
	for len(normal) < arrayBytes {
		normal = binary.LittleEndian.AppendUint32(normal, math.Float32bits(float32(0.02*random.NormFloat64())))
	}
	arrays := arraysOf("normal", normal)
	if *model != "" {
		floats, err := os.ReadFile(*model)
		if err != nil {
			return err
		}
		if len(floats) < 1024 {
			return fmt.Errorf("%s holds under 1 KiB", *model)
		}
		arrays = append(arrays, arraysOf("model", floats)...)
	}
	fmt.Println("\nMB/s of plain data on one core, as huff / ZipNN's method / zstd -1 / zstd -3.")
	printHeader("data", "encode", "÷ ZipNN", "decode", "÷ ZipNN", "size, %", "against ZipNN")
	for _, a := range arrays {
		if err := arrayRow(a); err != nil {
			return fmt.Errorf("%s: %w", a.name, err)
		}
	}
	return benchDetection()
}

func arrayRow(a array) error {
	results, err := raceCodecs(a.data, wholeCodec(a.data, huff.DetectStride()), peer.PlanesCodec(a.data, a.stride, a.rotate))
	if err != nil {
		return err
	}
	// Apart, as these are slow and would leave the others few runs.
	zstd, err := raceCodecs(a.data, peer.ZstdLevelCodec(a.data, 1), peer.ZstdLevelCodec(a.data, 3))
	if err != nil {
		return err
	}
	results.encode = append(results.encode, zstd.encode...)
	results.decode = append(results.decode, zstd.decode...)
	results.size = append(results.size, zstd.size...)
	printRow(a.name, results.encode.list("%.0f"), results.encode.ratio(), results.decode.list("%.0f"), results.decode.ratio(),
		results.size.list("%.2f"), results.size.excess())
	return nil
}

// benchDetection prices DetectStride on data that is no array.
func benchDetection() error {
	classes, err := corpus()
	if err != nil {
		return err
	}
	fmt.Println("\nWith DetectStride / without.")
	printHeader("data", "encode", "ratio", "decode", "ratio", "size, %")
	for _, c := range classes {
		data := bytes.Join(sample(c.data, 64<<10, arrayBytes>>17), nil)
		results, err := raceCodecs(data, wholeCodec(data, huff.DetectStride()), wholeCodec(data))
		if err != nil {
			return fmt.Errorf("%s: %w", c.name, err)
		}
		printRow(c.name, results.encode.list("%.0f"), results.encode.ratio(), results.decode.list("%.0f"), results.decode.ratio(), results.size.list("%.2f"))
	}
	return nil
}

// wholeCodec makes one block of all the data.
func wholeCodec(data []byte, opts ...huff.Option) peer.Codec {
	encoder, decoder := huff.NewEncoder(opts...), huff.NewDecoder()
	var packed []byte
	return peer.Codec{
		Encode: func() (int, error) {
			packed = encoder.AppendBlock(packed[:0], data)
			return len(packed), nil
		},
		Decode: func(dst []byte) error {
			_, err := decoder.AppendBlock(dst[:0], packed)
			return err
		},
	}
}
