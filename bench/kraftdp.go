package main

import "math"

// A kraftDP is the usual way to meet per-symbol limits: the least cost of each Kraft sum, symbol by symbol.
// It keeps its table between calls, has 32-bit costs and no branch on them, and visits only the sums that can be reached and finished.
type kraftDP struct{ table []uint32 }

func (d *kraftDP) lengths(weights []uint32, shortest, longest []int, limit int) []int {
	const never = math.MaxUint32 / 2
	n, whole := len(weights), 1<<limit
	if len(d.table) < (n+1)*(whole+1) {
		d.table = make([]uint32, (n+1)*(whole+1))
	}
	least := make([]int, n+1) // the room that the symbols before each need
	for i, length := range longest {
		least[i+1] = least[i] + whole>>length
	}
	slack := whole - least[n]
	rows := make([][]uint32, n+1) // by the slack that the symbols before each use up
	rows[0] = d.table[:1]
	for i, weight := range weights {
		minLen, from := max(shortest[i], 1), rows[i]
		extra := func(length int) int { return whole>>length - whole>>longest[i] } // room, over that at the longest
		row := d.table[(i+1)*(whole+1):][:min(len(from)+extra(minLen), slack+1)]
		for sum := range row {
			row[sum] = never
		}
		for length := longest[i]; length >= minLen && extra(length) < len(row); length-- {
			to, cost := row[extra(length):], weight*uint32(length)
			for sum, before := range from[:min(len(from), len(to))] {
				to[sum] = min(to[sum], before+cost)
			}
		}
		rows[i+1] = row
	}
	used := 0
	for sum, cost := range rows[n] {
		if cost < rows[n][used] {
			used = sum
		}
	}
	lengths := make([]int, n)
	for i := n - 1; i >= 0; i-- {
		for lengths[i] = longest[i]; ; lengths[i]-- {
			before := used - whole>>lengths[i] + whole>>longest[i]
			if before < len(rows[i]) && rows[i][before]+weights[i]*uint32(lengths[i]) == rows[i+1][used] {
				used = before
				break
			}
		}
	}
	return lengths
}
