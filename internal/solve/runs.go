package solve

import (
	"context"
	"fmt"
	"slices"
	"sort"

	"github.com/prefixcode/prefixcode/internal/wide"
)

// A Run is Count symbols, or items of a list, of one weight.
type Run struct {
	Weight wide.Int
	Count  uint64
}

// runItems is the most runs that all lists together may hold.
const runItems = 1 << 26

// Runs is package-merge on runs of equal items, for a range of lengths and a
// convex penalty. With r runs among n symbols, a list holds O(r·log(n/r)) runs.
// The runs come heaviest first and total at most 2^62 symbols, which fit at the
// last level. It returns the number of symbols at each level.
func Runs(ctx context.Context, runs []Run, radix int, levels []Level) ([]uint64, error) {
	var symbols uint64
	for _, run := range runs {
		symbols += run.Count
	}
	d, roots := uint64(radix), Capacity(radix, levels[0].Length, symbols)
	branches := (symbols - roots + d - 2) / (d - 1)
	dummies := roots + branches*(d-1) - symbols
	leaves := append(slices.Clone(runs), Run{Count: dummies})

	var packages, spare []Run
	stretches := make([][]uint64, len(levels)) // each list as counts of leaves and of packages, in turn
	for level, items := len(levels)-1, 0; level > 0; level-- {
		items += len(leaves) + len(packages)
		if items > runItems {
			return nil, TooLargeError(fmt.Sprintf("the lists of these runs pass the limit of %d entries; set a max length or join runs of like weight", runItems))
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		packer := runPacker{radix: d, packages: spare[:0], stretches: []uint64{0}}
		step, deeper := levels[level].Cost.Sub(levels[level-1].Cost), packages
		for _, leaf := range slices.Backward(leaves) {
			leaf.Weight = leaf.Weight.Mul(step)
			for ; len(deeper) > 0 && deeper[0].Weight.Less(leaf.Weight); deeper = deeper[1:] {
				packer.add(deeper[0], false)
			}
			packer.add(leaf, true)
		}
		for _, run := range deeper { // these outweigh every leaf
			packer.add(run, false)
		}
		stretches[level] = packer.stretches
		packages, spare = packer.packages, packages
	}

	counts := make([]uint64, len(levels))
	counts[0] = symbols
	for level, opened := 1, branches; level < len(levels); level++ {
		coins := leavesInPrefix(stretches[level], d*opened)
		opened = d*opened - coins
		counts[level] = coins - min(coins, dummies)
		counts[level-1] -= counts[level]
	}
	for counts[len(counts)-1] == 0 {
		counts = counts[:len(counts)-1]
	}
	return counts, nil
}

// A runPacker takes a list's runs, lightest first, and forms their packages.
type runPacker struct {
	radix     uint64
	packages  []Run
	partial   Run // the weight and the number of items of the package being filled
	stretches []uint64
}

func (r *runPacker) add(run Run, isLeaf bool) {
	if (len(r.stretches)%2 == 1) != isLeaf {
		r.stretches = append(r.stretches, 0)
	}
	r.stretches[len(r.stretches)-1] += run.Count
	for run.Count > 0 {
		taken, copies := min(run.Count, r.radix-r.partial.Count), uint64(1)
		if taken == r.radix {
			copies = run.Count / r.radix
		}
		run.Count -= taken * copies
		r.partial = Run{r.partial.Weight.Add(run.Weight.Mul(wide.FromUint64(taken))), r.partial.Count + taken}
		if r.partial.Count < r.radix {
			return
		}
		if last := len(r.packages) - 1; last >= 0 && r.packages[last].Weight.Cmp(r.partial.Weight) == 0 {
			r.packages[last].Count += copies
		} else {
			r.packages = append(r.packages, Run{r.partial.Weight, copies})
		}
		r.partial = Run{}
	}
}

func leavesInPrefix(stretches []uint64, items uint64) (leaves uint64) {
	for i, count := range stretches {
		count = min(count, items)
		items -= count
		if i%2 == 0 {
			leaves += count
		}
	}
	return leaves
}

// longRuns returns the weights as runs, or nil if those are too many to save time.
func (p Problem) longRuns() (runs []Run) {
	const leastMean = 256
	for start, n := 0, len(p.Weights); start < n; {
		if len(runs) >= n/leastMean {
			return nil
		}
		weight := p.Weight(start)
		count := sort.Search(n-start, func(i int) bool { return p.Weight(start + i).Less(weight) })
		runs = append(runs, Run{weight, uint64(count)})
		start += count
	}
	return runs
}

func (p Problem) solveRuns(ctx context.Context, runs []Run) (Profile, error) {
	counts, err := Runs(ctx, runs, p.Radix, p.Levels)
	profile := make(Profile, len(counts))
	for level, count := range counts {
		profile[level] = int(count)
	}
	return profile, err
}
