package solve

import "sort"

// reachFrom returns the end of the levels worth going on to from a length. The
// last is the first at which one node of that length holds every symbol.
func (p Problem) reachFrom(length int) (end int) {
	flat := FlatLength(p.Radix, uint64(len(p.Weights)))
	return sort.Search(len(p.Levels)-1, func(level int) bool { return p.Levels[level].Length-length >= flat }) + 1
}

// nextLevels returns the range of levels that may usefully follow those chosen.
func (p Problem) nextLevels(chosen []int) (first, end int) {
	var before, last int // the last two lengths, starting from the root's
	for _, level := range chosen {
		before, last = last, p.Levels[level].Length
		first = level + 1
	}
	if last-before >= FlatLength(p.Radix, uint64(len(p.Weights))) {
		return first, first
	}
	return first, p.reachFrom(last)
}

// withinSteps drops the levels that no useful set of that many reaches.
func (p Problem) withinSteps(steps int) Problem {
	end := p.reachFrom(0)
	for ; steps > 1 && end < len(p.Levels); steps-- {
		end = p.reachFrom(p.Levels[end-1].Length)
	}
	p.Levels = p.Levels[:end]
	return p
}

// subset returns the problem with only the chosen levels, given in rising order.
func (p Problem) subset(chosen []int) Problem {
	levels := make([]Level, len(chosen))
	for i, level := range chosen {
		levels[i] = p.Levels[level]
	}
	p.Levels = levels
	return p
}

// spread turns a profile over the chosen levels into one over all levels.
func spread(profile Profile, chosen []int) Profile {
	full := make(Profile, chosen[len(profile)-1]+1)
	for i, count := range profile {
		full[chosen[i]] = count
	}
	return full
}
