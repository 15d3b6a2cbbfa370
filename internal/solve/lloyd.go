package solve

import (
	"context"
	"slices"
	"sort"

	"github.com/prefixcode/prefixcode/internal/wide"
)

// Lloyd returns an approximate method for at most `distinct` levels (Baer,
// "Reserved-Length Prefix Coding", section IV). It clusters the symbols by their
// ideal lengths, rounds each cluster's length in a few ways, and takes the best
// code that any of those sets of lengths allows.
func Lloyd(distinct int) Method {
	return func(ctx context.Context, p Problem) (Profile, error) {
		const roundings = 4
		p = p.Summed()
		centres := p.cluster(distinct)
		digit := wide.FromInt(p.Radix).Log2()
		var best champion
		for rounding := range int64(roundings) {
			var chosen []int
			for _, centre := range centres {
				length := int((centre + rounding*digit/roundings) / digit)
				chosen = append(chosen, sort.Search(len(p.Levels)-1, func(level int) bool { return p.Levels[level].Length >= length }))
			}
			slices.Sort(chosen)
			for last := &chosen[len(chosen)-1]; !p.holdsAll(*last); {
				*last++
			}
			chosen = slices.Compact(chosen)
			profile, err := Method(Reserved).Run(ctx, p.subset(chosen))
			if err != nil {
				return nil, err
			}
			best.challenge(p, spread(profile, chosen))
		}
		return best.profile, nil
	}
}

// cluster runs Lloyd's algorithm from parts of equal weight. It returns the best
// real length of each part, log(symbols ÷ probability), in the unit of wide's Log2.
func (p Problem) cluster(parts int) (centres []int64) {
	const rounds = 30
	n := p.Positive()
	if n == 0 {
		return []int64{0}
	}
	parts = min(parts, n, len(p.Levels))
	total := p.tails.after(0).Log2()
	ends := make([]int, parts)
	for part, end := 0, 0; part < parts; part++ {
		share := p.tails.after(end).MulInt(parts - part - 1) // of what is left, as one symbol may outweigh several parts
		end += sort.Search(n-end, func(i int) bool { return !share.Less(p.tails.after(end + i).MulInt(parts - part)) })
		ends[part] = end
	}
	for range rounds {
		centres = centres[:0]
		start := 0
		for _, end := range ends {
			if end > start {
				centres = append(centres, wide.FromInt(end-start).Log2()+total-p.tails.after(start).Sub(p.tails.after(end)).Log2())
				start = end
			}
		}
		ends = ends[:0]
		for part := range centres[1:] {
			border := (centres[part] + centres[part+1]) / 2
			ends = append(ends, sort.Search(n, func(i int) bool { return total-p.Weight(i).Log2() > border }))
		}
		ends = append(ends, n)
	}
	return centres
}
