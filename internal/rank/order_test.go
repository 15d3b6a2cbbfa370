package rank

import (
	"slices"
	"testing"
)

func TestOrderTellsCloseWeightsApart(t *testing.T) {
	if places, keys := Order([]uint64{1 << 63, 0, 1<<63 + 1, 5, 1 << 63}, true); !slices.Equal(places, []int{2, 0, 4, 3, 1}) || keys[0] != 1<<63+1 {
		t.Errorf("integers: got %v, %v", places, keys)
	}
	if places, _ := Order([]float64{5e-324, 1, 0, 1 + 1e-15, 1e-323}, false); !slices.Equal(places, []int{3, 1, 4, 0}) {
		t.Errorf("floats: got %v", places)
	}
}
