package codec_test

import (
	"fmt"
	"log"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/codec"
)

func Example() {
	code, err := prefixcode.New([]int{50, 30, 10, 10})
	if err != nil {
		log.Fatal(err)
	}
	coder, err := codec.New(code)
	if err != nil {
		log.Fatal(err)
	}
	symbols := []int{0, 1, 3, 0, 2}
	packed, err := coder.Encode(nil, symbols)
	fmt.Printf("%08b %v\n", packed, err)
	fmt.Println(coder.Decode(nil, packed, len(symbols)))
	// Output:
	// [01011101 10000000] <nil>
	// [0 1 3 0 2] <nil>
}

func ExampleCoder_EncodeText() {
	bases, err := codec.NewAlphabet("ACGT")
	if err != nil {
		log.Fatal(err)
	}
	code, err := prefixcode.New([]int{40, 20, 20, 8, 6, 4, 2}, prefixcode.Radix(bases.Radix()))
	if err != nil {
		log.Fatal(err)
	}
	coder, err := codec.New(code)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(coder.EncodeText([]int{0, 6, 2, 3}, bases))
	fmt.Println(coder.DecodeText(nil, "ATTGTA", bases))
	// Output:
	// ATTGTA <nil>
	// [0 6 2 3] <nil>
}

func ExampleDecode() {
	counts := make([]int, 256)
	for _, b := range []byte("abracadabra") {
		counts[b]++
	}
	code, err := prefixcode.New(counts)
	if err != nil {
		log.Fatal(err)
	}
	coder, err := codec.New(code)
	if err != nil {
		log.Fatal(err)
	}
	packed, err := codec.Encode(coder, nil, []byte("barbara"))
	fmt.Println(len(packed), err)
	record, err := codec.Decode(coder, make([]byte, 0, 64), packed, 7)
	fmt.Println(string(record), err)
	// Output:
	// 2 <nil>
	// barbara <nil>
}

func ExampleEncode() {
	code, err := prefixcode.FromLengths([]int{1, 2, 2}) // 0, 10 and 11
	if err != nil {
		log.Fatal(err)
	}
	coder, err := codec.New(code)
	if err != nil {
		log.Fatal(err)
	}
	packed, err := codec.Encode(coder, nil, []uint16{2, 0, 1})
	fmt.Printf("%08b %v\n", packed, err)
	// Output: [11010000] <nil>
}
