package prefixcode_test

import (
	"errors"
	"fmt"
	"log"
	"math"
	"math/big"

	"github.com/prefixcode/prefixcode"
)

func Example() {
	counts := []int{1, 1, 5, 7, 10, 14}
	code, err := prefixcode.New(counts, prefixcode.MaxLen(4))
	if err != nil {
		log.Fatal(err)
	}
	for symbol := range code.Len() {
		fmt.Println(symbol, code.Codeword(symbol))
	}
	fmt.Println("bits in all:", code.Cost().RatString())
	// Output:
	// 0 [1 1 1 0]
	// 1 [1 1 1 1]
	// 2 [1 1 0]
	// 3 [0 0]
	// 4 [0 1]
	// 5 [1 0]
	// bits in all: 85
}

func ExampleLengths() {
	weights := []int{21, 13, 8, 5, 3, 2, 1, 1}
	fmt.Println(prefixcode.Lengths(weights))
	fmt.Println(prefixcode.Lengths(weights, prefixcode.MaxLen(4)))
	fmt.Println(prefixcode.Lengths(weights, prefixcode.Radix(3), prefixcode.MinLen(2)))
	fmt.Println(prefixcode.Lengths(weights, prefixcode.Fringe(3)))
	fmt.Println(prefixcode.Lengths(weights, prefixcode.AllowedLengths(1, 3, 6)))
	fmt.Println(prefixcode.Lengths(weights, prefixcode.Distinct(2)))
	// Output:
	// [1 2 3 4 5 6 7 7] <nil>
	// [2 2 3 3 4 4 4 4] <nil>
	// [2 2 2 2 2 2 2 2] <nil>
	// [2 2 3 3 3 4 5 5] <nil>
	// [1 3 3 3 6 6 6 6] <nil>
	// [2 2 2 5 5 5 5 5] <nil>
}

func ExampleLengths_infeasible() {
	_, err := prefixcode.Lengths([]int{5, 4, 3, 2, 1}, prefixcode.MaxLen(2))
	fmt.Println(errors.Is(err, prefixcode.ErrInfeasible), err)
	// Output: true 5 symbols need a max length of at least 3 in radix 2; got 2
}

func ExampleBuilder() {
	var builder prefixcode.Builder // keep it for the next block
	var counts, codewords [256]uint32
	var lengths [256]uint8
	for _, b := range []byte("abracadabra") {
		counts[b]++
	}
	if err := builder.Lengths(lengths[:], counts[:], 11); err != nil {
		log.Fatal(err)
	}
	if err := prefixcode.CanonicalBits(codewords[:], lengths[:], prefixcode.MSBFirst); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("a is %0*b and b is %0*b\n", lengths['a'], codewords['a'], lengths['b'], codewords['b'])
	// Output: a is 0 and b is 100
}

// The example of RFC 1951, section 3.2.2.
func ExampleFromLengths() {
	code, err := prefixcode.FromLengths([]int{3, 3, 3, 3, 3, 2, 4, 4})
	if err != nil {
		log.Fatal(err)
	}
	words, err := code.Bits(prefixcode.MSBFirst)
	if err != nil {
		log.Fatal(err)
	}
	for symbol, word := range words {
		fmt.Printf("%0*b ", code.Length(symbol), word)
	}
	fmt.Println(code.Complete())
	// Output: 010 011 100 101 110 00 1110 1111 true
}

func ExampleWithPenalty() {
	weights := []int{21, 13, 8, 5, 3, 2, 1, 1}
	fmt.Println(prefixcode.Lengths(weights, prefixcode.WithPenalty(prefixcode.Exponential(1))))
	logarithm := prefixcode.PenaltyFunc(func(length int) float64 { return math.Log(float64(length)) })
	fmt.Println(prefixcode.Lengths(weights, prefixcode.WithPenalty(logarithm), prefixcode.MaxLen(5)))
	// Output:
	// [2 2 3 3 4 4 4 4] <nil>
	// [1 2 4 4 5 5 5 5] <nil>
}

func ExampleCost() {
	cost, err := prefixcode.Cost([]int{1, 1, 5, 7, 10, 14}, []int{3, 3, 3, 3, 2, 2})
	fmt.Println(cost.RatString(), err)
	// Output: 90 <nil>
}

func ExampleEachDistinct() {
	codes, err := prefixcode.EachDistinct([]int{21, 13, 8, 5, 3, 2, 1, 1}, 3)
	if err != nil {
		log.Fatal(err)
	}
	for _, code := range codes {
		fmt.Println(code.Lengths(), code.Cost().RatString())
	}
	// Output:
	// [3 3 3 3 3 3 3 3] 162
	// [2 2 2 5 5 5 5 5] 144
	// [1 3 3 3 5 5 5 5] 134
}

func ExampleRunLengths() {
	runs := []prefixcode.Run[int]{{Weight: 1000, Count: 1 << 39}, {Weight: 1, Count: 1 << 45}}
	fmt.Println(prefixcode.RunLengths(runs, prefixcode.Radix(4), prefixcode.MinLen(20), prefixcode.MaxLen(25)))
	// Output: [[{20 549755813888}] [{23 35184372088832}]] <nil>
}

func ExampleCollectCoins() {
	coins := []prefixcode.Coin[int]{{0, 4}, {-1, 1}, {-1, 2}, {-1, 6}, {-2, 1}}
	fmt.Println(prefixcode.CollectCoins(coins, big.NewRat(3, 2)))
	// Output: [0 1] <nil>
}

func ExampleFor() {
	code, err := prefixcode.New([]int{8, 4, 2, 1}, prefixcode.For(prefixcode.JPEG))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(code.JPEGLists())
	// Output: [1 1 1 1 0 0 0 0 0 0 0 0 0 0 0 0] [0 1 2 3] <nil>
}

func ExampleFromCodewords() {
	_, err := prefixcode.FromCodewords([][]uint16{{0}, {1, 0}, {0, 1}})
	fmt.Println(err)
	// Output: not a prefix code: the codeword of symbol 0 starts that of symbol 2
}

func ExampleTolerance() {
	// So small a search finishes, and proves more than was asked.
	code, err := prefixcode.New([]int{5, 2, 1}, prefixcode.DigitCosts(1, 2), prefixcode.Tolerance(0.001))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(code.Cost().RatString(), code.Gap().RatString(), code.Approximate())
	// Output: 15 0 false
}

func ExampleCode_Gap() {
	solved, err := prefixcode.New([]int{5, 2, 1})
	if err != nil {
		log.Fatal(err)
	}
	given, err := prefixcode.FromLengths([]int{1, 2, 2})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(solved.Gap().RatString(), given.Gap() == nil)
	// Output: 0 true
}

func ExampleCode_MarshalBinary() {
	code, err := prefixcode.New([]int{5, 2, 1})
	if err != nil {
		log.Fatal(err)
	}
	data, err := code.MarshalBinary()
	if err != nil {
		log.Fatal(err)
	}

	var loaded prefixcode.Code
	if err := loaded.UnmarshalBinary(data); err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(data), loaded.Lengths(), loaded.Codeword(2))
	// Output: 13 [1 2 2] [1 1]
}

func ExampleSymbolLimits() {
	weights := []int{17, 15, 2}
	fmt.Println(prefixcode.Lengths(weights, prefixcode.SymbolLimits([]int{0, 4, 0}, []int{0, 0, 2})))

	_, err := prefixcode.Lengths(weights, prefixcode.SymbolLimits(nil, []int{1, 1, 5}))
	fmt.Println(err)
	// Output:
	// [1 4 2] <nil>
	// symbol 0 (max 1), symbol 1 (max 1) and symbol 2 (max 5) overfill a code of radix 2 even at their longest; raise a max length
}

// The heavy symbol gets a short codeword only where the order leaves room for one.
func ExampleOrdered() {
	for _, weights := range [][]int{{1, 5, 1, 2}, {5, 1, 1, 2}} {
		code, err := prefixcode.New(weights, prefixcode.Ordered())
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(code.Codeword(0), code.Codeword(1), code.Codeword(2), code.Codeword(3), "cost", code.Cost().RatString())
	}
	// Output:
	// [0 0] [0 1] [1 0] [1 1] cost 18
	// [0] [1 0 0] [1 0 1] [1 1] cost 15
}

// The digit 1 takes twice as long to send as the digit 0.
func ExampleDigitCosts() {
	code, err := prefixcode.New([]int{5, 2, 1}, prefixcode.DigitCosts(1, 2))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(code.Codeword(0), code.Codeword(1), code.Codeword(2), "cost", code.Cost().RatString())
	// Output: [0] [1 0] [1 1] cost 15
}

// These bytes were written by MarshalBinary for the lengths 2, 1, 0, 3, 3.
func ExampleCode_UnmarshalBinary() {
	data := []byte("\x89PFK\x01\x02\x02\x05\xc6\x03\x49\xa2\xdc\xf0")
	var code prefixcode.Code
	if err := code.UnmarshalBinary(data); err != nil {
		log.Fatal(err)
	}
	fmt.Println(code.Lengths())

	data[8]++
	fmt.Println(errors.Is(code.UnmarshalBinary(data), prefixcode.ErrOption))
	// Output:
	// [2 1 0 3 3]
	// true
}
