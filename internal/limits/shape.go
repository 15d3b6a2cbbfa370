package limits

import (
	"slices"

	"github.com/prefixcode/prefixcode/internal/wide"
)

// solveShaped solves without regard to the fringe. Most optimal codes have the shape already, or can be filled up to it.
func (p Problem) solveShaped(e *effort) ([]int32, error) {
	var levels []int32
	if len(p.Ranges) > 0 {
		var err error
		levels, err = p.solveFree(e)
		if levels == nil || err != nil {
			return nil, err
		}
	}
	switch {
	case p.Uneven && slices.Min(levels) == slices.Max(levels):
		return p.moveOne(levels), nil
	case !p.Complete, p.Lone && len(levels) == 1 && p.Levels[levels[0]].Length == 1:
		return levels, nil
	}
	if filled := p.fill(levels); filled != nil {
		return filled, nil
	}
	levels, err := p.kraftDP(e, true)
	if levels == nil || err != nil {
		return nil, err
	}
	if filled := p.fill(levels[:len(p.Ranges)]); filled != nil {
		return filled, nil // with the earliest fillers, where the program took any
	}
	return levels, nil
}

// fill gives each filler in turn the largest codeword that is left. It returns nil if that does not complete the code.
func (p Problem) fill(levels []int32) []int32 {
	longest := p.Levels[len(p.Levels)-1].Length
	size := func(level int32) int { return 1 << (longest - p.Levels[level].Length) }
	free, deepest := 1<<longest, int32(0)
	for _, level := range levels {
		free -= size(level)
		deepest = max(deepest, level)
	}
	levels = slices.Clip(levels)
	for _, r := range p.Fillers {
		level, last := r.First, min(r.Last, deepest) // a deeper one would only call for more
		for level <= last && size(level) > free {
			level++
		}
		if level > last {
			level = Absent
		} else {
			free -= size(level)
		}
		levels = append(levels, level)
	}
	if free > 0 {
		return nil
	}
	return levels
}

// moveOne is for 256 symbols that share a length, and leave a codeword free. They fill half
// the code at most, so any one can move anywhere, and the cheapest such move is the best code.
func (p Problem) moveOne(levels []int32) []int32 {
	mover, target := -1, int32(0)
	var least wide.Int
	for i, r := range p.Ranges {
		for level := r.First; level <= r.Last; level++ {
			if level == levels[i] {
				continue
			}
			change := p.price(i, level).Sub(p.price(i, levels[i]))
			if mover < 0 || change.Less(least) || change.Cmp(least) == 0 && level > levels[i] && i > mover {
				mover, target, least = i, level, change
			}
		}
	}
	if mover < 0 {
		return nil
	}
	levels[mover] = target
	return levels
}
