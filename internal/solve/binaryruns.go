package solve

import "sort"

// A narrowRun is count items that each have a weight below 2^62.
type narrowRun struct {
	weight uint64
	count  int
}

// narrowRuns returns sorted weights as runs, or nil if there are more than about most.
func narrowRuns(weights []uint64, most int) []narrowRun {
	expected := estimateRuns(weights)
	if expected > most {
		return nil
	}
	runs := make([]narrowRun, 0, expected+expected/2)
	for len(weights) > 0 {
		if len(runs) == 2*most {
			return nil
		}
		count := runLength(weights)
		runs = append(runs, narrowRun{weights[0], count})
		weights = weights[count:]
	}
	return runs
}

// estimateRuns looks for the ends of runs at up to about a thousand places. A wrong guess costs time only.
func estimateRuns(weights []uint64) int {
	step := max(len(weights)/1024, 16) | 1
	ends := 0
	for i := step; i < len(weights); i += step {
		ends += less(weights[i], weights[i-1])
	}
	return 1 + ends*step
}

// runLength counts the weights that equal the first, in time logarithmic in their number.
func runLength(weights []uint64) int {
	count, step := 1, 1
	for count+step <= len(weights) && weights[count+step-1] == weights[0] {
		count += step
		step *= 2
	}
	for step /= 2; step > 0; step /= 2 {
		if count+step <= len(weights) && weights[count+step-1] == weights[0] {
			count += step
		}
	}
	return count
}

// windowedRuns is Binary.windowed on runs of equal weight, which it never expands.
// Its time and memory follow the number of runs, where real counts have few.
func windowedRuns(f forest, leaves []narrowRun, levels int) Profile {
	var w windows
	w.size(f, levels)
	ahead := make([][]uint32, levels) // in each window, the packages before each run of leaves
	usual := min(w.widest(), 3*len(leaves))
	deeper, free := make([]narrowRun, 0, usual), make([]narrowRun, 0, usual)
	for level := levels - 1; level > 0; level-- {
		v := w.levels[level]
		p := runPairer{formed: free[:0], heaviest: leaves[0].weight, skip: v.spare, wanted: v.spare + 2*v.packages}
		ahead[level] = p.merge(leaves, deeper)
		deeper, free = p.formed, deeper
	}

	firsts := make([]int, len(leaves)+1) // the leaves before each run
	for i, run := range leaves {
		firsts[i+1] = firsts[i] + run.count
	}
	return w.walkBack(nil, func(level, packages int) int {
		items, ahead := w.levels[level].spare+2*packages, ahead[level]
		begun := sort.Search(len(ahead), func(i int) bool { return firsts[i]+int(ahead[i]) >= items })
		if begun == 0 {
			return 0
		}
		return min(firsts[begun], items-int(ahead[begun-1]))
	})
}

// A runPairer forms the packages of one window from its runs, heaviest first.
type runPairer struct {
	formed   []narrowRun
	heaviest uint64 // sums stop here, as in Binary
	skip     int    // items to pass over first, 0 or 1
	wanted   int    // items yet to take
	odd      bool   // an item waits for its partner
	waiting  uint64 // its weight
}

// merge takes the wanted items, and returns how many of deeper came before each run of leaves that it reached.
func (p *runPairer) merge(leaves, deeper []narrowRun) (ahead []uint32) {
	ahead = make([]uint32, 0, min(len(leaves), p.wanted))
	packages := 0
	for p.wanted > 0 {
		if len(leaves) > 0 && (len(deeper) == 0 || deeper[0].weight < leaves[0].weight) {
			ahead = append(ahead, uint32(packages))
			p.take(leaves[0])
			leaves = leaves[1:]
		} else {
			packages += deeper[0].count
			p.take(deeper[0])
			deeper = deeper[1:]
		}
	}
	return ahead
}

func (p *runPairer) take(run narrowRun) {
	count := min(run.count, p.wanted)
	p.wanted -= count
	count -= p.skip
	p.skip = 0
	if p.odd {
		p.form(p.waiting+run.weight, 1)
		count--
	}
	if count > 1 {
		p.form(2*run.weight, count/2)
	}
	p.odd, p.waiting = count&1 == 1, run.weight
}

func (p *runPairer) form(weight uint64, count int) {
	weight = min(weight, p.heaviest)
	if last := len(p.formed) - 1; last >= 0 && p.formed[last].weight == weight {
		p.formed[last].count += count
		return
	}
	p.formed = append(p.formed, narrowRun{weight, count})
}
