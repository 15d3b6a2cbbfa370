package solve

import "context"

// Bounded is the default method for a range of lengths and a convex penalty.
//
// A binary, linear problem with few different weights is solved on their runs. Any
// other starts with truncated Huffman coding, unless that is unlikely to fit. Under
// a linear penalty a fit is the answer, and no convex penalty calls for a deeper
// code, so it also narrows the range for the package-merge that follows.
func Bounded(ctx context.Context, p Problem) (Profile, error) {
	linear := p.Linear()
	if linear && p.binaryNarrow() {
		if runs := narrowRuns(p.Weights, p.mostRuns()); runs != nil {
			return windowedRuns(p.forest(), runs, len(p.Levels)), ctx.Err()
		}
	}
	var binary Binary
	if !p.binaryNarrow() || !likelyBinds(p.Weights, p.Levels[len(p.Levels)-1].Length) {
		free, err := p.unbounded(ctx, &binary)
		if err != nil || linear && len(free) <= len(p.Levels) {
			return free, err
		}
		p.Levels = p.Levels[:min(len(p.Levels), len(free))]
	}
	switch runs := p.longRuns(); {
	case runs != nil && len(runs)*len(p.Levels) < runItems/32:
		return p.solveRuns(ctx, runs)
	case p.deepAndWide():
		return LinearSpace(ctx, p)
	case linear && p.binaryNarrow():
		return binary.windowed(p.forest(), p.Weights, len(p.Levels)), ctx.Err()
	case p.sumBits() > 127:
		return windowedWords(ctx, p)
	}
	return windowed(ctx, p)
}

// mostRuns returns the number of runs up to which merging those beats merging single weights.
func (p Problem) mostRuns() int {
	// What a run costs, as measured in single weights: in each full list, and in all the shorter windows.
	const perList, others = 5, 12
	return len(p.Weights) / (perList*p.fullLists() + others)
}

// fullLists counts the levels that have room for all symbols, whose windows may be whole lists.
func (p Problem) fullLists() int {
	return len(p.Levels) + p.Levels[0].Length - FlatLength(p.Radix, uint64(len(p.Weights)))
}

// unbounded is Huffman on the quickest path that the weights allow.
func (p Problem) unbounded(ctx context.Context, binary *Binary) (Profile, error) {
	if p.binaryNarrow() {
		return binary.huffman(p.forest(), p.Weights), ctx.Err()
	}
	return Huffman(ctx, p)
}

// deepAndWide reports whether the trail of a windowed merge could pass 1 GiB.
func (p Problem) deepAndWide() bool {
	fullLists := p.fullLists()
	return fullLists > 16 && fullLists > 1<<28/p.forest().branches
}
