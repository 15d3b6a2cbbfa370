package prefixcode_test

import (
	"fmt"

	"github.com/prefixcode/prefixcode"
)

func ExampleSymbolLimits() {
	weights := []int{17, 15, 2}
	fmt.Println(prefixcode.Lengths(weights, prefixcode.SymbolLimits([]int{0, 4, 0}, []int{0, 0, 2})))

	_, err := prefixcode.Lengths(weights, prefixcode.SymbolLimits(nil, []int{1, 1, 5}))
	fmt.Println(err)
	// Output:
	// [1 4 2] <nil>
	// symbol 0 (max 1), symbol 1 (max 1) and symbol 2 (max 5) overfill a code of radix 2 even at their longest; raise a max length
}
