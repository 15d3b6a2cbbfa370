package limits

import (
	"slices"
	"testing"

	"github.com/prefixcode/prefixcode/internal/solve"
)

func TestWorkedExample(t *testing.T) {
	p := Problem{
		Problem: solve.Problem{Weights: []uint64{17, 15, 2}, Radix: 2, Levels: solve.LinearLevels([]int{1, 2, 3, 4})},
		Ranges:  []Range{{0, 2}, {2, 3}, {0, 1}}, Fringe: 3,
	}
	if budget, _ := p.budget(); !slices.Equal(budget, []int64{0, 1, 0, 0, 1}) {
		t.Errorf("the budget is %v", budget)
	}
	if levels, err := Solve(t.Context(), p); !slices.Equal(levels, []int32{0, 2, 1}) {
		t.Errorf("got %v, %v", levels, err)
	}
}
