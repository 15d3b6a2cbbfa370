package huff_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"log"
	"os"

	"github.com/prefixcode/prefixcode/huff"
)

func ExampleEncoder() {
	var encoder huff.Encoder // keep both for the next block
	var decoder huff.Decoder
	data := bytes.Repeat([]byte("aaaabbcd"), 1000)

	block := encoder.AppendBlock(nil, data)
	back, err := decoder.AppendBlock(nil, block)
	fmt.Println(len(data), len(block), bytes.Equal(back, data), err)
	// Output: 8000 1763 true <nil>
}

func ExampleWriter() {
	var stream bytes.Buffer
	w := huff.NewWriter(&stream)
	fmt.Fprintln(w, "any amount of data")
	if err := w.Close(); err != nil {
		log.Fatal(err)
	}

	if _, err := io.Copy(os.Stdout, huff.NewReader(&stream)); err != nil {
		log.Fatal(err)
	}
	// Output: any amount of data
}

func ExampleMaxSize() {
	block := new(huff.Encoder).AppendBlock(nil, make([]byte, 1<<20))
	size, err := huff.DecodedLen(block)
	fmt.Println(len(block), size, err)

	_, err = huff.NewDecoder(huff.MaxSize(100_000)).AppendBlock(nil, block)
	fmt.Println(errors.Is(err, huff.ErrTooLarge))
	// Output:
	// 90 1048576 <nil>
	// true
}

func ExampleReader_Multistream() {
	var file bytes.Buffer
	w := huff.NewWriter(&file)
	fmt.Fprint(w, "the body")
	if err := w.Close(); err != nil {
		log.Fatal(err)
	}
	file.WriteString("a trailer")

	r := huff.NewReader(&file)
	r.Multistream(false)
	body, err := io.ReadAll(r)
	fmt.Printf("%q %v %q\n", body, err, file.String())
	// Output: "the body" <nil> "a trailer"
}

func ExampleDetectStride() {
	var samples []byte
	for i := range uint32(10_000) {
		samples = binary.LittleEndian.AppendUint32(samples, 1_000_000+i%200)
	}
	plain := huff.NewEncoder().AppendBlock(nil, samples)
	planes := huff.NewEncoder(huff.DetectStride()).AppendBlock(nil, samples)
	fmt.Printf("%d kB, %d kB, %d kB\n", len(samples)/1000, len(plain)/1000, len(planes)/1000)
	// Output: 40 kB, 19 kB, 9 kB
}

func ExampleFavorDecoding() {
	text := bytes.Repeat([]byte("It was the best of times, it was the worst of times. "), 1000)
	smallest := huff.NewEncoder().AppendBlock(nil, text)
	faster := huff.NewEncoder(huff.FavorDecoding(0.02)).AppendBlock(nil, text)
	fmt.Printf("%.1f%% larger\n", 100*float64(len(faster)-len(smallest))/float64(len(smallest)))
	// Output: 1.6% larger
}

func ExampleStride() {
	// Records of three bytes: a counter, a constant and a flag.
	var records []byte
	for i := range 10_000 {
		records = append(records, byte(i), 7, byte(i%2))
	}
	plain := huff.NewEncoder().AppendBlock(nil, records)
	planes := huff.NewEncoder(huff.Stride(3)).AppendBlock(nil, records)

	// A Decoder finds the stride in the block.
	decoded, err := huff.NewDecoder().AppendBlock(nil, planes)
	fmt.Println(len(planes) < len(plain), bytes.Equal(decoded, records), err)
	// Output: true true <nil>
}

func ExampleDecodedLen() {
	block := huff.NewEncoder().AppendBlock(nil, []byte("abracadabra"))
	fmt.Println(huff.DecodedLen(block))
	// Output: 11 <nil>
}
