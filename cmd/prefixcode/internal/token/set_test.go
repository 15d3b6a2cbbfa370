package token

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
)

func TestSetAgreesWithAMap(t *testing.T) {
	var set Set
	var order []string
	numbers, random := map[string]int{}, rand.New(rand.NewPCG(1, 2))
	for range 10 * pageSize {
		symbol := strconv.Itoa(random.IntN(5 * pageSize))[1:] + strconv.Itoa(random.IntN(9))
		if _, known := numbers[symbol]; !known {
			numbers[symbol] = len(order)
			order = append(order, symbol)
		}
		if got, err := set.Add([]byte(symbol)); err != nil || got != numbers[symbol] {
			t.Fatalf("%q: got %d, %v, want %d", symbol, got, err, numbers[symbol])
		}
		if len(order)%pageSize < 2 && !slices.Equal(set.Strings(), order) {
			t.Fatalf("the first %d symbols differ", len(order))
		}
	}
}
