package main

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/prefixcode/prefixcode/internal/rank"
	"github.com/prefixcode/prefixcode/internal/solve"
)

// benchMethods calls the solvers directly, so that sorting is in neither the time nor the memory.
func benchMethods() error {
	// Each of these gives the allowed lengths, from that of a fixed-length code.
	limited := func(extra int) func(flat int) []int {
		return func(flat int) (lengths []int) {
			for length := 1; length <= flat+extra; length++ {
				lengths = append(lengths, length)
			}
			return lengths
		}
	}
	three := func(flat int) []int { return []int{flat / 3, 2 * flat / 3, flat + 2} }
	fmt.Println("\nTime and peak working memory on sorted Zipf weights, where k is ⌈log₂ n⌉.")
	printHeader("method", "problem", "n = 256", "n = 10⁴", "n = 10⁶")
	for _, row := range []struct {
		name, problem string
		method        solve.Method
		lengths       func(flat int) []int
	}{
		{"huffman", "no limit", solve.Huffman, limited(20)},
		{"default", "max length k+2", solve.Bounded, limited(2)},
		{"package-merge", "max length k+2", solve.PackageMerge, limited(2)},
		{"package-merge", "max length k+40", solve.PackageMerge, limited(40)},
		{"linear-space", "max length k+2", solve.LinearSpace, limited(2)},
		{"linear-space", "max length k+40", solve.LinearSpace, limited(40)},
		{"lazy", "max length k+2", solve.Lazy, limited(2)},
		{"boundary", "max length k+2", solve.Boundary, limited(2)},
		{"boundary", "max length 22", solve.Boundary, func(int) []int { return limited(0)(22) }},
		{"monge", "max length k+2", solve.Monge, limited(2)},
		{"default", "3 allowed lengths", solve.Reserved, three},
		{"dp", "3 allowed lengths", solve.DP(0), three},
		{"dp", "max length k+2", solve.DP(0), limited(2)},
		{"closed-form", "3 allowed lengths", solve.ClosedForm(3), three},
		{"default", "3 distinct", solve.Distinct(3), limited(40)},
		{"closed-form", "3 distinct", solve.ClosedForm(3), limited(40)},
		{"lloyd", "3 distinct", solve.Lloyd(3), limited(40)},
	} {
		cells := []string{row.name, row.problem}
		for _, n := range []int{256, 1e4, 1e6} {
			lengths := row.lengths(solve.FlatLength(2, uint64(n)))
			p := solve.Problem{Weights: rank.Descending(zipf[uint64](n, 1e9), false), Radix: 2, Levels: solve.LinearLevels(lengths)}
			cell, err := methodCell(row.method, p)
			if err != nil {
				return err
			}
			cells = append(cells, cell)
		}
		printRow(cells...)
	}
	return nil
}

func methodCell(method solve.Method, p solve.Problem) (string, error) {
	var err error
	run := func() { _, err = method(context.Background(), p) }
	memory := peakMemory(run)
	if errors.As(err, new(solve.TooLargeError)) {
		return "refused", nil
	}
	begun := time.Now()
	seconds := timed(run)
	for time.Since(begun) < *budget/10 {
		seconds = min(seconds, timed(run))
	}
	return fmt.Sprintf("%s, %s", duration(seconds), size(memory)), err
}
