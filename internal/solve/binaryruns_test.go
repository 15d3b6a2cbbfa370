package solve

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestWindowedRunsMatchPackageMerge(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		var weights []uint64
		width := 1 + random.IntN(62)
		for range 3 + random.IntN(30) {
			weight := random.Uint64() >> (64 - width) >> random.IntN(width)
			weights = append(weights, slices.Repeat([]uint64{weight}, 1+random.IntN(1<<random.IntN(6)))...)
		}
		slices.Sort(weights)
		slices.Reverse(weights)

		flat := FlatLength(2, uint64(len(weights)))
		var lengths []int
		for length, last := 1+random.IntN(flat-1), flat+random.IntN(1<<random.IntN(6)); length <= last; length++ {
			lengths = append(lengths, length)
		}
		p := Problem{Weights: weights, Radix: 2, Levels: LinearLevels(lengths)}
		want, err := PackageMerge(t.Context(), p)
		if err != nil {
			t.Fatal(err)
		}
		if got := windowedRuns(p.forest(), narrowRuns(weights, len(weights)), len(lengths)); !slices.Equal(got, want) {
			t.Fatalf("weights %v, lengths %v: got %v, want %v", weights, lengths, got, want)
		}
	}
}

func TestBoundedOnALongHeadAndManyRepeats(t *testing.T) {
	for _, top := range []uint64{20_000, 100_000} { // the second ends in zeros
		weights := make([]uint64, 120_000)
		for i := range weights {
			weights[i] = top/uint64(i+1) + 20_000/top
		}
		for _, maxLen := range []int{17, 19, 40} {
			var binary Binary
			want := binary.Solve(weights, maxLen)
			got, err := Bounded(t.Context(), Problem{Weights: weights, Radix: 2, Levels: LinearLevels(span(1, maxLen, 1))})
			if err != nil || !slices.Equal(got, want) {
				t.Errorf("%d/rank, limit %d: got %v, %v; want %v", top, maxLen, got, err, want)
			}
		}
	}
}
