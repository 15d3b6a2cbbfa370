// Command digest prints checksums of what the library makes of some files and
// of seeded arrays. CI runs it on amd64 and on arm64, and the two must agree.
//
//	go run ./internal/test/digest FILE...
package main

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"os"
	"slices"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/huff"
)

func main() {
	log.SetFlags(0)
	for _, path := range os.Args[1:] {
		data, err := os.ReadFile(path)
		check(err)
		digest(path, data)
	}
	for _, size := range []int{2, 4, 8} {
		digest(fmt.Sprintf("floats of %d bytes", size), floats(size))
	}
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// floats returns bf16, float32 or float64 numbers that lie in a bell around zero.
// They come from integers, as the rounding of other routes varies with the CPU.
func floats(size int) (data []byte) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 150_000 {
		x := random.Int64N(1<<50) + random.Int64N(1<<50) - random.Int64N(1<<50) - random.Int64N(1<<50)
		switch size {
		case 2:
			data = binary.LittleEndian.AppendUint16(data, uint16(math.Float32bits(float32(x))>>16))
		case 4:
			data = binary.LittleEndian.AppendUint32(data, math.Float32bits(float32(x)))
		default:
			data = binary.LittleEndian.AppendUint64(data, math.Float64bits(float64(x)))
		}
	}
	return data
}

func digest(name string, data []byte) {
	encoders := []struct {
		name string
		*huff.Encoder
	}{
		{"default", huff.NewEncoder()},
		{"DetectStride", huff.NewEncoder(huff.DetectStride())},
		{"Stride", huff.NewEncoder(huff.Stride(4))},
		{"FavorDecoding", huff.NewEncoder(huff.FavorDecoding(0.005))},
	}
	for _, size := range []int{4099, 1 << 20} {
		for _, e := range encoders {
			var packed []byte
			for block := range slices.Chunk(data, size) {
				packed = e.AppendBlock(packed, block)
			}
			fmt.Printf("%x %s, blocks of %d, huff %s\n", sha256.Sum256(packed), name, size, e.name)
		}
		for _, limit := range []int{8, 11, 15} {
			fmt.Printf("%x %s, blocks of %d, Builder at limit %d\n", sha256.Sum256(codes(data, size, limit)), name, size, limit)
		}
	}
}

// codes returns the lengths and codewords for each block.
func codes(data []byte, size, limit int) (all []byte) {
	var builder prefixcode.Builder
	for block := range slices.Chunk(data, size) {
		var counts, codewords [256]uint32
		var lengths [256]uint8
		for _, b := range block {
			counts[b]++
		}
		check(builder.Lengths(lengths[:], counts[:], limit))
		check(prefixcode.CanonicalBits(codewords[:], lengths[:], prefixcode.LSBFirst))
		for b, length := range lengths {
			all = binary.LittleEndian.AppendUint32(append(all, length), codewords[b])
		}
	}
	return all
}
